"""Edits of arrays that have several kinds of module, faults, cables and inputs."""

import numpy as np
import pytest

import pvstudio
from pvstudio.model import edits, override_edits
from pvstudio.model.builtin_modules import BUILTIN_MODULES, HALF_CUT_550_W, NAPS, SONI_50_W
from pvstudio.model.inverter import INVERTER_KINDS
from pvstudio.model.inverter_sizing import usual_inverter
from pvstudio.model.wiring import WIRINGS
from tests.random_arrays import random_kind, random_real_scenario

PLAIN = pvstudio.Scenario(array=pvstudio.Array(rows=2, columns=3))
CORNER = np.arange(6).reshape(2, 3) == 0


@pytest.mark.parametrize("seed", range(120))
def test_no_edit_fails_on_a_valid_scenario(seed):
    scenario, rng = random_real_scenario(seed, cells=seed % 2 == 0), np.random.default_rng(seed)
    where = rng.random(scenario.array.shape) < 0.4
    for name in (*WIRINGS, edits.MAGIC_SQUARE):
        edits.resized(edits.rewired(scenario, name), *rng.integers(1, 7, 2).tolist())
    for module in (random_kind(rng), *BUILTIN_MODULES.values()):
        assert override_edits.with_module(scenario, module).kinds_of_module() == [module]
        changed = override_edits.with_module(scenario, module, where)
        assert all(changed.module_at(tuple(place)) == module for place in np.argwhere(where))
        assert not changed.absent_mask()[where].any()
    off = edits.with_bypass_switched(scenario, False)
    assert not any(module.bypass_diodes for module in off.kinds_of_module())
    for like in ([], [None], scenario.kinds_of_module(), [random_kind(rng)]):
        on = edits.with_bypass_switched(off, True, *like)
        assert all(module.bypass_diodes for module in on.kinds_of_module())
        assert len(on.cell_shade) == len(scenario.cell_shade)
    for fault in override_edits.FAULTS:
        harmed = override_edits.with_fault(scenario, where, fault, across=rng.choice([None, 0, 1]))
        mended = override_edits.without_faults(harmed)
        assert not any(map(override_edits.faults_of, mended.overrides))
        assert np.array_equal(mended.absent_mask(), scenario.absent_mask())
    for kind in INVERTER_KINDS:
        usual_inverter(kind, scenario)


@pytest.mark.parametrize("cells", [1, 2_000])
@pytest.mark.parametrize("photocurrent_a", [1e-9, 1_000])
@pytest.mark.parametrize("ideality", [0.1, 20])
@pytest.mark.parametrize("shape", [(1, 1), (500, 20)])
def test_there_is_a_usual_inverter_at_the_limits(cells, photocurrent_a, ideality, shape):
    module = SONI_50_W.replace(
        cells_in_series=cells, photocurrent_a=photocurrent_a, ideality=ideality
    )
    array = pvstudio.Array(rows=shape[0], columns=shape[1], wiring="series")
    for kind in INVERTER_KINDS:
        assert usual_inverter(kind, pvstudio.Scenario(module=module, array=array)).kind == kind


def test_a_diodes_fault_goes_to_the_group_that_is_pointed_at_or_the_next_sound_one():
    uneven = PLAIN.replace(module=NAPS.replace(bypass_columns=(1, 4, 1)))
    once = override_edits.with_fault(uneven, CORNER, "shorted-diode", across=0.2)
    twice = override_edits.with_fault(once, CORNER, "open-diode")
    assert twice.overrides[0].diodes == ("open", "short", "ok")
    assert override_edits.repaired(twice, CORNER) == uneven


def test_an_emptied_place_remembers_its_kind_and_the_last_module_stays():
    mixed = override_edits.with_module(PLAIN, HALF_CUT_550_W, CORNER)
    emptied = override_edits.with_empty_places(mixed, CORNER)
    assert override_edits.repaired(emptied, CORNER) == mixed
    assert not edits.resized(emptied, 1, 1).absent_mask().any()
    with pytest.raises(pvstudio.InputError, match="at least one module"):
        override_edits.with_empty_places(emptied, ~CORNER)


def test_cables_and_inputs_follow_the_size():
    scenario = PLAIN.replace(
        array=PLAIN.array.replace(cable_ohm=[1, 2, 3]),
        inverter={"kind": "string", "inputs": [2, 1]},
    )
    for columns, cables, inputs in ((1, (1,), (1,)), (2, (1, 2), (2,)), (4, (1, 2, 3, 3), (2, 2))):
        resized = edits.resized(scenario, 5, columns)
        assert (resized.array.cable_ohm, resized.inverter.inputs) == (cables, inputs)
    there_and_back = scenario.with_wiring("series").with_wiring("parallel").with_wiring("sp")
    assert there_and_back.array == scenario.array
