"""What stands in place of the class while there is none: progress, or what to do."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar

from pvstudio.language import tr

from ...shared.widgets.parts import STRETCH, Card, button, column, row
from .bars import paragraph

_STEPS = 1000


class StatusCard(Card):
    def __init__(self) -> None:
        super().__init__()
        self.headline, self.detail = paragraph(role="title"), paragraph()
        for each in self.headline, self.detail:
            each.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.progress = QProgressBar(maximum=_STEPS, textVisible=False)
        self.progress.setAccessibleName(tr("Progress", "of a study"))
        self.cancel = button(tr("Cancel", "button"))
        cancel = row(STRETCH, self.cancel, STRETCH)
        middle = column(
            STRETCH, self.headline, self.detail, self.progress, cancel, STRETCH, spacing=12
        )
        self.setLayout(row(STRETCH, (middle, 4), STRETCH, margin=12))

    def say(self, headline: str, detail: str, *, is_busy: bool = False) -> None:
        self.headline.setText(headline)
        self.detail.setText(detail[:600])
        self.progress.setValue(0)
        self.progress.setVisible(is_busy)
        self.cancel.setVisible(is_busy)
        self.show()

    def advance(self, share: float) -> None:
        self.progress.setValue(round(share * _STEPS))
