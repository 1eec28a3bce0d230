"""AUX: Bartholomew's distribution of the estimated mean life."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from ..arithmetic import Real, exp, kind, total
from .hastings import chisq


def aux(rt: Real, ncap: int, that: Real, t: Real, gam: Real) -> Real:
    """The right side of equation (18) less its left side, GAM, at each trial failure rate RT.

    The right side is the chance of an estimated mean life below THAT, given at least one failure,
    for NCAP units on a test of length T. Its terms alternate in sign and grow like binomial
    coefficients, so from about 15 units the errors of CHISQ can swamp their sum.
    """
    real = kind(rt)
    xn = real(ncap)
    i, xi, xk, c1, c2, cn = _trips(ncap, real)
    rt = rt[:, np.newaxis]  # a row for each rate, and a column for each trip
    u = (xi * that - (xn - xi + xk) * t) * rt * 2
    pr, called = np.zeros_like(u), ~(u < 0)
    pr[called] = chisq(u[called], np.broadcast_to(2 * i, u.shape)[called])
    e = exp(-(xk + xn - xi) * t * rt)
    s = total(c1 * c2 * cn * e * pr)
    frt = s / (1 - exp(-xn * t * rt[:, 0])) - gam
    return np.where(rt[:, 0] > 0, frt, real(10) ** 20)  # so large that GRT retreats from rt <= 0


@lru_cache(maxsize=16)
def _trips(ncap: int, real: Callable[[Any], Real]) -> tuple[Real, ...]:
    """The lines of AUX's two DO loops that do not depend on the rate."""
    trips = []
    c1 = c2 = real(1)
    for i in range(1, ncap + 1):
        c1 = c1 * (ncap - i + 1) / i  # ncap choose i
        for k in range(i + 1):
            # Kept defect: c2 is not reset at k = 0, so it carries the last row's rounding errors.
            if k > 0:
                c2 = c2 * (i - k + 1) / k  # i choose k
            cn = (-1) ** k
            trips.append((i, k, c1, c2, cn))
    each_i, *others = zip(*trips, strict=True)
    return np.array(each_i), *map(real, (each_i, *others))
