"""A progress bar that says how long the work will still take."""

from time import monotonic

from PySide6.QtWidgets import QProgressBar

from pvstudio.language import tr

from ...look import numbers

_STEPS = 1000
_WATCHED_S = 1.5  # Before that, a guess would jump about.


class ProgressBar(QProgressBar):
    def __init__(self, *, tells_time: bool = False) -> None:
        """Only for work whose progress is even in time does it `tell_time`."""
        super().__init__(maximum=_STEPS)
        self.setAccessibleName(tr("Progress", "of a study"))
        self._tells_time = tells_time
        self._first: tuple[float, float] | None = None  # When it was first advanced, and how far.

    def start_afresh(self) -> None:
        self._first = None
        self.resetFormat()
        self.setValue(0)

    def advance(self, share: float) -> None:
        """The time before the first step does not count: the solver may have been loading."""
        self.setValue(round(share * _STEPS))
        if self._tells_time and share > 0:
            now_s = monotonic()
            first_s, first_share = self._first = self._first or (now_s, share)
            if now_s - first_s >= _WATCHED_S and share > first_share:
                self.setFormat(time_left((now_s - first_s) * (1 - share) / (share - first_share)))


def time_left(left_s: float) -> str:
    if left_s < 57:
        text, count = tr("About {count} s left"), max(5 * round(left_s / 5), 5)
    elif left_s < 90 * 60:
        text, count = tr("About {count} min left"), round(left_s / 60)
    else:
        text, count = tr("About {count} h left"), round(left_s / 3600)
    return text.format(count=numbers.fixed(count, 0))
