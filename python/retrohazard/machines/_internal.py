"""What the rest of the package uses of `machines`, beside its public names."""

from . import fields
from ._array import bits_of, from_bits
from ._interrupts import Tally, reported_to, went_on
from ._machine import (
    EARLY,
    EARLY_SINGLE,
    IBM360,
    IBM360_SINGLE,
    IBM7094,
    Machine,
    Name,
    by_squaring,
)
from .ibm360.words import top, widened

__all__ = [
    "EARLY",
    "EARLY_SINGLE",
    "IBM360",
    "IBM360_SINGLE",
    "IBM7094",
    "Machine",
    "Name",
    "Tally",
    "bits_of",
    "by_squaring",
    "fields",
    "from_bits",
    "reported_to",
    "top",
    "went_on",
    "widened",
]
