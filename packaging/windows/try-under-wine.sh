#!/usr/bin/env bash
# Builds the real Setup.exe under Wine, then installs, tries, upgrades and uninstalls it in a
# fresh prefix. docs/releasing.md says what WINE_FOLDER must hold.
#
#   xvfb-run -a -s '-screen 0 1280x720x24' try-under-wine.sh WINE_FOLDER [PREPARE]
#
# PREPARE, if given, is called as `PREPARE WINE_FOLDER PINS` to make a missing WINE_FOLDER.
# With SKIP_BUILD=1 the Setup.exe in dist/ is used.
set -euo pipefail
export LC_ALL=C.UTF-8
root=$(cd "$(dirname "$0")/../.." && pwd)
folder=$(realpath -m "$1")
scratch=$(mktemp -d)
pictures=$root/build/wine-pictures
mkdir -p "$pictures"

# Python under Wine needs a pipe for its output.
windows() { timeout 1800 "$WINE" "$@" </dev/null 2>&1 | cat; }
settle() { timeout 120 "$(dirname "$WINE")/wineserver" -w; }
require() { local what=$1; shift; "$@" || { echo "FAILED: $what" >&2; exit 1; }; echo "ok: $what"; }
fails() { ! "$@" >/dev/null; }

if [ ! -e "$folder/env.sh" ]; then
  python3 -m pip install -q --dry-run --ignore-installed --report "$scratch/report.json" \
    -c "$root/packaging/constraints.txt" "$root[installer]" colorama pefile pywin32-ctypes 2>"$scratch/pip.log" ||
    { cat "$scratch/pip.log" >&2; exit 1; }
  python3 - "$scratch/report.json" >"$scratch/pins.txt" <<'PYTHON'
import json, sys
for package in (entry["metadata"] for entry in json.load(open(sys.argv[1]))["install"]):
    if package["name"] != "pvstudio":
        print(f"{package['name']}=={package['version']}")
PYTHON
  "${2:?WINE_FOLDER has no env.sh}" "$folder" "$scratch/pins.txt"
fi
. "$folder/env.sh"

if [ -z "${SKIP_BUILD:-}" ]; then
  windows 'C:\py\python.exe' "Z:$root/packaging/bundle.py"
  python3 "$root/packaging/installer.py" windows
  settle
fi
setup=$(ls -t "$root"/dist/PV-Studio-*-Setup.exe | head -n 1)

# The fresh prefix has no Python. It gets only the stand-ins for what Wine 8 lacks of Windows.
built_in=$WINEPREFIX
export WINEPREFIX=$scratch/prefix
trap '"$(dirname "$WINE")/wineserver" -k || true; rm -rf "$scratch"' EXIT
WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=d windows wineboot -i >/dev/null
windows winecfg -v win10
windows reg add 'HKLM\Software\Microsoft\WindowsRuntime\ActivatableClassId\Windows.UI.ViewManagement.UISettings' \
  /v DllPath /d 'C:\windows\system32\uisettings.dll' /f >/dev/null
settle
for library in ucrtbase bcryptprimitives icuuc mscms uisettings; do
  cp --remove-destination {"$built_in","$WINEPREFIX"}/drive_c/windows/system32/$library.dll
done

home=$WINEPREFIX/drive_c/users/$(id -un)
installed="$home/AppData/Local/Programs/PV Studio"
cache="$home/AppData/Local/PV Studio/Cache"
shortcut="$home/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/PV Studio.lnk"

require "installs silently" windows "$setup" /S
require "is in the Start menu" test -e "$shortcut"
require "carries no stand-in" test -z "$(find "$installed" | grep -iE '/(ucrtbase|bcryptprimitives|icuuc|mscms|uisettings)\.dll')"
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
"$(dirname "$WINE")/wineserver" -k
wait || true

touch "$installed/_internal/left-by-an-older-version.dll"
require "upgrades" windows "$setup" /S
require "drops the older version's files" test ! -e "$installed/_internal/left-by-an-older-version.dll"

mkdir -p "$cache/kernels"
require "uninstalls silently" windows "$installed/Uninstall.exe" /S
settle
require "leaves only the user's scenario" test "$(ls -A "$installed")" = "$(basename "$scenario")"
require "clears the cache and the menu" test ! -e "$cache" -a ! -e "$shortcut"
require "clears the registry" fails grep -iE 'pvstudio\.scenario|Uninstall..PVStudio' "$WINEPREFIX/user.reg"

unzip -q "${setup%-Setup.exe}-windows-portable.zip" -d "$scratch/stick"
require "runs from the portable zip" grep -q '"p_mpp_w": 935\.' \
  <<<"$(windows "$scratch/stick/PV Studio/pvstudio.exe" solve --json "Z:$root/resources/examples/reddy/4-4x4-magic.json")"
echo "All passed. Look at the pictures in $pictures."
