"""What the rest of the package uses of `legacy`, beside its public names."""

from ._engines.choice import EngineName, fortran_trouble, select
from ._engines.contract import Arithmetic, Arithmetic1970, RootFinder
from ._programs.audit import audit
from ._programs.mle import best_root, mle_estimates
from ._programs.tcfdd import MAX_FAILURES, found_root

__all__ = [
    "MAX_FAILURES",
    "Arithmetic",
    "Arithmetic1970",
    "EngineName",
    "RootFinder",
    "audit",
    "best_root",
    "fortran_trouble",
    "found_root",
    "mle_estimates",
    "select",
]
