# What the Wine scripts share. Their first argument is the folder that Wine is kept in.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
if [[ ${1:--} == -* ]]; then
  echo "Name a folder for Wine first, as in: $0 build/wine" >&2
  exit 2
fi
folder=$(realpath -m "$1")

# What Wine 8 lacks of Windows 10. None of these may reach an installer.
stand_ins=(bcryptprimitives icuuc mscms uisettings)
added_libraries=(ucrtbase "${stand_ins[@]}")

switched_off=mscoree,mshtml,winemenubuilder.exe,winedbg.exe
export LC_ALL=C.UTF-8 WINEARCH=win64 WINEDEBUG=-all WINEPREFIX=$folder/prefix
export WINEDLLOVERRIDES="$switched_off,wbemprox=d;ucrtbase,mscms=n,b"

# Python under Wine needs a pipe for its output. It drops a harmless remark of Wine's about Z:.
windows() {
  timeout 7200 /usr/lib/wine/wine64 "$@" </dev/null 2>&1 |
    perl -pe '$| = 1; s/wine: Read access denied for device .*\n//'
}
windows_python() { windows 'C:\py\python.exe' "$@"; }
settle() { timeout 120 /usr/lib/wine/wineserver -w; }
stop_wine() { /usr/lib/wine/wineserver -k || true; }

# An empty Windows 10 in $WINEPREFIX.
make_prefix() {
  local class='HKLM\Software\Microsoft\WindowsRuntime\ActivatableClassId\Windows.UI.ViewManagement.UISettings'
  local -x WINEDLLOVERRIDES=$switched_off=d
  windows wineboot -i >/dev/null
  windows winecfg -v win10
  windows reg add "$class" /v DllPath /d 'C:\windows\system32\uisettings.dll' /f >/dev/null
  settle
  cp --remove-destination "$folder"/libraries/*.dll "$WINEPREFIX/drive_c/windows/system32"
}

# Starts the calling script again, with Wine prepared and on a screen of its own.
restart_when_ready() {
  [ -z "${PVSTUDIO_WINE_IS_READY:-}" ] || return 0
  "$here/prepare-wine.sh" "$folder"
  PVSTUDIO_WINE_IS_READY=1 exec xvfb-run -a -s '-screen 0 1280x720x24' "$0" "$@"
}
