"""In a longer language, nothing that prints lessons is English, glued or cut."""

import pypdf
import pytest

from pvstudio.files import course
from tests.language.text_faults import wording_faults
from tests.language.tour import Tour
from tests.made_up_class import made_up_work, perfect_work
from ui.look.built_in_texts import lab_title


@pytest.fixture
def tour(in_made_up_language, open_window, request):
    tour = Tour(open_window(), request.node.name)
    yield tour
    tour.stop()
    assert not tour.faults, "\n".join(f"{where}: {fault}" for fault, where in tour.faults.items())


def read_printed(tour, act, path):
    tour.stop()  # It would dismiss the progress dialog.
    tour.user.will_answer(path, lambda progress: tour.look("progress", progress, waits=False))
    assert act()
    text = "\n".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
    assert len(text) > 2000
    # Neighbours in a table or a picture read as if they were glued.
    faults = [fault for fault in wording_faults(text) if "glued" not in fault]
    tour.note("a PDF", faults)


@pytest.mark.parametrize("look", ["light", "projector"])
def test_the_dialog(tour, look):
    commands = tour.window.commands
    commands.view.looks[look].trigger()
    commands.lessons.begin(course.labs()[2][3], is_trial=True)
    tour.look_at_menu(tour.window.navigation.teachers_menu)
    assert tour.do(commands.printing.choose_action.trigger) == ["PrintDialog"]


@pytest.mark.parametrize("with_answers", [False, True])
def test_worksheets_and_keys(tour, tmp_path, with_answers):
    labs, printing = course.labs(), tour.window.commands.printing
    lessons = [*labs[1], labs[2][1], *labs[3][1:3]]
    read_printed(
        tour,
        lambda: printing.print_lessons(lab_title(1), lessons, with_answers=with_answers),
        tmp_path / "lab.pdf",
    )


def test_a_hand_in(tour, tmp_path):
    work = made_up_work("Ωμέγα", course.labs()[1], seed=3)
    lessons = [
        each.replace(steps=[step.replace(words=step.words and "Ωμέγα") for step in each.steps])
        for each in (*work.lessons, *perfect_work(work.student, course.labs()[2][:2]).lessons)
    ]
    read_printed(
        tour,
        lambda: tour.window.commands.printing.print_hand_in(
            work.replace(lessons=lessons), tmp_path / "work.pvwork"
        ),
        tmp_path / "work.pdf",
    )
