"""AUX: Bartholomew's distribution of the estimated mean life, equation (18)."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from ..arithmetic import Integers, Real, exp, kind, total
from .hastings import chisq


def aux(rt: Real, ncap: int, that: Real, t: Real, gam: Real) -> Real:
    """FRT at each trial failure rate RT, for NCAP units on a test of length T.

    It is the chance of an estimate below THAT, given a failure, less the confidence GAM. The arrays
    below have a row for each rate, and a column for each pass of the listing's two DO loops.
    """
    real = kind(rt)
    xn = real(ncap)
    nf, xi, xk, c1, c2, cn = _passes(ncap, real)
    each_rt = rt[:, np.newaxis]

    u = (xi * that - (xn - xi + xk) * t) * each_rt * 2
    called = ~(u < 0)
    pr = np.zeros_like(u)
    pr[called] = chisq(u[called], np.broadcast_to(nf, u.shape)[called])
    e = exp(-(xk + xn - xi) * t * each_rt)
    s = total(c1 * c2 * cn * e * pr)

    e1 = exp(-xn * t * rt)
    frt = s / (1 - e1) - gam
    return np.where(rt > 0, frt, real(10) ** 20)


@lru_cache(maxsize=16)
def _passes(
    ncap: int, real: Callable[[Any], Real]
) -> tuple[Integers, Real, Real, Real, Real, Real]:
    """What each pass of the DO loops holds, whatever the rate.

    XI counts failures, and XK the terms of an alternating sum, whose sign is CN. C1 is the binomial
    coefficient (NCAP, I), and C2 is (I, K). C2 is never reset, so its rounding errors build up.
    """
    passes = []
    c1 = c2 = real(1)
    for i in range(1, ncap + 1):
        c1 = c1 * (ncap - i + 1) / i
        for k in range(i + 1):
            if k > 0:
                c2 = c2 * (i - k + 1) / k
            passes.append((i, k, c1, c2))
    each_i, each_k, each_c1, each_c2 = zip(*passes, strict=True)
    xi, xk = np.array(each_i), np.array(each_k)
    return 2 * xi, real(xi), real(xk), real(each_c1), real(each_c2), real((-1) ** xk)
