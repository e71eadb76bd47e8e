"""Whether the running Python will do. pyproject.toml states the same range for pip.

Python 2.7 must be able to read this file: no annotations, no f-strings, only ASCII.
"""

import platform
import sys
import sysconfig

_ON_A_MAC = sys.platform == "darwin"
OLDEST = (3, 11)
# Macs need PySide6 6.9, and Intel ones numba 0.62. Neither has wheels for Python 3.14.
NEWEST = (3, 13) if _ON_A_MAC else (3, 14)

_found = ""
if not OLDEST <= sys.version_info[:2] <= NEWEST:
    _found = "Python " + ".".join(map(str, sys.version_info[:2]))
elif platform.python_implementation() != "CPython":
    _found = platform.python_implementation()
elif sys.maxsize < 2**32:
    _found = "a 32-bit Python"
elif sysconfig.get_config_var("Py_GIL_DISABLED"):
    _found = "a free-threaded Python"

_WORDS = (
    "PV Studio needs the usual 64-bit Python, version {0[0]}.{0[1]} to {1[0]}.{1[1]}{2}. "
    "This is {3}.\n"
    "Install Python {1[0]}.{1[1]} from python.org, and run this command with it.\n"
    "Or use an installer, which needs no Python: see docs/install.md."
)
REFUSAL = _found and _WORDS.format(OLDEST, NEWEST, " on a Mac" if _ON_A_MAC else "", _found)

if __name__ == "__main__":
    sys.exit(1 if REFUSAL else 0)
