"""Times, statuses and counts, from the columns that were kept."""

import numpy as np

from .._core.checks import LARGEST_TIME, MAX_UNITS, SMALLEST_TIME, Floats
from .._core.english import quoted
from .._core.errors import InputError
from ._body import Body, Coded, Places
from ._numbers import Mask, decimal_mark, readings
from ._options import SKIP_ROWS, Flag
from ._unsupported import not_a_time

_MOST_GROUPS = 1000


def find_decimal_mark(body: Body) -> str:
    """The mark that the numbers show, or failing that the other columns' numbers."""
    found = decimal_mark(list(body.numbers.values()), body.table.rows.delimiter)
    if isinstance(found, str):
        return found
    others = (readings(cell) for column in body.coded.values() for cell in column.labels[:100])
    if len(marks := {mark for other in others if len(other) == 1 for mark in other}) == 1:
        return marks.pop()
    row, cell = found
    small, large = sorted(readings(cell).values())
    problem = f"{quoted(cell)} could be {small:.10g} or {large:.10g}"
    raise body.table.rows.error(body.lines[row], problem, "settle it with ", Flag("decimal"))


def times(body: Body, j: int, mark: str, *, optional: bool = False) -> tuple[Floats, Mask]:
    """A column's times, with NaN for a blank that is allowed; and which of them end in +."""
    values, blank, marked = body.numbers[j].values(mark)
    valid = (values == 0) | ((values >= SMALLEST_TIME) & (values <= LARGEST_TIME))
    if (bad := ~(valid | (blank & optional))).any():
        i = int(bad.argmax())
        if np.isnan(values[i]):
            cell = next(cell for row, cell in enumerate(body.numbers[j].cells()) if row == i)
            problem, *remedy = not_a_time(cell.strip())
            body.refuse(bad, problem, *(remedy or (SKIP_ROWS if i == 0 and cell.strip() else ())))
        limits = f"outside {SMALLEST_TIME:g} to {LARGEST_TIME:g}"
        body.refuse(bad, f"the time is {'negative' if values[i] < 0 else limits}")
    return values, marked


def two_lists(body: Body, used: dict[str, int], mark: str) -> tuple[Floats, Mask, Places]:
    """Side-by-side times as one column, which are failures, and the row of each."""
    sides = np.full((2, body.lines.size), np.nan)
    if "failures" in used:
        sides[0], marked = times(body, used["failures"], mark, optional=True)
        body.refuse(marked, "a failure time ends in +")
    if "censored" in used:
        sides[1], _ = times(body, used["censored"], mark, optional=True)
    present = ~np.isnan(sides)
    body.refuse(~present.any(axis=0), "the time is missing")
    if present.all(axis=0).any() and "by" not in used:  # two lists, so a gap is a lost time
        more_below = np.logical_or.accumulate(present[:, ::-1], axis=1)[:, ::-1]
        body.refuse((more_below & ~present).any(axis=0), "the time is missing")
    return sides[present], np.nonzero(present)[0] == 0, np.nonzero(present)[1]


def counts(body: Body, j: int, mark: str) -> Floats:
    values, blank, marked = body.numbers[j].values(mark)
    body.refuse(blank, "the count is missing")
    whole = (values >= 0) & (values <= MAX_UNITS) & (values == np.floor(values)) & ~marked
    body.refuse(~whole, f"the count is not a whole number from 0 to {MAX_UNITS:.0e}")
    return values


def labels(body: Body, j: int, what: str) -> Coded:
    """A status, a stage or a group for every row."""
    column = body.coded[j]
    if len(column.labels) > _MOST_GROUPS or column.codes.size < body.lines.size:
        raise InputError(f"the {what} has more values than the limit of {_MOST_GROUPS:,}")
    body.refuse(column.where(lambda label: not label), f"the {what} is missing")
    return column
