import pytest

from tests.language import made_up
from tests.ui.conftest import open_window  # noqa: F401
from ui.look.catalogue import install_language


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
