"""Deciding what each column is for, and asking where that is in doubt."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from .._errors import InputError
from ._candidates import Candidates, Choice, label
from ._cells import looks_numeric
from ._names import MISSING, words_of
from ._source import option
from ._table import Body

# What the cells of an unrecognised status column, or of a note that serves as one, may say.
_TELLTALE = re.compile(
    r"(?i)not? fail|censor|suspen|surviv|run.?out|running|alive|"
    r"^(x|\*|ja|nein|oui|non|wahr|falsch)$"
)
_PLURAL = re.compile(r"(?i)(failure|fail|death|event|suspension|survivor|runout)s")


class Layout(NamedTuple):
    """The index of each column in use. There is `time`, or else `failures` or `censored`."""

    time: int | None = None
    status: int | None = None
    counts: int | None = None
    failures: int | None = None
    censored: int | None = None
    stage: int | None = None

    def ignored(self, body: Body) -> list[int]:
        return [j for j, c in enumerate(body.columns) if j not in self and not c.blank.all()]

    def described(self, body: Body, names: list[str]) -> str:
        """Which column was taken for what; nothing if there was no choice."""
        if len(names) == 1:
            return ""
        used = [f"{key} {label(names, j)}" for key, j in self._asdict().items() if j is not None]
        ignored = ", ".join(label(names, j) for j in self.ignored(body)[:10])
        return f"Columns: {', '.join(used)}{'; ignored ' * bool(ignored)}{ignored}."


def layout(body: Body, names: list[str], chosen: Mapping[str, Choice], staged: bool) -> Layout:
    """Choose the columns. `chosen` holds the user's choices, which win."""
    columns = Candidates(body, names, chosen)
    stage = columns.take("stage", columns.having("stage")) if staged else None
    if staged and stage is None:
        raise InputError(f"no stage column was found; choose one with {option('stage')}")
    _refuse_other_censoring(columns)
    if _is_side_by_side(columns):
        return _side_by_side(columns)._replace(stage=stage)
    time = _time(columns)
    _refuse_a_life_table(columns)
    status = _status(columns)
    marked = any(cell.endswith("+") for cell in columns.values[time])
    if status is None and "status" not in columns.given:
        _ask_about_a_hidden_status(columns, time, marked)
    return Layout(time=time, status=status, counts=_count(columns, time, status), stage=stage)


def _refuse_other_censoring(columns: Candidates) -> None:
    if found := columns.having("left censored"):
        raise InputError(f"{columns.shown(found)}: only right censoring is supported")
    entries = [j for j in columns.numeric("entry") if columns.tokens(j) != {"0"}]
    if entries and "time" not in columns.given:
        raise InputError(
            f"{columns.shown(entries)}: only right censoring is supported, of units watched from "
            f"age 0; if it is to be ignored, name the time column with {option('time')}"
        )


def _is_side_by_side(columns: Candidates) -> bool:
    given = columns.given.keys()
    if given & {"failures", "censored"}:
        if given & {"time", "status"}:
            raise InputError("choose failures and censored, or time and status, not both")
        return True
    if given & {"time", "status"} or columns.numeric("time", "weak time"):
        return False
    alive = [j for j in columns.having("censored times", "censored") if not columns.worded(j)]
    dead = [j for j in columns.having("failure times", "failed") if not columns.worded(j)]
    flags = [j for j in columns.having("failed", "censored") if columns.coded(j)]
    if not (alive and dead):
        return bool(alive) and not flags and not columns.numeric("status", None)
    if not flags:
        return True
    codes = columns.tokens(flags[0])
    if not codes & {"0", "1", "2"} or ("0" in codes and columns.numeric("failure times")):
        return False
    raise columns.doubt(flags, "could hold times or a status", "status", " or --censored")


def _side_by_side(columns: Candidates) -> Layout:
    failures = columns.take("failures", columns.having("failure times", "failed"))
    censored = columns.take("censored", columns.having("censored times", "censored"))
    if columns.having("count") or columns.given.get("count") is not None:
        raise InputError("counts cannot be combined with side-by-side columns of times")
    unknown = columns.numeric(None)
    if unknown and not columns.given.keys() & {"failures", "censored"}:
        problem = "may hold the times, and the others counts, which is not supported"
        raise columns.doubt(unknown[:1], problem, "failures", " if it is to be ignored")
    return Layout(failures=failures, censored=censored)


def _positional(columns: Candidates) -> bool:
    """Whether a file without a header runs time, status and perhaps count."""
    bare = not any(columns.names) and len(columns.names) in (2, 3)
    return bare and (columns.worded(1) or columns.coded(1))


def _has_digits(columns: Candidates, j: int) -> bool:
    return any(cell[:1].isdigit() or looks_numeric(cell) for cell in columns.values[j])


def _time(columns: Candidates) -> int:
    named = columns.numeric("time", "failure times")
    if [words_of(columns.names[j]) for j in named] != [{"time"}]:
        named += columns.numeric("weak time")
    # A column whose name says nothing is taken only if no other could be the time.
    unknown = [j for j in columns.having(None) if _has_digits(columns, j) and not columns.coded(j)]
    tiers = (
        named,
        columns.having("time", "failure times", "weak time"),
        [j for j in columns.numeric("failed") if not columns.coded(j)],
        columns.free[:1] if _positional(columns) else [],
        unknown if columns.numeric(None) else [],
        columns.free if len(columns.names) == 1 else [],
    )
    time = columns.take("time", next((tier for tier in tiers if tier), []))
    if time is None:
        raise InputError(f"no time column was found; choose one with {option('time')}")
    return time


def _refuse_a_life_table(columns: Candidates) -> None:
    plural = [j for j in columns.numeric("failed", "censored") if _PLURAL.search(columns.names[j])]
    tallies = columns.numeric("tally") + [j for j in plural if columns.tokens(j) - {"0", "1"}]
    if not tallies or "status" in columns.given or columns.having("status"):
        return
    alone = len(columns.numeric("tally", "failed", "censored")) == 1
    if alone and "fail" in columns.names[tallies[0]].casefold():
        raise columns.doubt(tallies, "may count the failures at each time", "count")
    raise InputError(
        f"{columns.shown(tallies)}: separate counts of failed and censored units are not "
        "supported; give each its own row of time, status and count"
    )


def _status(columns: Candidates) -> int | None:
    tiers = (
        columns.having("status", "failed", "censored"),
        [j for j in columns.having("unclear", None) if columns.worded(j)],
        [j for j in columns.having("unclear") if columns.coded(j)],
        [j for j in columns.having("unclear") if re.search("(?i)cens|stat", columns.names[j])],
        columns.free[:1] if _positional(columns) else [],
    )
    return columns.take("status", next((tier for tier in tiers if tier), []))


def _ask_about_a_hidden_status(columns: Candidates, time: int, marked: bool) -> None:
    """Before every unit is taken to have failed, look for a column that says otherwise."""
    if marked:
        doubtful = [j for j in columns.having("unclear", None) if columns.coded(j)]
    else:
        rows = len(columns.values[time])
        doubtful = [j for j in columns.free if any(map(_TELLTALE.search, columns.values[j]))]
        doubtful += columns.numeric("censored times")
        for j in columns.having("unclear", None):
            two_kinds = columns.coded(j) or len(columns.tokens(j)) == 2 < rows
            gaps = 0 < len(columns.values[j]) < rows or columns.tokens(j) & MISSING
            if two_kinds or (gaps and columns.roles[j]):
                doubtful.append(j)
    if doubtful:
        more = " and --failed-value, or say --status none"
        raise columns.doubt(doubtful[:1], "may say which units failed", "status", more)
    beside = columns.numeric(None) if columns.roles[time] in ("failed", "failure times") else []
    if beside and not marked and "time" not in columns.given:
        more = ", or say --status none"
        raise columns.doubt(beside[:1], "may hold censored times", "censored", more)


def _count(columns: Candidates, time: int, status: int | None) -> int | None:
    unnamed = [] if any(columns.names) else columns.numeric(None)
    if (time, status, unnamed) == (0, 1, [2]) and len(columns.names) == 3:
        return columns.take("count", unnamed)
    rows = [str(i + 1) for i in range(len(columns.values[time]))]
    serial = [j for j in columns.having("count") if columns.names[j].casefold() == "n"]
    serial = [j for j in serial if columns.values[j] == rows and len(rows) > 2]
    count = columns.take("count", [j for j in columns.having("count") if j not in serial])
    doubtful = serial or unnamed or columns.numeric("maybe count", "tally")
    if count is None and "count" not in columns.given and doubtful:
        more = ", or say --count none"
        raise columns.doubt(doubtful[:1], "may be a count of units", "count", more)
    return count
