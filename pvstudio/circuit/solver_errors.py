"""Why a kernel gave up, in words."""

import contextlib
from collections.abc import Iterator

from ..errors import SolveError
from ..language import tr


@contextlib.contextmanager
def solver_errors() -> Iterator[None]:
    """Compiled code cannot look up a message, so its errors are put into words here."""
    try:
        yield
    except ArithmeticError as error:
        raise SolveError(tr("No answer, because {error}.").format(error=error)) from error
