"""Decimal numbers as FORTRAN punched and printed them."""

import re
import reprlib
from decimal import Decimal, InvalidOperation

from .errors import InputError

_LONGEST = 1000
# The exponent of a REAL*8 has a D, blanks stood for its plus sign or a leading zero, and one of
# three digits left no room for the letter.
_EXPONENT = re.compile(r"(?:[ED] *|(?<=[0-9.])(?=[+-][0-9]{3}\b))([+-]?) *(?=[0-9])", re.IGNORECASE)


def parse(text: str) -> Decimal:
    """The exact value of text such as 12.5, 0.28489231E 02 or .12D-3."""
    try:
        number = Decimal(_EXPONENT.sub(r"E\1", text) if len(text) <= _LONGEST else "")
    except InvalidOperation:
        raise InputError(f"{reprlib.repr(text)} is not a decimal number") from None
    if not number.is_finite():
        raise InputError(f"{text!r} is not a decimal number: no machine printed infinity or NaN")
    return number
