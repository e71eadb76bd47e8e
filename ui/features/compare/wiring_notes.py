"""What must be said beside the comparison of wirings, for its figures to be understood."""

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario


def wiring_notes(scenario: Scenario, *, hides_faults: bool) -> list[str]:
    notes, inverter = [], scenario.inverter
    faults = () if hides_faults else [each for each in scenario.overrides if each.has_fault]
    if scenario.array.cables_ohm().any() or any(each.resistance_ohm for each in faults):
        notes.append(tr("The heat in the wires counts as mismatch here."))
    if any(each.state == "open" for each in faults):
        notes.append(tr("The power of unplugged modules counts as mismatch here."))
    if inverter and inverter.kind == "optimisers":
        notes.append(tr("The wirings are compared as if on an ideal inverter, without optimisers."))
    elif inverter and inverter.kind == "micro":
        notes.append(
            tr("The wirings are compared as if on an ideal inverter, without micro-inverters.")
        )
    elif inverter and len(inverter.inputs or ()) > 1:
        notes.append(
            tr("Only SP keeps your inputs. MS has one for each string, and the others have one.")
        )
    if inverter and not inverter.has_units and (inverter.min_v or inverter.max_v):
        notes.append(tr("A wiring must suit your inverter’s voltage window to give AC power."))
    return notes
