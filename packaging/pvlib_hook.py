"""Runs first in the frozen program, so that pvlib can be imported there.

Importing any part of pvlib imports h5py, for its maps of the world, and requests, for downloads.
The program uses neither, so empty modules stand in for them.
"""

import sys
from types import ModuleType

for name in ("h5py", "requests"):
    sys.modules.setdefault(name, ModuleType(name))
