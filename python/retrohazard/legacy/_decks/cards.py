"""Punched cards, as FORTRAN IV read them."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from ..._core.errors import InputError
from .._warnings import warn

COLUMNS = 80
MAX_CARDS = 1000
# What each field holds, by its name in the listing.
_MEANINGS = {
    "N": "the number of failures",
    "NCAP": "the number of units",
    "T": "the test's duration",
    "X": "the failure time",
    "GAM": "the confidence",
    "AZERO": "the true a",
    "BZERO": "the true b",
}
_REAL = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[ED]([+-]?[0-9]+)|([+-][0-9]+))?")


@dataclass(frozen=True)
class Field:
    """Some columns of one card."""

    name: str
    line: int
    first: int
    text: str

    def error(self, problem: str) -> InputError:
        return InputError(self._about(problem))

    def integer(self) -> int:
        """Read an I field."""
        if not re.fullmatch(r"[+-]?[0-9]+", self._digits):
            raise self.error("is not an integer")
        value = int(self._digits)
        self._warn_of_blanks(value, is_zero=not value, has_point=False)
        return value

    def real(self, decimals: int, *, fraction: bool = False) -> Decimal:
        """Read an F field exactly. `fraction` says that a value below 1 is no surprise."""
        match = _REAL.fullmatch(self._digits.upper())
        if not match or not (match[2] or match[3] is not None):
            raise self.error("is not a number")
        sign, whole, part = match[1], match[2], match[3]
        power = int(match[4] or match[5] or 0) - (decimals if part is None else len(part))
        exact = Decimal(f"{sign}0{whole}{part or ''}e{power}" if self.text.strip() else "-0")
        value = float(exact)
        if abs(value) > 1e38:
            raise self.error("is past the machine's range (blanks are read as zeros)")
        has_point = part is not None and not (match[4] or match[5])
        self._warn_of_blanks(value, is_zero=not exact, has_point=has_point)
        if part is None and 0 < abs(value) < 1 and not fraction:
            warn(self._about(f"has no decimal point, so it is read as {value:g}"))
        return exact

    @property
    def _digits(self) -> str:
        return self.text.lstrip(" ").replace(" ", "0") or "0"

    def _warn_of_blanks(self, value: float, *, is_zero: bool, has_point: bool) -> None:
        """Blanks change no zero, but in an exponent they can turn another number into one."""
        if not self.text.strip():
            warn(self._about("is blank, so it is read as 0"))
        elif not is_zero and " " in (self.text.strip() if has_point else self.text.lstrip()):
            warn(self._about(f"is read as {value:.10g}, since blanks count as zeros"))

    def _about(self, problem: str) -> str:
        last = self.first + len(self.text) - 1
        place = f"line {self.line}, columns {self.first}-{last}"
        return f"{place}: {_explained(self.name)}, {self.text!r}, {problem}"


def _explained(name: str) -> str:
    """A field's name after its meaning, as in "the confidence (GAM)"."""
    return f"{_MEANINGS[name.partition('(')[0]]} ({name})"


class Deck:
    """Cards, read one after another."""

    def __init__(self, text: str, progress: Callable[[int, int], object] | None = None) -> None:
        self._progress = progress
        self._cards = re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff"), maxsplit=MAX_CARDS)
        if not self._cards[-1]:
            self._cards.pop()
        if len(self._cards) > MAX_CARDS:
            raise InputError(f"the deck has more than {MAX_CARDS} cards")
        self.line = 0

    @property
    def finished(self) -> bool:
        """Whether only blank cards are left."""
        return not "".join(self._cards[self.line :]).strip()

    def read(self, *layout: tuple[str, int]) -> list[Field]:
        """Take the next card, and cut it into fields of the given names and widths."""
        if self._progress:
            self._progress(self.line, len(self._cards))
        self.line += 1
        if self.line > len(self._cards):
            name, width = layout[0]
            place = f"line {self.line}, columns 1-{width}"
            raise InputError(f"{place}: the deck ends before {_explained(name)}")
        card = self._cards[self.line - 1].rstrip(" ")
        if "\t" in card:
            column = card.index("\t") + 1
            raise InputError(f"line {self.line}, column {column}: a card cannot hold a tab")
        if len(card) > COLUMNS:
            columns = f"columns {COLUMNS + 1}-{len(card)}"
            raise InputError(f"line {self.line}, {columns}: a card has {COLUMNS} columns")
        fields, start = [], 0
        for name, width in layout:
            text = card[start : start + width].ljust(width)
            fields.append(Field(name, self.line, start + 1, text))
            start += width
        if unread := card[start:72].strip():  # columns 73-80 held sequence numbers
            warn(f"line {self.line}, columns {start + 1}-72: {unread!r} is not read")
        return fields

    def close(self) -> None:
        """End the run."""
        if not self.finished:
            warn(f"the program stops at line {self.line}; the cards after it are not read")
