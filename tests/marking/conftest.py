import pytest

from pvstudio.files.lesson_file import write_lesson
from tests.small_lab import LAB


@pytest.fixture
def folder(tmp_path):
    """A class's folder, with the teacher's lesson in it."""
    write_lesson(LAB, tmp_path / "lab.pvlesson")
    return tmp_path
