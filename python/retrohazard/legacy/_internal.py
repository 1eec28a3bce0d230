"""What the rest of the package uses of `legacy`, beside its public names."""

from ._decks import run_until_fault
from ._engines.choice import LABELS, EngineName, fortran_trouble, select
from ._engines.contract import Arithmetic, Arithmetic1970, RootFinder
from ._programs.audit import audit
from ._programs.job import Job
from ._programs.mle import best_root, solve_mle
from ._programs.tcfdd import MAX_FAILURES, MAX_NCAP, found_root

__all__ = [
    "LABELS",
    "MAX_FAILURES",
    "MAX_NCAP",
    "Arithmetic",
    "Arithmetic1970",
    "EngineName",
    "Job",
    "RootFinder",
    "audit",
    "best_root",
    "fortran_trouble",
    "found_root",
    "run_until_fault",
    "select",
    "solve_mle",
]
