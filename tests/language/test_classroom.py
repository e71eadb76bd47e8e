"""In a longer language, no text of the bench, the course or the editor is English, glued or cut."""

import pytest
from PySide6.QtWidgets import QDialog

from tests.language.tour import assert_no_faults, both_looks
from tests.ui.classroom_sights import LESSONS, NAME, WALKS, take_readings
from tests.ui.pupil import Pupil


@both_looks
@pytest.mark.parametrize("walk", WALKS)
def test_a_walk(tour, walk):
    for where in WALKS[walk](tour.user):
        tour.look(where)
    assert_no_faults(tour)


@both_looks
def test_what_the_table_of_readings_opens(tour, tmp_path):
    def plot(dialog):
        for index in range(dialog.up.count()):
            dialog.up.setCurrentIndex(index)
            dialog.across.setCurrentIndex((index + 1) % dialog.across.count())
            tour.look("other axes", dialog)

    bench, commands = tour.window.pages.bench, tour.window.commands.bench
    tour.user.open_drawer("bench")
    take_readings(tour.user)
    tour.look_at_menu(bench.more.menu())
    bench.table.mark(1)
    tour.look_at_menu(bench.more.menu())
    assert tour.do(commands.plot.trigger, plot) == ["PlotDialog"]
    assert tour.do(commands.clear.trigger) == ["QMessageBox"]
    assert tour.do(tour.window.close) == ["QMessageBox"]
    assert tour.do(commands.export.trigger, tmp_path / "Ω.csv") == ["QFileDialog"]
    tour.user.workspace.readings.overflowed.emit()
    tour.user.wait_until(lambda: tour.dialogs[-1] == "QMessageBox", 10)
    assert_no_faults(tour)


@both_looks
def test_the_name_and_the_hand_in(tour, tmp_path):
    def give_name(dialog):
        dialog.field.setText(NAME)
        QDialog.accept(dialog)

    window, pupil, path = tour.window, Pupil(tour.user, name=""), tmp_path / "Ω.pvwork"
    tour.know(path.name)
    window.navigation.course.trigger()
    page = window.screens.built["course"]
    assert tour.do(page.tiles[LESSONS[0]].click, give_name) == ["NameDialog"]
    pupil.wait()
    pupil.give(1)
    assert tour.do(window.commands.lessons.again.trigger) == ["QMessageBox"]
    tour.user.press(pupil.panel.leave)
    assert tour.do(page.hand_in.click, path) == ["QFileDialog", "QMessageBox"]
    assert tour.do(lambda: window.open_file(path)) == ["QMessageBox"]
    assert tour.do(page.remove.click) == ["QMessageBox"]
    tour.user.workspace.student.save_now()
    assert tour.do(page.sign_in.click) == ["NameDialog"]
    tour.look_at_menu(page.teachers.menu())
    path.write_text("Ω", "utf-8")
    assert tour.do(lambda: window.open_file(path)) == ["QMessageBox"]
    assert_no_faults(tour)


@both_looks
def test_the_lesson_editors_menus_and_questions(tour):
    user, window = tour.user, tour.window
    window.writing.open.trigger()
    page = window.writing.page
    tour.look_at_menu(page.start_from.menu())
    for button in (page.try_it, page.print, page.save):
        assert tour.do(button.click) == ["QMessageBox"]
    user.press(page.steps.add)
    assert tour.do(page.steps.remove.click) == ["QMessageBox"]
    assert tour.do(page.commands.new.trigger) == ["QMessageBox"]
    tour.look_at_menu(page.step.explain.insert.menu())
    if not page.step.has["task"].isChecked():
        page.step.has["task"].click()
    user.press(page.step.task.capture)
    assert tour.do(window.banner.capture.click) == ["QMessageBox"]
    assert_no_faults(tour)
