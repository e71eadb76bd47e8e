#!/usr/bin/env bash
# Runs the tests on a Windows Python under Wine.
#
#   test-under-wine.sh WINE_FOLDER [ARGUMENTS FOR PYTEST]
. "$(dirname "$0")/wine/common.sh"
restart_when_ready "$@"

cd "$root"
# As in .venv, child processes find the package from any folder.
PYTHONPATH="Z:$root" windows_python -m pytest -q "${@:2}"
