"""What the legend says: what the modules are doing, their faults and their kinds."""

import collections
import functools
import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPixmap

from pvstudio.circuit.activity import Activity
from pvstudio.language import tr, tr_plural
from pvstudio.model.override_edits import FAULTS, Fault, faults_of
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.glossary import meaning_of
from ...look.theme import Look
from ...look.words import module_name
from ...shared.drawing.badges import paint_badge, paint_kind_tag
from ...shared.drawing.paint_modules import ModuleSymbol, paint_symbol
from ...shared.widgets.explaining import explanation

_TERMS = {
    Activity.GENERATING: "generating",
    Activity.BYPASSED: "bypassed",
    Activity.ABSORBING: "absorbing",
    Activity.IDLE: "idle",
}
_MOST_KINDS, _LONGEST_NAME = 4, 40
_MARGIN = QPointF(4, 4)


class Entry(NamedTuple):
    sign: ModuleSymbol | Fault | int  # A number is that of a kind of module.
    text: str
    term: str = ""
    longer: str = ""  # With its reason, for where there is room.

    @property
    def sign_px(self) -> int:
        return 34 if isinstance(self.sign, ModuleSymbol) and self.sign.diodes_on else 24

    @property
    def meaning(self) -> str:
        if self.term == "breakdown":
            advice = tr("You can give the module this voltage under Change… → Parameters.")
            return explanation(self.term, advice)
        return (
            meaning_of(self.term) if self.term else tr("This is one kind of module in the array.")
        )

    def paint_sign(self, painter: QPainter, corner: QPointF, look: Look) -> None:
        sprite = _sprite(self.sign, look, painter.device().devicePixelRatioF())
        painter.drawPixmap(corner - _MARGIN, sprite)


@functools.lru_cache(maxsize=64)
def _sprite(sign: ModuleSymbol | Fault | int, look: Look, ratio: float) -> QPixmap:
    """The legend is painted again whenever one of its counts changes."""
    sprite = QPixmap(math.ceil(40 * ratio), math.ceil(24 * ratio))
    sprite.setDevicePixelRatio(ratio)
    sprite.fill(Qt.GlobalColor.transparent)
    with QPainter(sprite) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if isinstance(sign, ModuleSymbol):
            paint_symbol(painter, _MARGIN, sign, look)
        elif isinstance(sign, int):
            paint_kind_tag(painter, look, QRectF(_MARGIN.x() + 2, _MARGIN.y(), 16, 16), sign)
        else:
            paint_badge(painter, look, _MARGIN + QPointF(10, 8), 9, sign)
    return sprite


def hot_spot_of(snapshot: Snapshot) -> Entry | None:
    sign = _symbol(Activity.ABSORBING, is_lit=False)
    if cell_v := snapshot.unbearable_cell_v:
        text = tr("No real cell can bear {voltage}: it would break down.")
        return Entry(sign, text.format(voltage=numbers.quantity(cell_v, "V")), "breakdown")
    if snapshot.has_hot_spot:
        heat = numbers.quantity(snapshot.hottest_cell_w, "W")
        return Entry(sign, tr("Hot spot: {heat} in one cell").format(heat=heat), "hot-spot")
    return None


def entries_of(snapshot: Snapshot, *, hides_faults: bool) -> list[Entry]:
    counts = np.bincount(snapshot.activities.ravel(), minlength=len(Activity)).tolist()
    idle_w_m2 = snapshot.conditions.irradiance_w_m2[snapshot.activities == Activity.IDLE]
    # Modules are idle in full light in an open or a short circuit.
    lit = {Activity.GENERATING: True, Activity.IDLE: idle_w_m2.min(initial=np.inf) > 500}
    entries = [
        Entry(
            _symbol(activity, is_lit=bool(lit.get(activity))),
            _counted(activity, counts[activity]),
            term,
            _explained(activity, counts[activity]),
        )
        for activity, term in _TERMS.items()
        if counts[activity]
    ]
    overrides = () if hides_faults else snapshot.scenario.overrides
    faults = collections.Counter(fault for each in overrides for fault in faults_of(each))
    entries += [Entry(each, _faulty(each, faults[each]), each) for each in FAULTS if faults[each]]
    if len(modules := snapshot.layout.modules) > 1:
        for index, module in enumerate(modules[:_MOST_KINDS]):
            name = " ".join(module_name(module).split()) or tr("Module", "solar module")
            if len(name) > _LONGEST_NAME:
                name = name[:_LONGEST_NAME].rpartition(" ")[0] + "…"
            entries.append(Entry(index, name))
    return entries


def _symbol(activity: Activity, *, is_lit: bool) -> ModuleSymbol:
    diodes = (True,) if activity == Activity.BYPASSED else ()
    return ModuleSymbol(18, 16, 10, (1, 1), 1000 if is_lit else 200, activity, diodes)


def _faulty(fault: Fault, count: int) -> str:
    return {
        "open-diode": tr_plural("{count} with an open diode", "{count} with open diodes", count),
        "shorted-diode": tr_plural(
            "{count} with a shorted diode", "{count} with shorted diodes", count
        ),
        "connector": tr_plural("{count} bad connector", "{count} bad connectors", count),
        "unplugged": tr_plural("{count} unplugged", "{count} unplugged", count),
    }[fault].format(count=count)


def _counted(activity: Activity, count: int) -> str:
    return {
        Activity.GENERATING: tr_plural("{count} generating", "{count} generating", count),
        Activity.BYPASSED: tr_plural("{count} bypassed", "{count} bypassed", count),
        Activity.ABSORBING: tr_plural("{count} absorbing", "{count} absorbing", count),
        Activity.IDLE: tr_plural("{count} giving nothing", "{count} giving nothing", count),
    }[activity].format(count=count)


def _explained(activity: Activity, count: int) -> str:
    """Empty for modules that are in no trouble."""
    texts = {
        Activity.BYPASSED: tr_plural(
            "{count} bypassed: the diodes carry the current past",
            "{count} bypassed: the diodes carry the current past",
            count,
        ),
        Activity.ABSORBING: tr_plural(
            "{count} absorbing: turning power into heat",
            "{count} absorbing: turning power into heat",
            count,
        ),
    }
    return texts.get(activity, "").format(count=count)
