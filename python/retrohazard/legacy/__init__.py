"""The programs of 1966 and 1970, with their defects.

Nothing here is repaired. A function returns what the old program would, and issues a
`LegacyWarning` when that is not to be trusted. For right answers, use `retrohazard.modern`.

The 1966 program, `tcfdd`, gives a confidence limit for the mean life after a test that stops at a
set time. `aux` and `chisq` are its two subroutines. It is Madansky's appendix to Barlow, Proschan
and Scheuer, "Statistical Estimation Procedures for the 'Burn-in' Process", RAND RM-5109-NASA.

The three 1970 programs, `moments`, `truncated_normal` and `mle`, estimate a and b in the failure
rate a + 2bt, where t is age. Each began by making its own data, with `simulate`. They are from
Farmelo's thesis at the Naval Postgraduate School, "Methods of Estimating the Two Parameters of a
Life Distribution Characterized by a Linear Increasing Failure Rate, a + 2bt".

`run_deck` runs any of the four from its punched cards. Names in capitals, such as AHAT, are those
of the *listings*: the programs as the papers print them.

Two arguments recur. `engine` chooses between two versions of each program, one in Fortran and one
in NumPy. `arithmetic` chooses between today's floating point and that of an emulated computer of
the program's day, whose stored numbers are called *words*. Even in "double", the 1970 programs keep
two features of their machine: 32-bit integers wrap around, and constants are cut to six hexadecimal
digits, so that .001 is .00099999993.
"""

import sys as _sys

from .._core.errors import LegacyWarning
from ..machines import Word
from ._decks import Printout, run_deck
from ._engines.choice import available_engines
from ._programs.estimates import Estimate, Table, table
from ._programs.mle import MleResult, mle
from ._programs.moments import moments
from ._programs.simulation import randu, simulate
from ._programs.tcfdd import NoRootError, TcfddResult, aux, chisq, tcfdd
from ._programs.truncated_normal import truncated_normal

# Pickles name the module of each class, and these are where earlier releases kept them.
for _old in ("_farmelo1970", "_farmelo_mle", "_rand1966", "_word"):
    _sys.modules.setdefault(f"{__name__}.{_old}", _sys.modules[__name__])

__all__ = [
    "Estimate",
    "LegacyWarning",
    "MleResult",
    "NoRootError",
    "Printout",
    "Table",
    "TcfddResult",
    "Word",
    "aux",
    "available_engines",
    "chisq",
    "mle",
    "moments",
    "randu",
    "run_deck",
    "simulate",
    "table",
    "tcfdd",
    "truncated_normal",
]
