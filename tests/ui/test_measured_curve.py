from tests.ui.user import CTRL, Key


def test_a_measured_curve_is_laid_over_the_plots(user, tmp_path):
    user.start_with(1, 1)
    (tmp_path / "roof.csv").write_text("U;I\n0;12\n30;11,5\n45;0")
    user.will_answer(tmp_path / "roof.csv")
    user.window.commands.curves.import_action.trigger()
    plots = user.window.pages.plots
    assert plots.curves.measured[0] == "roof"
    assert plots.curves.power.x_range[1] > 45
    user.window.repaint()
    user.press(plots.unpin)
    assert plots.curves.measured is None


def test_a_modules_curve_on_an_array_offers_to_show_one_module(user, tmp_path):
    user.start_with(6, 6)
    (tmp_path / "one.csv").write_text("U,I\n0,8\n26,7.3\n33,0")
    for answer, shape in (("Keep the array", (6, 6)), ("Show one module", (1, 1))):
        user.will_answer(tmp_path / "one.csv", answer)
        user.window.commands.curves.import_action.trigger()
        assert (user.scenario.array.shape, user.workspace.pins.measured[0]) == (shape, "one")
    user.wait_until(user.window.isActiveWindow, 5)
    user.key(Key.Key_Z, CTRL)
    assert user.scenario.array.shape == (6, 6)
