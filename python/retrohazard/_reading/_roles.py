"""Deciding what each column is for, from its name and first cells, and asking where in doubt."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise

from .._core.english import listed, quoted
from .._core.errors import InputError
from ._names import CODES, STATUS_WORDS, TIMES, UNITS, Role, names_a_label, role, token, words_of
from ._numbers import looks_numeric, rough_value
from ._options import SKIP_ROWS, Choice, Flag
from ._rows import UNSAVED
from ._table import MAX_COLUMNS, FoundTable


class Roles:
    """`used` maps each purpose to its column. `given` holds the purposes that the user settled."""

    def __init__(
        self, table: FoundTable, chosen: Mapping[str, Choice], ignore: Iterable[str]
    ) -> None:
        self.table, self.names = table, table.names
        self.given = {k: self.index(k, value) for k, value in chosen.items() if value is not None}
        self.used = {key: j for key, j in self.given.items() if j is not None}
        ignored = {self.index("ignore", value) for value in ignore}
        self.kept = {j: name for j, name in enumerate(self.names) if j not in ignored}
        if len(self.kept.keys() & self.used.values()) < len(self.used):
            raise InputError("one column was chosen for two purposes")
        columns = zip(*table.head, strict=True)
        self.cells = [[cell.strip() for cell in column if cell.strip()] for column in columns]
        for cells in self.cells:  # a formula with no value says nothing of what its column is
            cells[:] = [cell for cell in cells if cell != UNSAVED] or cells
        self.roles = [role(name) for name in self.names]
        if any(self.names) and not self.names[0]:  # the row labels that R and pandas write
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
        problem = f"{key} {value!r} does not name one column; the columns are {known}"
        raise InputError(problem, *SKIP_ROWS)

    @property
    def free(self) -> list[int]:
        return [j for j in self.kept if j not in self.used.values()]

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
        return 2 * sum(token(c) in STATUS_WORDS for c in self.cells[j]) > len(self.cells[j])

    def serial(self, j: int) -> bool:
        """Whether a column only numbers the rows, from 1."""
        return len(self.cells[j]) > 2 and all(c == str(i) for i, c in enumerate(self.cells[j], 1))

    def dated(self, j: int) -> bool:
        """Whether a column holds calendar years."""
        years = all(re.fullmatch("(19|20)[0-9]{2}", cell) for cell in self.cells[j])
        return years and bool(words_of(self.names[j]) & {"year", "years"})

    def is_a_label(self, j: int) -> bool:
        """Whether a column numbers the rows, or is named as an identifier or a condition is."""
        runs = all(b - a == 1 for a, b in pairwise(map(rough_value, self.cells[j])))
        numbering = runs and len(self.cells[j]) > (4 if j else 2)  # a few counts may run 1, 2, 3
        named = names_a_label(self.names[j]) if self.names[j] else self.roles[j] == "other"
        return numbering or named or self.dated(j)

    def take(self, key: str, *tiers: list[int]) -> int | None:
        """The user's choice for a purpose, or else the only column of the first tier with any."""
        if key not in self.given and (columns := next(filter(None, tiers), None)):
            if len(columns) > 1:
                numbers = self.uncoded(*TIMES, "unclear", "other", None) if key == "time" else []
                columns = sorted({*columns, *(j for j in numbers if not self.is_a_label(j))})
                listing = key == "time" and not any(self.names)
                more = (", or ", Flag("time", "all"), " if every cell is one") if listing else ()
                problem = f"{self.shown(columns)} could each be the {key}"
                raise InputError(problem, "choose with ", Flag(key), *more)
            self.used[key] = columns[0]
        return self.used.get(key)

    def shown(self, columns: Iterable[int], most: int = MAX_COLUMNS) -> str:
        labels = [quoted(self.names[j]) if self.names[j] else str(j + 1) for j in columns]
        rest = f" and {len(labels) - most} more" if labels[most:] else ""
        return f"{'columns' if labels[1:] else 'column'} {', '.join(labels[:most])}{rest}"


def choose_status_and_count(columns: Roles) -> None:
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
    numbering = [j for j in columns.free if columns.names[j] in "Nn" and columns.serial(j)]
    columns.take(
        "count",
        columns.numeric(None) if third else [],
        [j for j in columns.having("count") if j not in numbering],
        [j for j in events if status is not None and "0" not in columns.tokens(j)],
    )


def is_side_by_side(columns: Roles) -> bool:
    """Whether failure times and censored times are two lists."""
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
    problem = f"{columns.shown(flags)} could hold times or a status"
    raise InputError(problem, "choose with ", Flag("status"), " or ", Flag("censored"))


def _is_positional(columns: Roles) -> bool:
    """Whether a file without a header runs time, status and perhaps count."""
    bare = not any(columns.names) and len(columns.names) in (2, 3) and columns.kept.keys() >= {0, 1}
    return bare and (columns.worded(1) or columns.coded(1))


def choose_time(columns: Roles) -> None:
    """The best name wins. Any rival is left to the warning about unused columns."""
    weak = [j for j in columns.having("weak time") if not columns.dated(j)]
    named, likely = columns.numeric("time", "failure times"), columns.uncoded("likely time")
    if [words_of(columns.names[j]) for j in named] != [{"time"}]:
        named += sorted(set(columns.numeric("weak time")).intersection(weak))
    # "Seal age" may well be a fact about the unit, so it is no better a name than "survival".
    words = words_of(" ".join(columns.names[j] for j in named)) - UNITS - {"in", "at", "of"}
    of_a_part = set(named) <= set(weak) and words > {"age"} and "service" not in words
    time = columns.take(
        "time",
        named + likely if of_a_part else named,
        likely,
        columns.having("time", "failure times") + weak,
        columns.uncoded("failed"),
        columns.free[:1] if _is_positional(columns) else [],
        columns.uncoded(None),
        columns.free if len(columns.names) == 1 else [],
    )
    if time is None:
        remedy = "choose one with ", Flag("time"), ", or ", *SKIP_ROWS
        raise InputError("no time column was found", *remedy)
