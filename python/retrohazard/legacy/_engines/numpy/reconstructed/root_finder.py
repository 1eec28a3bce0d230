"""GRT, which the 1966 memorandum calls but does not list: the choice of a reconstruction."""

from collections.abc import Callable

from ..arithmetic import Real, kind
from .bracketed_muller import bracketed_muller
from .frank_muller import frank_muller
from .searches import Search

STEP_TOLERANCE = 1e-6  # relative


def grt(function: Callable[[Real], Real], c: Real, frank: bool, tolerance: float) -> Search:
    """Seek a real root near the guess C."""
    search, method = Search(function), frank_muller if frank else bracketed_muller
    search.converged = method(search, c, kind(c)(tolerance))
    return search
