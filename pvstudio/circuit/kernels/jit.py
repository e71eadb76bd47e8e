"""The `kernel` decorator, and the cache that keeps compiled kernels between runs.

numba's own cache goes stale when a kernel that is called from another file changes, and
misses in a frozen, signed or read-only program. This one keys every file on the source of
all kernels, checks it against a digest, and also looks in a folder that ships with the
program.
"""

import contextlib
import functools
import hashlib
import os
import pickle
import platform
import shutil
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

from ...storage import cache_folder, write_atomically

if getattr(sys, "frozen", False):
    # Kernels that ship with the program must run on any processor. numba reads this on import.
    os.environ.update(NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")

import numba
import numpy as np
from numba.core import caching, compiler, serialize

_Function = TypeVar("_Function", bound=Callable[..., Any])

SHIPPED_FOLDER = Path(__file__).with_name("compiled")
_DIGEST_BYTES = hashlib.sha256().digest_size
_KEEP_OTHER_BUILDS_S = 30 * 24 * 3600

# Unsigned indices spare inner loops numba's test for negative ones.
unsigned = cast("Callable[[float], int]", np.uint64)

# A division by zero gives infinity or NaN, as in NumPy. "contract" lets a·b + c be rounded once.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "fastmath": {"contract"}}

all_kernels: list[Any] = []
compiled_in_this_run: list[str] = []


@functools.cache
def build_stamp() -> str:
    """Changes whenever a kernel's source, numba or Python does."""
    digest = hashlib.sha256(f"{numba.__version__} {sys.version_info[:2]}".encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


def user_folder() -> Path:
    return cache_folder() / "kernels" / build_stamp()


class _KernelCache(caching.NullCache):  # type: ignore[misc]
    def __init__(self, name: str) -> None:
        self._name = name

    def _file_name(self, signature: Any, codegen: Any) -> str:
        # LLVM's own name for the system holds the macOS version, and would miss on every other.
        _, *processor = codegen.magic_tuple()
        key = f"{build_stamp()} {signature} {sys.platform} {platform.machine()} {processor}"
        return f"{self._name}-{hashlib.sha256(key.encode()).hexdigest()[:16]}.bin"

    def load_overload(self, signature: Any, context: Any) -> Any:
        name = self._file_name(signature, context.codegen())
        for folder in (SHIPPED_FOLDER, user_folder()):
            with contextlib.suppress(OSError):
                content = (folder / name).read_bytes()
                digest, payload = content[:_DIGEST_BYTES], content[_DIGEST_BYTES:]
                if hashlib.sha256(payload).digest() == digest:
                    context.refresh()
                    return compiler.CompileResult._rebuild(context, *pickle.loads(payload))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        compiled_in_this_run.append(self._name)
        if compiled.library.has_dynamic_globals:  # It holds addresses of this process.
            return
        payload = serialize.dumps(compiled._reduce())
        # Without a writable cache the program still works; it compiles at every start.
        with contextlib.suppress(OSError):
            if not user_folder().exists():
                user_folder().mkdir(parents=True, exist_ok=True)
                _drop_old_builds()
            path = user_folder() / self._file_name(signature, compiled.codegen)
            write_atomically(path, hashlib.sha256(payload).digest() + payload)


def _drop_old_builds() -> None:
    for folder in user_folder().parent.iterdir():
        if time.time() - folder.stat().st_mtime > _KEEP_OTHER_BUILDS_S:
            shutil.rmtree(folder, ignore_errors=True)


def kernel(function: _Function) -> _Function:
    """Compile on first use, release the GIL while running, and keep the result on disk."""
    dispatcher = numba.njit(nogil=True, _nrt=True, **_OPTIONS)(function)
    dispatcher._cache = _KernelCache(function.__name__)
    all_kernels.append(dispatcher)
    return cast(_Function, dispatcher)


def allocating_helper(function: _Function) -> _Function:
    """For functions that only kernels call: they are stored as part of their callers."""
    return cast(_Function, numba.njit(no_cpython_wrapper=True, _nrt=True, **_OPTIONS)(function))


def helper(function: _Function) -> _Function:
    """The same for those that make no arrays, and so need no atomic reference counts."""
    return cast(_Function, numba.njit(no_cpython_wrapper=True, _nrt=False, **_OPTIONS)(function))
