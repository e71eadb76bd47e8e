"""Bytes and text to and from disk, with errors that a user can act on."""

import codecs
import contextlib
import errno
import os
import re
from collections.abc import Iterator
from pathlib import Path

from ..errors import InputError
from ..model.limits import MAX_FILE_BYTES
from ..model.wording import printable
from ..storage import write_atomically

FilePath = str | os.PathLike[str]

_CAUSES = {
    errno.ENOENT: "there is no such file or folder",
    errno.EISDIR: "this is a folder, not a file",
    errno.ENOSPC: "the disk is full",
    errno.EROFS: "the disk is read-only",
    errno.EACCES: "permission denied: it may be read-only, or open in another program",
}
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def cause_of(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0) or error.strerror or str(error)


@contextlib.contextmanager
def naming(source: FilePath) -> Iterator[None]:
    """Put the file's name in front of any complaint about it."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{os.fspath(source)}: {cause_of(error)}") from error
    except InputError as error:
        error.args = (f"{os.fspath(source)}: {printable(str(error))}",)
        raise


def read_bytes(path: FilePath, most: int = MAX_FILE_BYTES) -> bytes:
    if Path(path).is_dir():  # Windows would say "permission denied".
        raise InputError(_CAUSES[errno.EISDIR])
    with Path(path).open("rb") as stream:
        content = stream.read(most + 1)
    if len(content) > most:
        raise InputError(f"the file is larger than the limit of {most // 2**20} MB")
    return content


def write_bytes(path: FilePath, content: bytes) -> None:
    """Replace the file atomically, or leave it as it was and say why."""
    try:
        write_atomically(Path(path), content)
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: not saved: {cause_of(error)}") from error


def encoding_of(start: bytes) -> str:
    """By the byte-order mark or the zeros of UTF-16; else UTF-8."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    sample = start[:200]
    if sample[1::2].count(0) > len(sample) / 4 > sample[::2].count(0):
        return "utf-16-le"
    if sample[::2].count(0) > len(sample) / 4 > sample[1::2].count(0):
        return "utf-16-be"
    return "utf-8"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError) or error.encoding != "utf-8":
        raise error
    return error.object[error.start : error.start + 1].decode("cp1252", "replace"), error.start + 1


# Bytes that are not UTF-8 are read as Windows-1252, so a file may even mix the two.
LENIENT = "pvstudio-windows-1252"
codecs.register_error(LENIENT, _as_windows_1252)


def require_known_encoding(content: bytes) -> None:
    """For prose. Western text has no long runs outside ASCII; Cyrillic and East Asian text do."""
    if encoding_of(content) != "utf-8":
        return
    for run in re.finditer(rb"[\x80-\xff]{4,}", content):
        try:
            run[0].decode()
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, run.start()) + 1
            raise InputError(
                f"line {line}: the text is neither UTF-8 nor Windows-1252. Save it as UTF-8"
            ) from error


def decode(content: bytes) -> str:
    """Text with plain line ends, from whatever an editor or spreadsheet saved."""
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding, LENIENT)
    except UnicodeDecodeError as error:
        raise InputError(
            f"this is not a text file, or it is damaged at byte {error.start + 1}"
        ) from error
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise InputError("this is not a text file")
    return text.replace("\r\n", "\n").replace("\r", "\n")
