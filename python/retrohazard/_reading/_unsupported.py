"""Recognising data that are not right-censored lives, to refuse them by name."""

import re
from itertools import product

import numpy as np

from .._core.checks import Floats
from .._core.english import quoted
from .._core.errors import DataWarning, InputError, issue
from ._body import Coded
from ._names import IDENTITY, MISSING, REPAIR_EVENTS, UNITS, Role, role, token, words_of
from ._numbers import Mask, readings
from ._roles import Roles

_INTERVALS = (
    "inspection intervals and left censoring are not supported, only right censoring",
    "fit such data with scipy.stats.CensoredData",
)
_TRUNCATION = (
    "truncation and entry ages are not supported, only right censoring of units watched from age 0",
    "the packages lifelines and SurPyval take them",
)
_REPAIRS = (
    "the histories of repaired systems are not supported",
    "keep each system's time to first failure, or use a recurrent-event model, as in SurPyval",
)
_DATES = "dates are not durations", "add a column of each unit's end date less its start date"
_ONE_ROW_EACH = "give each time a row of time, status and count, with rows for the survivors too"

_DATE = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](\d\d?|[A-Za-z]{3,9})[-/. ]\d{2}(\d\d)?)([ T].*)?"
)
_EVENTS = {"installed", "removed", "replaced", "retired", "returned"}
_DURATION = re.compile(r"(\d+ days?,? )?\d+:\d\d(:\d\d(\.\d+)?)?")
_WITH_UNIT = re.compile(r"[0-9.,]+ ?([^\W\d_]+)\.?\+?")
_LEFT_OR_INTERVAL = re.compile(r"left|(left|l|interval|i)cens(ored)?|interval")
# The two ends of an interval, or of a spell of service, have names that differ in one such way.
_ENDS = "lower/upper low/high lo/hi left/right from/to l/u l/r lb/ub min/max after/before"
_SPELLS = "1/2 0/1 start/stop start/end begin/end"
_TIMED: tuple[Role, ...] = ("time", "weak time", "likely time", "failure times", "censored times")


def _refusal(found: str, kind: tuple[str, str]) -> InputError:
    return InputError(f"{found}: {kind[0]}", kind[1])


def refuse_by_header(columns: Roles) -> None:
    """What shows before a time is chosen: in the names, and in the first rows."""
    if found := columns.having("left censored"):
        raise _refusal(columns.shown(found), _INTERVALS)
    for j, name in enumerate(columns.names):
        is_status = columns.roles[j] in ("status", "failed", "censored", "unclear")
        if is_status or j == columns.used.get("status", None if name else 1):
            if words := [text for text in columns.tokens(j) if _LEFT_OR_INTERVAL.fullmatch(text)]:
                raise _refusal(f"{columns.shown([j])} holds {quoted(min(words))}", _INTERVALS)
            if "end" in columns.tokens(j) and len(columns.tokens(j) & REPAIR_EVENTS) > 1:
                raise _refusal(f"{columns.shown([j])} marks repairs and ends", _REPAIRS)
    _refuse_two_ends(columns, _ENDS)
    entries = [j for j in columns.numeric("entry") if columns.tokens(j) != {"0"}]
    if entries and "time" not in columns.given:
        raise _refusal(columns.shown(entries), _TRUNCATION)
    if entries:
        issue(DataWarning(f"{columns.shown(entries)} was ignored: {_TRUNCATION[0]}"))
    if "time" not in columns.used:
        _refuse_two_ends(columns, _SPELLS)
    dates = [j for j, cells in enumerate(columns.cells) if cells and _DATE.fullmatch(cells[0])]
    timed = columns.numeric(*_TIMED) or columns.given.keys() & {"time", "failures", "censored"}
    # One plain column of dates may stand beside a time whose name we do not know.
    plain = [columns.roles[j] for j in dates] in (["other"], [None])
    of_an_event = any(words_of(columns.names[j]) & _EVENTS for j in dates)
    only_a_label = plain and not of_an_event and columns.uncoded(None)
    if dates and not (timed or only_a_label):
        raise _refusal(columns.shown(dates), _DATES)


def _refuse_two_ends(columns: Roles, pairs: str) -> None:
    """Two columns such as lower and upper, unless the time is clearly in a third."""
    names = {re.sub(r"[\W_]+", "", name.casefold()): j for j, name in enumerate(columns.names)}
    times = {columns.used["time"]} if "time" in columns.used else set(columns.numeric(*_TIMED))
    for pair in pairs.split():
        low, high = pair.split("/")
        for (name, j), place in product(names.items(), (f"^{low}", f"{low}$")):
            k = names.get(re.sub(place, high, name), j)
            if k == j or not times <= {j, k} or not _ordered(columns, j, k):
                continue
            if pairs == _ENDS:
                raise _refusal(columns.shown([j, k]), _INTERVALS)
            found = "may be inspection intervals, or spells between repairs"
            raise _refusal(f"{columns.shown([j, k])} {found}", _TRUNCATION)


def _ordered(columns: Roles, j: int, k: int) -> bool:
    """Whether one column's numbers are never above the other's, in the first rows."""
    pairs = [(readings(row[j]), readings(row[k])) for row in columns.table.head]
    ends = [(min(a.values()), min(b.values())) for a, b in pairs if a and b]
    return bool(ends) and all(a <= b for a, b in ends)


def refuse_counts_of_units(columns: Roles) -> None:
    """A table with a row for each time, which counts the failures or the survivors there."""
    if "time" not in columns.used:
        if columns.numeric("count", "tally") or "count" in columns.used:
            raise InputError("counts beside two lists of times are not supported", _ONE_ROW_EACH)
        return
    status = [j for key, j in columns.used.items() if key == "status" and not columns.worded(j)]
    flags = columns.numeric("failed", "censored") + status
    tallies = columns.numeric("tally") + columns.uncoded("failed", "censored")
    tallies = [j for j in tallies if not columns.serial(j)]
    # Two flags that are opposite in every row say the same thing twice. Otherwise they are counts.
    rows = ({token(row[j]) or "0" for j in flags} for row in columns.table.head)
    both = sorted(str(columns.roles[j]) for j in flags) == ["censored", "failed"]
    named = set(columns.having("status", "failed")) - set(tallies)
    has_status = "status" in columns.given or named or any(map(columns.worded, columns.free))
    plural = [j for j in columns.numeric("failed") if columns.names[j].endswith("s")]
    if (both and any(row != {"0", "1"} for row in rows)) or (tallies[1:] and not has_status):
        problem = "separate counts of failed and censored units are not supported"
    elif (tallies or plural) and columns.numeric("at risk"):
        problem = "a table of the units on test and their failures is not supported"
    elif tallies and not has_status:
        problem = "counts of failures, as from inspection intervals, are not supported"
    else:
        return
    raise InputError(f"{columns.shown(list({*flags, *tallies}))}: {problem}", _ONE_ROW_EACH)


def refuse_repairs(name: str, column: Coded, times: Floats, failed: Mask) -> None:
    """A column in which a unit repeats at growing ages, and is censored only at its last."""
    if role(name) not in (None, "other") or not name:
        return
    rows = np.flatnonzero(column.where(lambda label: token(label) not in MISSING | {""}))
    rows = rows[np.argsort(column.codes[rows], kind="stable")]
    again = np.flatnonzero(np.diff(column.codes[rows]) == 0)
    earlier, later, units = rows[again], rows[again + 1], rows.size - again.size
    if units < 2 or not (again.size and (failed[earlier] & (times[earlier] <= times[later])).all()):
        return
    each_ends, named = np.count_nonzero(~failed[rows]) == units, words_of(name) & IDENTITY
    found = f"each value of column {quoted(name)} that repeats does so at growing ages"
    by_chance = (np.diff(times) >= 0).all() or (again.size < 4 and not named & {"serial", "id"})
    if (named and (each_ends or not by_chance)) or (each_ends and units > 2 and not role(name)):
        remedy = f"{_REPAIRS[1]}; if each row is a new unit, remove that column"
        raise InputError(f"{found}: {_REPAIRS[0]}", remedy)
    if named or each_ends:
        issue(DataWarning(f"{found}, and {_REPAIRS[0]}; each row was taken as a new unit"))


def not_a_time(cell: str) -> tuple[str, ...]:
    """Why a cell of the time column cannot be read, and perhaps a remedy."""
    if token(cell) in ("", "nan"):
        return ("the time is missing",)
    if _DATE.fullmatch(cell):
        return _DATES
    if _DURATION.fullmatch(cell):
        return "the time is a clock duration", "convert it: in Excel, times 24 gives hours"
    if (found := _WITH_UNIT.fullmatch(cell)) and found[1].casefold() in UNITS:
        return "the time has a unit, and mixed units are not converted", "write plain numbers"
    clash = " with the file's decimal mark" if readings(cell) else ""
    return (f"the time {quoted(cell)} is not a number{clash}",)
