import numpy as np
import pytest

from tests.ui.pupil import COURSE, VERSION_1, Pupil
from tests.ui.random_walk import (
    take_a_step,
    take_a_step_among_many_shadows,
    take_a_step_in_a_lesson,
    take_a_step_under_the_sun,
)


@pytest.mark.parametrize("seed", range(4))
def test_after_any_walk_the_plots_are_fresh_and_undo_restores_the_start(user, seed):
    start, rng = user.scenario, np.random.default_rng(seed)
    for _ in range(150):
        take_a_step(user, rng)
    user.workspace.playback.pause()
    user.assert_plots_are_fresh()
    assert user.undo_steps > 10

    while user.undo_steps:
        user.window.commands.edit.undo.trigger()
    assert (user.scenario, user.window.isWindowModified()) == (start, False)
    user.assert_plots_are_fresh()


@pytest.mark.parametrize("seed", range(2))
def test_after_any_walk_under_the_sun_too(user, seed):
    start, rng, lights = user.scenario, np.random.default_rng(seed), set()
    for _ in range(120):
        take_a_step_under_the_sun(user, rng)
        lights.add(user.scenario.site is None)
    user.workspace.pause()
    user.assert_plots_are_fresh()
    assert lights == {True, False}
    assert not user.workspace.document.is_previewing

    while user.undo_steps:
        user.window.commands.edit.undo.trigger()
    assert (user.scenario, user.window.isWindowModified()) == (start, False)
    user.assert_plots_are_fresh()


def test_after_any_walk_among_many_shadows_too(user):
    start, rng = user.scenario, np.random.default_rng(0)
    copies = 0
    for _ in range(50):
        take_a_step_among_many_shadows(user, rng)
        copies += user.window.banner.isVisible()
    assert copies
    user.workspace.stage.leave()
    user.window.pages.show_page("array")
    user.workspace.playback.pause()
    user.assert_plots_are_fresh()

    while user.undo_steps:
        user.window.commands.edit.undo.trigger()
    assert (user.scenario, user.window.isWindowModified()) == (start, False)


@pytest.mark.parametrize("seed", [0, 1, 4, 7, 9, 14, 21])
def test_after_any_walk_in_a_lesson_the_users_own_work_comes_back(user, seed):
    start, rng, pupil = user.scenario, np.random.default_rng(seed), Pupil(user)
    pupil.begin([*COURSE.values(), *VERSION_1][seed])
    phases = set()
    for _ in range(120):
        take_a_step_in_a_lesson(pupil, rng)
        phases.add(pupil.run.phase)
        assert not pupil.run.error
    assert phases > {"task", "explain"}
    user.press(pupil.panel.leave)
    user.press(user.window.screens.to_editor)
    assert (user.scenario, user.window.isWindowModified()) == (start, False)
    assert (user.workspace.readings.rows, user.workspace.operating_point.load) == ((), None)
    user.assert_plots_are_fresh()
