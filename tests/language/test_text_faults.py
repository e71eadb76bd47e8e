"""The walk through the window finds each kind of fault that is planted."""

import pytest
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit, QTableWidget, QToolButton, QWidget

from pvstudio.language import tr
from tests.language.made_up import made_up
from tests.language.text_faults import window_faults
from ui.shared.widgets.parts import ElidedLabel

SENTENCE = made_up("Drag a chip onto a module, or click to paint.")
OWN_NAME = "Ωμέγα " * 20


def placed(widget, window, *box):
    widget.setParent(window)
    widget.setGeometry(*(box or (0, 0, 590, 30)))
    return widget


def elided(window, text, *, has_tooltip=True):
    label = placed(ElidedLabel(), window, 0, 0, 100, 30)
    (label.show_text if has_tooltip else label.setText)(text)


def table(window):
    placed(QTableWidget(1, 1), window, 0, 0, 300, 100).setHorizontalHeaderLabels(["Power"])


FAULTS = {
    "a label": (lambda w: placed(QLabel("Shade"), w), "is English"),
    "a message that is not extracted": (lambda w: placed(QLabel(tr("Nowhere")), w), "is English"),
    "a word in a message": (
        lambda w: placed(QLabel(made_up("No {}").format("cell")), w),
        "is English",
    ),
    "a tooltip": (lambda w: w.setToolTip("<p>Shade</p>"), "is English"),
    "an accessible name": (lambda w: w.setAccessibleName("Shade"), "is English"),
    "a placeholder": (lambda w: QLineEdit("1", w, placeholderText="Name"), "is English"),
    "a list's entry": (lambda w: placed(QComboBox(), w).addItems([SENTENCE, "Two"]), "is English"),
    "a table's title": (table, "is English"),
    "an action": (lambda w: QAction("&Open", w), "is English"),
    "glue": (lambda w: placed(QLabel(f"{made_up('Undo')} {made_up('paint')}"), w), "is glued"),
    "a slice": (lambda w: w.setToolTip(SENTENCE[:20]), "is shortened"),
    "a narrow label": (lambda w: placed(QLabel(SENTENCE), w, 0, 0, 200, 30), "is cut"),
    "a narrow parent": (lambda w: placed(QLabel(SENTENCE), w, 400, 0, 590, 30), "is cut"),
    "a missing line": (
        lambda w: placed(QLabel(SENTENCE, wordWrap=True), w, 0, 0, 99, 20),
        "is cut",
    ),
    "a button": (lambda w: placed(QToolButton(text=SENTENCE), w, 0, 0, 200, 30), "is elided"),
    "an elided message": (lambda w: elided(w, SENTENCE), "is elided"),
    "a name without its tooltip": (lambda w: elided(w, OWN_NAME, has_tooltip=False), "is elided"),
    "two in one place": (lambda w: [placed(QLabel(SENTENCE), w) for _ in "12"], "overlap"),
    "a wide window": (lambda w: w.setMinimumWidth(1281), "needs 1281"),
}


def faults_after(plant):
    window = QWidget()
    window.resize(600, 200)
    plant(window)
    window.show()
    return window_faults(window)


@pytest.mark.parametrize("name", FAULTS)
def test_a_planted_fault_is_found(in_made_up_language, name):
    plant, problem = FAULTS[name]
    assert [fault for fault in faults_after(plant) if problem in fault]


def test_whole_messages_and_an_elided_name_of_the_users_pass(in_made_up_language):
    def plant(window):
        elided(window, OWN_NAME)
        placed(QLabel(f"{SENTENCE} {SENTENCE} 5 W/m²", wordWrap=True), window, 0, 40, 300, 150)

    assert faults_after(plant) == []


@pytest.mark.parametrize("english", ["SP", "Open", "Better arrangement", "A sentence. " * 9])
def test_the_made_up_language_is_longer(english):
    assert len(made_up(english)) >= (1.45 if len(english) < 20 else 1.34) * len(english)
