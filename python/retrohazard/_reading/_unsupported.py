"""Recognising data that are not right-censored lives, to refuse them by name."""

import re
from itertools import product

import numpy as np

from .._core.checks import Floats
from .._core.english import quoted
from .._core.errors import DataWarning, InputError, issue
from ._body import Coded
from ._names import (
    CENSORED,
    FALSE,
    IDENTITY,
    MISSING,
    REPAIR_EVENTS,
    TIMED,
    UNITS,
    role,
    token,
    words_of,
)
from ._numbers import TWO_NUMBERS, Mask, readings, rough_value
from ._options import Flag
from ._roles import Roles

_INTERVALS = (
    "inspection intervals and left censoring are not supported, only right censoring",
    "fit such data with scipy.stats.CensoredData",
)
_ENTRIES = (
    "inspection intervals, spells between repairs and entry ages (truncation) are not supported",
    "scipy.stats.CensoredData takes intervals, and the packages lifelines and SurPyval entry ages",
)
_REPAIRS = (
    "the histories of repaired systems are not supported",
    "keep each system's time to first failure, or use a recurrent-event model, as in SurPyval",
)
_DATES = "dates are not durations", "add a column of each unit's end date less its start date"
TALLIES = (
    "separate counts of failed and censored units, as from inspection intervals, are not supported",
    "write rows of time (of one unit, never a total), status and count, with the survivors too",
)

_DATE = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](\d\d?|[A-Za-z]{3,9})[-/. ]\d{2}(\d\d)?)([ T].*)?"
)
_EVENTS = {"installed", "removed", "replaced", "retired", "returned"}
_DURATION = re.compile(r"(\d+ days?,? )?\d+:\d\d(:\d\d(\.\d+)?)?")
_LEFT_OR_INTERVAL = re.compile(r"left|(left|l|interval|i)cens(ored)?|interval")
# The two ends of an interval, or of a spell of service, have names that differ in one such way.
_ENDS = "lower/upper low/high lo/hi left/right from/to l/u l/r lb/ub min/max after/before"
_SPELLS = "1/2 0/1 start/stop start/end begin/end"


def _refusal(found: str, kind: tuple[str, str]) -> InputError:
    return InputError(f"{found}: {kind[0]}", kind[1])


def refuse_by_header(columns: Roles) -> None:
    """What shows before a time is chosen: in the names, and in the first rows."""
    if found := columns.having("left censored"):
        raise _refusal(columns.shown(found), _INTERVALS)
    for j, name in columns.kept.items():
        is_status = columns.roles[j] in ("status", "failed", "censored", "unclear")
        if is_status or j == columns.used.get("status", None if name else 1):
            if words := [text for text in columns.tokens(j) if _LEFT_OR_INTERVAL.fullmatch(text)]:
                raise _refusal(f"{columns.shown([j])} holds {quoted(min(words))}", _INTERVALS)
            if "end" in columns.tokens(j) and len(columns.tokens(j) & REPAIR_EVENTS) > 1:
                raise _refusal(f"{columns.shown([j])} marks repairs and ends", _REPAIRS)
    _refuse_two_ends(columns, _ENDS, _INTERVALS)
    entries = [] if "time" in columns.given else columns.numeric("entry")
    if ages := [j for j in entries if columns.tokens(j) != {"0"} and not columns.dated(j)]:
        raise _refusal(columns.shown(ages), _ENTRIES)
    if "time" not in columns.used:
        _refuse_two_ends(columns, _SPELLS, _ENTRIES)
    dates = [j for j in columns.kept if any(map(_DATE.fullmatch, columns.cells[j][:1]))]
    timed = columns.numeric(*TIMED) or columns.given.keys() & {"time", "failures", "censored"}
    # One plain column of dates may stand beside a time whose name we do not know.
    plain = [columns.roles[j] for j in dates] in (["other"], [None])
    of_an_event = any(words_of(columns.names[j]) & _EVENTS for j in dates)
    only_a_label = plain and not of_an_event and columns.uncoded(None)
    if dates and not (timed or only_a_label):
        raise _refusal(columns.shown(dates), _DATES)


def _refuse_two_ends(columns: Roles, pairs: str, kind: tuple[str, str]) -> None:
    """Two columns such as lower and upper, unless the time is clearly in a third."""
    names = {re.sub(r"[\W_]+", "", name.casefold()): j for j, name in columns.kept.items()}
    times = {columns.used["time"]} if "time" in columns.used else set(columns.numeric(*TIMED))
    for low, high in (pair.split("/") for pair in pairs.split()):
        for (name, j), place in product(names.items(), (f"^{low}", f"{low}$")):
            k = names.get(re.sub(place, high, name), j)
            if k != j and times <= {j, k}:
                gaps = np.array([rough_value(r[k]) - rough_value(r[j]) for r in columns.table.head])
                if (gaps >= 0).any() and not (gaps < 0).any():
                    raise _refusal(columns.shown([j, k]), kind)


def refuse_counts_beside_lists(columns: Roles) -> None:
    """Two lists of times leave no place for other numbers, unless the user chose the lists."""
    chosen = columns.given.keys() & {"failures", "censored"}
    others = columns.numeric("count", "tally", *(() if chosen else (None,)))
    if others := others + [j for key, j in columns.used.items() if key == "count"]:
        raise _refusal(f"{columns.shown(others)} beside two lists of times", TALLIES)


def refuse_counts_of_units(columns: Roles) -> None:
    """A table with a row for each time, which counts the failures or the survivors there."""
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
    are_counts = (both and any(row != {"0", "1"} for row in rows)) or (tallies and not has_status)
    if are_counts or ((tallies or plural) and columns.numeric("at risk")):
        raise _refusal(columns.shown(sorted({*flags, *tallies})), TALLIES)


def refuse_repairs(
    name: str, column: Coded, times: Floats, failed: Mask, status: Coded | None
) -> None:
    """A column in which a unit repeats at growing ages, and only its last row is no failure.

    A mode of failure that the user did not name counts as a failure here.
    """
    if role(name) not in (None, "other") or not name:
        return
    rows = np.flatnonzero(column.where(lambda label: token(label) not in MISSING | {""}))
    rows = rows[np.argsort(column.codes[rows], kind="stable")]
    again = np.flatnonzero(np.diff(column.codes[rows]) == 0)
    earlier, later, units = rows[again], rows[again + 1], rows.size - again.size
    goes_on, says_end = failed, False
    if status is not None:
        modes = status.where(lambda label: token(label) not in CENSORED | FALSE)
        goes_on = failed | (modes & np.isin(status.codes, status.codes[earlier]))
        says_end = "end" in map(token, status.labels)
    in_order = goes_on[earlier] & (times[earlier] <= times[later])
    if units < 2 or not (again.size and in_order.all()):
        return
    each_ends, named = np.count_nonzero(~goes_on[rows]) == units, words_of(name) & IDENTITY
    found = f"each value of column {quoted(name)} that repeats does so at growing ages"
    by_chance = (np.diff(times) >= 0).all() or (again.size < 4 and not named & {"serial", "id"})
    remedy = f"{_REPAIRS[1]}; if each row is a new unit, use ", Flag("ignore")
    by_its_name = named and failed[earlier].all() and not by_chance
    if by_its_name or (each_ends and (named or says_end or (units > 2 and not role(name)))):
        raise InputError(f"{found}: {_REPAIRS[0]}", *remedy)
    if named or each_ends:
        issue(DataWarning(f"{found}: {_REPAIRS[0]}", *remedy))


def not_a_time(cell: str) -> tuple[str, ...]:
    """Why a cell of the time column cannot be read, and perhaps a remedy."""
    if token(cell) in ("", "nan"):
        return ("the time is missing",)
    if _DATE.fullmatch(cell):
        return _DATES
    if _DURATION.fullmatch(cell):
        return "the time is a clock duration", "convert it: in Excel, times 24 gives hours"
    if TWO_NUMBERS.fullmatch(cell):
        problem = f"the time {quoted(cell)} could be two numbers, as in a range"
        return problem, "write one, with E before any exponent; intervals are not supported"
    if cell[0].isdigit() and words_of(cell) & UNITS:
        return "the time has a unit, and mixed units are not converted", "write plain numbers"
    clash = " with the file's decimal mark" if readings(cell) else ""
    return (f"the time {quoted(cell)} is not a number{clash}",)
