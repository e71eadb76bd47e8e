#!/bin/sh
# Adds this folder's PV Studio to your applications menu. With --remove, takes it out again.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/pvstudio.desktop
icon=$data/icons/hicolor/scalable/apps/pvstudio.svg
type=$data/mime/packages/pvstudio.xml

if [ "${1:-}" = --remove ]; then
  rm -f "$entry" "$icon" "$type"
else
  mkdir -p "${entry%/*}" "${icon%/*}" "${type%/*}"
  # A desktop entry has its own rules for these characters in a path.
  quoted=$(printf %s "$here/pvstudio" | sed -e 's/\\/\\\\\\\\/g' -e 's/["`$]/\\\\&/g' -e 's/%/%%/g')
  { grep -v '^Exec=' "$here/pvstudio.desktop"; printf 'Exec="%s" %%f\n' "$quoted"; } >"$entry"
  cp "$here/pvstudio.svg" "$icon"
  cp "$here/pvstudio-mime.xml" "$type"
fi
update-mime-database "$data/mime" 2>/dev/null || true
update-desktop-database "$data/applications" 2>/dev/null || true
