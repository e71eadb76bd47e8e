import io

import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

import pvstudio
from pvstudio.files.modules import own
from tests.made_up_curves import TRUE, as_csv, stepped, swept
from tests.ui.painted_text import cut_numbers
from tests.ui.user import CTRL, LEFT, Key


def pressing(user, name, work=lambda dialog: None, then=None):
    """An answer to the curve's dialog: lets `work` use it, and presses a button."""

    def use(dialog):
        try:
            dialog.activateWindow()
            user.wait_until(lambda: not dialog.worker.is_busy, 60)
            work(dialog)
            if then:
                dialog.accepted.connect(lambda: user.will_answer(then))
            QTest.mouseClick(getattr(dialog, name), LEFT)
            user.wait_until(lambda: not dialog.worker.is_busy, 60)
        finally:
            if dialog.isVisible():
                dialog.reject()

    return use


@pytest.fixture
def bring(user, tmp_path):
    def call(text, *answers):
        (tmp_path / "roof.csv").write_text(text, "utf-8")
        user.will_answer(tmp_path / "roof.csv", *answers)
        user.window.commands.curves.import_action.trigger()
        user.wait_until(lambda: user.window.isActiveWindow() or not answers, 5)
        user.snapshot()

    return call


def words_in(dialog):
    return " ".join(each.text() for each in dialog.findChildren(QLabel) if each.isVisible())


def test_the_curve_is_part_of_the_document(user, bring):
    user.start_with(1, 1)
    plots = user.window.pages.plots
    assert not plots.measured.isVisible()
    bring("U;I\n0;12\n30;11,5\n45;0", pressing(user, "show_curve"))
    assert (plots.curves.measured.name, plots.curves.measured.i_a) == ("roof", (12, 11.5, 0))
    assert plots.curves.power.x_range[1] > 45
    assert user.workspace.document.current.is_unsaved
    exported = user.window.commands.exports.curve_plots()
    assert exported.measured.u_v == (0, 30, 45)
    exported.deleteLater()
    assert PdfReader(io.BytesIO(user.window.commands.exports.report_pdf())).pages

    user.will_answer(pressing(user, "remove"))
    user.press(plots.measured)
    user.snapshot()
    assert (user.scenario.measured_curve, plots.curves.measured) == (None, None)
    user.wait_until(user.window.isActiveWindow, 5)
    user.key(Key.Key_Z, CTRL)
    user.snapshot()
    assert plots.curves.measured.name == "roof"


def test_a_modules_curve_on_an_array_offers_to_show_one_module(user, bring):
    for answer, shape in (("Keep the array", (6, 6)), ("Show one module", (1, 1))):
        user.start_with(6, 6)
        bring("U,I\n0,8\n26,7.3\n33,0", pressing(user, "show_curve", then=answer))
        assert (user.scenario.array.shape, user.scenario.measured_curve.name) == (shape, "roof")
    user.key(Key.Key_Z, CTRL)
    assert (user.scenario.array.shape, user.scenario.measured_curve) == ((6, 6), None)


@pytest.mark.parametrize("modules", [1, 3])
def test_the_fitted_module_lies_on_the_points(user, bring, modules):
    user.start_with(4, 4, "parallel", irradiance_w_m2=np.full((4, 4), 300) + np.eye(4))
    before, curve = user.scenario, swept()
    curve = curve.replace(u_v=np.multiply(curve.u_v, modules))

    def work(dialog):
        assert dialog.conditions.fields["irradiance_w_m2"].value() == 810
        assert "25 °C" in dialog.notes.text()
        user.fill(dialog.conditions.fields["modules_in_series"], str(modules))
        user.fill(dialog.conditions.fields["temperature_c"], "41")

    bring(as_csv(curve, "Irradiance,810\n"), pressing(user, "use", work))
    scenario = user.scenario
    assert (scenario.irradiance_w_m2, scenario.temperature_c) == (810, 41)
    assert (scenario.measured_curve.temperature_c, scenario.module.cells_in_series) == (41, 60)
    for u_v, i_a in zip(curve.u_v[::8], curve.i_a[::8], strict=True):
        assert pvstudio.operating_point(scenario, u_v).i_a == pytest.approx(i_a, abs=0.01)
    assert user.plotted_peak_w() == pytest.approx(modules * TRUE["p_mp"], rel=1e-3)
    assert [record.module for record in own.own_modules()] == [scenario.module]
    user.key(Key.Key_Z, CTRL)
    assert user.scenario == before


def test_the_array_can_be_kept(user, bring):
    user.start_with(3, 2)
    bring(as_csv(swept()), pressing(user, "use", lambda dialog: dialog.match_array.click()))
    assert (user.scenario.array.shape, user.scenario.module.name) == ((3, 2), "roof")


def test_one_of_several_curves_is_chosen_and_a_stepped_one_is_not_fitted(user, bring):
    user.start_with(1, 1)

    def work(dialog):
        points, residual = (plot.series for plot in dialog.plots.plots)
        assert np.std(residual[1].y) == pytest.approx(45, rel=0.2)  # 0.5 % of 9 A, in mA.
        assert len(points[0].x) == 100
        QTest.keyClick(dialog.chooser, Key.Key_Down)
        user.wait_until(lambda: not dialog.worker.is_busy, 60)
        assert "No module can be fitted to a curve with such steps" in words_in(dialog)
        assert not dialog.use.isEnabled()

    text = as_csv(swept(noise=0.005), "Name,clear\n") + as_csv(stepped()[0], "Name,<b>leaf\n")
    bring(text, pressing(user, "show_curve", work))
    assert user.scenario.measured_curve.name == "roof: <b>leaf"


def test_a_doubtful_unit_is_asked_for(user, bring):
    user.start_with(1, 1)
    bring("U,I\n0,900\n20,800\n30,0", "Milliamperes", pressing(user, "show_curve"))
    assert user.scenario.measured_curve.i_a == (0.9, 0.8, 0)


def test_a_table_that_is_no_curve_changes_nothing(user, bring):
    bring("U,I\n1,1\n2,2.5\n3,2.9")
    assert "the current does not fall" in user.message()
    assert user.undo_steps == 0


@pytest.mark.parametrize("look", ["light", "projector"])
def test_no_number_is_cut(user, bring, look):
    user.window.commands.view.looks[look].trigger()
    faults = []

    def work(dialog):
        for size in ((1, 1), (1024, 640)):
            dialog.resize(*size)
            for _ in range(3):
                QApplication.processEvents()
            count, found = cut_numbers(dialog)
            faults.extend(found if count > 10 else ["nothing was painted"])

    curve = swept(noise=0.005)
    string = curve.replace(u_v=np.multiply(curve.u_v, 30))
    bring(
        as_csv(string, "Irradiance,1012.5\nCell temperature,-12.5\n"), pressing(user, "use", work)
    )
    assert (faults, user.scenario.module.name) == ([], "roof")
