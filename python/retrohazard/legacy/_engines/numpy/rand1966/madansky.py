"""TCFDD: the lower confidence limit on the mean life, from a test that stopped at a set time."""

from ..arithmetic import Real, kind, total
from ..reconstructed.root_finder import grt
from ..reconstructed.searches import Search


def tcfdd(x: Real, ncap: int, t: Real, gam: Real, frank: bool) -> tuple[Real, Real, Search]:
    """THAT, the mean life by equation (17), and its lower limit XLIM, which solves equation (18).

    X has the failure times of NCAP units that ran until time T, and GAM is the confidence. `frank`
    chooses a reconstruction of GRT.
    """
    real = kind(x)
    xn, xncap = real(x.size), real(ncap)
    sxi = total(x)
    that = (sxi + (xncap - xn) * t) / xn
    c = 1 / that
    path = grt(c, ncap, that, t, gam, frank)
    xlim = 1 / path.x[-1]
    return that, xlim, path
