"""What the rest of the package uses of `machines`, beside its public names."""

from . import fields
from ._array import bits_of, from_bits, objects
from ._interrupts import OverflowCount, repeated, reported_to, went_on
from ._machine import (
    EARLY,
    EARLY_SINGLE,
    IBM360,
    IBM360_SINGLE,
    IBM7094,
    Machine,
    Name,
    by_squaring,
    named,
)
from ._word import bits_in
from .ibm360.words import top, widened

__all__ = [
    "EARLY",
    "EARLY_SINGLE",
    "IBM360",
    "IBM360_SINGLE",
    "IBM7094",
    "Machine",
    "Name",
    "OverflowCount",
    "bits_in",
    "bits_of",
    "by_squaring",
    "fields",
    "from_bits",
    "named",
    "objects",
    "repeated",
    "reported_to",
    "top",
    "went_on",
    "widened",
]
