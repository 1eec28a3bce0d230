"""Counting the right digits of a printed real, and marking the others."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from .._core import numerals
from .._core.result import Result
from ._page import Page
from ._run import Printed

_MANTISSA = re.compile(r" *-?[0-9.]*")


@dataclass(frozen=True, eq=False)
class PrintedReal(Result):
    """One real number of the page.

    Attributes
    ----------
    line : int
        Its place in the page's `lines`, counted from 1.
    printed : str
        The number as it was printed.
    true : Decimal or None
        What exact arithmetic gives there, to 20 digits or more. It is None if that is not known.
        In JSON it is text, since a float would lose digits.
    digits : int or None
        How many significant digits are right. All are, if the number is the true value correctly
        rounded. Otherwise n are, if the error is at most half a unit in the true value's nth digit.
        A zero has one digit. It is None without a true value, or if the field was too narrow.
    """

    line: int
    printed: str
    true: Decimal | None
    digits: int | None
    _marks: str  # to stand under its line

    def to_dict(self) -> dict[str, Any]:
        """Return the fields as strict JSON data."""
        return super().to_dict() | {"true": None if self.true is None else str(self.true)}


@dataclass(frozen=True, eq=False)
class RightDigits(Result):
    """Which digits of a page rounding has spoilt. ``print`` shows the page with those marked.

    Attributes
    ----------
    numbers : tuple of PrintedReal
        Each real that was printed under F, E, D or G, in order.
    notes : tuple of str
        Where the runs took different paths, and why any number has no true value.
    page : Page
        The page of the run in the old arithmetic.
    """

    numbers: tuple[PrintedReal, ...]
    notes: tuple[str, ...]
    page: Page

    def marked(self) -> Page:
        """Return the page with ^ under each wrong digit, and ? under a number with no count."""
        under = defaultdict[int, list[str]](list)
        for number in self.numbers:
            under[number.line].append(number._marks)  # noqa: SLF001
        lines, marks = [], []
        for i, line in enumerate(self.page.lines, 1):
            lines.append(line)
            marks += under[i]
            is_overprinted = i < len(self.page.lines) and self.page.lines[i].startswith("+")
            if not is_overprinted:
                columns = zip_longest(*marks, fillvalue=" ")
                lines += filter(str.strip, [" " + "".join(map(max, columns))[1:]])
                marks = []
        return replace(self.page, lines=tuple(lines))

    def __str__(self) -> str:
        return str(self.marked())


def figures_in(text: str) -> int:
    """The significant digits of a printed number."""
    mantissa = re.sub("[^0-9]", "", text.upper().replace("D", "E").partition("E")[0])
    return len(mantissa.lstrip("0")) or 1


def judged(printed: Printed, true: Decimal | None) -> PrintedReal:
    text, field = printed.text, printed.field
    if true:
        true = true.scaleb(field.scale if field.kind == "F" else 0)
        true = true + 0 if true.adjusted() < 10 else true  # 100, and not 1E+2
    mantissa = _MANTISSA.match(text)[0]  # type: ignore[index]
    if true is None or (value := _shown(printed)) is None:
        right, marks = None, re.sub(r"\S", "?", mantissa if mantissa.strip() else text)
    else:
        last_place = -field.decimals if field.kind == "F" else value.as_tuple().exponent
        is_exact_zero = not value and field.kind != "F"
        unit = Decimal(0) if is_exact_zero else Decimal(f"1e{last_place}")
        figures = figures_in(text)
        right = _right_digits(value, figures, unit, true)
        marks = _carets(mantissa, figures - right)
    marks = (" " * printed.column + marks).rstrip()
    return PrintedReal(printed.line + 1, text.strip(), true, right, marks)


def _shown(printed: Printed) -> Decimal | None:
    """The number in a field, unless that has stars, or on the 7094 has lost its left end."""
    text = numerals.plain(printed.text.strip())
    if text and not printed.text.startswith(" "):
        wider = printed.field._replace(width=printed.field.width + 80)
        whole = numerals.plain(printed.type.write(wider, printed.bits).strip())
        text = text if whole and Decimal(whole) == Decimal(text) else None
    return Decimal(text) if text else None


def _right_digits(value: Decimal, figures: int, unit: Decimal, true: Decimal) -> int:
    """`unit` is that of the value's last place."""
    twice_the_error = 2 * abs(value - true)
    if twice_the_error <= unit:
        return figures
    units = (Decimal(1).scaleb(true.adjusted() - n) for n in range(figures - 1 if true else 0))
    return sum(twice_the_error <= unit_of_digit for unit_of_digit in units)


def _carets(mantissa: str, wrong: int) -> str:
    columns = [i for i, c in enumerate(mantissa) if c.isdigit()]
    marked = columns[len(columns) - wrong :]
    return "".join("^" if i in marked else " " for i in range(len(mantissa)))
