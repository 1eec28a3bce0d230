"""Finding the header among titles and data."""

import re
from collections.abc import Sequence

from ._cells import looks_numeric
from ._names import CENSORED, FAILED, MISSING, UNITS, role, token, words_of
from ._table import Row

_TIMES = ("time", "weak time", "failure times", "censored times", "failed", "censored")


def header(head: list[Row], wanted: set[str]) -> tuple[int, list[str]]:
    """Return the line after which the data begin, and the columns' names ("" if none).

    The header is the last row, before any data, that names a column of times or one that is
    `wanted`. Failing that, it is the row above the first that holds data.
    """
    found, times = None, []
    for i, row in enumerate(head):
        if any(looks_numeric(cell) for j, cell in enumerate(row.cells) if j in times):
            break
        named = [
            j
            for j, cell in enumerate(row.cells)
            if role(cell) in _TIMES or cell.strip().casefold() in wanted
        ]
        if named and _is_header(row, head[i + 1 : i + 2], None if found is None else head[found]):
            found, times = i, named
    if found is None:
        start = next((i for i in range(len(head)) if _is_data(head[i], head[i + 1 :])), None)
        if start is None:
            raise head[-1].error("no times were found")
        found = start - 1
    else:
        for row in head[:found]:
            if _is_record(row):
                raise row.error(f"data come before the header on line {head[found].line}")
    below = head[found + 1 :]
    names = [cell.strip() for cell in head[found].cells]
    if found >= 0 and below and _is_units_row(below[0]):
        found, below = found + 1, below[1:]
    if not below:
        raise head[found].error("there are no rows below the header")
    widths = [_width(row.cells) for row in below]
    if found < 0 or (_width(names) == 1 < min(widths) and not _names_a_time(names[0])):
        return below[0].line - 1, [""] * max(widths)
    if names[0] == "#" and len(names) == max(widths) + 1:  # NumPy's header
        names = names[1:]
    elif len(names) == min(widths) - 1 > 1 and all(
        r.cells[0] == str(i) for i, r in enumerate(below, 1)
    ):
        names = ["", *names]  # R leaves its row numbers without a name
    return head[found].line, names


def _width(cells: Sequence[str]) -> int:
    return max(j + 1 for j, cell in enumerate(cells) if cell.strip())


def _names_a_time(name: str) -> bool:
    """Whether a lone cell is a column's name, rather than a title that mentions time."""
    return role(name) is not None and len(words_of(name)) == 1


def _is_header(row: Row, following: list[Row], rival: Row | None) -> bool:
    if any(looks_numeric(cell) or token(cell) in MISSING for cell in row.cells):
        return False
    roles = {role(cell) for cell in row.cells}
    if roles & set(_TIMES[:4]) and not rival:
        return True
    # "x,failed" above "4,failed" is a row with a bad time, not a header.
    below = following[0].cells if following else ()
    words = [j for j, cell in enumerate(row.cells) if token(cell) in FAILED | CENSORED]
    if any(j < len(below) and token(below[j]) in FAILED | CENSORED for j in words):
        return bool(roles & {"time", "failure times"})
    # "hours" under "time" is its unit, but under a title it is the header.
    return not (rival and _is_units_row(row) and _is_plain(rival))


def _is_plain(row: Row) -> bool:
    return _width(row.cells) > 1 or _names_a_time(row.cells[0])


def _is_units_row(row: Row) -> bool:
    """Whether a row holds only units, such as "h" or "(min)", for the names above it."""
    cells = [cell.strip().casefold() for cell in row.cells if cell.strip(" -")]
    units = [c in UNITS - {"s"} or bool(re.fullmatch(r"[(\[][^0-9]*[)\]]", c)) for c in cells]
    return bool(units) and all(units)


def _is_data(row: Row, following: list[Row]) -> bool:
    """Whether a row above which no header was recognised holds data, however badly."""
    if len(row.cells) > 1 and not row.cells[0].strip() and _is_record(row):
        return True
    for j, cell in enumerate(row.cells):
        text = token(cell)
        if (
            looks_numeric(cell)
            or text in MISSING
            or re.fullmatch(r"([<>~=+.-]*|[ol][.,]?)[0-9]\S* ?\S{0,5}", text)
        ):
            return True
        below = following[0].cells[j : j + 1] if following else ()
        if text in FAILED | CENSORED and any(token(c) in FAILED | CENSORED for c in below):
            return True
    return False


def _is_record(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell.strip()]
    return all(looks_numeric(cell) or token(cell) in FAILED | CENSORED for cell in cells) and (
        len(cells) > 1 or len(row.cells) > 1 or not re.fullmatch(r"(19|20)[0-9]{2}", cells[0])
    )
