"""The solver and the netlist read only a layout and conditions, in whatever form they come."""

import dataclasses

import numpy as np
import pytest
from pvlib import pvsystem

import pvstudio
from pvstudio.circuit.assembly import Circuit
from pvstudio.circuit.cancel import Cancel
from pvstudio.circuit.operating_point import operating_point_of
from pvstudio.circuit.peak_finder import PeakFinder
from pvstudio.circuit.solver import outputs_of, solution_of
from pvstudio.files.netlist import netlist_of
from pvstudio.light.sources import conditions_at
from pvstudio.model.builtin_modules import HALF_CUT_550_W, NAPS
from pvstudio.model.circuit_graph import CircuitGraph, TrackerInput
from pvstudio.model.conditions import Conditions
from pvstudio.model.electrical_layout import ElectricalLayout
from tests.ngspice import needs_ngspice, ngspice_peak_w
from tests.random_arrays import random_scenario

SMALL = NAPS.replace(photocurrent_a=5.0, bypass_diodes=1)


def layout_of(*inputs):
    """Each input is a list of strings, and each string a list of modules. All stand in one row."""
    kinds, elements, trackers, string, nodes = [], [], [], 0, 0
    for strings in inputs:
        first, plus, minus, nodes = len(elements), nodes, nodes + 1, nodes + 2
        for modules in strings:
            chain = [plus, *range(nodes, nodes + len(modules) - 1), minus]
            for row, module in enumerate(modules):
                kinds += [module] * (module not in kinds)
                elements.append((chain[row], chain[row + 1], string, row, kinds.index(module)))
            nodes, string = nodes + len(modules) - 1, string + 1
        trackers.append(TrackerInput(plus, minus, np.arange(first, len(elements))))
    *columns, kind = np.array(elements).T
    ties = np.zeros((columns[3].max(), string - 1), bool)
    graph = CircuitGraph(*columns, tuple(trackers), ties)
    return ElectricalLayout(graph, tuple(kinds), kind, np.arange(len(kind))[None])


def lit(layout, irradiance_w_m2=1000.0, cell_shade=None):
    shape = layout.element_at.shape
    return Conditions(np.full(shape, irradiance_w_m2), np.full(shape, 25.0), cell_shade or {})


def solved(layout, conditions, **how):
    circuit = Circuit(layout, conditions)
    return solution_of(circuit, outputs_of(circuit, **how), "", "")


def pvlib_current_a(module, u_v):
    thermal_v = module.ideality * module.cells_in_series * 8.617333e-5 * 298.15
    resistances = module.series_resistance_ohm, module.shunt_resistance_ohm
    return pvsystem.i_from_v(
        u_v, module.photocurrent_a, module.saturation_current_a, *resistances, thermal_v
    )


@pytest.mark.parametrize("always_newton", [False, True])
def test_strings_of_other_lengths_and_kinds_add_their_currents(always_newton):
    layout, u_v = layout_of([[NAPS] * 4, [SMALL] * 5]), np.linspace(1, 130, 20_000)
    expected_w = u_v * (pvlib_current_a(NAPS, u_v / 4) + pvlib_current_a(SMALL, u_v / 5))
    found = solved(layout, lit(layout), always_newton=always_newton)
    assert found.p_mpp_w == pytest.approx(expected_w.max(), rel=1e-4)
    alone_w = [(u_v / 4 * pvlib_current_a(each, u_v / 4)).max() for each in (NAPS, SMALL)]
    assert found.p_modules_w == pytest.approx(4 * alone_w[0] + 5 * alone_w[1], rel=1e-4)
    assert found.p_unshaded_w == pytest.approx(found.p_modules_w)


def test_inputs_of_other_sizes_each_find_their_own_peak():
    layout, u_v = layout_of([[NAPS] * 3] * 2, [[SMALL] * 2]), np.linspace(1, 32, 20_000)
    alone_w = [(u_v * pvlib_current_a(each, u_v)).max() for each in (NAPS, SMALL)]
    outputs = solved(layout, lit(layout)).strings
    assert [each.p_mpp_w for each in outputs] == pytest.approx(np.multiply(alone_w, (6, 2)), 1e-4)
    quick = PeakFinder(layout, lit(layout), 1000).powers_w(np.full((1, 1, 8), 1000.0), Cancel())
    assert quick[0] == pytest.approx(6 * alone_w[0] + 2 * alone_w[1], rel=1e-4)


def mixed():
    layout = layout_of([[NAPS, HALF_CUT_550_W, SMALL], [SMALL, NAPS]], [[HALF_CUT_550_W, NAPS]])
    shades = {place: np.zeros(layout.module_at(place).cell_grid) for place in ((0, 5), (0, 4))}
    for shade in shades.values():
        shade[0, 0] = 0.7
    return layout, lit(layout, [1000.0, 800, 100, 900, 700, 1000, 400], shades)


@needs_ngspice
def test_a_mixed_layout_with_shaded_cells_agrees_with_ngspice():
    expected_w = ngspice_peak_w(netlist_of(*mixed(), ["mixed"]))
    assert solved(*mixed()).p_mpp_w == pytest.approx(expected_w, rel=2e-4)


def test_the_inside_of_a_mixed_layout_keeps_kirchhoffs_laws():
    circuit = Circuit(*mixed())
    point = operating_point_of(circuit, outputs_of(circuit), [40.0, 50.0])
    u_v, i_a = point.module_u_v[0], point.module_i_a[0]
    assert [u_v[:3].sum(), u_v[3:5].sum(), u_v[5:].sum()] == pytest.approx([40, 40, 50])
    assert i_a == pytest.approx(np.repeat(point.string_i_a, [3, 2, 2]), abs=1e-5)
    assert point.i_a == pytest.approx([i_a[0] + i_a[3], i_a[5]])
    assert point.negative_bus_i_a == pytest.approx(point.positive_bus_i_a, abs=1e-5)
    assert point.bypass_u_v.sum(axis=2)[0] == pytest.approx(u_v, abs=1e-6)
    assert point.bypass_i_a[0, 2] == pytest.approx([i_a[2] - 0.5, 0, 0], abs=0.02)
    assert [(each.column, each.u_v.shape) for each in point.cells] == [(6, (24, 6)), (5, (9, 6))]


def shuffled(layout, rng):
    """The same circuit, with its elements, nodes and kinds in another order."""
    graph, order = layout.graph, rng.permutation(len(layout.kind))
    new, node = np.argsort(order), rng.permutation(graph.lower_node.max() + 1)
    inputs = [
        TrackerInput(node[each.plus_node], node[each.minus_node], np.sort(new[each.elements]))
        for each in graph.inputs
    ]
    ends = node[graph.upper_node[order]], node[graph.lower_node[order]]
    return dataclasses.replace(
        layout,
        graph=CircuitGraph(*ends, graph.string[order], graph.row[order], tuple(inputs), graph.ties),
        kinds=layout.kinds[::-1],
        kind=len(layout.kinds) - 1 - layout.kind[order],
        element_at=new[layout.element_at],
    )


@pytest.mark.parametrize("seed", range(24))
def test_the_order_of_elements_and_nodes_does_not_matter(seed):
    scenario = random_scenario(900 + seed, cells=seed % 4 == 0)
    layout = shuffled(ElectricalLayout.of(scenario), np.random.default_rng(seed))
    conditions, usual = conditions_at(scenario), pvstudio.solve(scenario)
    circuit = Circuit(layout, conditions)
    outputs = outputs_of(circuit)
    assert sum(each.p_mpp_w for each in outputs) == pytest.approx(usual.p_mpp_w, 1e-5, 1e-9)
    assert circuit.p_modules_w == pytest.approx(usual.p_modules_w)

    held_v = 0.5 * min(each.u_oc_v for each in outputs)
    point, expected = (
        operating_point_of(circuit, outputs, held_v),
        pvstudio.operating_point(scenario, held_v),
    )
    for key in ("module_i_a", "string_i_a", "negative_bus_i_a", "tie_i_a"):
        assert getattr(point, key) == pytest.approx(getattr(expected, key), abs=1e-4)

    light_w_m2 = conditions.irradiance_w_m2
    quick_w = PeakFinder(layout, conditions, light_w_m2.max()).powers_w(light_w_m2[None], Cancel())
    assert quick_w[0] == pytest.approx(usual.p_mpp_w, abs=2e-3 * usual.p_modules_w)


@pytest.mark.parametrize(
    ("wiring", "rows", "strings", "inputs", "nodes"),
    [
        ("series", 12, 1, 1, 13),
        ("parallel", 1, 12, 1, 2),
        ("sp", 4, 3, 1, 11),
        ("tct", 4, 3, 1, 5),
        ("bl", 4, 3, 1, 8),
        ("ms", 4, 3, 3, 15),
    ],
)
def test_each_wiring_has_the_nodes_that_a_drawing_of_it_has(wiring, rows, strings, inputs, nodes):
    array = pvstudio.Array(rows=4, columns=3, wiring=wiring)
    layout = ElectricalLayout.of(pvstudio.Scenario(array=array))
    assert (layout.rows, layout.strings, layout.inputs) == (rows, strings, inputs)
    assert len({*layout.graph.upper_node, *layout.graph.lower_node}) == nodes
