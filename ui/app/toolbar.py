"""The toolbar: files, undo, wiring, size and the tabs."""

from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from pvstudio.language import tr
from pvstudio.model.edits import MAGIC_SQUARE

from ..features.wiring.size_fields import SizeFields
from ..look.icons import toggle_icon
from ..shared.widgets.fitting import use_widest_form
from ..shared.widgets.parts import STRETCH, action_button, button, label, row
from ..state.document import Document
from ..state.preferences import Preferences
from ..state.tools import Tools
from .commands import Commands

_ICON_PX = 20


class _Form(NamedTuple):
    has_icons: bool = False
    has_caption: bool = False
    has_steppers: bool = False
    has_names: bool = True


_FORMS = (
    _Form(has_icons=True, has_caption=True, has_steppers=True),
    _Form(has_icons=True, has_steppers=True),
    _Form(has_caption=True, has_steppers=True),
    _Form(has_steppers=True),
    _Form(),
    _Form(has_icons=True, has_names=False),
)


class Toolbar(QWidget):
    """Where the width runs out, the wirings lose their icons and caption, and then the size
    fields their buttons. As a last resort, the wirings are icons without names."""

    def __init__(
        self,
        commands: Commands,
        home: QAction,
        document: Document,
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._tools, self._preferences = tools, preferences
        basics = {
            "home": home,
            "open": commands.files.open_action,
            "save": commands.files.save_action,
            "undo": commands.edit.undo,
            "redo": commands.edit.redo,
        }
        self._wirings = dict(commands.wiring.wirings)
        self._wirings["magic"] = self._wirings.pop(MAGIC_SQUARE)
        self._wirings["custom"] = self._wirings.pop("custom")  # Last, because it comes and goes.
        self._with_icons, self._tabs = basics | self._wirings, commands.pages
        self.size_fields = SizeFields(document, preferences)
        self.buttons: dict[str, QToolButton] = {}
        self._caption = label(tr("Wiring", "of modules") + " ")
        self.more = button(
            tr("Show all tools"),
            tools.offer_all,
            tip=tr("Add more modules, shadows, wirings and clouds."),
        )
        layout = row(
            *self._buttons(basics, "flat"),
            10,
            self._caption,
            *self._buttons(self._wirings, "card"),
            8,
            self.size_fields,
            STRETCH,
            self.more,
            *self._buttons(self._tabs, "tab"),
            spacing=2,
        )
        layout.setContentsMargins(6, 3, 6, 0)
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._wirings["custom"].visibleChanged.connect(self._fit)
        tools.changed.connect(self._fit)
        preferences.changed.connect(self._restyle)
        self._restyle()

    @property
    def chosen_wiring(self) -> QToolButton:
        """Or else the first that is offered."""
        offered = [self.buttons[name] for name in self._wirings if self.buttons[name].isVisible()]
        return next((each for each in offered if each.isChecked()), self.buttons["series"])

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _buttons(self, actions: dict[str, QAction], role: str) -> list[QToolButton]:
        for name, entry in actions.items():
            self.buttons[name] = each = action_button(entry)
            each.setAccessibleName(entry.text().replace("&", ""))
            each.setIconSize(QSize(_ICON_PX, _ICON_PX))
            each.setProperty("role", role)
            each.setAutoRaise(role == "flat")
            each.setFixedHeight(32)
        return [self.buttons[name] for name in actions]

    def _restyle(self) -> None:
        for name, entry in self._with_icons.items():
            entry.setIcon(toggle_icon(name, self._preferences.look))
        self._fit()

    def _fit(self) -> None:
        tools = self._tools
        for name, entry in self._wirings.items():
            is_simple = name in ("series", "parallel") and tools.shows("series-parallel")
            self.buttons[name].setVisible(
                entry.isVisible() and (tools.shows("wiring") or is_simple)
            )
        for control, is_shown in (
            (self.buttons["open"], not tools.is_in_lesson),
            (self.buttons["save"], not tools.is_in_lesson),
            (self.size_fields, tools.shows("size")),
            (self.more, tools.has_more),
            (self.buttons["array"], tools.shows("compare", "studies", "year")),
            (self.buttons["compare"], tools.shows("compare")),
            (self.buttons["studies"], tools.shows("studies", "year")),
        ):
            control.setVisible(is_shown)
        self.size_fields.setEnabled(tools.allows("size"))
        use_widest_form(self, _FORMS, self._arrange)

    def _arrange(self, form: _Form) -> None:
        style = Qt.ToolButtonStyle
        self._caption.setVisible(
            form.has_caption and self._tools.shows("wiring", "series-parallel")
        )
        for stepper in self.size_fields.steppers.values():
            stepper.setVisible(form.has_steppers)
        for name, entry in (self._wirings | self._tabs).items():
            each, text_px = (
                self.buttons[name],
                self.fontMetrics().horizontalAdvance(entry.iconText()),
            )
            if name in self._tabs or not form.has_icons:
                shown, width_px = style.ToolButtonTextOnly, text_px + 18
            elif form.has_names:
                shown, width_px = style.ToolButtonTextBesideIcon, text_px + _ICON_PX + 19
            else:
                shown, width_px = style.ToolButtonIconOnly, _ICON_PX + 14
            each.setToolButtonStyle(shown)
            each.setFixedWidth(width_px)
