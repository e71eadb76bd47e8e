"""In a longer language, no text of the class screen is English, glued or cut."""

import pytest

from pvstudio.files.course import built_in_lessons
from pvstudio.files.work_file import write_work
from pvstudio.model.lessons.work import Work
from tests.language.tour import Tour
from tests.made_up_class import edit_hand_in, made_up_work


@pytest.fixture
def folder(tmp_path_factory):
    """The students have Greek names and words, so any English is the program's."""
    folder, course = tmp_path_factory.mktemp("0"), list(built_in_lessons().values())
    lessons = [course[0], next(e for e in course if any(step.challenge for step in e.steps))]
    for number in range(6):
        data = made_up_work(f"Μαθητής {number}", lessons).model_dump()
        for step in (step for lesson in data["lessons"] for step in lesson["steps"]):
            step["words"] = step["words"] and "Το ρεύμα είναι το ίδιο."
        write_work(Work(**data), folder / f"{number}.pvwork")
    return folder


@pytest.fixture(params=["light", "projector"])
def tour(in_made_up_language, open_window, request, folder):
    user = open_window()
    user.window.commands.view.looks[request.param].trigger()
    tour = Tour(user, request.node.name)
    tour.know(folder, "pvwork")
    yield tour
    tour.stop()


def assert_no_faults(tour):
    assert not tour.faults, "\n".join(f"{where}: {fault}" for fault, where in tour.faults.items())


def test_a_class(tour, folder):
    user, classes = tour.user, tour.window.classes
    (folder / "Ω.pvwork").write_bytes(b"")
    (folder / "6.pvwork").write_bytes((folder / "1.pvwork").read_bytes())
    edit_hand_in(
        folder / "1.pvwork", lambda data: data["lessons"][0]["steps"][0].update(attempts=9)
    )
    assert tour.do(classes.open_action.trigger, folder) == ["QFileDialog"]
    tour.faults.pop("'All Files' is English, in 'All Files (*)'", None)  # Qt's own filter.
    tour.look("marking", waits=False)
    tour.wait()
    views = classes.page.views
    tour.look_at_menu(tour.window.navigation.teachers_menu)
    for view, tab in views.tabs.items():
        user.press(tab)
        tour.look(type(view).__name__)
        steps = getattr(view, "steps", None)
        for row in range(2, steps.count() if steps else 0):
            if steps.item(row).flags():
                steps.setCurrentRow(row)
                tour.look(f"{type(view).__name__} {row}")
    user.press(views.tabs[views.pupil])
    views.pupil.steps.setCurrentRow(1)
    user.press(views.pupil.open_array)
    tour.look("the banner", tour.window.banner)
    user.press(tour.window.banner.back)
    assert tour.do(classes.page.export.click) == ["QFileDialog"]
    assert_no_faults(tour)


def test_what_can_go_wrong(tour, folder):
    classes = tour.window.classes
    classes.open(folder)
    classes.page.status.cancel.click()
    tour.look("cancelled")
    for number, title in enumerate(("Άλφα", "Βήτα")):
        path = folder / f"{number}.pvwork"
        edit_hand_in(path, lambda data, to=title: data["lessons"][0]["lesson"].update(title=to))
        classes.open(folder)
        tour.look("with unchecked lessons")
    classes.open(folder / "Ω")
    tour.look("no folder")
    (folder / "Ω").mkdir()
    classes.open(folder / "Ω")
    tour.look("an empty folder")
    assert_no_faults(tour)
