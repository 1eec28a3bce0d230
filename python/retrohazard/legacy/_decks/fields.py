"""The number in some columns of a card, as FORTRAN IV read it."""

import re
from dataclasses import dataclass
from decimal import Decimal

from ..._core.errors import InputError
from .._warnings import warn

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
        return f"{place}: {explained(self.name)}, {self.text!r}, {problem}"


def explained(name: str) -> str:
    """A field's name after its meaning, as in "the confidence (GAM)"."""
    return f"{_MEANINGS[name.partition('(')[0]]} ({name})"
