"""What all commands share: files in turn, JSON or a table, progress and exit status."""

import argparse
import contextlib
import json
import math
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from ..errors import InputError, SolveError
from ..files.access import path_in_errors
from ..files.scenario_file import load
from ..model.base import Value
from ..model.scenario import Scenario
from ..studies.progress import Progress
from .json_keys import Keys, pick

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Commands = argparse._SubParsersAction

FAILED, BAD_INPUT = 1, 2


def add_command(
    commands: Commands, name: str, summary: str, run: Callable[[argparse.Namespace], int]
) -> argparse.ArgumentParser:
    # Abbreviated options would become ambiguous, and so break, as options are added.
    parser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
    parser.add_argument("--json", action="store_true", help="print JSON, one object a line")
    parser.set_defaults(run=run)
    return parser


def print_error(error: Exception | str) -> int:
    print(f"pvstudio: {printable(str(error))}", file=sys.stderr)
    return FAILED if isinstance(error, SolveError) else BAD_INPUT


def for_each_scenario(
    options: argparse.Namespace,
    work: Callable[[Scenario], Any],
    describe: Callable[[Any], Iterable[str]],
    keys: Keys,
    variants: Callable[[Scenario], list[Scenario]] = lambda scenario: [scenario],
) -> int:
    """A bad file is reported and does not stop the others."""
    status = 0
    for path in options.files:
        try:
            scenario = load(path)
            with path_in_errors(path):
                cases = variants(scenario)
            for case in cases:
                with path_in_errors(path):
                    result = work(case)
                show(options, pick(result, keys), [scenario.name or path, *describe(result), ""])
        except InputError as error:
            status = max(status, print_error(error))
        except SolveError as error:
            status = max(status, print_error(SolveError(f"{path}: {error}")))
    return status


def show(options: argparse.Namespace, data: dict[str, Any], lines: Iterable[str]) -> None:
    text = json.dumps(_plain(data)) if options.json else "\n".join(map(printable, lines))
    print(text, flush=True)


def _plain(value: Any) -> Any:
    """Without NumPy's types, and with None for the numbers that JSON lacks."""
    if isinstance(value, np.ndarray | np.generic):
        return _plain(value.tolist())
    if isinstance(value, Value):
        return _plain(value.model_dump(exclude_defaults=True))
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def printable(text: str) -> str:
    """Users' text must not steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def table(rows: Sequence[Sequence[str]]) -> list[str]:
    """Indented columns: the first aligned left and the others right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  " + "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in rows
    ]


def optional(value: float | None, decimals: int) -> str:
    return "-" if value is None else f"{value:.{decimals}f}"


def figures(*lines: tuple[str, float | None, int, str]) -> list[str]:
    """One line for each (label, value, decimals, unit) that has a value."""
    shown = [line for line in lines if line[1] is not None]
    aligned = table([(label, f"{value:.{decimals}f}") for label, value, decimals, _ in shown])
    return [f"{text} {line[3]}".rstrip() for text, line in zip(aligned, shown, strict=True)]


@contextlib.contextmanager
def progress_bar(unit: str) -> Iterator[Progress]:
    """Appears only on a terminal, and only when the work takes a while."""
    from tqdm import tqdm

    with tqdm(unit=f" {unit}", disable=None, delay=1, leave=False) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield advance
