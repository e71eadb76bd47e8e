"""A virus scanner or OneDrive holds a file for a moment, and Windows then refuses to change it."""

import errno
import os
import sys
from pathlib import Path

import pytest

import pvstudio
from pvstudio import storage
from pvstudio.files.modules import own
from pvstudio.files.recovery_file import read_recovery, write_recovery
from pvstudio.model.datasheet import ModuleRecord

OLD, NEW = (pvstudio.Scenario(array=pvstudio.Array(rows=rows, columns=1)) for rows in (1, 2))


class Scanner:
    """Holds files open until the program has paused for `hold_s`. No real time passes."""

    def __init__(self, monkeypatch):
        self.hold_s, self.paused_s, self._held = 2.0, 0.0, {}
        monkeypatch.setattr(storage, "sleep", self._pause)
        if sys.platform != "win32":  # Only there does an open file get in the way by itself.
            for name in ("replace", "unlink"):
                monkeypatch.setattr(os, name, self._as_on_windows(getattr(os, name)))

    def hold(self, path):
        self._held[path.resolve()] = path.open("rb")

    def let_go(self):
        while self._held:
            self._held.popitem()[1].close()

    def _pause(self, pause_s):
        self.paused_s += pause_s
        if self.paused_s >= self.hold_s:
            self.let_go()

    def _as_on_windows(self, change):
        def refusing(*paths, **options):
            if any(Path(path).resolve() in self._held for path in paths):
                error = PermissionError(errno.EACCES, "The file is in use")
                error.winerror = 32 if Path(paths[0]).resolve() in self._held else 5
                raise error
            return change(*paths, **options)

        return refusing


@pytest.fixture
def scanner(monkeypatch):
    scanner = Scanner(monkeypatch)
    yield scanner
    scanner.let_go()


@pytest.fixture
def path(tmp_path):
    pvstudio.save(OLD, tmp_path / "work.json")
    return tmp_path / "work.json"


def test_a_save_outlasts_a_lock_on_the_old_file(scanner, path):
    scanner.hold(path)
    pvstudio.save(NEW, path)
    assert (pvstudio.load(path), list(path.parent.iterdir())) == (NEW, [path])
    assert scanner.paused_s >= 2


def test_a_save_outlasts_a_lock_on_the_file_it_has_just_written(scanner, path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: scanner.hold(next(path.parent.glob(".*.tmp"))))
    pvstudio.save(NEW, path)
    assert (pvstudio.load(path), list(path.parent.iterdir())) == (NEW, [path])
    assert scanner.paused_s >= 2


def test_a_lock_that_stays_is_explained_and_the_old_file_is_kept(scanner, path):
    scanner.hold_s = 10
    scanner.hold(path)
    with pytest.raises(pvstudio.InputError, match=r"not saved: .* open in another program"):
        pvstudio.save(NEW, path)
    assert (pvstudio.load(path), list(path.parent.iterdir())) == (OLD, [path])


def test_other_failures_are_reported_without_a_wait(scanner, path, monkeypatch):
    def read_only(*_):
        raise OSError(errno.EROFS, "Read-only file system")

    with pytest.raises(pvstudio.InputError, match="a folder, not a file"):
        pvstudio.save(NEW, path.parent)
    monkeypatch.setattr(os, "replace", read_only)
    with pytest.raises(pvstudio.InputError, match="the disk is read-only"):
        pvstudio.save(NEW, path)
    assert scanner.paused_s == 0


def test_the_recovery_file_is_replaced(scanner, path):
    scanner.hold(path)
    write_recovery(path, NEW, None)
    assert read_recovery(path) == (NEW, None)


def test_the_recovery_file_is_removed_so_no_crash_is_reported(scanner, path, qapp):
    from ui.state.recovery import _RecoveryFile

    scanner.hold(path)
    _RecoveryFile(path).discard()
    assert not path.exists()


def test_an_own_module_is_kept_and_forgotten(scanner, private_data_folder):
    own.save_module(ModuleRecord(OLD.module, None, ("first",)))
    (path,) = (private_data_folder / "modules").iterdir()
    scanner.hold(path)
    own.save_module(ModuleRecord(OLD.module, None, ("second",)))
    assert [record.assumptions for record in own.own_modules()] == [("second",)]
    scanner.hold(path)
    scanner.paused_s = 0
    own.delete_module(OLD.module)
    assert not path.exists()


def test_a_damaged_kernel_is_replaced(scanner, tmp_path, monkeypatch):
    from pvstudio.circuit.kernels import jit

    def double(number):
        return 2 * number

    monkeypatch.setenv("PVSTUDIO_CACHE", str(tmp_path))
    monkeypatch.setattr(jit, "all_kernels", [])
    monkeypatch.setattr(jit, "compiled_in_this_run", [])
    jit.kernel(double)(1)
    (path,) = tmp_path.rglob("*.bin")
    path.write_bytes(b"damaged")
    scanner.hold(path)
    assert [jit.kernel(double)(4), jit.kernel(double)(5)] == [8, 10]
    assert jit.compiled_in_this_run == ["double", "double"]  # The third came from the cache.
