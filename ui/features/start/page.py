"""The first screen: five doors."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QLabel, QMenu, QWidget

from pvstudio.files.students import has_students
from pvstudio.language import tr

from ...shared.widgets.parts import STRETCH, button, column, label, menu_button, primary, row
from ...shared.widgets.tile import Tile
from ...state.preferences import Preferences
from .pictures import DoorPicture

_WIDEST_DOOR_PX = 270


def _doors() -> dict[str, tuple[str, str]]:
    return {
        "bench": (
            tr("Start with one module"),
            tr("Put a solar module in the sun, join a load to it, and read the meters."),
        ),
        "array": (
            tr("Explore an array"),
            tr("Drag shade onto many modules, change their wiring, and watch the power."),
        ),
        "sun": (
            tr("Shade a real roof"),
            tr("Put a chimney or a tree beside the modules, and see what it costs in a year."),
        ),
        "course": (
            tr("Take the course"),
            tr("Guess, measure and explain in the labs. Your work is saved as you go."),
        ),
        "file": (
            tr("Open a file"),
            tr("Open a lesson from your teacher, or an array that you have saved."),
        ),
    }


class StartPage(QWidget):
    chosen = Signal(str)
    go_on_requested = Signal()

    def __init__(self, teachers_menu: QMenu, preferences: Preferences) -> None:
        super().__init__()
        self.doors: dict[str, Tile] = {}
        for name, (title, about) in _doors().items():
            self.doors[name] = door = Tile(title)
            door.setAccessibleDescription(about)
            door.setMaximumWidth(_WIDEST_DOOR_PX)
            door.clicked.connect(lambda _=False, name=name: self.chosen.emit(name))
            parts = (
                DoorPicture(name, preferences),
                _centred(title, "heading"),
                _centred(about, "past"),
            )
            door.fill(column(*parts, STRETCH, spacing=8, margin=14))
        self.skip = QCheckBox(tr("Skip this screen from now on. The house button brings it back."))
        self.skip.setChecked(preferences["start"] == "array")
        self.skip.toggled.connect(
            lambda on: preferences.choose("start", "array" if on else "doors")
        )
        self.teachers = menu_button(tr("For teachers ▾"), teachers_menu)
        self.go_on = primary(
            button(tr("Go on with my lesson…"), self.go_on_requested.emit, once=True)
        )
        self.go_on.setMinimumHeight(34)
        doors = row(STRETCH, *((door, 100) for door in self.doors.values()), STRETCH, spacing=14)
        self.setLayout(
            column(
                *(STRETCH, _centred(tr("What does shade do to solar power?"), "title")),
                *(_centred(tr("Choose where to begin."), "past"), 18, doors, 12),
                *(row(STRETCH, self.go_on, STRETCH), STRETCH),
                row(self.skip, STRETCH, self.teachers),
                margin=14,
            )
        )

    def showEvent(self, event: QShowEvent) -> None:
        self.go_on.setVisible(has_students())
        self.doors["bench"].setFocus()


def _centred(text: str, role: str) -> QLabel:
    result = label(text, role, wrap=True)
    result.setAlignment(Qt.AlignmentFlag.AlignHCenter)
    return result
