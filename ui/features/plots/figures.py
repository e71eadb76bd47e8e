"""The open-circuit voltage, short-circuit current and fill factor, below the plots."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from pvstudio.language import tr
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...shared.widgets.explaining import explain
from ...shared.widgets.parts import label

_TERMS = "open-circuit-voltage", "short-circuit-current", "fill-factor"
_GAP_PX = 10


class CurveFigures(QWidget):
    """It places its labels itself, or each new number would lay the whole window out again."""

    def __init__(self) -> None:
        super().__init__()
        self.labels = [label(role="hint") for _ in _TERMS]
        for each in self.labels:
            each.setParent(self)
        self._forms: list[list[str]] = [[""] * len(_TERMS)]
        self._note: str | None = None
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_snapshot(self, snapshot: Snapshot | None, voltage_symbol: str) -> None:
        if snapshot is None:
            self._forms = [[""] * len(_TERMS)]
        else:
            best = max(snapshot.outputs, key=lambda output: output.p_mpp_w)
            fill = numbers.percent(100 * best.fill_factor) if best.fill_factor else "–"
            u_oc = {"U": "Uoc", "V": "Voc"}[voltage_symbol]
            ends = [
                f"{u_oc} {numbers.quantity(best.u_oc_v, 'V')}",
                f"Isc {numbers.quantity(best.i_sc_a, 'A')}",
            ]
            names = tr("Fill factor {share}"), tr("FF {share}", "short for fill factor")
            self._forms = [[*ends, name.format(share=fill)] for name in names] + [[*ends, ""]]
            self._explain(_whose(snapshot))
        self._fit()

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _explain(self, note: str) -> None:
        if note != self._note:
            self._note = note
            for each, term in zip(self.labels, _TERMS, strict=True):
                explain(each, term, note)

    def _fit(self) -> None:
        width_of = self.labels[0].fontMetrics().horizontalAdvance
        room_px = self.width() - 2 * _GAP_PX
        fitting = (form for form in self._forms if sum(map(width_of, form)) <= room_px)
        texts, left_px = next(fitting, [""] * len(_TERMS)), 0
        gap_px = (self.width() - sum(map(width_of, texts))) // (len(texts) - 1) - 3
        for each, text in zip(self.labels, texts, strict=True):
            each.setText(text)
            each.setGeometry(left_px, 0, width_of(text) + 2, self.height())
            left_px += each.width() + gap_px


def _whose(snapshot: Snapshot) -> str:
    if len(snapshot.outputs) == 1:
        return ""
    if snapshot.has_units:
        return tr("This is of the strongest module.")
    if snapshot.layout.inputs < snapshot.layout.strings:
        return tr("This is of the strongest input.")
    return tr("This is of the strongest string.")
