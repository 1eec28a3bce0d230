"""What the rest of the package uses of `machines`, beside its public names."""

from . import fields
from ._array import bits_of, from_bits
from ._interrupts import Tally
from ._machine import IBM360, IBM7094, Name

__all__ = ["IBM360", "IBM7094", "Name", "Tally", "bits_of", "fields", "from_bits"]
