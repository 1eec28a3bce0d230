"""From a path or an open file to bytes, and from bytes to lines of text."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import chain, islice
from typing import IO, Any, Protocol, TypeAlias, cast

from .errors import InputError

MAX_BYTES = 500 * 10**6
MAX_ROWS = 10**7
MAX_CELLS = 5 * 10**7
MAX_LINE = 10**6

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
# Python's stand-in for each byte that is not UTF-8, and what that byte means in Windows-1252.
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}


class Frame(Protocol):
    """A pandas DataFrame or Series."""

    def isna(self) -> Any: ...  # noqa: ANN401


Source: TypeAlias = str | os.PathLike[str] | IO[Any] | Frame


def name_of(source: Source) -> str:
    """What to call a source in a message."""
    if isinstance(source, str | os.PathLike):
        return "standard input" if source == "-" else str(source)
    return str(getattr(source, "name", "the file")) if hasattr(source, "read") else "the table"


def load(source: Source, limit: int = MAX_BYTES) -> bytes:
    """Return the bytes of a file, or of standard input for "-"."""
    if isinstance(source, str) and source == "-":
        if sys.stdin is None:
            raise InputError("it is closed")
        source = getattr(sys.stdin, "buffer", sys.stdin)
    is_path = isinstance(source, str | os.PathLike)
    if not (is_path or hasattr(source, "read")):
        raise InputError(f"path must be a file or a DataFrame, got a {type(source).__name__}")
    content, file = io.BytesIO(), cast(Any, source)
    try:
        size = os.stat(file).st_size if is_path else 0
        with open(file, "rb") if is_path else nullcontext(file) as stream:
            while max(size, content.tell()) <= limit and (chunk := stream.read(2**20)):
                if isinstance(chunk, str):  # it is decoded already, and the mark says so
                    chunk = chunk.encode("utf-8" if content.tell() else "utf-8-sig", "replace")
                content.write(chunk)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read the file: {getattr(error, 'strerror', error)}") from error
    if max(size, content.tell()) > limit:
        raise InputError(f"the file is larger than the limit of {limit / 1e6:g} MB")
    return content.getvalue()


class Text:
    """A text file's lines, decoded as they are needed so that the text is never held whole."""

    def __init__(
        self, content: bytes, encoding: str | None, wanted: str = "text or an xlsx workbook"
    ) -> None:
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            problem = "this is an old .xls or an encrypted workbook"
            raise InputError(problem, "save it as .xlsx or CSV")
        self.content = content.rstrip(b"\x1a")  # DOS's end-of-file mark
        known = encoding or _marked_encoding(content)
        # A code page can be guessed safely, since it changes no digit and no status word.
        self._errors = "surrogateescape" if known in (None, "utf-8-sig") else "strict"
        self._encoding = known or "utf-8"
        try:
            self._survey(wanted)
        except LookupError:
            raise InputError(f"encoding {encoding!r} is not known") from None
        except UnicodeError:
            raise InputError(f"the file is binary, or is not valid {known} text") from None

    def lines(self, skipped: int = 0) -> Iterator[str]:
        stream = self._stream()
        lines = islice(chain([stream.readline().lstrip("\ufeff")], stream), skipped, None)
        return lines if self.content.isascii() else (x.translate(_STRAY_BYTES) for x in lines)

    def _stream(self) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(self.content), self._encoding, self._errors, newline="")

    def _survey(self, wanted: str) -> None:
        """Refuse, before any row is parsed, a file that is binary or past a limit."""
        stream, feeds, returns = self._stream(), 0, 0
        while chunk := stream.read(MAX_LINE):
            if "\0" in chunk or (not feeds + returns and _CONTROL.search(chunk, 0, 10**4)):
                raise InputError(f"the file is binary, not {wanted}")
            if len(chunk) == MAX_LINE and "\n" not in chunk and "\r" not in chunk:
                raise InputError(f"a line is longer than the limit of {MAX_LINE:,} characters")
            feeds, returns = feeds + chunk.count("\n"), returns + chunk.count("\r")
            check_size(max(feeds, returns), 0)


def decoded(source: Source, limit: int) -> str:
    """The whole of a small text file."""
    return "".join(Text(load(source, limit), None, "text").lines())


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
