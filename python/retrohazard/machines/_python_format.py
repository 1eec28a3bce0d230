"""Python's format specifications for floats, applied to an exact value of any length."""

import re
from decimal import Decimal
from fractions import Fraction

from .._core.errors import InputError

_SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ])?(?P<point>#)?(?P<zeros>0)?(?P<width>\d*)"
    r"(?P<grouping>[,_]?)(?:\.(?P<precision>\d{1,3}))?(?P<kind>[eEfFgG%]?)",
    re.DOTALL,
)
_ALL_DIGITS = 300  # no word has more significant digits than this


def formatted(size: Fraction, negative: bool, specification: str) -> str:
    """As for a float. With neither a precision nor a type, every digit is given."""
    if not (spec := _SPECIFICATION.fullmatch(specification)):
        problem = f"{specification!r} is not a format for a word"
        raise InputError(problem, "try Python's '.8e' or '12.5f', or FORTRAN's 'E20.8' or 'F12.5'")
    kind, grouping = spec["kind"], spec["grouping"]
    precision = int(spec["precision"] or (6 if kind else _ALL_DIGITS))
    if kind in ("f", "F", "%"):
        places, power = precision, None
    elif kind in ("e", "E"):
        places, power = precision, _power(size, precision)
    else:
        places = max(precision, 1) - 1
        power = _power(size, places)
        if -4 <= power <= places:
            places, power = places - power, None

    scale = Fraction(100) if kind == "%" else Fraction(10) ** -(power or 0)
    whole, part = divmod(round(size * scale * 10**places), 10**places)
    text = f"{whole:{grouping}}." + (str(part).zfill(places) if places else "")
    if not spec["point"]:
        text = (text.rstrip("0") if kind in ("", "g", "G") else text).rstrip(".")
    if power is not None:
        text += f"{'E' if kind.isupper() else 'e'}{power:+03}"
    text += "%" * (kind == "%")

    sign = "-" if negative else (spec["sign"] or "").strip("-")
    fill = spec["fill"] or spec["zeros"] or " "
    align = spec["align"] or ("=" if spec["zeros"] else ">")
    if align == "=":
        return sign + text.rjust(int(spec["width"] or 0) - len(sign), fill)
    return format(sign + text, f"{fill}{align}{spec['width']}")


def _power(size: Fraction, places: int) -> int:
    """The power of ten in scientific notation, once the digits are rounded to so many places."""
    if not size:
        return 0
    power = Decimal(int(size * 10**_ALL_DIGITS)).adjusted() - _ALL_DIGITS
    return power + (round(size / Fraction(10) ** power, places) == 10)
