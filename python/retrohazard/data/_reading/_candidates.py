"""The columns that are not yet spoken for, and what their names and first cells suggest."""

from collections.abc import Mapping

from .._errors import InputError
from ._cells import looks_numeric
from ._names import CENSORED, FAILED, FALSE, TRUE, Role, role, token
from ._source import option
from ._table import HEAD_ROWS, Body, quoted

Choice = str | int | None
_CODES = TRUE | FALSE | {"2"}


class Candidates:
    """`given` holds the user's choices, by purpose; `free` the columns that are left."""

    def __init__(self, body: Body, names: list[str], chosen: Mapping[str, Choice]) -> None:
        self.names = names
        self.given = {
            key: _index(key, value, names) for key, value in chosen.items() if value is not None
        }
        used = [j for j in self.given.values() if j is not None]
        if len(set(used)) < len(used):
            raise InputError("one column was chosen for two purposes")
        self.values = [column.first_filled(HEAD_ROWS) for column in body.columns]
        self.free = [j for j in range(len(names)) if j not in used]
        self.roles = [role(name) for name in names]
        if any(names) and not names[0]:  # the row labels that R and pandas write
            self.roles[0] = "other"

    def having(self, *roles: Role | None) -> list[int]:
        return [
            j for j in self.free if self.roles[j] in roles and (self.values[j] or self.roles[j])
        ]

    def numeric(self, *roles: Role | None) -> list[int]:
        return [j for j in self.having(*roles) if any(map(looks_numeric, self.values[j]))]

    def tokens(self, j: int) -> set[str]:
        return set(map(token, self.values[j]))

    def coded(self, j: int) -> bool:
        return bool(self.values[j]) and self.tokens(j) <= _CODES

    def worded(self, j: int) -> bool:
        known = sum(token(cell) in FAILED | CENSORED for cell in self.values[j])
        return 2 * known > len(self.values[j])

    def take(self, key: str, columns: list[int]) -> int | None:
        """The user's choice for a purpose, or else the only one of `columns`."""
        if key in self.given:
            return self.given[key]
        if len(columns) > 1:
            raise self.doubt(columns, f"could each be the {key}", key)
        if columns:
            self.free.remove(columns[0])
        return columns[0] if columns else None

    def doubt(self, columns: list[int], problem: str, key: str, more: str = "") -> InputError:
        return InputError(f"{self.shown(columns)} {problem}; choose with {option(key)}{more}")

    def shown(self, columns: list[int]) -> str:
        listed = ", ".join(label(self.names, j) for j in sorted(columns)[:10])
        return f"column{'s' * (len(columns) > 1)} {listed}"


def label(names: list[str], j: int) -> str:
    return quoted(names[j]) if names[j] else str(j + 1)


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
