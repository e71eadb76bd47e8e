#!/usr/bin/env bash
# Builds the real Setup.exe, then installs, tries, upgrades and uninstalls it under Wine.
#
#   try-under-wine.sh WINE_FOLDER
#
# With SKIP_BUILD=1 the Setup.exe and the portable zip in dist/ are used.
. "$(dirname "$0")/wine/common.sh"
restart_when_ready "$@"

pictures=$root/build/wine-pictures
mkdir -p "$pictures"
require() { local what=$1; shift; "$@" || { echo "FAILED: $what" >&2; exit 1; }; echo "ok: $what"; }
fails() { ! "$@" >/dev/null; }

if [ -z "${SKIP_BUILD:-}" ]; then
  windows_python "Z:$root/packaging/bundle.py"
  python3 "$root/packaging/installer.py" windows
fi
setup=$(ls -t "$root"/dist/PV-Studio-*-Setup.exe | head -n 1)

# A second Windows, which has no Python.
scratch=$(mktemp -d)
export WINEPREFIX=$scratch/prefix
trap 'stop_wine; rm -rf "$scratch"' EXIT
make_prefix

home=$WINEPREFIX/drive_c/users/$(id -un)
installed="$home/AppData/Local/Programs/PV Studio"
cache="$home/AppData/Local/PV Studio/Cache"
shortcut="$home/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/PV Studio.lnk"

require "installs silently" windows "$setup" /S
require "is in the Start menu" test -e "$shortcut"
for name in "${added_libraries[@]}"; do
  require "carries no $name.dll" test -z "$(find "$installed" -iname "$name.dll")"
done
require "leaves .json alone" fails windows reg query 'HKCU\Software\Classes\.json'
require "passes its self-test" windows "$installed/pvstudio.exe" self-test --screenshot "Z:$pictures/self-test.png"

scenario="$installed/Übung 1.pvstudio"
cp "$root/resources/examples/reddy/4-4x4-magic.json" "$scenario"
require "registers its file type" grep -q 'PV Studio.exe" "%1"' \
  <<<"$(windows reg query 'HKCU\Software\Classes\PVStudio.Scenario\shell\open\command' | tr -d '\\')"
windows "$installed/PV Studio.exe" "Z:$scenario" &
require "opens a scenario" timeout 90 xdotool search --sync --name 'bung 1.pvstudio'
sleep 10
import -window root "$pictures/scenario.png"
require "will not upgrade while it runs" fails windows "$setup" /S
stop_wine
wait || true

touch "$installed/_internal/left-by-an-older-version.dll"
require "upgrades" windows "$setup" /S
require "drops the older version's files" test ! -e "$installed/_internal/left-by-an-older-version.dll"

mkdir -p "$cache/kernels"
require "uninstalls silently" windows "$installed/Uninstall.exe" /S
settle
require "leaves only the user's scenario" test "$(ls -A "$installed")" = "$(basename "$scenario")"
require "clears the cache and the menu" test ! -e "$cache" -a ! -e "$shortcut"
require "clears the registry" fails grep -iE 'pvstudio\.(scenario|lesson|work)|Uninstall..PVStudio' "$WINEPREFIX/user.reg"

unzip -q "${setup%-Setup.exe}-windows-portable.zip" -d "$scratch/stick"
require "runs from the portable zip" grep -q '"p_mpp_w": 935\.' \
  <<<"$(windows "$scratch/stick/PV Studio/pvstudio.exe" solve --json "Z:$root/resources/examples/reddy/4-4x4-magic.json")"
echo "All passed. Look at the pictures in $pictures."
