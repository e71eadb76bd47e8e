"""Parsing the command line and running a command."""

import argparse
import contextlib
import errno
import importlib
import io
import logging
import os
import sys
from collections.abc import Callable, Iterator, Sequence

from ..errors import InputError, SolveError
from ..model.wording import suggestion
from ..version import VERSION
from .report import BAD_INPUT, Commands, print_error

# Each is a file in this folder, which is imported only when it is needed.
COMMANDS = (
    *("solve", "year", "passage", "compare", "sweep", "population", "edges", "module", "inverter"),
    *("curve", "track", "arrange", "many-shadows", "lesson", "class"),
)
_FILE_OF = {"class": "school_class"}
_SELF_TEST = "self-test"
_INTERRUPTED = 130


def run(
    arguments: Sequence[str],
    open_window: Callable[[str | None], int],
    self_test: Callable[[str | None], int],
) -> int:
    """Gives the exit status. The two callables are all that the engine knows of the window."""
    _make_output_safe()
    first, names = arguments[0] if arguments else None, (*COMMANDS, _SELF_TEST)
    try:
        if first is None or (len(arguments) == 1 and first not in names and _is_file(first)):
            return open_window(first)
        if not first.startswith("-") and first not in names:
            print_error(f'"{first}" is no command or file. {suggestion(first, names)}')
            return BAD_INPUT
        with _compiling_announced():
            parser = _parser([first] if first in COMMANDS else COMMANDS, self_test)
            return _run_command(parser, arguments)
    except (InputError, SolveError) as error:
        return print_error(error)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0  # Such as `| head`: the reader has all it wants.


def command_module(name: str) -> str:
    return f"{__package__}.{_FILE_OF.get(name, name.replace('-', '_'))}"


def add_commands(commands: Commands, names: Sequence[str] = COMMANDS) -> None:
    for name in names:
        importlib.import_module(command_module(name)).add_parser(commands)


def _parser(
    names: Sequence[str], self_test: Callable[[str | None], int]
) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pvstudio",
        usage="pvstudio [FILE]\n       pvstudio COMMAND …",
        description="What shade does to a solar array. Without a command, the window opens.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"PV Studio {VERSION}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", prog="pvstudio")
    add_commands(commands, names)
    tester = commands.add_parser(_SELF_TEST, help="try the real window and check its numbers")
    tester.add_argument("--screenshot", metavar="PNG", help="save a picture of the window")
    tester.set_defaults(run=lambda options: self_test(options.screenshot))
    return parser


@contextlib.contextmanager
def _compiling_announced() -> Iterator[None]:
    """Only on a terminal, so that a script's first run prints the same as its second."""
    log, handler = logging.getLogger("pvstudio.kernels"), logging.StreamHandler()
    if sys.stderr.isatty():
        handler.setFormatter(logging.Formatter("pvstudio: %(message)s"))
        log.setLevel(logging.INFO)
        log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)


def _run_command(parser: argparse.ArgumentParser, arguments: Sequence[str]) -> int:
    try:
        options = parser.parse_args(arguments)
    finally:
        sys.stdout.flush()  # --help prints and exits. A closed pipe must show before that.
    if "run" not in options:
        parser.error("a command is missing")
    status: int = options.run(options)
    sys.stdout.flush()
    return status


def _is_closed_pipe(error: OSError) -> bool:
    """Windows calls it EINVAL, as it does many other faults, so the output is tried again."""
    if error.errno != errno.EINVAL:
        return isinstance(error, BrokenPipeError)
    try:
        print(flush=True)
    except OSError:
        return True
    return False


def _is_file(word: str) -> bool:
    looks_like_one = "." in word or os.sep in word or os.path.lexists(word)
    return looks_like_one and not word.startswith("-")


def _make_output_safe() -> None:
    """Pipes get UTF-8 on every system, and no character can stop a print."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
