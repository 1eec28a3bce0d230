"""The programs of 1966 and 1970, with their defects.

Nothing here is repaired. A routine returns what the old program would, and issues a
`LegacyWarning` when that is not to be trusted. Each runs on a Fortran engine or on an
independent NumPy one.
"""

from ._decks.running import Printout, run_deck
from ._engines.choice import LABELS as LABELS
from ._engines.choice import EngineName as EngineName
from ._engines.choice import available_engines
from ._engines.choice import fortran_trouble as fortran_trouble
from ._engines.choice import select as select
from ._engines.contract import Arithmetic as Arithmetic
from ._engines.contract import Arithmetic1970 as Arithmetic1970
from ._engines.contract import RootFinder as RootFinder
from ._formats import long_words as long_words
from ._formats import nearest_doubles as nearest_doubles
from ._formats import real4 as real4
from ._programs.audit import audit as audit
from ._programs.farmelo1970 import (
    Estimate,
    Table,
    moments,
    randu,
    simulate,
    table,
    truncated_normal,
)
from ._programs.farmelo1970 import run_moments as run_moments
from ._programs.farmelo1970 import run_simulation as run_simulation
from ._programs.farmelo1970 import run_truncated_normal as run_truncated_normal
from ._programs.job import Job as Job
from ._programs.mle import MleResult, mle
from ._programs.mle import best_root as best_root
from ._programs.mle import solve_mle as solve_mle
from ._programs.tcfdd import MAX_FAILURES as MAX_FAILURES
from ._programs.tcfdd import NoRootError, TcfddResult, aux, chisq, tcfdd
from ._programs.tcfdd import found_root as found_root
from ._warnings import LegacyWarning
from ._word import Word

# The other names above serve the rest of the package, and are not public.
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
