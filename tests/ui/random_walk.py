"""One random thing that a user might do. Most of them go through real events."""

from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from pvstudio.model.builtin_modules import BUILTIN_MODULES
from pvstudio.model.inverter import INVERTER_KINDS
from pvstudio.model.inverter_sizing import usual_inverter
from pvstudio.model.override_edits import with_module
from pvstudio.model.sun.cities import cities
from pvstudio.model.wiring import WIRINGS
from tests.ui.pupil import choose
from tests.ui.shadows_user import labels, paste
from tests.ui.test_studies import open_study
from tests.ui.user import CTRL, LEFT, SHIFT, Key


def _spot(view, rng):
    """Never on the inverter, whose dialog would wait for an answer."""
    point = QPointF(rng.integers(view.width()), rng.integers(view.height()))
    while view.is_animating:
        QTest.qWait(10)
    return _spot(view, rng) if view.picture.is_on_inverter(point) else point


def take_a_step(user, rng):
    window, pages, view = user.window, user.window.pages, user.view
    side, bench, playback = pages.side, pages.bench, user.workspace.playback

    def pick(choices):
        return list(choices)[rng.integers(len(choices))]

    def place():
        return tuple(rng.integers(user.scenario.array.shape).tolist())

    def spot():
        return _spot(view, rng)

    def cancelled_drag():
        with user.dragging(spot(), spot()):
            user.key(Key.Key_Escape)

    def typed_value():
        user.key(Key.Key_Return)
        user.type(f"{rng.integers(2000)}\n")

    def typed_direction():
        user.open_drawer("cloud")
        user.fill(pages.cloud.edge.direction, str(rng.integers(360)))

    def switched_diodes():
        user.unfold_module()
        pick([side.diodes.bypass, side.diodes.blocking]).click()

    def other_inverter():
        scenario, kind = user.workspace.document.committed, pick([None, *INVERTER_KINDS])
        inverter = kind and usual_inverter(kind, scenario).replace(max_ac_w=pick([None, 150, 2000]))
        if kind == "string" and scenario.array.wiring == "sp" and scenario.array.columns > 2:
            inverter = inverter.replace(inputs=(1, scenario.array.columns - 1))
        user.workspace.document.commit(scenario.replace(inverter=inverter), "inverter")

    def other_module():
        scenario, module = user.workspace.document.committed, pick(BUILTIN_MODULES.values())
        changed = with_module(scenario, module, user.workspace.selection.only(place()))
        user.workspace.document.commit(changed, "module")

    def turned_load():
        user.open_drawer("bench")
        choose(bench.load.kind, pick(["", "resistor", "battery"]))
        if bench.load.dial.isVisible():
            bench.load.dial.setValue(rng.integers(101))

    def recorded():
        if len(user.workspace.readings.rows) < 20:  # A full table would bring up a message.
            user.key(Key.Key_R, CTRL)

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
    size, has_paint = window.toolbar.size_fields, user.scenario.site is None
    folds = side.fold, *pages.drawers.buttons.values()
    steps = [
        lambda: has_paint and user.drop_chip(pick(side.light_chips.values()), place()),
        lambda: has_paint and user.drop_chip(pick(side.shadows.chips.values()), place()),
        lambda: has_paint and user.press(pick(side.light_chips.values())),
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
        lambda: has_paint and user.fill(side.values.temperature, str(rng.integers(-60, 150))),
        lambda: user.press(pick([each for each in folds if each.isVisible()])),
        lambda: user.workspace.canvas_mode.show_electrical(pick([True, False])),
        lambda: user.drag_along(
            user.plot_point(rng.uniform(0, 30)), widget=pages.plots.curves.viewport()
        ),
        lambda: playback.seek(rng.uniform(0, 20)),
        playback.clear_sky,
        *[lambda: user.drop_chip(pick(side.faults.chips.values()), place())] * 2,
        other_inverter,
        other_module,
        cancelled_drag,
        typed_value,
        typed_direction,
        switched_diodes,
        turned_load,
        recorded,
        bench.table.remove_chosen,
    ]
    view.setFocus()
    pick(steps)()
    user.wait_until(lambda: True)


def take_a_step_under_the_sun(user, rng):
    """Only what is in sight is used, and half of the steps are those of painted light."""
    pages, commands, workspace = user.window.pages, user.window.commands, user.workspace
    place, day = pages.place, pages.day

    def pick(choices):
        return list(choices)[rng.integers(len(choices))]

    def spot_on(widget):
        return QPointF(rng.integers(widget.width()), rng.integers(widget.height()))

    def dragged(*widgets):
        if shown := [each for each in widgets if each.isVisible()]:
            widget = pick(shown)
            with user.dragging(spot_on(widget), spot_on(widget), widget=widget):
                if rng.random() < 0.2:
                    user.key(Key.Key_Escape)

    def pressed(*buttons):
        if shown := [each for each in buttons if each.isVisible()]:
            QTest.mouseClick(pick(shown), LEFT)

    def in_the_scene():
        if place.shows_scene:
            pressed(*place.scene.palette_panel.chips.values())
            dragged(place.scene.view)
            place.focus()
            user.key(pick([Key.Key_Delete, Key.Key_Left, Key.Key_R, Key.Key_N, Key.Key_Space]))

    def elsewhere():
        if site := (scenario := workspace.document.committed).site:
            moved = site.replace(**pick(cities()).location._asdict())
            workspace.document.commit(scenario.replace(site=moved), "place")

    def on_the_circuit():
        pages.show_scene(False)
        take_a_step(user, rng)

    steps = [
        *[on_the_circuit] * 9,
        *[lambda: pressed(place.light.sun)] * 3,
        *[lambda: dragged(day.chart, day.sliders.time, day.sliders.date)] * 2,
        *[in_the_scene] * 2,
        lambda: pressed(place.light.paint, day.keep),
        lambda: pressed(*place.tabs.values()),
        lambda: pressed(day.play, pages.drawers.buttons["day"]),
        pick([commands.day.play, commands.day.later, commands.scene]).trigger,
        elsewhere,
    ]
    pick(steps)()
    user.wait_until(lambda: True)


def take_a_step_among_many_shadows(user, rng):
    """It does not always wait for a run, and a third of its steps are those of the editor."""
    pages, placements = user.window.pages, user.workspace.placements

    def pick(choices):
        return list(choices)[rng.integers(len(choices))]

    def press_one_of(*buttons):
        if shown := [each for each in buttons if each.isVisible()]:
            pick(shown).click()

    def pasted():
        rows, columns = pick([user.scenario.array.shape, (3, 2)])
        numbers = rng.permutation(rows * columns).reshape(rows, columns) + 1
        paste(user, panel.paste.click, labels(numbers), pick(["", "A & B"]))

    def from_a_menu():
        if menus := panel.candidates.menus.values():
            pick(pick(menus).menu().actions()).trigger()

    def ran():
        panel.run_button.click()
        user.wait_until(lambda: not panel.worker.is_busy)

    if rng.random() < 1 / 3:
        pages.show_page("array")
        take_a_step(user, rng)
        return
    if user.window.banner.isVisible():
        user.workspace.document.history.setClean()  # Or it would ask about the copy.
        user.press(user.window.banner.back)
    panel = open_study(user, "shadows")
    panel.shadows.count.setValue(pick([1, 6]))
    steps = [
        *[ran] * 2,
        *[lambda: press_one_of(*panel.board.lines)] * 3,
        panel.run_button.click,
        lambda: press_one_of(*(tile for family, tile in panel.shadows.tiles.items() if family)),
        lambda: press_one_of(*panel.candidates.wirings.boxes.values(), *panel.candidates.boxes),
        lambda: len(placements.kept) < 3 and pasted(),
        from_a_menu,
    ]
    pick(steps)()
    user.window.repaint()


def take_a_step_in_a_lesson(pupil, rng):
    """Only what is in sight is used. It stays in the lesson, and does not wait for the solver."""
    user, run, panel, view = pupil.user, pupil.run, pupil.panel, pupil.user.view
    pages = user.window.pages

    def pick(choices):
        return list(choices)[rng.integers(len(choices))]

    def spot():
        return _spot(view, rng)

    def press_one_of(*buttons):
        if shown := [each for each in buttons if each.isVisible()]:
            QTest.mouseClick(pick(shown), LEFT)

    def go_on():
        if run.phase in ("predict", "ask"):
            field = panel.view.guess if run.phase == "predict" else panel.view.answer
            press_one_of(*(each.radio for each in field.choices))
            field.number.setText(str(rng.integers(1000)))
        elif run.phase == "reflect":
            panel.view.words.insertPlainText("Because. ")
        elif run.phase != "task" and run.index + 1 == len(run.lesson.steps):
            return
        press_one_of(panel.advance)

    def turned_load():
        if (dial := pages.bench.load.dial).isVisible() and dial.isEnabled():
            dial.setValue(rng.integers(101))

    def recorded():
        if len(user.workspace.readings.rows) < 20:
            press_one_of(pages.bench.record)

    wirings = [user.window.toolbar.buttons[name] for name in WIRINGS[:-1]]
    steps = [
        *[go_on] * 3,
        *[lambda: press_one_of(panel.show_me)] * 2,
        lambda: press_one_of(panel.back, panel.reset, panel.view.scores.to_best),
        lambda: press_one_of(*pages.side.light_chips.values(), *pages.side.cells.chips.values()),
        lambda: press_one_of(*wirings, pages.cloud.transport.play),
        lambda: press_one_of(pages.side.fold, *pages.drawers.buttons.values()),
        lambda: user.click(spot()),
        lambda: user.drag_along(spot(), spot()),
        lambda: user.key(pick([Key.Key_Z, Key.Key_Y]), CTRL),
        turned_load,
        recorded,
        pupil.wait,
    ]
    pick(steps)()
    user.wait_until(lambda: True)
