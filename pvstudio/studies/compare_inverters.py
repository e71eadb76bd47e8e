"""Every kind of inverter under the same light."""

from dataclasses import dataclass, field

from ..circuit.cancel import Cancel
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import INVERTER_KINDS, Inverter
from ..model.inverter_sizing import usual_inverter
from ..model.scenario import Scenario
from .instant import Instant
from .inverter_checks import inverter_warnings
from .progress import Progress, ignore_progress


@dataclass(frozen=True)
class InverterRow:
    """The losses and `p_ac_w` add up to the comparison's `p_modules_w`."""

    kind: str
    trackers: int
    is_own: bool  # Whether it is the scenario's own inverter, and not a usual one.
    p_dc_w: float
    p_ac_w: float
    mismatch_loss_w: float  # Without the next two.
    fault_loss_w: float  # Of unplugged modules, and of those that they cut off.
    wire_loss_w: float
    window_loss_w: float  # For optimisers, what their limits cost.
    clipping_loss_w: float
    conversion_loss_w: float
    warnings: tuple[str, ...]
    inverter: Inverter = field(repr=False)


@dataclass(frozen=True)
class InverterComparison:
    name: str
    p_modules_w: float
    rows: tuple[InverterRow, ...]


def compare_inverters(scenario: Scenario) -> InverterComparison:
    """Solve the same array under the same static light with every kind of inverter.

    Parameters
    ----------
    scenario : Scenario
        Its own inverter stands for its kind. The others are usual ones that suit the array, as
        docs/inverters.md describes. Its cloud is ignored.

    Returns
    -------
    InverterComparison
        Its `rows` hold `p_ac_w`, the losses in W and the `inverter` itself, for a string inverter,
        optimisers and micro-inverters. With several strings in the wiring "sp", there is also a
        string inverter with an input for each.

    Examples
    --------
    >>> import pvstudio
    >>> string = pvstudio.Array(rows=8, columns=1)
    >>> scenario = pvstudio.Scenario(array=string, irradiance_w_m2=[[1000]] * 6 + [[500]] * 2)
    >>> power_w = {row.kind: row.p_ac_w for row in pvstudio.compare_inverters(scenario).rows}
    >>> power_w["optimisers"] > 1.1 * power_w["string"]
    True
    """
    return run_inverter_comparison(scenario)


def run_inverter_comparison(
    scenario: Scenario,
    t_s: float | None = None,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> InverterComparison:
    inverters, rows = inverters_to_compare(scenario), []
    for inverter in inverters:
        instant = Instant(scenario.replace(inverter=inverter), t_s, cancel)
        rows.append(_row(instant, is_own=inverter == scenario.inverter))
        progress(len(rows), len(inverters))
    return InverterComparison(scenario.name, instant.circuit.p_modules_w, tuple(rows))


def inverters_to_compare(scenario: Scenario) -> list[Inverter]:
    own, array = scenario.inverter, scenario.array
    string, *others = (
        own if own and own.kind == kind else usual_inverter(kind, scenario)
        for kind in INVERTER_KINDS
    )
    splits = [(array.columns,), string.inputs, (1,) * array.columns] * (array.wiring == "sp")
    strings = {
        split: string if split == (string.inputs or splits[0]) else string.replace(inputs=split)
        for split in filter(None, splits)
    }
    return [*(strings.values() or [string]), *others]


def _row(instant: Instant, *, is_own: bool) -> InverterRow:
    layout = ElectricalLayout.of(instant.scenario)
    losses, inverter = instant.losses_of(instant.feed, instant.ideal), instant.inverter
    return InverterRow(
        kind=inverter.kind,
        trackers=int(layout.string_lengths.sum()) if inverter.has_units else layout.inputs,
        is_own=is_own,
        p_dc_w=instant.ideal.conversion.p_dc_w,
        p_ac_w=losses.output_w,
        mismatch_loss_w=losses.mismatch_w,
        fault_loss_w=instant.cut_off_w(instant.feed),
        wire_loss_w=losses.wires_w,
        window_loss_w=losses.window_w,
        clipping_loss_w=losses.clipping_w,
        conversion_loss_w=losses.conversion_w,
        warnings=inverter_warnings(instant.scenario),
        inverter=inverter,
    )
