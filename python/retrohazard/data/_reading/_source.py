"""From a path to bytes, and from bytes to text."""

import codecs
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from .._errors import InputError

MAX_BYTES = 500 * 10**6
MAX_ROWS = 10**7
MAX_CELLS = 5 * 10**7

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(b"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def option(name: str) -> str:
    """Name an option for users of either interface."""
    return f"--{name.replace('_', '-')} ({name}= in Python)"


@contextmanager
def naming(path: str | os.PathLike[str]) -> Iterator[None]:
    """Put the file's name in front of any complaint about it."""
    try:
        yield
    except InputError as error:
        name = "standard input" if path == "-" else path
        raise InputError(f"{name}: {error}") from error.__cause__


def load(path: str | os.PathLike[str], limit: int = MAX_BYTES) -> bytes:
    """Return the bytes of a file, or of standard input for "-"."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be a file name, got a {type(path).__name__}")
    too_large = InputError(f"the file is larger than the limit of {limit / 1e6:g} MB")
    try:
        size = 0 if path == "-" else os.stat(path).st_size
        if size > limit:
            raise too_large
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            content = file.read(size + 1)
            if len(content) > size:  # a pipe or a device, which has no size to ask for
                content += file.read(limit)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from error
    if len(content) > limit:
        raise too_large
    return content


def as_utf8(content: bytes, encoding: str | None = None) -> bytes:
    """Return a text file's content in UTF-8, without a byte-order mark.

    A code page can be guessed safely, since it changes no digit and no status word.
    """
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old .xls or an encrypted workbook; save it as .xlsx or CSV")
    chosen = encoding or _marked_encoding(content)
    if chosen or not content.isascii():
        content = _decoded(content, chosen).lstrip("\ufeff").encode(errors="replace")
    if b"\0" in content or _CONTROL.search(content, 0, 10**4):
        raise InputError("the file is binary, not text or an xlsx workbook")
    return content.rstrip(b"\x1a")  # DOS's end-of-file mark


def _decoded(content: bytes, encoding: str | None) -> str:
    try:
        return content.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"encoding {encoding!r} is not known") from None
    except UnicodeError:
        if encoding:
            raise InputError(f"the file is binary, or is not valid {encoding} text") from None
        return content.decode("cp1252", errors="replace")


def check_size(rows: int, cells: int) -> None:
    """Refuse a table past the limits. A few rows are allowed for titles."""
    if rows > MAX_ROWS + 100:
        raise InputError(f"the file has more rows than the limit of {MAX_ROWS:,}")
    if cells > MAX_CELLS:
        raise InputError(f"the file has more cells than the limit of {MAX_CELLS:,}")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark has a zero in every other byte.
    even, odd = content[0:400:2], content[1:400:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) and 0 not in others:
            return encoding
    return None
