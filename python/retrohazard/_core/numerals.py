"""Decimal numbers as FORTRAN punched and printed them: the one grammar for files and for words."""

import re
import reprlib
from decimal import Decimal, InvalidOperation

from .errors import InputError

_LONGEST = 1000
# The exponent of a REAL*8 has a D. Blanks stood for its plus sign or for a leading zero. With a
# sign it needed no letter, and with three digits it had no room for one.
_NUMERAL = re.compile(
    r"(?P<digits>[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))"
    r"(?:[EDed] *(?:(?P<sign>[+-]) *)?(?P<power>[0-9]+)|(?P<bare>[+-][0-9]+))?"
)


def plain(text: str) -> str | None:
    """A numeral such as 12.5, 0.28489231E 02, .12D-3 or 1.5+3, as Python writes it; or None."""
    if not (match := _NUMERAL.fullmatch(text)):
        return None
    digits, sign, power, bare = match.groups("")
    if bare and "." not in digits and len(bare) != 4:  # such as 10-20, or 1970-06
        return None
    return f"{digits}e{sign}{power}{bare}" if power or bare else digits


def parse(text: str) -> Decimal:
    """The exact value of a numeral, or of any other text that `Decimal` takes."""
    try:
        number = Decimal(plain(text.strip()) or text if len(text) <= _LONGEST else "")
    except InvalidOperation:
        raise InputError(f"{reprlib.repr(text)} is not a decimal number") from None
    if not number.is_finite():
        raise InputError(f"{text!r} is not a decimal number: no machine printed infinity or NaN")
    return number
