import gettext
import threading

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from pvstudio.language import use_catalogue
from tests.ui.user import User
from ui.app.application import make_application
from ui.app.main_window import MainWindow
from ui.state.worker import THREAD_NAME


@pytest.fixture
def open_window(qapp):
    """Opens real windows, and checks that closing them leaves no thread behind."""
    make_application()
    users = []

    def open_one():
        window = MainWindow()
        window.show()
        window.resize(1280, 720)
        window.activateWindow()
        users.append(User(window))
        users[-1].snapshot()
        return users[-1]

    yield open_one
    for user in users:
        for work in user.workspace.document.open_scenarios:
            work.history.setClean()
        user.workspace.readings.exported = user.workspace.stage.own_readings
        user.window.close()
        user.window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    for thread in threading.enumerate():
        if thread.name == THREAD_NAME:
            thread.join(60)
            assert not thread.is_alive()


@pytest.fixture
def user(open_window):
    return open_window()


class _OwnDots(gettext.NullTranslations):
    def gettext(self, message):
        return message.replace("…", "\N{MIDLINE HORIZONTAL ELLIPSIS}")

    def pgettext(self, _context, message):
        return self.gettext(message)

    def ngettext(self, one, many, count):
        return self.gettext(one if count == 1 else many)


@pytest.fixture
def own_dots():
    """English in which a message's own dots, as in "Solving…", are another character of the same
    width. Every ellipsis on the screen is then a sign of elision. It must come before the window.
    """
    use_catalogue(_OwnDots())
    yield
    use_catalogue(gettext.NullTranslations())
