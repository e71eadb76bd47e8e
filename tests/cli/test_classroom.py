"""`pvstudio lesson` and `pvstudio class`."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from pvstudio import SolveError
from pvstudio.files.lesson_file import write_lesson
from pvstudio.studies.lessons import marks
from tests.made_up_class import ODD_WORDS
from tests.small_lab import LAB, ONE, hand_in

MAIN = Path(__file__).parents[2] / "main.py"


@pytest.fixture
def lab(tmp_path):
    write_lesson(LAB, tmp_path / "lab.pvlesson")
    return tmp_path / "lab.pvlesson"


@pytest.fixture
def folder(tmp_path):
    hand_in(tmp_path / "class" / "b.pvwork", "Student 1")
    hand_in(tmp_path / "class" / "a.pvwork", "Student 2", guess=1, task_was_shown=True)
    return tmp_path / "class"


def objects(out):
    return [json.loads(line) for line in out.splitlines()]


def test_a_lesson_gives_its_right_answers(command, lab):
    status, out, err = command("lesson", lab, "--json")
    (data,) = objects(out)
    assert (status, err, data["title"]) == (0, "", "Small lab")
    assert [
        (step["right_choice"], step["right_number"], step["goal"]) for step in data["steps"]
    ] == [
        (2, 12, None),
        (None, None, None),
        (None, None, 460),
    ]
    assert '"right_choice": 2,' in out
    assert 460 < data["steps"][2]["solvers_best"] < 3.6 * 190
    text = command("lesson", lab)[1]
    assert all(line in text for line in ("Guess: 2. Down", "Answer: 12 V", "the goal is 460 W"))


def test_a_right_answer_is_solved_and_the_guess_goes_first(command, lab):
    choices = [{"text": "Less", "below": 100}, {"text": "190 W", "below": 200}, {"text": "More"}]
    guess = {"question": "?", "quantity": "before.p_mpp_w", "choices": choices}
    marked = {"question": "?", "right": 1, "choices": [{"text": "A"}, {"text": "B"}]}
    number = {"question": "?", "quantity": "before.u_oc_v"}
    steps = [{"scenario": ONE, "predict": guess, "ask": marked}, {"predict": number, "ask": marked}]
    write_lesson(LAB.replace(steps=steps), lab)
    first, second = json.loads(command("lesson", lab, "--json")[1])["steps"]
    assert (first["right_choice"], second["right_choice"]) == (2, 1)
    assert second["right_number"] == pytest.approx(33.1, abs=0.1)


def test_a_bad_lesson_does_not_stop_the_others(command, lab, tmp_path):
    task = {"instruction": "Do.", "goals": [{"quantity": "after.p_mpp_w", "at_least": 1000}]}
    write_lesson(LAB.replace(steps=[{"scenario": ONE, "task": task}]), tmp_path / "unfair")
    status, out, err = command("lesson", tmp_path / "absent", tmp_path / "unfair", lab, "--json")
    assert (status, [data["title"] for data in objects(out)]) == (2, ["Small lab"])
    absent, unfair = err.splitlines()
    assert absent.endswith("absent: there is no such file or folder")
    assert "unfair: step 1: the task’s own answer does not pass" in unfair


def test_a_lesson_that_does_not_solve_exits_with_1(command, lab, monkeypatch):
    def fail(*_):
        raise SolveError("no answer")

    monkeypatch.setattr(marks, "model_marks", fail)
    assert command("lesson", lab) == (1, "", f"pvstudio: {lab}: no answer\n")


def test_a_class_as_a_table(command, folder, lab):
    status, out, err = command("class", folder, "--lesson", lab)
    assert (status, err) == (0, "")
    assert [" ".join(line.split()) for line in out.splitlines()] == [
        "Student Steps Guesses Tasks Answers Attempts Show me",
        "Student 1 3/3 1/1 3/3 1/1 4 0",
        "Student 2 3/3 0/1 2/3 1/1 4 1",
    ]


@pytest.mark.parametrize("is_given", [True, False])
def test_a_class_as_json(command, folder, lab, is_given):
    _, second = objects(command("class", folder, "--json", *["--lesson", lab] * is_given)[1])
    (lesson,) = second["lessons"]
    assert (second["name"], second["file"], second["edited"]) == ("Student 2", "a.pvwork", False)
    assert (lesson["trusted"], not second["notes"]) == (is_given, is_given)
    assert lesson["steps"][0] == {
        "finished": True,
        "guess": 1,
        "guess_verdict": "wrong",
        "attempts": 1,
        "task_verdict": "shown",
        "best_score": None,
        "readings": [],
        "answers": [12],
        "answer_verdict": "right",
        "words": "It is the weakest link.",
    }
    assert type(lesson["steps"][0]["guess"]) is int
    assert lesson["steps"][1]["readings"][1] == {"u_v": 25.9, "i_a": 7.33}


def test_a_bad_hand_in_is_named_and_the_csv_is_written(command, folder, tmp_path):
    (folder / "c.pvwork").touch()
    status, out, err = command("class", folder, "--json", "--csv", tmp_path / "class.csv")
    assert (status, len(objects(out)), err) == (2, 2, "pvstudio: c.pvwork: the file is empty\n")
    lines = (tmp_path / "class.csv").read_text("utf-8-sig").splitlines()
    assert [line.split(",")[0] for line in lines] == ["Student", "Student 1", "Student 2"]


def test_a_csv_that_cannot_be_written_does_not_hide_the_class(command, folder):
    status, out, err = command("class", folder, "--csv", folder)
    assert (status, "Student 2" in out, "not saved" in err) == (2, True, True)


def test_nothing_to_mark_is_bad_input(command, folder, tmp_path):
    (tmp_path / "empty").mkdir()
    for arguments, cause in (
        ([tmp_path / "empty"], "there is no hand-in here"),
        ([tmp_path / "absent"], "no such file or folder"),
        ([folder, "--lesson", tmp_path / "absent"], "no such file or folder"),
    ):
        status, out, err = command("class", *arguments, "--csv", tmp_path / "class.csv")
        assert (status, out, cause in err) == (2, "", True)
    assert not (tmp_path / "class.csv").exists()


def test_a_students_text_cannot_steer_the_terminal(command, tmp_path):
    text = "\x1b[2J\x9b\u202e\nStudent 9"
    words = " ".join((text, *ODD_WORDS))
    hand_in(tmp_path / "a.pvwork", text, LAB.replace(title=text), words=words)
    lines = command("class", tmp_path)[1].splitlines()
    assert [line.isprintable() for line in lines] == [True] * 4
    out = command("class", tmp_path, "--json")[1]
    assert out.removesuffix("\n").isprintable()
    assert json.loads(out)["lessons"][0]["steps"][0]["words"] == words


@pytest.mark.parametrize("name", ["lesson", "class"])
def test_it_imports_no_qt(folder, lab, name):
    arguments = [
        sys.executable,
        "-X",
        "importtime",
        MAIN,
        name,
        lab if name == "lesson" else folder,
    ]
    imports = subprocess.run(arguments, capture_output=True, check=True).stderr
    assert b"numba" in imports
    assert b"PySide6" not in imports
