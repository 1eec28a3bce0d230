"""Signs, in the columns that are ignored, that a row is not what it seems."""

import math
import re
from itertools import islice

import numpy as np

from .._checks import Floats
from ._names import UNITS, token, words_of
from ._table import Body, quoted

_SUMMARY = re.compile(
    r"((grand|sub)?totals?|sum|mean|average|avg|median|mtbf|mttf|sd|st(an)?d?(ard)?\.?dev(iation)?|"
    r"min(imum)?|max(imum)?|count):?"
)
_LAST_ROWS = 20


def check_ignored(body: Body, names: list[str], ignored: list[int], times: Floats | None) -> None:
    """Refuse a row of totals, a row that is commented out, and times in mixed units."""
    for j in ignored:
        column = body.columns[j]
        if words_of(names[j]) & {"unit", "units"}:
            firsts = [i for i, _ in islice(column.groups(), 10)] if column[0] in UNITS else []
            if len(firsts) > 1 and all(token(column[i]) in UNITS for i in firsts):
                problem = f"the unit is not {quoted(column[0])}, and none is converted"
                raise body.error(firsts[1], problem)
    if ignored:
        _check_labels(body, ignored[0], times)


def _check_labels(body: Body, j: int, times: Floats | None) -> None:
    labels, rows = body.columns[j], len(body.lines)
    for i in range(max(rows - _LAST_ROWS, 1), rows):
        if _SUMMARY.fullmatch(token(labels[i])) and not _SUMMARY.fullmatch(token(labels[0])):
            raise body.error(i, "this is a summary, not a unit; remove the row")
    unlabelled = rows > 2 and np.flatnonzero(labels.blank).tolist() == [rows - 1]
    if unlabelled and times is not None and math.isclose(times[:-1].sum(), times[-1]):
        raise body.error(rows - 1, "this looks like a total; remove or label the row")
    if j == 0 and b"#" in labels.content:
        first = np.frombuffer(labels.content, np.uint8).take(labels.starts, mode="clip")
        hashed = (first == ord("#")) & ~labels.blank
        if hashed.any() and not hashed.all():
            raise body.error(int(hashed.argmax()), "the row is commented out; remove it")
