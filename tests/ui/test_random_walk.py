import numpy as np
import pytest

from tests.ui.random_walk import take_a_step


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
