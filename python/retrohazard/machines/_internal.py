"""What the rest of the package uses of `machines`, beside its public names."""

from ._array import bits_of, from_bits
from ._interrupts import Tally
from ._machine import IBM360, IBM7094, Name
from .ibm7094.printing import e_field, f_field

__all__ = ["IBM360", "IBM7094", "Name", "Tally", "bits_of", "e_field", "f_field", "from_bits"]
