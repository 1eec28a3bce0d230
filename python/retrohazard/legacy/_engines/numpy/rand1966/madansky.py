"""TCFDD: the lower confidence limit on the mean life, from a test that stopped at a set time."""

from ..arithmetic import Real, kind, total
from ..reconstructed.root_finder import STEP_TOLERANCE, grt
from ..reconstructed.searches import Search
from .bartholomew import aux


def tcfdd(x: Real, ncap: int, t: Real, gam: Real, frank: bool) -> tuple[Real, Real, Search]:
    """THAT, the mean life estimated from the failure times X, and its lower limit XLIM.

    NCAP units ran until time T, and GAM is the confidence. `frank` chooses a reconstruction of GRT.
    """
    real = kind(x)
    xn, xncap = real(x.size), real(ncap)
    that = (xncap - xn) * t
    sxi = total(x)
    that = (sxi + that) / xn
    return that, *lower_limit(ncap, that, t, gam, frank)


def lower_limit(
    ncap: int, that: Real, t: Real, gam: Real, frank: bool, tolerance: float = STEP_TOLERANCE
) -> tuple[Real, Search]:
    """XLIM, which is the reciprocal of the rate C at which AUX is 0, and GRT's search for C."""
    real = kind(that)
    c = 1 / that
    search = grt(lambda rt: aux(real([rt]), ncap, that, t, gam)[0], c, frank, tolerance)
    xlim = 1 / search.rt[-1]
    return xlim, search
