"""Solving on a worker and then drawing between events, behind a dialog with Cancel."""

import time
from collections.abc import Callable, Generator
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QWidget

from pvstudio.language import tr

from ...look.words import APP_NAME
from ...shared.widgets.parts import column, label
from ...state.worker import Job, Worker

Drawing = Generator[float, None, bytes]
_SOLVING_PCT = 70
_SLICE_S = 0.02


class PrintProgress(QDialog):
    """Not a QProgressDialog, which handles events inside `setValue` and so in mid-drawing."""

    def __init__(self, worker: Worker, draw: Callable[[Any], Drawing], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(APP_NAME)
        self.pdf: bytes | None = None
        self.error = ""
        self._worker, self._draw = worker, draw
        self._drawing: Drawing | None = None
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._draw_a_little)
        self._doing = label(tr("Working out the answers…"))
        self.bar = QProgressBar(textVisible=False, value=0)
        self.bar.setAccessibleName(tr("Progress of the printing"))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(self._doing, self.bar, buttons, margin=12, spacing=10))
        self.setMinimumWidth(340)

    def run(self, solve: Job) -> None:
        worker = self._worker
        links = (
            (worker.progressed, self._show_solving),
            (worker.finished, self._begin_drawing),
            (worker.failed, self._fail),
        )
        for signal, slot in links:
            signal.connect(slot)
        worker.submit(solve)
        self.exec()
        worker.cancel()
        for signal, slot in links:
            signal.disconnect(slot)
        self._timer.stop()
        if self._drawing:
            self._drawing.close()
        self.deleteLater()

    def _show_solving(self, share: float) -> None:
        self.bar.setValue(round(_SOLVING_PCT * share))

    def _fail(self, cause: str) -> None:
        self.error = cause
        self.reject()

    def _begin_drawing(self, solved: object) -> None:
        self._doing.setText(tr("Drawing the pages…"))
        self._drawing = self._draw(solved)
        self._timer.start()

    def _draw_a_little(self) -> None:
        assert self._drawing is not None
        until_s = time.monotonic() + _SLICE_S
        try:
            share = next(self._drawing)
            while time.monotonic() < until_s:
                share = next(self._drawing)
        except StopIteration as end:
            self.pdf = end.value
            self.accept()
        except Exception:
            self.reject()  # A fault of ours must not leave the window blocked.
            raise
        else:
            self.bar.setValue(round(_SOLVING_PCT + (100 - _SOLVING_PCT) * share))
            self._timer.start()
