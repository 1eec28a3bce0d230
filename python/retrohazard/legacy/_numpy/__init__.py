"""The NumPy engine, written from the listings and equations. This module is an `Engine`."""

from .arithmetic import operate
from .bairstow import rtplsb
from .farmelo1970 import moments, polynomials, truncated_normal, xjoint
from .rand1966 import aux, chisq, tcfdd
from .simulation import lifetimes, randu
from .tables import cohen_table, normal_table

__all__ = [
    "aux",
    "chisq",
    "cohen_table",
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
