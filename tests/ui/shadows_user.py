"""Working Studies → Many shadows and its two dialogs."""

import numpy as np
from PySide6.QtWidgets import QApplication

from tests.ui.test_studies import open_study


def labels(numbers):
    """Modules are numbered down the first string, and a label gives the row and the string."""
    rows = len(numbers)
    return "\n".join(
        " ".join(f"R{(n - 1) % rows + 1}C{(n - 1) // rows + 1}" for n in line) for line in numbers
    )


def run(user, panel, count=None):
    if count:
        panel.shadows.count.setValue(count)
    user.press(panel.run_button)
    return finish(user, panel)


def finish(user, panel):
    user.wait_until(lambda: not panel.worker.is_busy)
    assert not panel.problem.isVisible(), panel.problem.text()
    assert panel.board.isVisible()
    return panel.result


def names(panel):
    return [line.accessibleName() for line in panel.board.lines]


def line_of(panel, name):
    return panel.board.lines[names(panel).index(name)]


def in_dialog(user, open_it, work):
    """The dialog is closed whatever happens, or a failure would wait for ever."""
    done = []

    def answer(dialog):
        try:
            done.append(work(dialog))
        finally:
            if dialog.isVisible():
                dialog.reject()

    user.will_answer(answer)
    open_it()
    QApplication.processEvents()
    return done[0]


def type_matrix(user, dialog, text):
    dialog.matrix.setPlainText(text)
    user.wait_until(lambda: not dialog.worker.is_busy)


def paste(user, open_it, text, name="", look_at=None):
    def work(dialog):
        type_matrix(user, dialog, text)
        dialog.name.setText(name)
        if look_at:
            look_at(dialog)
        assert dialog.ok.isEnabled(), dialog.problem.text()
        user.press(dialog.ok)

    in_dialog(user, open_it, work)


def search(user, dialog):
    user.press(dialog.start)
    user.wait_until(lambda: not dialog.worker.is_busy)
    assert dialog.search is not None, dialog.problem.text()
    return dialog.search


def every_sight(user, look_at):
    """Stops at each state of the page. The dialogs are handed to `look_at`."""

    def settings():
        if panel.to_settings.isVisible():
            user.press(panel.to_settings)

    def read_and_refused(dialog):
        look_at(dialog)
        for text in "1 2\n3 4", "1 2\n2 4", labels(numbers):
            type_matrix(user, dialog, text)
            look_at(dialog)

    def searched(dialog):
        look_at(dialog)
        search(user, dialog)
        look_at(dialog)

    user.start_with(4, 4)
    numbers = np.random.default_rng(0).permutation(16).reshape(4, 4) + 1
    panel = open_study(user, "shadows")
    yield "the introduction"
    run(user, panel, 12)
    yield "twelve rows"
    user.press(panel.board.lines[0])
    yield "a worst shadow"
    user.press(user.window.banner.back)
    settings()
    in_dialog(user, panel.paste.click, read_and_refused)
    in_dialog(user, panel.search.click, searched)
    paste(user, panel.paste.click, labels(numbers), "Ωμέγα " * 5)
    finish(user, panel)
    yield "twenty rows"
    settings()
    panel.shadows.seed.setValue(5)
    yield "settings that have changed"
