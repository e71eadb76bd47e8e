"""What fills the window: the editor, or one of the screens around it."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ..look.icons import icon
from ..shared.widgets.parts import STRETCH, button, column, container, label, row
from ..state.preferences import Preferences

EDITOR = "editor"


class Screens(QWidget):
    """Each is built when it is first shown, to keep the start quick."""

    switched = Signal()

    def __init__(self, editor: QWidget, preferences: Preferences) -> None:
        super().__init__()
        self.current = EDITOR
        self.built: dict[str, QWidget] = {EDITOR: editor}
        self._makers: dict[str, tuple[str, Callable[[], QWidget]]] = {}
        self.home = button(tr("Start screen"), lambda: self.show_screen("start"), shows_name=False)
        self.home.setAutoRaise(True)
        self.home.setIconSize(QSize(20, 20))
        self.to_editor = button(tr("Go to my array"), lambda: self.show_screen(EDITOR))
        self._title = label(role="title")
        self._header = container(row(self.home, self._title, STRETCH, self.to_editor, spacing=10))
        self._body = column(self._header, spacing=8, margin=10)
        self._frame = container(self._body)
        self.setLayout(column(editor, self._frame, spacing=0))
        self._frame.hide()
        preferences.changed.connect(lambda: self.home.setIcon(icon("home", preferences.look)))
        self.home.setIcon(icon("home", preferences.look))

    def add(self, name: str, title: str, make: Callable[[], QWidget]) -> None:
        """One without a title has no header."""
        self._makers[name] = title, make

    def screen_named(self, name: str) -> QWidget:
        if name not in self.built:
            self.built[name] = self._makers[name][1]()
            self.built[name].hide()
            self._body.addWidget(self.built[name], 1)
        return self.built[name]

    def show_screen(self, name: str) -> None:
        screen = self.screen_named(name)
        if name == self.current:
            return
        self.built[self.current].hide()
        self.current, title = name, "" if name == EDITOR else self._makers[name][0]
        self._title.setText(title)
        self._header.setVisible(bool(title))
        self._frame.setVisible(name != EDITOR)
        screen.show()
        self.switched.emit()
