"""The NumPy engine, written from the listings and equations. This module is an `Engine`."""

from .arithmetic import operate
from .bairstow import rtplsb
from .farmelo1970 import moments, polynomials, truncated_normal, xjoint
from .ibm360_instructions import execute
from .ibm7094_output import e_field, f_field
from .rand1966 import aux, chisq, grt, tcfdd
from .simulation import lifetimes, randu
from .tables import cohen_table, normal_table

__all__ = [
    "aux",
    "chisq",
    "cohen_table",
    "e_field",
    "execute",
    "f_field",
    "grt",
    "lifetimes",
    "moments",
    "normal_table",
    "operate",
    "polynomials",
    "randu",
    "rtplsb",
    "tcfdd",
    "truncated_normal",
    "xjoint",
]
