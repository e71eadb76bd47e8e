"""The `kernel` decorator, and the cache that keeps compiled kernels between runs.

numba's own cache goes stale when a kernel that is called from another file changes, and
misses in a frozen, signed or read-only program. This one keys each kernel on its own source
file and those that it imports, checks it against a digest, and also looks in a folder that
ships with the program.
"""

import contextlib
import functools
import hashlib
import io
import logging
import os
import pickle
import platform
import re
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
from numba.core import caching, compiler, environment, serialize
from numba.core.runtime import rtsys

_Function = TypeVar("_Function", bound=Callable[..., Any])

SHIPPED_FOLDER = Path(__file__).with_name("compiled")
_DIGEST_BYTES = hashlib.sha256().digest_size
_KEEP_UNUSED_S = 30 * 24 * 3600
_KEEP_VERSIONS = 16  # Of each kernel. Several copies of the program may share the cache.
_IMPORT = re.compile(r"^ *(?:from|import) (?:[^\n(#]|\([^)]*\))*", re.MULTILINE)

# Unsigned indices spare inner loops numba's test for negative ones.
unsigned = cast("Callable[[float], int]", np.uint64)

# A division by zero gives infinity or NaN, as in NumPy. "contract" lets a·b + c be rounded once.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "fastmath": {"contract"}}

all_kernels: list[Any] = []
compiled_in_this_run: list[str] = []


@functools.cache
def _sources_in(folder: Path) -> list[Path]:
    return list(folder.glob("*.py"))


@functools.cache
def _read(source: Path) -> tuple[bytes, set[Path]]:
    """Its text, and the files beside it that its imports name."""
    text = source.read_text("utf-8")
    words = set(re.findall(r"\w+", " ".join(_IMPORT.findall(text))))
    return text.encode(), {path for path in _sources_in(source.parent) if path.stem in words}


@functools.cache
def source_stamp(source: Path) -> str:
    """Changes with this file, with those beside it that it imports at any depth, and with jit."""
    sources = {source, Path(__file__)}
    while more := {path for each in sources for path in _read(each)[1]} - sources:
        sources |= more
    texts = sorted(_read(each)[0] for each in sources)
    return hashlib.sha256(b"\0".join(texts)).hexdigest()


def user_folder() -> Path:
    python = "{}.{}".format(*sys.version_info)
    return cache_folder() / "kernels" / f"numba-{numba.__version__}-python-{python}"


def stored_files() -> list[Path | None]:
    """Where each kernel that has been imported is kept, or None if it has yet to be compiled."""
    paths: list[Path] = []
    for folder in (SHIPPED_FOLDER, user_folder()):
        with contextlib.suppress(OSError):
            paths += folder.glob("*.bin")
    by_prefix = {path.name.rpartition("-")[0]: path for path in paths}
    return [by_prefix.get(each._cache.prefix(each.targetctx.codegen())) for each in all_kernels]


def _short_digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


@functools.cache
def _announce_once() -> None:
    message = "compiling the solver. This is needed only once, and can take half a minute."
    logging.getLogger("pvstudio.kernels").info(message)


class _Unpickler(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if (module, name) == (environment.__name__, "_rebuild_env"):
            return _rebuild_environment
        return super().find_class(module, name)


def _rebuild_environment(module: str, constants: list[Any], name: str) -> Any:
    """numba would import the module of each function inside, for globals that no kernel reads."""
    if (rebuilt := environment.lookup_environment(name)) is None:
        rebuilt = environment.Environment({"__name__": module})
        rebuilt.consts[:], rebuilt.env_name = constants, name
        environment.Environment._memo[name] = rebuilt
    return rebuilt


def _rebuild(context: Any, payload: bytes) -> Any:
    # numba's own cache calls `refresh`, which imports all that compiling needs, SciPy included.
    # Compiled code needs only the runtime, and for sets and dicts the seed of their hashes.
    rtsys.initialize(context)
    if b"_numba_hashsecret" in payload:
        context.refresh()
    return compiler.CompileResult._rebuild(context, *_Unpickler(io.BytesIO(payload)).load())


class _KernelCache(caching.NullCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        self._name = function.__name__
        # Read at import, so that a later edit cannot give its name to the code that runs now.
        source = Path(cast(str, sys.modules[function.__module__].__file__))
        self._stamp = f"{source.name} {source_stamp(source)} {user_folder().name}"

    def prefix(self, codegen: Any) -> str:
        # LLVM's own name for the system holds the macOS version, and would miss on every other.
        _, *processor = codegen.magic_tuple()
        key = f"{self._stamp} {sys.platform} {platform.machine()} {processor}"
        return f"{self._name}-{_short_digest(key)}"

    def _file_name(self, signature: Any, codegen: Any) -> str:
        return f"{self.prefix(codegen)}-{_short_digest(str(signature))}.bin"

    def load_overload(self, signature: Any, context: Any) -> Any:
        name = self._file_name(signature, context.codegen())
        for folder in (SHIPPED_FOLDER, user_folder()):
            with contextlib.suppress(OSError):
                content = (folder / name).read_bytes()
                digest, payload = content[:_DIGEST_BYTES], content[_DIGEST_BYTES:]
                if hashlib.sha256(payload).digest() == digest:
                    if folder != SHIPPED_FOLDER:
                        _mark_as_used(folder / name)
                    return _rebuild(context, payload)
        _announce_once()
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        compiled_in_this_run.append(self._name)
        if compiled.library.has_dynamic_globals:  # It holds addresses of this process.
            return
        payload = serialize.dumps(compiled._reduce())
        # Without a writable cache the program still works; it compiles at every start.
        with contextlib.suppress(OSError):
            user_folder().mkdir(parents=True, exist_ok=True)
            path = user_folder() / self._file_name(signature, compiled.codegen)
            write_atomically(path, hashlib.sha256(payload).digest() + payload)
            _drop_old_files(self._name)


def _mark_as_used(path: Path) -> None:
    with contextlib.suppress(OSError):
        os.utime(path)


def _drop_old_files(name: str) -> None:
    """Those that have long been unused, and all but the last used versions of one kernel."""
    used_s = {path: path.stat().st_mtime for path in user_folder().parent.glob("*/*")}
    versions = sorted(
        user_folder().glob(f"{name}-*"), key=lambda path: used_s.get(path, time.time())
    )
    unused = [path for path in used_s if time.time() - used_s[path] > _KEEP_UNUSED_S]
    for path in {*versions[:-_KEEP_VERSIONS], *unused}:
        with contextlib.suppress(OSError):
            path.unlink()
            path.parent.rmdir()  # Only if that was its last file.


def kernel(function: _Function) -> _Function:
    """Compile on first use, release the GIL while running, and keep the result on disk."""
    dispatcher = numba.njit(nogil=True, _nrt=True, **_OPTIONS)(function)
    dispatcher._cache = _KernelCache(function)
    all_kernels.append(dispatcher)
    return cast(_Function, dispatcher)


def allocating_helper(function: _Function) -> _Function:
    """For functions that only kernels call: they are stored as part of their callers."""
    return cast(_Function, numba.njit(no_cpython_wrapper=True, _nrt=True, **_OPTIONS)(function))


def helper(function: _Function) -> _Function:
    """The same for those that make no arrays, and so need no atomic reference counts."""
    return cast(_Function, numba.njit(no_cpython_wrapper=True, _nrt=False, **_OPTIONS)(function))


def inlined_helper(function: _Function) -> _Function:
    """A helper that is written out at each call. A call copies seven words for each array."""
    options = {"no_cpython_wrapper": True, "_nrt": False, "forceinline": True, **_OPTIONS}
    return cast(_Function, numba.njit(**options)(function))
