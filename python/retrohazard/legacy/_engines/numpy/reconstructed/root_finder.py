"""GRT, which the 1966 memorandum calls but does not list: the choice of a reconstruction."""

from ..arithmetic import Real, kind
from .bracketed_muller import bracketed_grt
from .frank_muller import frank_grt
from .searches import Search


def grt(
    c: Real, ncap: int, that: Real, t: Real, gam: Real, frank: bool, step: float = 1e-6
) -> Search:
    """Seek a root of AUX near the guess C, by Muller's method (1956), to a relative step."""
    path, method = Search(ncap, that, t, gam), frank_grt if frank else bracketed_grt
    path.converged = method(path, c, kind(c)(step))
    return path
