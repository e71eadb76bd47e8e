import os

import pytest

from pvstudio.cli.main import run
from tests.fonts import font_environment, use_font

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(scope="session", autouse=True)
def one_font(tmp_path_factory):
    os.environ.update(font_environment(tmp_path_factory.mktemp("fonts")))


@pytest.fixture(scope="session")
def qapp(one_font, qapp):
    """pytest-qt's application, with the tests' font."""
    use_font()
    return qapp


@pytest.fixture(autouse=True)
def private_data_folder(tmp_path_factory, monkeypatch):
    """No test touches the user's own settings or recovery files."""
    folder = tmp_path_factory.mktemp("data")
    monkeypatch.setenv("PVSTUDIO_DATA", str(folder))
    return folder


@pytest.fixture
def command(capsys):
    """Runs the command line, and gives its status, output and complaints."""

    def no_window(_):
        raise AssertionError("a command opened the window")

    def call(*arguments):
        try:
            status = run([str(argument) for argument in arguments], no_window, no_window)
        except SystemExit as exit_:
            status = exit_.code
        return status, *capsys.readouterr()

    return call
