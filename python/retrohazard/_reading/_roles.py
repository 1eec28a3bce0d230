"""Deciding what each column is for, from its name and first cells, and asking where in doubt."""

import re
from collections.abc import Mapping

from .._core.english import listed, quoted
from .._core.errors import DataWarning, InputError, Part, issue
from ._names import CENSORED, FAILED, FALSE, TRUE, UNITS, Role, role, token, words_of
from ._numbers import looks_numeric
from ._options import Choice, Flag
from ._table import Table

CODES = TRUE | FALSE | {"2"}


class Roles:
    """`used` maps each purpose to its column. `given` holds the purposes that the user settled."""

    def __init__(self, table: Table, chosen: Mapping[str, Choice]) -> None:
        self.names = names = table.names
        self.table = table
        self.given = {k: self.index(k, value) for k, value in chosen.items() if value is not None}
        self.used = {key: j for key, j in self.given.items() if j is not None}
        if len(set(self.used.values())) < len(self.used):
            raise InputError("one column was chosen for two purposes")
        columns = zip(*table.head, strict=True)
        self.cells = [[cell.strip() for cell in column if cell.strip()] for column in columns]
        self.roles = [role(name) for name in names]
        if any(names) and not names[0]:  # the row labels that R and pandas write
            self.roles[0] = "other"

    def index(self, key: str, value: str | int) -> int | None:
        text = str(value).strip().casefold()
        matches = [j for j, name in enumerate(self.names) if name.casefold() == text]
        if not matches and re.fullmatch(r"(?!none$)\D.{3,}", text):  # a name's start
            matches = [j for j, name in enumerate(self.names) if name.casefold().startswith(text)]
        if len(matches) == 1:
            return matches[0]
        if text == "none" and key in ("status", "count"):
            return None
        if re.fullmatch("[0-9]{1,9}", text) and 1 <= int(text) <= len(self.names):
            return int(text) - 1
        known = listed(self.names, 20) if any(self.names) else f"1 to {len(self.names)}"
        raise InputError(f"{key} {value!r} does not name one column; the columns are {known}")

    @property
    def free(self) -> list[int]:
        return [j for j in range(len(self.names)) if j not in self.used.values()]

    def having(self, *roles: Role | None) -> list[int]:
        return [j for j in self.free if self.roles[j] in roles and (self.cells[j] or self.roles[j])]

    def numeric(self, *roles: Role | None) -> list[int]:
        return [j for j in self.having(*roles) if any(map(looks_numeric, self.cells[j]))]

    def tokens(self, j: int) -> set[str]:
        return set(map(token, set(self.cells[j])))

    def coded(self, j: int) -> bool:
        return bool(self.cells[j]) and self.tokens(j) <= CODES

    def uncoded(self, *roles: Role | None) -> list[int]:
        return [j for j in self.numeric(*roles) if not self.coded(j)]

    def worded(self, j: int) -> bool:
        return 2 * sum(token(c) in FAILED | CENSORED for c in self.cells[j]) > len(self.cells[j])

    def serial(self, j: int) -> bool:
        """Whether a column only numbers the rows."""
        return len(self.cells[j]) > 2 and all(c == str(i) for i, c in enumerate(self.cells[j], 1))

    def take(self, key: str, *tiers: list[int]) -> int | None:
        """The user's choice for a purpose, or else the only column of the first tier with any."""
        if key not in self.given and (columns := next(filter(None, tiers), None)):
            if len(columns) > 1:
                listing = key == "time" and not any(self.names)
                more = (", or ", Flag("time", "all"), " if every cell is one") if listing else ()
                raise self.doubt(columns, f"could each be the {key}", key, *more)
            self.used[key] = columns[0]
        return self.used.get(key)

    def doubt(self, columns: list[int], problem: str, key: str, *more: Part) -> InputError:
        return InputError(f"{self.shown(columns)} {problem}", "choose with ", Flag(key), *more)

    def label(self, j: int) -> str:
        return quoted(self.names[j]) if self.names[j] else str(j + 1)

    def shown(self, columns: list[int]) -> str:
        noun = "column" if len(columns) == 1 else "columns"
        return f"{noun} {', '.join(map(self.label, sorted(columns)[:10]))}"


def choose_times(columns: Roles) -> None:
    """Take a column of times, or columns of failure times and censored times side by side."""
    if not _is_side_by_side(columns):
        _time(columns)
        return
    columns.take("failures", columns.having("failure times", "failed"))
    columns.take("censored", columns.having("censored times", "censored"))
    if (unknown := columns.numeric(None)) and not columns.given.keys() & {"failures", "censored"}:
        raise InputError(
            f"{columns.shown(unknown[:1])} may hold the times, and the others counts of units, "
            "which is not supported",
            "give each time its own row of time, status and count, or remove that column",
        )


def choose_status_and_count(columns: Roles) -> None:
    if "time" not in columns.used:
        return
    status = columns.take(
        "status",
        [j for j in columns.having("status", "failed", "censored") if columns.cells[j]],
        [j for j in columns.having("unclear", None) if columns.worded(j)],
        [j for j in columns.having("unclear") if columns.coded(j)],
        [j for j in columns.having("unclear") if re.search("(?i)cens|stat", columns.names[j])],
        columns.free[:1] if _is_positional(columns) else [],
        columns.having("status", "failed", "censored"),
    )
    third = not any(columns.names) and (columns.used["time"], status, columns.free) == (0, 1, [2])
    # "Number of events" counts units of either kind, if it is never 0 and a status says which.
    events = [j for j in columns.numeric("tally") if "events" in words_of(columns.names[j])]
    columns.take(
        "count",
        columns.numeric(None) if third else [],
        [
            j
            for j in columns.having("count")
            if not (columns.serial(j) and columns.names[j] in "Nn")
        ],
        [j for j in events if status is not None and "0" not in columns.tokens(j)],
    )


def _is_side_by_side(columns: Roles) -> bool:
    given = columns.given.keys()
    if given & {"failures", "censored"}:
        if given & {"time", "status"}:
            raise InputError("choose failures and censored, or time and status, not both")
        return True
    if given & {"time", "status"} or columns.numeric("time", "weak time", "likely time"):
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
    raise columns.doubt(flags, "could hold times or a status", "status", " or ", Flag("censored"))


def _is_positional(columns: Roles) -> bool:
    """Whether a file without a header runs time, status and perhaps count."""
    bare = not any(columns.names) and len(columns.names) in (2, 3)
    return bare and (columns.worded(1) or columns.coded(1))


def _time(columns: Roles) -> None:
    weak = [j for j in columns.having("weak time") if not _holds_calendar_years(columns, j)]
    named = columns.numeric("time", "failure times")
    if [words_of(columns.names[j]) for j in named] != [{"time"}]:
        named += sorted(set(columns.numeric("weak time")).intersection(weak))
    likely, unknown = columns.uncoded("likely time"), columns.uncoded(None)
    if "time" not in columns.given and len(named) == 1 and named[0] in weak:
        _weigh_a_weak_name(columns, named[0], likely + unknown)
    # A column whose name says nothing is taken only if no other could be the time.
    texts = sorted(set(columns.having(None)).difference(columns.numeric(None)))
    rivals = [j for j in texts if any(cell[0].isdigit() for cell in columns.cells[j])]
    time = columns.take(
        "time",
        named,
        likely and likely + _varied(columns, unknown),
        columns.having("time", "failure times") + weak,
        columns.uncoded("failed"),
        columns.free[:1] if _is_positional(columns) else [],
        unknown + rivals if columns.numeric(None) else [],
        columns.free if len(columns.names) == 1 else [],
    )
    if time is None:
        raise InputError("no time column was found", "choose one with ", Flag("time"))


def _holds_calendar_years(columns: Roles, j: int) -> bool:
    years = all(re.fullmatch("(19|20)[0-9]{2}", text) for text in columns.tokens(j))
    return years and bool(words_of(columns.names[j]) & {"year", "years"})


def _holds_fractions(columns: Roles, j: int) -> bool:
    """Whether a column is a survival curve beside the ages, rather than times of survival."""
    fractions = all(re.fullmatch(r"0?[.,][0-9]+|0|1([.,]0*)?", text) for text in columns.tokens(j))
    return fractions and "survival" in words_of(columns.names[j])


def _varied(columns: Roles, among: list[int]) -> list[int]:
    """The columns that vary as lives do, unlike a level of stress or a row's number."""
    varied = (j for j in among if 2 * len(columns.tokens(j)) > len(columns.cells[j]))
    return [j for j in varied if not columns.serial(j)]


def _weigh_a_weak_name(columns: Roles, j: int, rivals: list[int]) -> None:
    """ "Age" may be the life, or a fact about the unit beside a life whose name we do not know."""
    words = words_of(columns.names[j]) - {"in", "at", "of"}
    varied = [r for r in _varied(columns, rivals) if not _holds_fractions(columns, r)]
    if words == {"service", "age"}:
        return
    if not varied or (words & UNITS and not words & {"year", "age"}) or words == {"t"}:
        return
    if words - UNITS - {"age"} or any(columns.roles[r] for r in varied):
        raise columns.doubt([j, *varied], "could each be the time", "time")
    problem = f"{columns.shown([j])} was taken as the time, and not {columns.shown(varied)}"
    issue(DataWarning(problem, "settle it with ", Flag("time")))
