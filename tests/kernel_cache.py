"""A cache that lacks one small kernel, which compiles in a second where all would take many."""

import shutil

from pvstudio.circuit.cancel import Cancel
from pvstudio.circuit.kernels import jit
from pvstudio.studies.compiling import COMPILER, kernel_files
from pvstudio.studies.progress import ignore_progress


def use_cache_without(name, folder, monkeypatch):
    """Gives the path that the kernel will have."""
    COMPILER.wait(ignore_progress, Cancel())
    files = kernel_files()
    monkeypatch.setenv("PVSTUDIO_CACHE", str(folder))
    jit.user_folder().mkdir(parents=True)
    for path in files:
        shutil.copy(path, jit.user_folder())
    (lacking,) = jit.user_folder().glob(f"{name}-*")
    lacking.unlink()
    return lacking
