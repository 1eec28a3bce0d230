"""Deciding what each column is for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from .._errors import InputError
from ._cells import looks_numeric
from ._names import CENSORED, FAILED, FALSE, TRUE, Role, role, token
from ._source import option
from ._table import HEAD_ROWS, Body, quoted

Choice = str | int | None
_CODES = TRUE | FALSE | {"2"}


@dataclass(frozen=True)
class Layout:
    """The index of each column in use. There is `time`, or else `failures` or `censored`."""

    time: int | None = None
    status: int | None = None
    count: int | None = None
    failures: int | None = None
    censored: int | None = None
    stage: int | None = None


def layout(body: Body, names: list[str], chosen: Mapping[str, Choice], staged: bool) -> Layout:
    """Choose the columns. `chosen` holds the user's choices, which win."""
    columns = _Columns(body, names, chosen)
    stage = columns.pick("stage", "stage") if staged else None
    if staged and stage is None:
        raise InputError(f"no stage column was found; choose one with {option('stage')}")
    if columns.having("unsupported"):
        name = quoted(names[columns.having("unsupported")[0]])
        raise InputError(f"column {name}: only right censoring is supported")
    if columns.side_by_side():
        failures = columns.pick("failures", "failure times", "failed")
        censored = columns.pick("censored", "censored times", "censored")
        if columns.having("count") or "count" in columns.given:
            raise InputError("counts cannot be combined with side-by-side columns of times")
        return Layout(failures=failures, censored=censored, stage=stage)
    time = columns.time()
    status = columns.status()
    return Layout(time=time, status=status, count=columns.count(time, status), stage=stage)


class _Columns:
    """The columns not yet spoken for."""

    def __init__(self, body: Body, names: list[str], chosen: Mapping[str, Choice]) -> None:
        self.names = names
        self.given = {
            key: _index(key, value, names) for key, value in chosen.items() if value is not None
        }
        used = [j for j in self.given.values() if j is not None]
        if len(set(used)) < len(used):
            raise InputError("one column was chosen for two purposes")
        self.free = [j for j in range(len(names)) if j not in used]
        self.values = [column.first_filled(HEAD_ROWS) for column in body.columns]

    def having(self, *roles: Role | None) -> list[int]:
        return [j for j in self.free if role(self.names[j]) in roles]

    def numeric(self, columns: list[int]) -> list[int]:
        return [j for j in columns if any(map(looks_numeric, self.values[j]))]

    def coded(self, j: int) -> bool:
        return bool(self.values[j]) and {token(cell) for cell in self.values[j]} <= _CODES

    def worded(self, j: int) -> bool:
        known = sum(token(cell) in FAILED | CENSORED for cell in self.values[j])
        return 2 * known > len(self.values[j])

    def pick(self, key: str, *roles: Role) -> int | None:
        return self.one(key, self.having(*roles))

    def one(self, key: str, candidates: list[int]) -> int | None:
        if key in self.given:
            return self.given[key]
        if len(candidates) > 1:
            raise self.doubt(candidates, f"could each be the {key}", key)
        if candidates:
            self.free.remove(candidates[0])
        return candidates[0] if candidates else None

    def doubt(self, columns: list[int], problem: str, key: str, more: str = "") -> InputError:
        shown = ", ".join(quoted(self.names[j]) if self.names[j] else str(j + 1) for j in columns)
        subject = f"column{'s' * (len(columns) > 1)} {shown}"
        return InputError(f"{subject} {problem}; choose with {option(key)}{more}")

    def side_by_side(self) -> bool:
        if self.given.keys() & {"failures", "censored"}:
            if self.given.keys() & {"time", "status"}:
                raise InputError("choose failures and censored, or time and status, not both")
            return True
        if self.given.keys() & {"time", "status"} or self.numeric(self.having("time")):
            return False
        alive = [j for j in self.having("censored times", "censored") if not self.worded(j)]
        dead = [j for j in self.having("failure times", "failed") if not self.worded(j)]
        flags = [j for j in self.having("failed", "censored") if self.coded(j)]
        if not (alive and dead and flags):
            others = self.numeric(self.having("weak time", "status", None)) and not dead
            return bool(alive) and not flags and not others
        if (
            self.numeric(self.having("weak time", "failure times"))
            and "0" in {token(cell) for cell in self.values[flags[0]]}
        ) or not self.numeric(flags):
            return False
        raise self.doubt(flags, "could hold times or a status", "status", " or --censored")

    def time(self) -> int:
        tiers = (
            self.numeric(self.having("time", "failure times")),
            self.numeric(self.having("weak time")),
            self.having("time", "failure times", "weak time"),
            [j for j in self.numeric(self.having("failed")) if not self.coded(j)],
            self.free[:1] if not any(self.names) and self.positional() else [],
            [j for j in self.numeric(self.having(None)) if not self.coded(j)],
            self.numeric(self.having(None, "failed")),
            self.free if len(self.free) == 1 else [],
        )
        time = self.one("time", next((tier for tier in tiers if tier), []))
        if time is None:
            raise InputError(f"no time column was found; choose one with {option('time')}")
        return time

    def positional(self) -> bool:
        """Whether a file without a header runs time, status and perhaps count."""
        return len(self.names) in (2, 3) and (self.worded(1) or self.coded(1))

    def status(self) -> int | None:
        named = self.having("status", "failed", "censored")
        words = [j for j in self.having("unclear", None) if self.worded(j)]
        codes = [j for j in self.having("unclear") if self.coded(j)]
        unclear = [j for j in self.having("unclear") if re.search("(?i)cens|stat", self.names[j])]
        status = self.one("status", named or words or codes or unclear)
        if status is None and "status" not in self.given:
            if not any(self.names) and self.positional():
                return self.one("status", self.free[:1])
            doubtful = [j for j in self.having("unclear", None) if self.coded(j) or self.paired(j)]
            doubtful += [j for j in self.having("censored times") if self.values[j]]
            if doubtful:
                more = " and --failed-value, or say --status none"
                raise self.doubt(doubtful[:1], "may say which units failed", "status", more)
        return status

    def paired(self, j: int) -> bool:
        """Whether a column named like a status holds just two values."""
        return role(self.names[j]) == "unclear" and len(set(self.values[j])) == 2

    def count(self, time: int, status: int | None) -> int | None:
        unnamed = self.numeric(self.free) if not any(self.names) else []
        if (time, status, unnamed) == (0, 1, [2]) and len(self.names) == 3:
            return self.one("count", unnamed)
        count = self.pick("count", "count")
        doubtful = unnamed or self.numeric(self.having("maybe count"))
        if count is None and "count" not in self.given and doubtful:
            more = ", or say --count none"
            raise self.doubt(doubtful[:1], "may be a count of units", "count", more)
        return count


def _index(key: str, value: str | int, names: list[str]) -> int | None:
    text = str(value).strip().casefold()
    matches = [j for j, name in enumerate(names) if name.casefold() == text]
    if len(matches) == 1:
        return matches[0]
    if text == "none" and key in ("status", "count"):
        return None
    if text.isascii() and text.isdigit() and 1 <= int(text) <= len(names):
        return int(text) - 1
    known = ", ".join(map(quoted, names[:20])) if any(names) else f"1 to {len(names)}"
    raise InputError(f"{key}={value!r} does not name one column; the columns are {known}")
