"""Controls that stay in sight while the settings around them are folded away."""

from PySide6.QtWidgets import QApplication, QBoxLayout

from ..widgets.fitting import stack
from ..widgets.parts import column, container


class KeptControls:
    """Put `home` among the settings."""

    def __init__(self, controls: QBoxLayout) -> None:
        self._controls, self._widget = controls, container(controls)
        self._is_stacked_at_home = controls.direction() == QBoxLayout.Direction.TopToBottom
        self._place = self.home = column(self._widget)

    def move_to(self, place: QBoxLayout) -> None:
        """Away from home they stand in a row."""
        if place is not self._place:
            focused = QApplication.focusWidget()
            self._place.removeWidget(self._widget)
            self._place = place
            stack(self._controls, is_stacked=self._is_stacked_at_home and place is self.home)
            place.addWidget(self._widget)
            if focused and self._widget.isAncestorOf(focused):  # A new parent takes the focus away.
                self._widget.show()
                focused.setFocus()
