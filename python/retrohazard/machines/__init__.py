"""The arithmetic of the IBM 7094 and the IBM System/360, to the last bit.

A `Word` is one number of a machine. `array` makes an array of them, on which ordinary NumPy code
runs as it would have in FORTRAN IV on that machine.
"""

from ._array import Array, array
from ._word import Word

__all__ = ["Array", "Word", "array"]
