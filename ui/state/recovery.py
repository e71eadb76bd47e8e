"""Keeping unsaved work on disk, and finding what a crashed run left behind."""

import contextlib
import functools
import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, Qt, QTimer, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError
from pvstudio.files.access import path_in_errors
from pvstudio.files.recovery_file import read_recovery, write_recovery
from pvstudio.model.scenario import Scenario
from pvstudio.storage import data_folder, remove_file

from .document import Document
from .worker import Worker, run_and_wait

_EVERY_MS = 1_000


class _RecoveryFile:
    """A recovery file and its lock. The lock tells other copies that its owner is alive."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.lock = QLockFile(str(path.with_suffix(".lock")))
        self.lock.setStaleLockTime(0)  # Stale only when its process is gone.

    def store(self, work: tuple[Scenario, Path | None] | None) -> None:
        if work is None:
            with contextlib.suppress(OSError):
                remove_file(self.path)
            return
        with path_in_errors(self.path.parent):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        if not self.lock.isLocked():
            self.lock.tryLock(0)
        write_recovery(self.path, *work)

    def discard(self) -> None:
        self.store(None)
        self.lock.unlock()


@dataclass(frozen=True)
class LostWork:
    file: _RecoveryFile
    scenario: Scenario
    origin: Path | None


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._folder = data_folder() / "recovery"
        # One for the user's own work, and one for what they have made their own in a lesson.
        self._file, self._lesson_file = (
            _RecoveryFile(self._folder / f"{uuid.uuid4().hex}.json") for _ in range(2)
        )
        self._worker = Worker(self, grace_s=float("inf"))
        self._worker.failed.connect(self.failed, Qt.ConnectionType.SingleShotConnection)
        self._timer = QTimer(self, singleShot=True, interval=_EVERY_MS)
        self._timer.timeout.connect(self._store)
        document.committed_changed.connect(self._schedule)
        document.file_changed.connect(self._store)

    @property
    def is_busy(self) -> bool:
        return self._timer.isActive() or self._worker.is_busy

    def lost_work(self) -> Iterator[LostWork]:
        """Newest first. One that is neither recovered nor discarded stays for the next start."""
        dated = []
        for path in self._folder.glob("*.json"):
            with contextlib.suppress(OSError):
                dated.append((path.stat().st_mtime, path))
        for _, path in sorted(dated, reverse=True):
            file = _RecoveryFile(path)
            if path not in (self._file.path, self._lesson_file.path) and file.lock.tryLock(0):
                try:
                    yield LostWork(file, *run_and_wait(functools.partial(read_recovery, path)))
                except InputError:
                    continue  # Perhaps a newer release's: leave it alone.
                finally:
                    if file is not self._file:
                        file.lock.unlock()

    def recover(self, lost: LostWork) -> None:
        """Its file becomes ours, so the work is on disk at every moment."""
        self._file.discard()
        self._file = lost.file
        self._document.replace(lost.scenario, lost.origin, is_saved=False)

    def close(self) -> None:
        self._timer.stop()
        self._file.discard()
        self._lesson_file.discard()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _store(self) -> None:
        contents = dict.fromkeys((self._file, self._lesson_file))
        for opened in self._document.open_scenarios:
            if opened.is_unsaved:
                file = self._lesson_file if opened.lesson_start else self._file
                contents[file] = opened.scenario, opened.path

        def store_all(cancel: Cancel) -> None:
            for file, content in contents.items():
                file.store(content)

        self._worker.submit(store_all)
