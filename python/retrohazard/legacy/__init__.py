"""The programs of 1966 and 1970, with their defects.

Nothing here is repaired. A routine returns what the old program would, and issues a
`LegacyWarning` when that is not to be trusted. Each runs on a Fortran engine or on an
independent NumPy one.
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
