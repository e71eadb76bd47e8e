"""The files of the folder that were not marked, each with its cause."""

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...look.theme import Look
from ...shared.widgets.parts import column
from .register import Register
from .sheet import Sheet


class FilesView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.sheet = self.first_control = Sheet(tr("Files that were left out"))
        self.setLayout(column(self.sheet))

    def show_register(self, register: Register, look: Look) -> None:
        with self.sheet.rewriting(look) as writer:
            writer.line(tr("These files were left out."), "heading")
            writer.line(tr("If one is a student’s work, ask them to hand it in again."), "past")
            for problem in register.results.problems:
                name, _, cause = problem.partition(": ")
                writer.line(name, "step")
                writer.line(cause)
