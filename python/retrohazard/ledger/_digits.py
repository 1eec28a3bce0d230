"""Comparing a computed value with printed digits."""

import math
from decimal import ROUND_CEILING, ROUND_DOWN, ROUND_HALF_UP, Decimal

from .._core import checks as check
from .._core.errors import InputError

_RULES = {"rounded": ROUND_HALF_UP, "chopped": ROUND_DOWN, "rounded up": ROUND_CEILING}


def decimal(printed: str) -> Decimal:
    return Decimal(printed.replace(",", ""))


def as_printed(value: float, printed: str, rounding: str) -> Decimal:
    """A value to as many places as `printed` has, under a table's rounding rule."""
    return Decimal(repr(float(value))).quantize(decimal(printed), _RULES[rounding])


def within_a_unit(computed: float, printed: str) -> bool:
    """Whether a value is within one unit of the last printed digit."""
    value = check.reals("computed", computed)
    if value.ndim:
        raise InputError(f"computed must be one number, got shape {value.shape}")
    unit = Decimal(1).scaleb(int(decimal(printed).as_tuple().exponent))
    return math.isfinite(value) and abs(Decimal(repr(float(value))) - decimal(printed)) <= unit
