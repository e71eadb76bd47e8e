"""A small lesson with marked answers, and work on it that is right by the module's datasheet."""

from pvstudio.files.work_file import write_work
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.work import LessonWork, StepWork, Work, student_key

PAIR, ONE = {"array": {"rows": 2, "columns": 1}}, {"array": {"rows": 1, "columns": 1}}
RESISTOR = {"kind": "resistor", "resistance_ohm": 10}
SHADE_STEP = {
    "scenario": PAIR,
    "tools": ["light"],
    "predict": {"question": "Which?", "choices": [{"text": "Up"}, {"text": "Down"}], "right": 2},
    "task": {"instruction": "Dim one.", "answer": {"light": [{"w_m2": 200, "modules": [[2, 1]]}]}},
    "ask": {"question": "How much?", "value": 12, "unit": "V"},
    "reflect": "Why?",
}
READINGS_STEP = {
    "scenario": ONE,
    "load": RESISTOR,
    "tools": [],
    "task": {"instruction": "Find the curve.", "readings": {"count": 3}},
}
# In every student’s shade, this gives under 455 W without ties, and over 465 W with either one.
CHALLENGE = {"score": "p_mpp_w", "spend": "ties", "budget": 1, "target": 460, "vary": "mirror"}
CHALLENGE_STEP = {
    "scenario": {
        "array": {"rows": 3, "columns": 2},
        "irradiance_w_m2": [[200, 1000], [1000, 200], [200, 1000]],
    },
    "task": {"instruction": "Add a tie.", "challenge": CHALLENGE},
}
LAB = Lesson(title="Small lab", steps=[SHADE_STEP, READINGS_STEP, CHALLENGE_STEP])
DATASHEET_POINTS = ((0, 8.02), (25.9, 7.33), (33.1, 0))


def readings(points):
    return [{"u_v": u, "i_a": i, "irradiance_w_m2": 1000, "temperature_c": 25} for u, i in points]


def right_work(student="Student 7", lesson=LAB, **first_step):
    """`first_step` replaces keys of the work on that step."""
    own = LAB.states(student_key(student))[2][0].scenario
    tied = own.replace(array={"rows": 3, "columns": 2, "wiring": "custom", "ties": [[1, 1]]})
    first = {
        "guess": 2,
        "checked": {"scenario": PAIR | {"irradiance_w_m2": [[1000], [200]]}},
        "answers": [12],
        "words": "It is the weakest link.",
        "words_were_sent": True,
    }
    steps = [
        first | first_step,
        {"checked": {"scenario": ONE, "load": RESISTOR, "readings": readings(DATASHEET_POINTS)}},
        {"checked": {"scenario": tied}},
    ]
    steps = [StepWork(**{"attempts": 1, "is_finished": True} | step) for step in steps]
    return Work(student=student, lessons=[LessonWork(lesson=lesson, steps=steps)])


def hand_in(path, *arguments, **first_step):
    path.parent.mkdir(parents=True, exist_ok=True)
    write_work(right_work(*arguments, **first_step), path)
    return path
