"""Choosing an inverter. The powers are those of the reference cases."""

import pytest
from PySide6.QtWidgets import QApplication

from pvstudio.errors import InputError
from tests import references
from tests.ui.user import Key
from ui.features.inverter import list_card
from ui.look import numbers

ANSWERS = references.expected("inverters")


def case(name):
    return references.scenario(f"inverters/{name}")


def watts(name, key="p_ac_w"):
    return numbers.quantity(ANSWERS[name][key], "W")


def in_the_dialog(user, work, *, accepts=True):
    """A failure inside must close the dialog, or the test would hang."""
    failures = []

    def answer(dialog):
        try:
            QApplication.processEvents()
            dialog.activateWindow()
            user.wait_until(lambda: QApplication.activeWindow() is dialog, 5)
            work(dialog)
            if accepts and dialog.isVisible():
                user.press(dialog.ok)
        except BaseException as failure:
            failures.append(failure)
        if dialog.isVisible():
            dialog.reject()

    user.will_answer(answer)
    user.window.commands.inverter.choose_action.trigger()
    if failures:
        raise failures[0]


def said(user, dialog):
    user.wait_until(lambda: not dialog.worker.is_busy)
    return f"{dialog.output.text()} {dialog.remarks.text()}"


def retype(user, field, text):
    field.setFocus()
    field.selectAll()
    user.key(Key.Key_Backspace)
    user.type(text)


@pytest.mark.parametrize("kind", ["string", "optimisers", "micro"])
def test_one_click_is_enough_and_is_one_undo_step(user, kind):
    user.start_with()
    in_the_dialog(user, lambda dialog: user.press(dialog.tiles[kind]))
    assert (user.scenario.inverter.kind, user.undo_steps) == (kind, 1)
    assert 0.95 < user.snapshot().solution.p_ac_w / (16 * 189.8) < 0.98
    in_the_dialog(user, lambda dialog: user.press(dialog.tiles[None]))
    assert (user.scenario.inverter, user.undo_steps) == (None, 2)


@pytest.mark.parametrize("name", ["string-two-inputs", "string-clips", "optimisers", "micro-clips"])
def test_typing_a_reference_case_gives_its_answer(user, name):
    wanted = case(name).inverter
    user.start_from(case(name).replace(inverter=None))

    def work(dialog):
        user.press(dialog.tiles[wanted.kind])
        form = dialog.forms[wanted.kind]
        for key, field in form.fields.items():
            value = getattr(wanted, key)
            retype(user, field, f"{value * (100 if 'efficiency' in key else 1):g}" if value else "")
        if wanted.inputs:
            retype(user, form.inputs, "2+1")
        assert watts(name) in said(user, dialog)

    in_the_dialog(user, work)
    assert (user.scenario.inverter, user.undo_steps) == (wanted, 1)


def test_what_is_not_edited_is_kept_exactly(user):
    curve = [[0.1, 0.912345], [1, 0.96789]]
    own = case("string-two-inputs").inverter.replace(min_v=100.123456, efficiency=curve, name="<b>")
    user.start_from(case("string-two-inputs").replace(inverter=own))

    def look_around(dialog):
        user.press(dialog.tiles["micro"])
        user.press(dialog.tiles["string"])
        for field in dialog.forms["string"].fields.values():
            field.setFocus()
            user.type("\n")
        assert dialog.isVisible()

    in_the_dialog(user, look_around)
    assert user.undo_steps == 0
    in_the_dialog(
        user, lambda dialog: retype(user, dialog.forms["string"].fields["max_v"], "700,5")
    )
    assert user.scenario.inverter == own.replace(max_v=700.5)


def test_bad_input_is_explained_and_cannot_be_used(user):
    user.start_from(case("string-two-inputs"))

    def work(dialog):
        form = dialog.forms["string"]
        for key, bad, good, reason in (
            ("max_v", "99", "800", "must end above"),
            ("max_input_v", "799", "", "must not be below"),
            ("efficiency", "150", "97", "from 1 to 100"),
            ("max_ac_w", "1e11", "12000", "too large"),
            ("inputs", "2 + 2", "2, 1", "add up to 4, but the array has 3"),
            ("inputs", "3 + 0", "2 1", "at least one string"),
            ("inputs", "4 - 1", "2 + 1", "at least one string"),
        ):
            field = form.fields.get(key, form.inputs)
            retype(user, field, bad)
            assert reason in said(user, dialog)
            assert not dialog.ok.isEnabled()
            dialog.tiles["string"].setFocus()
            user.type("\n")
            assert dialog.isVisible()
            retype(user, field, good)
            assert watts("string-two-inputs") in said(user, dialog)

    in_the_dialog(user, work)
    assert user.undo_steps == 0


def test_warnings_and_cancel(user):
    user.start_from(case("optimisers-too-few"))

    def work(dialog):
        assert "That string gives nothing" in said(user, dialog)
        user.press(dialog.usual)
        assert "nothing" not in said(user, dialog)
        user.press(dialog.tiles["micro"])
        assert "no strings" in said(user, dialog)

    in_the_dialog(user, work, accepts=False)
    assert user.undo_steps == 0


def test_other_wirings_say_why_they_have_one_input(user):
    user.start_with(wiring="tct")

    def work(dialog):
        user.press(dialog.tiles["string"])
        assert not dialog.forms["string"].inputs.isVisible()
        assert "has one input" in dialog.forms["string"].note.text()

    in_the_dialog(user, work)
    assert user.scenario.inverter.inputs is None


def test_the_keyboard_alone(user):
    user.start_with()

    def work(dialog):
        for key in (Key.Key_Right, Key.Key_Right, Key.Key_Tab, Key.Key_Tab):
            user.key(key)
        user.type("150")
        dialog.tiles["optimisers"].setFocus()
        user.type("\n")

    in_the_dialog(user, work, accepts=False)
    assert user.scenario.inverter.string_v == 150


def test_one_from_the_list_keeps_the_inputs_and_its_curve(user):
    user.start_from(case("string-two-inputs"))

    def work(dialog):
        retype(user, dialog.listed.search, "abb pvi-3.0-outd-s-us 208")
        retype(user, dialog.forms["string"].fields["min_v"], "90")
        retype(user, dialog.forms["string"].fields["max_ac_w"], "")
        assert "needs an AC power limit" in said(user, dialog)
        user.type("3000")

    in_the_dialog(user, work)
    chosen = user.scenario.inverter
    assert (chosen.name, chosen.min_v, chosen.inputs) == (
        "ABB: PVI-3.0-OUTD-S-US [208V]",
        90,
        (2, 1),
    )
    assert len(chosen.efficiency) > 10
    assert user.snapshot().solution.p_ac_w == 3000


def test_it_works_without_the_list(user, monkeypatch):
    def missing():
        raise InputError("the list is missing")

    def work(dialog):
        assert dialog.listed.about.text() == "The list is missing."
        user.press(dialog.tiles["micro"])

    monkeypatch.setattr(list_card, "inverter_list", missing)
    in_the_dialog(user, work)
    assert user.scenario.inverter.kind == "micro"


def test_a_lesson_without_the_tool_keeps_it_shut(user):
    commands = user.window.commands.inverter
    user.workspace.tools.offer(["light"], ["light"])
    assert not commands.choose_action.isEnabled()
    commands.choose()
    user.workspace.tools.offer(["inverter"], ["inverter"])
    assert commands.choose_action.isEnabled()


def test_what_a_lesson_would_refuse_is_refused_at_once(user):
    user.start_with()
    user.workspace.document.set_guard(
        lambda scenario: "Not that one." * (scenario.inverter.kind == "micro")
    )

    def work(dialog):
        dialog.tiles["micro"].click()
        assert not dialog.ok.isEnabled()
        assert dialog.remarks.text() == "Not that one."
        dialog.tiles["optimisers"].click()

    in_the_dialog(user, work)
    assert user.scenario.inverter.kind == "optimisers"


@pytest.mark.parametrize(
    ("kind", "words"), [(None, "solaredge se5000"), ("optimisers", "primo 5.0")]
)
def test_a_listed_inverter_goes_behind_optimisers_where_they_are_meant(user, kind, words):
    user.start_with(12, 1)

    def work(dialog):
        dialog.tiles[kind].click()
        dialog.listed.search.setText(words)
        user.wait_until(lambda: 0 < dialog.listed.list.model().rowCount() < 30)
        dialog.listed.list.setCurrentIndex(dialog.listed.list.model().index(0, 0))

    in_the_dialog(user, work)
    chosen = user.scenario.inverter
    assert (chosen.kind, chosen.string_v) == ("optimisers", 380)
    assert chosen.max_ac_w == pytest.approx(5000, rel=0.02)
