"""Steps with hidden faults and with a choice of inverter, in the real window."""

from pvstudio.model.lessons.tools import TOOLS
from tests.lessons.student import after, harmed, inverter, repaired
from tests.ui.pupil import COURSE, Pupil
from ui.features.lesson_editor.tools_form import tool_titles


def try_out(pupil, *moves):
    """Whether the step lets the start be changed so."""
    scenario = after(pupil.run.mark.judge, *moves).scenario
    pupil.user.workspace.document.commit(scenario, "")
    pupil.wait()
    return pupil.user.scenario == scenario


def test_faults_are_hidden_until_the_explanation(user):
    pupil, tools = Pupil(user, name=""), user.workspace.tools
    pupil.run.begin(COURSE["Finding a hidden fault"], index=3)
    pupil.wait()
    assert not try_out(pupil, harmed("unplugged", (1, 1)))
    assert try_out(pupil, repaired((2, 1), (2, 3), (3, 2)))
    pupil.advance()
    assert (pupil.run.phase, tools.hides_faults) == ("reflect", True)
    pupil.write("By their voltages.")
    assert (pupil.run.phase, tools.hides_faults) == ("explain", False)
    pupil.run.go_to(2)
    assert tools.hides_faults


def test_only_the_kind_of_inverter_is_free_and_the_axes_follow_it(user):
    pupil, pins = Pupil(user), user.workspace.pins
    pupil.begin("When optimisers help")
    pupil.reach_task()
    assert not try_out(pupil, inverter("optimisers", efficiency=1))
    assert not any(each.has_units for each in pins.backdrop)
    assert try_out(pupil, inverter("optimisers"))
    assert pins.backdrop is None
    pupil.run.start_over()
    assert pins.backdrop is not None


def test_the_editor_offers_every_tool():
    assert tool_titles().keys() == set(TOOLS)
