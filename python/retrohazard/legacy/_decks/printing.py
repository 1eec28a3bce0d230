"""F and E fields for the IEEE arithmetics: the 7094's layout, with correctly rounded digits.

The 7094's own digits can differ in the last place, and come from an engine.
"""

import math
from decimal import ROUND_HALF_UP, Context


def f_field(value: float, width: int, decimals: int) -> str:
    """Write an F field. A number too wide for it loses its leading digits."""
    text = f"{value:.{decimals}f}"
    if value == 0:
        text = text[:-decimals].ljust(len(text))
    return text.rjust(width)[-width:]


def e_field(value: float) -> str:
    """Write an E20.8 field, as in 0.51166666E 02."""
    sign = "-" if math.copysign(1, value) < 0 else ""
    if not math.isfinite(value):
        return ("NaN" if math.isnan(value) else f"{sign}Infinity").rjust(20)
    if value == 0:
        return f"{sign}0.".rjust(8).ljust(20)
    eight_digits = Context(prec=8, rounding=ROUND_HALF_UP)
    rounded = eight_digits.create_decimal_from_float(abs(value))
    power = rounded.adjusted() + 1
    digits = rounded.scaleb(-power, eight_digits)
    return f"{sign}{digits:.8f}E{power: 03}".rjust(20)
