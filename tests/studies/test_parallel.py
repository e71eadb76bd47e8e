import pytest

from pvstudio import SolveError
from pvstudio.circuit.cancel import Cancel
from pvstudio.studies.parallel import run_tasks
from pvstudio.studies.progress import ignore_progress


def test_every_task_runs_once():
    done = []
    run_tasks(done.append, 50, ignore_progress, Cancel(), threads=3)
    assert sorted(done) == list(range(50))


def test_an_error_in_one_task_reaches_the_caller():
    def task(number):
        if number == 7:
            raise SolveError("no answer")

    with pytest.raises(SolveError, match="no answer"):
        run_tasks(task, 50, ignore_progress, Cancel(), threads=3)
