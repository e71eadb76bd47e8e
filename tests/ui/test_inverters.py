"""What the canvas, the bar and the plots show for each kind of inverter."""

import numpy as np
import pytest

import pvstudio
from pvstudio.model.inverter_sizing import usual_inverter
from pvstudio.model.load import resistor
from tests import references
from tests.ui.painted_text import painted_texts
from tests.ui.test_faults import assert_joints_add_up, pointed_at, shares
from tests.ui.user import Key

NAMES = [path.stem for path in sorted((references.FOLDER / "inverters").glob("*.json"))]


def start(user, name):
    user.start_from(references.scenario(f"inverters/{name}"))
    return references.expected("inverters")[name]


def test_the_bar_and_the_ring_agree_with_every_reference(user):
    assert len(NAMES) == 14
    for name in NAMES:
        expected = start(user, name)
        found, snapshot, inverter = shares(user), user.snapshot(), user.scenario.inverter
        assert found["output"] == pytest.approx(expected["p_ac_w"], rel=2e-3, abs=0.05), name
        assert sum(found.values()) == pytest.approx(snapshot.solution.p_unshaded_w), name
        assert min(found.values()) >= -1e-6, name
        taken_w = snapshot.point.p_w * (inverter.optimiser_efficiency or 1)
        assert taken_w == pytest.approx(expected["p_dc_w"], rel=2e-3, abs=0.05), name
        assert ("mismatch-loss" in found) == (inverter.kind == "string")
        assert not user.view.grab().isNull()


@pytest.mark.parametrize(
    ("name", "key", "lost_w"),
    [
        ("string-clips", "clipping", 2998.282 - 2577.32),
        ("string-clips", "conversion-loss", 2577.32 - 2500),
        ("string-peak-above-window", "voltage-window", 2998.282 - 2712.127),
        ("micro-leaf-below-window", "voltage-window", 160.9011 - 31.47625),
        ("optimisers-at-their-current-limit", "limits", 7700.975 - 15 * 380 / 0.985),
        ("optimisers-too-few", "limits", 1499.141),
    ],
)
def test_each_loss_has_its_own_share(user, name, key, lost_w):
    start(user, name)
    assert shares(user)[key] == pytest.approx(lost_w, rel=2e-3)


def test_the_plot_shades_the_window_and_the_ring_stays_inside_it(user):
    start(user, "string-peak-above-window")
    curves = user.window.pages.plots.curves
    image, y = curves.grab().toImage(), round(user.plot_point(0).y()) + 3

    def is_tinted(u_v):
        return image.pixelColor(round(user.plot_point(u_v).x()), y).name() != "#ffffff"

    assert [is_tinted(u_v) for u_v in (85, 115, 307, 333)] == [False, True, True, False]
    user.drag_along(user.plot_point(40), widget=curves.viewport())
    assert user.snapshot().point.u_v == pytest.approx([100])
    assert shares(user)["tracking-loss"] > 1500


def test_every_optimiser_shows_its_voltage_and_they_add_up_to_the_strings(user):
    start(user, "optimisers")
    u_v, i_a = user.snapshot().at_units()
    assert u_v.sum() == pytest.approx(380)
    assert i_a == pytest.approx(2357.582 / 380, rel=2e-3)
    dim = int(user.light.argmin()), 0
    title, given, _ = pointed_at(user, user.view.picture.plug_rect(dim).center())
    assert title == f"Optimiser of module {dim[0] + 1}"
    assert "6.20\u00a0A" in given
    assert {"380\u00a0V", "6.20\u00a0A"} <= {each.text for each in painted_texts(user.view)}


@pytest.mark.parametrize("wiring", ["series", "parallel", "sp", "tct", "ms"])
def test_the_drawn_currents_of_optimisers_add_up_at_every_joint(user, wiring):
    array = pvstudio.Array(rows=4, columns=3, wiring=wiring)
    plain = pvstudio.Scenario(
        array=array,
        irradiance_w_m2=np.linspace(300, 1000, 12).reshape(4, 3),
        overrides=[{"row": 2, "column": 2, "state": "absent"}],
    )
    user.start_from(plain.replace(inverter=usual_inverter("optimisers", plain)))
    assert_joints_add_up(user)
    assert len(user.snapshot().readings()) == 11


def test_each_input_has_a_curve_and_its_own_strings(user):
    expected = start(user, "string-two-inputs")
    assert user.plotted_peak_w() == pytest.approx(expected["p_mpp_w"], rel=0.01)
    picture = user.view.picture
    assert picture.inputs_x.tolist() == picture.grid.string_x()[[0, 2]].tolist()
    is_on_top = (picture.wires.segments[:, 1::2] == picture.grid.positive_y).all(axis=1)
    point = user.snapshot().point
    assert picture.wires.currents_a(point)[is_on_top] == pytest.approx([point.string_i_a[1]])
    user.press(user.window.toolbar.buttons["tct"])
    assert user.scenario.inverter.inputs is None
    assert "Only SP" in user.window.pages.canvas.toast.text()


def test_a_string_that_would_be_too_high_in_the_cold_is_warned_of(user):
    """Ten of these modules have 331 V at 25 °C, and 369 V at −10 °C."""
    user.start_with(9, 1, inverter={"kind": "string", "max_v": 350})
    warning = user.window.pages.canvas.warning
    assert not warning.isVisible()
    user.fill(user.window.toolbar.size_fields.rows, "10")
    user.snapshot()
    assert warning.isVisible()
    assert "−10 °C" in warning.text()
    assert "350 V" in warning.text()


def test_a_load_takes_the_place_of_the_micro_inverters(user):
    start(user, "micro")
    assert user.window.pages.canvas.title.text() == "Micro-inverters"
    user.workspace.operating_point.set_load(resistor(50))
    point = user.snapshot().point
    assert point.u_v == pytest.approx(50 * point.i_a)
    assert user.view.picture.units is None
    assert user.window.pages.canvas.title.text() == "One string"
    assert "conversion-loss" not in shares(user)


def test_a_real_tracker_runs_in_each_micro_inverter_and_in_the_window(user):
    expected = start(user, "micro")
    point = user.workspace.operating_point
    point.set_tracker(point.tracker_settings.replace(kind="global-scan", rate_hz=200), is_on=True)
    user.wait_until(lambda: len(point.trail) == 12)
    live = user.workspace.live
    user.wait_until(lambda: live.snapshot.losses.output_w > 0.99 * expected["p_ac_w"])
    assert len(live.snapshot.held_u_v) == 12
    expected = start(user, "string-peak-above-window")
    user.wait_until(
        lambda: (
            len(point.trail) == 12
            and live.snapshot.held_u_v
            and live.snapshot.losses.output_w > 0.99 * expected["p_ac_w"]
        )
    )
    assert live.snapshot.held_u_v[0] <= 320


@pytest.mark.parametrize("name", ["string-clear", "string-two-inputs", "optimisers", "micro"])
def test_a_click_on_the_inverter_opens_its_dialog(user, name):
    start(user, name)
    picture, titles = user.view.picture, []

    def close(dialog):
        titles.append(dialog.windowTitle())
        dialog.reject()

    targets = [picture.inverter_box, *[picture.plug_rect((0, 0))] * bool(picture.units)]
    for target in targets:
        user.will_answer(close)
        user.click(target.center())
    assert titles == ["Inverter"] * len(targets)
    user.key(Key.Key_Escape)
