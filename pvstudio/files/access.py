"""Bytes and text to and from disk, with errors that a user can act on."""

import codecs
import contextlib
import errno
import logging
import os
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path

from ..errors import InputError
from ..language import tr
from ..model.limits import MAX_FILE_BYTES
from ..model.wording import printable_message
from ..storage import write_atomically
from .encoding.code_pages import LENIENT, WORD_BYTES, guess_code_page

FilePath = str | os.PathLike[str]

# About a file that was read all the same. They go to stderr, unless the window listens.
WARNINGS = logging.getLogger("pvstudio.files")
_ON_STDERR = "pvstudio: warning: %s"
_source = ContextVar("source", default="")

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def cause_of(error: OSError) -> str:
    """The usual causes in plain words, and any other in the system's own."""
    usual = {
        errno.ENOENT: tr("there is no such file or folder"),
        errno.EISDIR: tr("this is a folder, not a file"),
        errno.ENOSPC: tr("the disk is full"),
        errno.EROFS: tr("the disk is read-only"),
        errno.EACCES: tr("permission denied: it may be read-only, or open in another program"),
    }
    return usual.get(error.errno or 0) or error.strerror or str(error)


def warning_in(record: logging.LogRecord) -> str:
    """What a record of WARNINGS says, without the program's name that stderr gets in front."""
    return str(vars(record)["warning"])


@contextlib.contextmanager
def path_in_errors(source: FilePath, *, warn_about_encoding: bool = True) -> Iterator[None]:
    """Put the file's name in front of any error about it.

    Letters that had to be guessed get a warning. Turn it off where only the numbers are kept.
    """
    before = _source.set(os.fspath(source) if warn_about_encoding else "")
    try:
        yield
    except OSError as error:
        raise InputError(f"{os.fspath(source)}: {cause_of(error)}") from error
    except InputError as error:
        error.args = (f"{os.fspath(source)}: {printable_message(str(error))}",)
        raise
    finally:
        _source.reset(before)


def require_not_folder(path: FilePath) -> None:
    if Path(path).is_dir():  # Windows would say "permission denied".
        raise InputError(tr("this is a folder, not a file"))


def read_bytes(path: FilePath, most: int = MAX_FILE_BYTES) -> bytes:
    require_not_folder(path)
    with Path(path).open("rb") as stream:
        content = stream.read(most + 1)
    if len(content) > most:
        raise InputError(
            tr("the file is larger than the limit of {size} MB").format(size=most // 2**20)
        )
    return content


def write_bytes(path: FilePath, content: bytes) -> None:
    """Replace the file atomically, or leave it as it was and say why."""
    try:
        write_atomically(Path(path), content)
    except OSError as error:
        raise InputError(
            tr("{path}: not saved: {cause}").format(path=os.fspath(path), cause=cause_of(error))
        ) from error


def encoding_of(start: bytes) -> str:
    """For a file that starts so, to be read with the errors LENIENT. The longer, the surer."""
    return _unicode_form(start) or guess_code_page(start.rstrip(WORD_BYTES)).encoding


def _unicode_form(start: bytes) -> str | None:
    """By the byte-order mark or the zeros of UTF-16."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    sample = start[:200]
    if sample[1::2].count(0) > len(sample) / 4 > sample[::2].count(0):
        return "utf-16-le"
    if sample[::2].count(0) > len(sample) / 4 > sample[1::2].count(0):
        return "utf-16-be"
    return None


def decode(content: bytes) -> str:
    """Text with plain line ends, from whatever an editor or spreadsheet saved."""
    encoding, warning = _unicode_form(content), ""
    if encoding is None:
        encoding, warning = guess_code_page(content)
    try:
        text = content.decode(encoding, LENIENT)
    except UnicodeDecodeError as error:
        raise InputError(
            tr("this is not a text file, or it is damaged at byte {byte}").format(
                byte=error.start + 1
            )
        ) from error
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(
            tr("this is not a text file, or it is damaged: line {line} has a zero byte").format(
                line=line
            )
        )
    if warning and (source := _source.get()):
        warning = printable_message(f"{source}: {warning}")
        WARNINGS.warning(_ON_STDERR, warning, extra={"warning": warning})
    return text.replace("\r\n", "\n").replace("\r", "\n")
