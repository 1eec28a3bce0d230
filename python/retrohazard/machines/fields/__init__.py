"""The fields of FORTRAN's FORMAT, as each machine wrote and read them.

A field knows nothing of a variable's type. Like the machines' routines, these take the bits of a
word, and the field's letter says whether they are a real number, an integer or characters.
"""

from .descriptor import Field, parse
from .reading import read, read_decimal
from .storage import characters_in, integer_bits, integer_of
from .writing import write, write_float, write_number

__all__ = [
    "Field",
    "characters_in",
    "integer_bits",
    "integer_of",
    "parse",
    "read",
    "read_decimal",
    "write",
    "write_float",
    "write_number",
]
