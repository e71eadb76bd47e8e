import pytest

from pvstudio.files.modules.library import library
from tests.language import made_up
from tests.language.tour import FIELD, Tour
from tests.ui.conftest import open_window  # noqa: F401
from ui.look.catalogue import install_language
from ui.shared.printing.figures import Figure


@pytest.fixture(scope="session")
def made_up_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locale")
    made_up.write_catalogue(folder)
    return folder


@pytest.fixture
def english_afterwards(qapp):
    yield
    install_language([])


@pytest.fixture
def in_made_up_language(english_afterwards, made_up_folder):
    made_up.install(made_up_folder)


@pytest.fixture
def look():
    return "light"


@pytest.fixture
def tmp_path(tmp_path_factory):
    """Without the test's name, whose words would pass as the user's own."""
    return tmp_path_factory.mktemp("0")


@pytest.fixture
def tour(in_made_up_language, look, request, monkeypatch, tmp_path, private_data_folder):
    user = request.getfixturevalue("open_window")()
    user.window.commands.view.looks[look].trigger()
    tour = Tour(user, request.node.name)
    tour.know(tmp_path, FIELD, private_data_folder / "pvstudio.log")
    tour.own_words |= set(library().names)
    draw = Figure.image
    monkeypatch.setattr(Figure, "image", lambda self: tour.look_at_figure(self) or draw(self))
    yield tour
    tour.stop()
