"""Why a kernel gave up, in words."""

import contextlib
from collections.abc import Iterator

from ..errors import SolveError
from ..language import tr
from .kernels.failures import ConvergenceError, OpenCircuitError, TabulationError


@contextlib.contextmanager
def solver_errors() -> Iterator[None]:
    """Compiled code cannot look up a message, so its errors are put into words here."""
    try:
        yield
    except TabulationError as error:
        raise SolveError(
            tr("No answer, because a module's curve could not be tabulated.")
        ) from error
    except ConvergenceError as error:
        raise SolveError(tr("No answer, because the circuit did not converge.")) from error
    except OpenCircuitError as error:
        raise SolveError(tr("No answer, because the curve never reached open circuit.")) from error
    except ArithmeticError as error:  # Python's own, such as an overflow. Its words are English.
        raise SolveError(tr("No answer, because {error}.").format(error=error)) from error
