"""The order of the menus and their entries. The actions are the features' own."""

from collections.abc import Iterable

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar

from pvstudio.language import tr

from .commands import Commands
from .navigation import Navigation


def fill_menu_bar(bar: QMenuBar, commands: Commands, navigation: Navigation) -> list[QAction]:
    """Gives the entries that mean something only while the editor is shown."""
    files, edit, maps, exports = commands.files, commands.edit, commands.maps, commands.exports
    wiring, cloud, view = commands.wiring, commands.cloud, commands.view
    file_menu = bar.addMenu(tr("&File", "menu"))
    export_menu = QMenu(tr("&Export", "menu"), file_menu)
    _fill(
        export_menu,
        [
            exports.report,
            exports.plots,
            exports.array,
            exports.scene,
            exports.curves,
            exports.netlist,
        ],
    )
    _fill(
        file_menu,
        [navigation.home],
        [files.new_action, files.open_action, files.recent_menu],
        [files.save_action, files.save_as_action],
        [maps.import_action, maps.cells_action, commands.curves.import_action, export_menu],
        [commands.quit],
    )
    edit_menu, array_menu, sun_menu, cloud_menu = map(
        bar.addMenu,
        (tr("&Edit", "menu"), tr("&Array", "menu"), tr("&Sun", "menu"), tr("&Cloud", "menu")),
    )
    _fill(
        edit_menu,
        [edit.undo, edit.redo],
        [maps.copy_action, maps.paste_action, commands.canvas.select_all],
        [exports.copy_plots, exports.copy_array, exports.copy_scene],
        [commands.bench.record],
        [edit.notes],
    )
    _fill(
        array_menu,
        wiring.wirings.values(),
        [wiring.in_order, wiring.sudoku, wiring.paste, wiring.arrange],
        [commands.modules.choose_action, commands.inverter.choose_action],
        [wiring.cables, wiring.geometry],
    )
    site, day = commands.site, commands.day
    _fill(
        sun_menu,
        [site.paint, site.sun],
        [commands.scene, commands.circuit],
        [day.play, day.earlier, day.later],
        [site.place, site.weather],
        [commands.year, site.keep],
    )
    _fill(
        cloud_menu,
        [cloud.play, cloud.step_back, cloud.step_on, cloud.clear_sky],
    )
    _fill(
        bar.addMenu(tr("&View", "menu")),
        commands.pages.values(),
        commands.canvas.zooms,
        [commands.plots.pin, view.fitted, view.dots],
        [*view.looks.values(), view.full_screen],
        view.symbols.values(),
    )
    bar.addMenu(files.examples_menu)
    lessons = commands.lessons
    _fill(
        bar.addMenu(tr("&Lessons", "menu")),
        [navigation.course, lessons.open_action],
        [commands.student.hand_in, lessons.again, lessons.leave_action],
        [navigation.teachers_menu],
    )
    _fill(
        bar.addMenu(tr("&Help", "menu")),
        [commands.help.help, commands.help.glossary, commands.help.about],
    )
    menus = edit_menu, array_menu, sun_menu, cloud_menu, export_menu
    return [*(menu.menuAction() for menu in menus), files.save_action, files.save_as_action]


def _fill(menu: QMenu, *groups: Iterable[QAction | QMenu]) -> None:
    for index, group in enumerate(groups):
        if index:
            menu.addSeparator()
        for entry in group:
            if isinstance(entry, QMenu):
                menu.addMenu(entry)
            else:
                entry.setIconVisibleInMenu(False)
                menu.addAction(entry)
