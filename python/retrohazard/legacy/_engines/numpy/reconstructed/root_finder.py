"""GRT, which the 1966 memorandum calls but does not list: the choice of a reconstruction."""

from collections.abc import Callable

from ..arithmetic import Real, kind
from .bracketed_muller import bracketed_grt
from .frank_muller import frank_grt
from .searches import Search

STEP_TOLERANCE = 1e-6  # relative


def grt(function: Callable[[Real], Real], c: Real, frank: bool, tolerance: float) -> Search:
    """Seek a real root near the guess C."""
    search, method = Search(function), frank_grt if frank else bracketed_grt
    search.converged = method(search, c, kind(c)(tolerance))
    return search
