"""The actions of the Help menu."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...shared.widgets.parts import action
from .dialogs import show_about, show_help
from .glossary_dialog import show_glossary


class HelpCommands:
    def __init__(self, window: QWidget) -> None:
        self.help = action(window, tr("PV Studio &Help"), lambda: show_help(window), "F1")
        self.glossary = action(window, tr("&Glossary"), lambda: show_glossary(window), "Shift+F1")
        self.about = action(window, tr("&About PV Studio"), lambda: show_about(window))
        self.about.setMenuRole(QAction.MenuRole.AboutRole)
