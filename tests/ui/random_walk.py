"""One random thing that a user might do. Most of them go through real events."""

from PySide6.QtCore import QPointF

from pvstudio.model.wiring import WIRINGS
from tests.ui.user import CTRL, SHIFT, Key


def take_a_step(user, rng):
    window, pages, view = user.window, user.window.pages, user.view
    side, playback = pages.side, user.workspace.playback

    def pick(choices):
        return list(choices)[rng.integers(len(choices))]

    def place():
        return tuple(rng.integers(user.scenario.array.shape).tolist())

    def spot():
        return QPointF(rng.uniform(0, view.width()), rng.uniform(0, view.height()))

    def cancelled_drag():
        with user.dragging(spot(), spot()):
            user.key(Key.Key_Escape)

    def typed_value():
        user.key(Key.Key_Return)
        user.type(f"{rng.integers(2000)}\n")

    keys = [
        Key.Key_T,
        Key.Key_O,
        Key.Key_R,
        Key.Key_Minus,
        Key.Key_Delete,
        Key.Key_Escape,
        Key.Key_Space,
    ]
    wirings = [*WIRINGS[:-1], "magic"]
    size = window.toolbar.size_fields
    steps = [
        lambda: user.drop_chip(pick(side.light_chips.values()), place()),
        lambda: user.drop_chip(pick(side.shadows.chips.values()), place()),
        lambda: user.press(pick(side.light_chips.values())),
        lambda: user.drop_chip(pick(side.cells.chips.values()), place()),
        lambda: pick(side.cells.chips.values()).click(),
        lambda: user.click(spot()),
        lambda: user.drag_along(spot(), spot(), spot()),
        lambda: user.hover(spot()),
        lambda: user.wheel(spot(), pick([-2, 1])),
        lambda: user.key(pick(keys)),
        lambda: user.key(pick([Key.Key_Down, Key.Key_Left]), pick([CTRL, SHIFT])),
        lambda: user.key(pick([Key.Key_Z, Key.Key_Z, Key.Key_Y]), CTRL),
        lambda: user.press(window.toolbar.buttons[pick(wirings)]),
        lambda: user.fill(pick([size.rows, size.columns]), str(rng.integers(1, 9))),
        lambda: user.fill(side.values.temperature, str(rng.integers(-60, 150))),
        lambda: user.fill(pages.cloud.edge.direction, str(rng.integers(360))),
        lambda: pick([side.diodes.bypass, side.diodes.blocking]).click(),
        lambda: user.workspace.canvas_mode.show_electrical(pick([True, False])),
        lambda: user.drag_along(
            user.plot_point(rng.uniform(0, 30)), widget=pages.plots.curves.viewport()
        ),
        lambda: playback.seek(rng.uniform(0, 20)),
        playback.clear_sky,
        cancelled_drag,
        typed_value,
    ]
    view.setFocus()
    pick(steps)()
    user.wait_until(lambda: True)
