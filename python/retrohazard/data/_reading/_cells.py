"""Reading columns of numbers."""

import re
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from .._checks import LARGEST_TIME, MAX_UNITS, SMALLEST_TIME, Floats
from ._source import option
from ._table import Body, Stored, quoted

_SPACES = " \u00a0\u202f\u2009'\u2019"  # and apostrophes: all are used to group digits
# For each decimal mark, a number whose thousands are marked.
GROUPED = {
    mark: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:[{other}{_SPACES}][0-9]{{3}})+(?:[{mark}][0-9]*)?")
    for mark, other in (".,", ",.")
}
_PLAIN = {
    mark: re.compile(rf"[+-]?(?:[0-9]+(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]+)?")
    for mark in ".,"
}
_PLAIN_CHARACTERS = b"0123456789.eE+- \n"


def looks_numeric(cell: str) -> bool:
    """Whether a cell is a number under either decimal mark, perhaps with a trailing +."""
    return bool(_readings(cell))


def decimal_mark(body: Body, columns: Sequence[int]) -> str:
    """The decimal mark that the numbers themselves show."""
    text = "".join("".join(body.columns[j]) for j in columns)
    # A semicolon between cells suggests a locale in which 1.234 is a whole number.
    if "," not in text and (body.delimiter != ";" or "." not in text):
        return "."
    doubtful = None
    for j in columns:
        for i, cell in enumerate(body.columns[j]):
            if ("," in cell or "." in cell) and not isinstance(cell, Stored):
                readings = _readings(cell)
                if len(readings) == 1:
                    return next(iter(readings))
                if len(set(readings.values())) > 1 and doubtful is None:
                    doubtful = i, cell, sorted(readings.values())
    if doubtful:
        i, cell, (small, large) = doubtful
        problem = f"{quoted(cell)} could be {small:.10g} or {large:.10g}"
        raise body.error(i, f"{problem}; give the decimal mark with {option('decimal')}")
    return "."


def times(
    body: Body, column: int, decimal: str, *, optional: bool = False
) -> tuple[Floats, NDArray[np.bool_]]:
    """Return a column's times, NaN for a blank that is allowed, and which end in +."""
    values, marked = _numbers(body, column, decimal, "time")
    blank = np.isnan(values)
    in_range = (values == 0) | ((values >= SMALLEST_TIME) & (values <= LARGEST_TIME))
    valid = in_range | (blank & optional)
    if not valid.all():
        i = int(np.argmin(valid))
        limits = f"outside {SMALLEST_TIME:g} to {LARGEST_TIME:g}"
        problem = "missing" if blank[i] else "negative" if values[i] < 0 else limits
        raise body.error(i, f"the time is {problem}")
    return values, marked


def counts(body: Body, column: int, decimal: str) -> Floats:
    """Return a column's counts."""
    values, marked = _numbers(body, column, decimal, "count")
    valid = (values >= 0) & (values <= MAX_UNITS) & (values == np.floor(values)) & ~marked
    if not valid.all():
        i = int(np.argmin(valid))
        rule = f"not a whole number from 0 to {MAX_UNITS:.0e}"
        raise body.error(i, f"the count is {'missing' if np.isnan(values[i]) else rule}")
    return values


def translated(cells: list[str], meaning: Callable[[str], int]) -> NDArray[np.int32]:
    """Apply `meaning` to a column, once for each distinct cell, in order of appearance."""
    table = {cell: meaning(cell) for cell in dict.fromkeys(cells)}
    return np.fromiter(map(table.__getitem__, cells), np.int32, len(cells))


def _numbers(body: Body, column: int, decimal: str, what: str) -> tuple[Floats, NDArray[np.bool_]]:
    cells = body.columns[column]
    if (quick := _plain_numbers(cells, decimal)) is not None:
        return quick
    values = np.full(len(cells), np.nan)
    for i, cell in enumerate(cells):
        if cell.strip():
            readings = _readings(cell)
            mark = "." if isinstance(cell, Stored) else decimal
            if mark not in readings:
                clash = f" with the decimal mark {decimal!r}" if readings else ""
                raise body.error(i, f"the {what} {quoted(cell)} is not a number{clash}")
            values[i] = readings[mark]
    return values, np.array([cell.rstrip().endswith("+") for cell in cells], dtype=bool)


def _plain_numbers(cells: list[str], decimal: str) -> tuple[Floats, NDArray[np.bool_]] | None:
    """What `_numbers` gives, at the speed of `float`; None if any cell needs a closer look."""
    original = text = "\n".join(cells) + "\n"
    if decimal == ",":
        text = text.replace(".", "?").replace(",", ".")
    content = text.encode(errors="replace")
    if content.translate(None, _PLAIN_CHARACTERS):
        return None
    codes = np.frombuffer(content, np.uint8)
    ends = np.flatnonzero(codes == 10)
    marked = codes[ends - 1] == ord("+")
    blank = np.diff(ends, prepend=-1) == 1
    if ends.size != len(cells) or text.startswith("+\n") or (marked.any() and "\n+\n" in text):
        return None
    if marked.any() or text is not original:
        cells = text.replace("+\n", "\n").split("\n")[:-1]
    values = np.full(len(cells), np.nan)
    try:
        values[~blank] = np.fromiter(map(float, filter(None, cells)), np.float64)
    except ValueError:
        return None
    return values, marked


def _readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number."""
    text = cell.strip().removesuffix("+").rstrip().replace("\u2212", "-")
    readings = {}
    for mark in ".,":
        if _PLAIN[mark].fullmatch(text):
            readings[mark] = float(text.replace(",", "."))
        elif GROUPED[mark].fullmatch(text):
            readings[mark] = float(re.sub(rf"[^0-9+{mark}-]", "", text).replace(",", "."))
    return readings
