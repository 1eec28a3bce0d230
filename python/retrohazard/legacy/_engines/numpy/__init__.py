"""The old programs in plain NumPy, written from the listings without sight of the Fortran.

`rand1966`, `farmelo1970` and `reconstructed` have the same files as those folders of the Fortran.
A routine there computes in the arithmetic of the arrays that it is given: float32, float64 or a
machine's. `interface` makes those arrays, and makes this module an `Engine`.
"""

from ....machines._internal import e_field, f_field
from .interface.farmelo1970 import (
    cohen_table,
    lifetimes,
    moments,
    normal_table,
    polynomials,
    randu,
    rtplsb,
    truncated_normal,
    xjoint,
)
from .interface.rand1966 import aux, chisq, grt, tcfdd

__all__ = [
    "aux",
    "chisq",
    "cohen_table",
    "e_field",
    "f_field",
    "grt",
    "lifetimes",
    "moments",
    "normal_table",
    "polynomials",
    "randu",
    "rtplsb",
    "tcfdd",
    "truncated_normal",
    "xjoint",
]
