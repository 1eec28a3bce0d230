"""Warnings of signs, in titles and groups, that the answer would be wrong."""

import math
import re

import numpy as np

from .._core.english import quoted
from .._core.errors import DataWarning, issue
from .._core.sums import dot
from ._body import Coded
from ._names import TELLTALE, words_of
from ._options import Flag
from ._result import Reading
from ._roles import Roles

_ON_TEST = re.compile(r"(?i)\b(units|items|specimens|samples|tested|on test|sample size|n ?[=:])")
_SURVIVORS = re.compile(r"(?i)surviv|suspen|still |unfailed|not fail|censored|test (ended|stopped)")
_MOST_GROUPS = 20
_CLEARLY = 1e-3  # the chance that groups which are alike would seem to differ so much


def with_doubts(found: Reading, columns: Roles) -> Reading:
    """Warn of a header that was read as data, of units above the table, and of pooled groups."""
    table, numbering = columns.table, [str(j) for j in range(len(columns.names))]
    unnamed = not (any(table.names) or table.is_list)
    if unnamed and table.head[0] == numbering not in table.head[1:2]:  # from pandas
        problem = f"line {table.start} was read as a unit at time 0"
        issue(DataWarning(problem, "if it is a header, use ", Flag("skip_rows", table.start)))
    guess = found.counts if unnamed and "count" not in columns.given else None
    if guess is not None and (1 not in guess or (table.start > 1 and guess.max() > 1)):
        problem = "no header was read, so column 3 was taken as a count of units"
        issue(DataWarning(problem, "settle it with ", Flag("count"), " or ", Flag("ignore")))
    units = found.times.size if found.counts is None else found.counts.sum()
    for line, cells in table.titles if found.failed.all() else ():
        text = " ".join(cell for cell in cells if cell.strip())[:1000]
        most = max(map(int, re.findall(r"(?<![\w.-])[0-9]{1,15}(?![\w.-])", text)), default=0)
        if (_ON_TEST.search(text) and most > units) or (_SURVIVORS.search(text) and most > 1):
            problem = f"line {line}, {quoted(text)}, was not used, and every unit read is a failure"
            issue(DataWarning(problem, "if there were survivors, give them a row in the table"))
    others = {j: column for j, column in found.groups.items() if isinstance(j, int)}
    candidates = [j for j, column in others.items() if _is_a_group(columns, j, column)]
    key = next((key for key in ("by", "stage") if key in found.groups), None)
    parts = list(found.split(key).values()) if key and candidates else [found]
    level = _CLEARLY / max(len(candidates) * len(parts), 1)
    if split := [j for j in candidates if any(_differ(part, j, level) for part in parts)]:
        problem = f"lives clearly differ between the groups of {columns.shown(split)}"
        remedy = "analyse each group with ", Flag("by"), ", or one with ", Flag("where")
        issue(DataWarning(f"{problem}, and pooling them can mislead", *remedy))
    return found


def _is_a_group(columns: Roles, j: int, column: Coded) -> bool:
    """Whether a column has a few values, which do not just describe how each life ended."""
    outcome = words_of(columns.names[j]) & {"mode", "cause"} or columns.worded(j)
    few = 2 <= len(column.labels) <= min(_MOST_GROUPS, column.codes.size / 2)
    return few and not (outcome or any(map(TELLTALE.search, column.labels)))


def _differ(part: Reading, j: int, level: float) -> bool:
    """The log-rank test, in its cautious form: the sum of (observed - expected)^2 / expected."""
    from scipy.special import chdtrc

    (labels, codes), times = part.groups[j], part.times
    edges = np.unique(np.quantile(times[:: times.size // 10**4 + 1], np.linspace(0, 1, 500)))
    shape, counts = (len(labels), edges.size + 1), 1 if part.counts is None else part.counts
    cell = np.ravel_multi_index((codes, np.searchsorted(edges, times)), shape)
    units = np.bincount(cell, part.counts, math.prod(shape)).reshape(shape)
    failures = np.bincount(cell, counts * part.failed, math.prod(shape)).reshape(shape)
    at_risk = units[:, ::-1].cumsum(axis=1)[:, ::-1]
    expected = dot(at_risk / np.maximum(at_risk.sum(axis=0), 1), failures.sum(axis=0))
    observed, expected = failures.sum(axis=1)[expected >= 1], expected[expected >= 1]
    if expected.size < 2:
        return False
    ratios = observed / expected
    large = ratios.max() > 1.5 * ratios.min()  # with enough units, any difference is significant
    return bool(large and chdtrc(expected.size - 1, np.sum(expected * (ratios - 1) ** 2)) < level)
