"""Comparing a computed value with printed digits."""

from __future__ import annotations

import math
import numbers
import re
import reprlib
import sys
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from .._core import checks as check
from .._core import numerals
from .._core.errors import InputError
from ..machines import Word

_RULES: dict[str, Callable[[Fraction], int]] = {
    "rounded": lambda x: math.trunc(x + Fraction(1 if x > 0 else -1, 2)),
    "chopped": math.trunc,
    "rounded up": math.ceil,
}
_THOUSANDS = re.compile(r"\s*[+-]?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?\s*")
_FARTHEST_PLACE = 5000  # from the decimal point


def equal_as_printed(value: float | Word, printed: str, rounding: str = "rounded") -> bool:
    """Return whether a value, written to as many places as `printed` has, gives those digits.

    Parameters
    ----------
    value : number or Word
        Its exact value is used. But against 15 digits or fewer, a float stands for the decimal
        that Python prints for it, so that 0.3 is not chopped to .29.
    printed : str
        The digits as they stand on the page, such as ".0351", "12,989", "0.28489231E 02" or
        ".12D-3". Trailing zeros count.
    rounding : {"rounded", "chopped", "rounded up"}, default "rounded"
        To the nearest, with halves away from zero; toward zero; or toward plus infinity.

    Returns
    -------
    bool
        True if it gives every printed digit. Infinity and NaN give False.

    Examples
    --------
    >>> from retrohazard import ledger, machines
    >>> tenth = machines.Word("0.1", "ibm360-single")
    >>> [ledger.equal_as_printed(x, "0.99999964E-01") for x in (tenth, 0.1)]
    [True, False]
    >>> ledger.equal_as_printed(2 / 3, ".666", "chopped")
    True
    """
    whole, wanted = in_last_places(value, printed, rounding)
    return whole == wanted


def in_last_places(value: float | Word, printed: str, rounding: str) -> tuple[int | None, int]:
    """A value and a printed number, in whole units of the last printed digit."""
    rule = _RULES[check.choice("rounding", rounding, _RULES)]
    units, wanted = _in_units(value, printed)
    return None if units is None else rule(units), wanted


def within_a_unit(value: float, printed: str) -> bool:
    """Whether a value is within one unit of the last printed digit."""
    units, wanted = _in_units(value, printed)
    return units is not None and abs(units - wanted) <= 1


def decimal(printed: str) -> Decimal:
    if not isinstance(printed, str):
        shown = reprlib.repr(printed)
        raise InputError(f"printed must be text, which keeps its trailing zeros; got {shown}")
    return numerals.parse(printed.replace(",", "") if _THOUSANDS.fullmatch(printed) else printed)


def _in_units(value: object, printed: str) -> tuple[Fraction | None, int]:
    """Both, exactly, in units of the last printed digit. Infinity and NaN give None."""
    number = decimal(printed)
    _, digits, exponent = number.as_tuple()
    if abs(int(exponent)) > _FARTHEST_PLACE:
        raise InputError(f"the exponent of {printed!r} is past the limit of {_FARTHEST_PLACE}")
    unit = Fraction(10) ** int(exponent)
    exact = _exact(value, few_digits=len(digits) <= sys.float_info.dig)
    return None if exact is None else exact / unit, int(Fraction(number) / unit)


def _exact(value: object, *, few_digits: bool) -> Fraction | None:
    if isinstance(value, Word):
        return Fraction(*value.as_integer_ratio())
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) < _FARTHEST_PLACE:
        return Fraction(value)
    array = check.reals("the value", value)
    if array.ndim:
        raise InputError(f"the value must be one number, got shape {array.shape}")
    if not math.isfinite(number := float(array)):
        return None
    return Fraction(repr(number) if few_digits else number)
