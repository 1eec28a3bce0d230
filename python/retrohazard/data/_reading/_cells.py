"""Reading columns of numbers."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .._checks import LARGEST_TIME, MAX_UNITS, SMALLEST_TIME, Floats
from ._column import Mask
from ._digits import decimals
from ._source import option
from ._table import Body, quoted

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


def looks_numeric(cell: str) -> bool:
    """Whether a cell is a number under either decimal mark, perhaps with a trailing +."""
    return bool(_readings(cell))


class Numbers:
    """The numeric columns of a table, which share one decimal mark."""

    def __init__(self, body: Body, columns: Sequence[int], decimal: str | None) -> None:
        self._body = body
        self._marked, self._quick = {}, {}
        for j in columns:
            column = body.columns[j]
            marked = np.zeros(len(column), dtype=bool)
            if b"+" in column.content:  # a lone + is left to be refused
                last = column.tails(1)[0]
                marked = (last == ord("+")) & (column.ends - column.starts > 1)
                column = replace(column, ends=column.ends - marked)
            self._marked[j], self._quick[j] = marked, decimals(column)
        self._decimal = decimal or self._decimal_mark()

    def times(self, j: int, *, optional: bool = False) -> tuple[Floats, Mask]:
        """Return a column's times, NaN for a blank that is allowed, and which end in +."""
        values = self._values(j, "time")
        blank = np.isnan(values)
        in_range = (values == 0) | ((values >= SMALLEST_TIME) & (values <= LARGEST_TIME))
        valid = in_range | (blank & optional)
        if not valid.all():
            i = int(np.argmin(valid))
            limits = f"outside {SMALLEST_TIME:g} to {LARGEST_TIME:g}"
            problem = "missing" if blank[i] else "negative" if values[i] < 0 else limits
            raise self._body.error(i, f"the time is {problem}")
        return values, self._marked[j]

    def counts(self, j: int) -> Floats:
        """Return a column's counts."""
        values = self._values(j, "count")
        valid = (values >= 0) & (values <= MAX_UNITS) & (values == np.floor(values))
        if not (valid := valid & ~self._marked[j]).all():
            i = int(np.argmin(valid))
            rule = f"not a whole number from 0 to {MAX_UNITS:.0e}"
            raise self._body.error(i, f"the count is {'missing' if np.isnan(values[i]) else rule}")
        return values

    def _values(self, j: int, what: str) -> Floats:
        column, (values, marks) = self._body.columns[j], self._quick[j]
        other_mark = (marks != 0) & (marks != ord(self._decimal)) & ~column.stored
        doubtful = np.flatnonzero(np.isnan(values) | other_mark)
        for i in doubtful[~column.take(doubtful).blank].tolist():
            readings = _readings(column[i])
            if self._decimal not in readings:
                clash = f" with the decimal mark {self._decimal!r}" if readings else ""
                raise self._body.error(i, f"the {what} {quoted(column[i])} is not a number{clash}")
            values[i] = readings[self._decimal]
        return values

    def _decimal_mark(self) -> str:
        """The decimal mark that the numbers themselves show."""
        body, doubtful = self._body, None
        only_points = all(((m == 0) | (m == ord("."))).all() for _, m in self._quick.values())
        # 1.234 may be a whole number between semicolons, or beside numbers that have no point.
        uneven = body.delimiter != "," and any(not m.all() for _, m in self._quick.values())
        if only_points and body.delimiter != ";" and not uneven:
            return "."
        for j, (_, marks) in self._quick.items():
            column = body.columns[j]
            for i in map(int, np.flatnonzero((marks != 0) & ~column.stored)):
                readings = _readings(column[i])
                if len(readings) == 1:
                    return next(iter(readings))
                suspect = not only_points or body.delimiter == ";" or column[i].endswith("0")
                if suspect and len(set(readings.values())) > 1 and doubtful is None:
                    doubtful = i, column[i], sorted(readings.values())
        if doubtful:
            i, cell, (small, large) = doubtful
            problem = f"{quoted(cell)} could be {small:.10g} or {large:.10g}"
            raise body.error(i, f"{problem}; give the decimal mark with {option('decimal')}")
        return "."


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
