"""The window while the solver is being compiled."""

from pvstudio.studies.compiling import Compiler, kernel_files
from tests.kernel_cache import use_cache_without
from ui.shared.charts import curves
from ui.state import live_solver


def test_the_plots_show_how_much_is_compiled_and_then_the_curves(
    open_window, tmp_path, monkeypatch
):
    lacking = use_cache_without("prominent_peaks", tmp_path, monkeypatch)
    compiler, painted, paint_note = Compiler(), [], curves.paint_note

    def paint_and_note(painter, rect, look, *what):
        painted.append(what)
        paint_note(painter, rect, look, *what)

    monkeypatch.setattr(live_solver, "COMPILER", compiler)
    monkeypatch.setattr(curves, "paint_note", paint_and_note)
    user = open_window()
    compiler.stop()
    share = 1 - 1 / len(kernel_files())
    note = f"Getting the solver ready… {100 * share:.0f} %\nThis is needed only once."
    assert note in [what[0] for what in painted if what[1:] and abs((what[1] or 0) - share) < 1e-9]
    assert lacking.exists()
    painted.clear()
    user.window.grab()
    assert user.snapshot().solution.p_mpp_w > 0
    assert not painted
