"""The rule for a column that was not used: it is known to be harmless, or the user is told."""

import re

import numpy as np

from .._core.checks import Floats
from .._core.errors import DataWarning, InputError, Part, issue
from ._body import Coded
from ._names import CODES, COUNTS, MISSING, STATUS_WORDS, TELLTALE, TIMES, names_an_amount, token
from ._numbers import rough_value
from ._options import Flag
from ._roles import Roles

# What a column could be, with the option that settles it.
_MEANINGS: dict[str, tuple[Part, ...]] = {
    "status": ("a status (", Flag("status"), ")"),
    "count": ("a count of units that each lasted the row's time (", Flag("count"), ")"),
    "tally": ("the failures in an interval or in a total time (not supported)",),
    "time": ("the time (", Flag("time"), ")"),
    "censored": ("censored times (", Flag("censored"), ")"),
    "limit": ("the test's end (put + after the times of the units that reached it)",),
    "start": ("an entry age or an interval's lower end (not supported)",),
    "end": ("an interval's upper end (not supported)",),
}


def account_for(columns: Roles, unused: dict[int, Coded], times: Floats, marked: bool) -> None:
    """Warn once of every column that is not harmless. `marked` times show which are censored."""
    settled = {*columns.used, *columns.given, *(["status"] if marked else [])}
    found = {j: _could_be(columns, j, c, times[: c.codes.size], settled) for j, c in unused.items()}
    flags = [j for j, c in unused.items() if "status" not in settled and _is_a_flag(columns, j, c)]
    found |= {j: found[j] | {"status": True} for j in flags}
    counts = [j for j in found if columns.roles[j] in COUNTS and found[j].get("count")]
    hinted = {*flags, *counts, *(j for j in found if names_an_amount(columns.names[j]))}
    clauses: dict[str, list[Part]] = {}
    for meaning, words in _MEANINGS.items():
        if suspects := [j for j in found if found[j].get(meaning)]:
            suspects.sort(key=lambda j: j not in hinted)
            clauses.setdefault(columns.shown(suspects, most=5), []).extend([*words, ", or "])
    remedy = [part for k, words in clauses.items() for part in (k, " could be ", *words[:-1], "; ")]
    remedy += "name any that does not matter with ", Flag("ignore")
    if flags or (counts and "time" in settled):  # the answer is then more likely wrong than right
        raise InputError("the answer depends on a column that was not used", *remedy)
    if clauses:
        issue(DataWarning("the answer may depend on a column that was not used", *remedy))


def _could_be(
    columns: Roles, j: int, column: Coded, times: Floats, settled: set[str]
) -> dict[str, object]:
    """Whether the values allow each meaning that is still open. A harmless column has none."""
    kind, needs_status = columns.roles[j], "status" not in settled
    may_count = "count" not in settled and (kind in COUNTS or names_an_amount(columns.names[j]))
    is_amount = may_count or kind in {*TIMES, "entry"}  # then 1, 2, 3 and 5, 5, 5 are data too
    tokens = set(map(token, column.labels)) if needs_status else set()
    tells = tokens == {"0", "1"} or bool(tokens & STATUS_WORDS - {"f", "s", "c"})  # under any name
    if columns.dated(j) or (columns.is_a_label(j) and not (is_amount or tells)):
        return {}
    cells = np.array([rough_value(label) for label in column.labels])
    numbers, values = cells[~np.isnan(cells)], cells[column.codes]
    varies = cells.size > 1 or times.size == 1
    if 2 * numbers.size < max(sum(token(x) not in MISSING | {""} for x in column.labels), 1):
        are_tags = cells.size == times.size and all(re.search(r"\d|^.$", x) for x in column.labels)
        has_few_values = 20 * np.bincount(column.codes).max() >= times.size
        return {"status": needs_status and varies and has_few_values and not are_tags}
    is_limit = needs_status and not varies and numbers[0] == times.max()
    if is_limit or (columns.names[j] and not (varies or is_amount)):
        return {"limit": is_limit}
    is_whole, is_coded = (numbers % 1 == 0).all(), np.isin(numbers, (0, 1, 2)).all()
    has_few_values = numbers.size < cells.size or (is_whole and numbers.max() < 10)
    is_a_rival = is_coded and "status" not in columns.given  # to the status that a name chose
    is_count = is_whole and numbers.min() >= 0 and (numbers.max() > 1 or kind in COUNTS)
    is_age = numbers.min() >= 0 and not is_coded and not np.array_equal(values, times)
    slips = np.count_nonzero(~np.isnan(values)) // 20  # real files have a few rows out of order
    is_below, is_above = (values > times).sum() <= slips, (values < times).sum() <= slips
    taken = needs_status and "time" not in columns.given and columns.roles[columns.used["time"]]
    return {
        "status": varies and (has_few_values if needs_status else is_a_rival),
        "count": is_count and "count" not in settled,
        "tally": is_count and not settled & {"count", "status"},
        "time": is_age and not columns.given.keys() & {"time", "failures", "censored"},
        "censored": is_age and taken in ("failed", "failure times"),
        "start": (is_age and is_below) or (kind == "entry" and numbers.any()),
        "end": is_age and is_above,
    }


def _is_a_flag(columns: Roles, j: int, column: Coded) -> bool:
    """Whether a column holds only codes such as 0 and 1, or speaks of survivors."""
    coded = columns.roles[j] in ("unclear", None) and {*map(token, column.labels)} - {""} <= CODES
    return coded or any(map(TELLTALE.search, column.labels))
