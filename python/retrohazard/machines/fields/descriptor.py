"""One item of a FORMAT, such as I5 or 1PE20.8."""

import re
from typing import NamedTuple

from ..._core.errors import InputError

_DESCRIPTOR = re.compile(r"(?:(-?[0-9]{1,9})P,?)?([IFEDGLAOZ])([0-9]{1,9})(?:\.([0-9]{1,9}))?")
_WIDEST = 255  # the System/360 kept a width in one byte
_LARGEST_SCALE = 127


class Field(NamedTuple):
    """`kind` is I for an integer, F, E, D or G for a real, L for a truth, and A for characters.

    The 7094's O and the System/360's Z are the word itself, in octal and in hexadecimal.
    """

    kind: str
    width: int
    decimals: int = 0
    scale: int = 0  # the power of ten in front of P


def parse(text: str) -> Field | None:
    """The field that the text describes, or None if it has not the form of one."""
    if not (match := _DESCRIPTOR.fullmatch(text)):
        return None
    scale, kind, width, decimals = match.groups()
    if (decimals is None) != (kind in "ILAOZ"):
        example = f"{kind}{width}" if decimals else f"{kind}{width}.2"
        raise InputError(f"{text!r} is not a FORMAT field; one would be {example!r}")
    field = Field(kind, int(width), int(decimals or 0), int(scale or 0))
    if not 0 < field.width <= _WIDEST or field.decimals > _WIDEST:
        raise InputError(f"{text!r}: a field has 1 to {_WIDEST} columns, and no more decimals")
    if abs(field.scale) > _LARGEST_SCALE:
        raise InputError(f"{text!r}: a scale factor is at most {_LARGEST_SCALE} in size")
    return field
