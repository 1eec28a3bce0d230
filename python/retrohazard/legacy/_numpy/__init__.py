"""The NumPy engine, written from the listings and equations. This module is an `Engine`."""

from .arithmetic import operate
from .rand1966 import aux, chisq, tcfdd

__all__ = ["aux", "chisq", "operate", "tcfdd"]
