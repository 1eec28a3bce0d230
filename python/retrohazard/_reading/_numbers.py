"""Reading columns of numbers, under either decimal mark."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from .._core import numerals
from .._core.checks import Floats
from ._rows import Stored

Mask = NDArray[np.bool_]

_SPACES = " \u00a0\u202f\u2009'\u2019"  # and apostrophes: all are used to group digits
# For each decimal mark, a number whose thousands are marked.
GROUPED = {
    mark: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:[{other}{_SPACES}][0-9]{{3}})+(?:[{mark}][0-9]*)?")
    for mark, other in (".,", ",.")
}
# FORTRAN would read each of these as one number, but printed none of them. A person may mean days
# and hours, a sum, a range or a label.
TWO_NUMBERS = re.compile(
    r"[0-9]+[+dD-][0-9]+|[0-9]{2,}[.,][0-9]*\+[1-9][0-9]*|[0-9.,]+-[1-9][0-9]*"
    r"|[0-9]*[.,][0-9]{0,2}-0[0-9]"
)
_ONLY_DIGITS = {mark: re.compile(f"[0-9eE+\\-{mark} \0]*") for mark in ".,"}


def readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number. It may end in +."""
    text = cell.strip().removesuffix("+").rstrip().replace("\u2212", "-")
    found = {}
    numeral = None if TWO_NUMBERS.fullmatch(text) else numerals.plain(text.replace(",", "."))
    for mark, other in (".,", ",."):
        if numeral and other not in text:
            found[mark] = float(numeral)
        elif GROUPED[mark].fullmatch(text):
            found[mark] = float(re.sub(rf"[^0-9+{mark}-]", "", text).replace(",", "."))
    return found


def rough_value(cell: str) -> float:
    """The number in a cell such as "12", "<12", "12 h" or "12:30"; or else NaN."""
    return next(iter(readings(re.sub("^[<>]| ?[a-z]+$|:[0-9:.]+$", "", cell)).values()), np.nan)


def looks_numeric(cell: str) -> bool:
    return bool(readings(cell))


class Numbers:
    """A column's text, kept until the whole file has shown its decimal mark.

    Each block of cells is one string, with NUL between cells, which takes little room.
    """

    def __init__(self) -> None:
        self.blocks: list[str] = []

    def add(self, cells: Sequence[str]) -> None:
        if Stored in set(map(type, cells)):
            cells = [_without_a_mark(cell) if type(cell) is Stored else cell for cell in cells]
        self.blocks.append("\0".join(cells))

    def cells(self) -> Iterator[str]:
        return (cell for block in self.blocks for cell in block.split("\0"))

    def values(self, mark: str) -> tuple[Floats, Mask, Mask]:
        """Each value, or NaN if it is no number; which cells are blank; and which end in +."""
        values, blank, plus = zip(*(_parsed(block, mark) for block in self.blocks), strict=True)
        return np.concatenate(values), np.concatenate(blank), np.concatenate(plus)


def decimal_mark(columns: Sequence[Numbers], delimiter: str | None) -> str | tuple[int, str]:
    """The mark that the numbers themselves show, or else the row and text of one in doubt."""
    blocks = [block for column in columns for block in column.blocks]
    only_points = not any("," in block for block in blocks)
    # 1.234 may be a whole number between semicolons, or beside numbers that have no point.
    uneven = delimiter not in (",", None) and any(b.count(".") <= b.count("\0") for b in blocks)
    if only_points and not (any("." in b for b in blocks) and (delimiter == ";" or uneven)):
        return "."
    doubtful = None
    for column in columns:
        for i, cell in enumerate(column.cells()):
            found = readings(cell) if "." in cell or "," in cell else {}
            if len(found) == 1:
                return next(iter(found))
            suspect = not only_points or delimiter == ";" or cell.rstrip("+ ").endswith("0")
            if suspect and len(set(found.values())) > 1:
                doubtful = doubtful or (i, cell.strip())
    return doubtful or "."


def _parsed(block: str, mark: str) -> tuple[Floats, Mask, Mask]:
    cells = block.split("\0")
    blank = plus = np.zeros(len(cells), dtype=bool)
    if "+" in block:
        plus = np.array([cell.rstrip().endswith("+") for cell in cells])
    if _ONLY_DIGITS[mark].fullmatch(block):  # float() alone would also take "inf" and "1_0"
        plain = f"{block}\0".replace("+\0", "\0").replace(",", ".")[:-1].split("\0")
        try:
            return np.fromiter(map(float, plain), float, len(cells)), blank, plus
        except ValueError:
            pass
    blank = np.array([not cell.strip() for cell in cells])
    return np.array([readings(c).get(mark, np.nan) if c else np.nan for c in cells]), blank, plus


def _without_a_mark(cell: str) -> str:
    """Write 1.234 as 1234e-3, which means the same under either decimal mark."""
    number = cell.removesuffix("+")
    if "." not in number:
        return cell
    sign, digits, exponent = Decimal(number).as_tuple()
    return f"{'-' if sign else ''}{''.join(map(str, digits))}e{exponent}{cell[len(number) :]}"
