"""The class as a CSV file."""

import csv
import io

import pytest

from pvstudio.api.marking import mark_class
from pvstudio.files.class_table import class_rows
from pvstudio.files.csv_export import Prose, csv_bytes
from pvstudio.files.work_file import write_work
from pvstudio.model.lessons.work import Work
from tests.made_up_class import ODD_WORDS
from tests.small_lab import LAB, hand_in

FORMULAS = ("=1+1", " \t=1", "@A1", "-1+A1", "+A1", "a;=1", "a,\n=1", 'a;"=1"', "\0=1", "＝1")


def cells(content, delimiter=","):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter))


def test_a_row_holds_all_that_the_student_did(folder):
    hand_in(folder / "a.pvwork", guess=1, attempts=2, answers=[3, 12.25], words="Well, so; so.")
    write_work(Work(student="Student 8"), folder / "b.pvwork")
    titles, row, idle = cells(csv_bytes(class_rows(mark_class(folder))))
    found = dict(zip((title.removeprefix("Small lab, ") for title in titles), row, strict=True))
    assert 460 < float(found.pop("step 3: best score (W)")) < 3.6 * 190
    assert 460 < float(found.pop("step 3: solver’s best (W)")) < 3.6 * 190
    assert found == {
        "Student": "Student 7",
        "File": "a.pvwork",
        "Notes": "",
        "Steps finished": "3",
        "Steps": "3",
        "Guesses right": "0",
        "Guesses": "1",
        "Tasks done": "3",
        "Tasks": "3",
        "Answers right": "1",
        "Answers": "1",
        "Attempts": "6",
        "Show me": "0",
        "step 1: guess": "Up",
        "step 1: verdict on the guess": "not right",
        "step 1: task": "right after more tries",
        "step 1: attempts": "2",
        "step 1: answer (V)": "12.25",
        "step 1: verdict on the answer": "right after more tries",
        "step 1: attempts at the answer": "2",
        "step 1: own words": "Well, so; so.",
        "step 2: task": "right",
        "step 2: attempts": "1",
        "step 2: readings": "0 V 8.02 A | 25.9 V 7.33 A | 33.1 V 0 A",
        "step 3: task": "right",
        "step 3: attempts": "1",
    }
    assert idle == ["Student 8", "b.pvwork", "", *"0301030100", *[""] * 15]


@pytest.mark.parametrize("decimal_mark", [".", ","])
def test_nothing_in_a_hand_in_becomes_a_formula_however_it_is_split(tmp_path, decimal_mark):
    for number, text in enumerate((*FORMULAS, *ODD_WORDS)):
        lesson = LAB.replace(title=text)
        hand_in(tmp_path / f"={number}.pvwork", text[:60], lesson, words=text)
    content = csv_bytes(class_rows(mark_class(tmp_path)), decimal_mark)
    for delimiter in ",;\t":
        rows = cells(content, delimiter)
        assert len(rows) == 1 + len(FORMULAS) + len(ODD_WORDS)
        assert [cell for row in rows for cell in row if cell.strip()[:1] in [*"=+-@＝"]] == []


@pytest.mark.parametrize(
    ("words", "cell"),
    [
        ('Yes, it is 5 - 3; "so" <b>', 'Yes, it is 5 - 3; \'"so" <b>'),
        ("Ток, 电流", "Ток, 电流"),
        ("one\r\ntwo\x9b", "one two"),
        ("=A1", "'=A1"),
    ],
)
def test_words_keep_their_sense(words, cell):
    assert cells(csv_bytes([[Prose(words)]])) == [[cell]]
