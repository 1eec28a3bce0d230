"""CHISQ: Hastings' two approximations to the chi-square distribution function."""

import numpy as np

from ..arithmetic import Integers, Real, alog, kind


def chisq(u: Real, nf: Integers) -> Real:
    """The chance that a chi-square with NF degrees of freedom is below U, for equation (19).

    Hastings has one approximation on each side of the mean. Their largest error is .0003.
    """
    ynf = kind(u)(nf)
    below = u < ynf
    pr = np.zeros_like(u)
    pr[below] = _below_the_mean(u[below], ynf[below])
    pr[~below] = _from_the_mean_up(u[~below], ynf[~below])
    return pr


def _weights(ynf: Real) -> tuple[Real, Real, Real]:
    w2 = 2 / ynf
    w1 = np.sqrt(w2)
    w3 = w1 * w2
    return w1, w2, w3


def _below_the_mean(u: Real, ynf: Real) -> Real:
    w1, w2, w3 = _weights(ynf)
    t = np.sqrt(ynf / 2) * alog(ynf / u)
    a = 0.5 + 0.1323 * w1 + 0.0036 * w2 - 0.0038 * w3
    a1 = 0.1968 - 0.0452 * w1 - 0.0128 * w2 + 0.0067 * w3
    a2 = 0.1152 - 0.0990 * w1 + 0.0539 * w2 - 0.0168 * w3
    a3 = 0.0004 + 0.0442 * w1 - 0.0866 * w2 + 0.0398 * w3
    a4 = 0.0195 - 0.0629 * w1 + 0.0708 * w2 - 0.0269 * w3
    pr = _tail(t, a, a1, a2, a3, a4)
    # At U = 0 the listing divides by zero, and went on. Where that gives NaN, take the limit.
    return np.where((u == 0) & (pr != pr), 0, pr)


def _from_the_mean_up(u: Real, ynf: Real) -> Real:
    w1, w2, w3 = _weights(ynf)
    t = np.sqrt(u) - np.sqrt(ynf)
    a = 0.5 - 0.1323 * w1 - 0.0036 * w2 + 0.0038 * w3
    a1 = 0.2784 + 0.0783 * w1 - 0.0051 * w2
    a2 = 0.2304 - 0.0247 * w1 - 0.0018 * w2
    a3 = 0.0010 + 0.0592 * w1 - 0.0852 * w2 + 0.0398 * w3
    a4 = 0.0781 - 0.0906 * w1 + 0.0923 * w2 - 0.0366 * w3
    cr = _tail(t, a, a1, a2, a3, a4)
    return 1 - cr


def _tail(t: Real, a: Real, a1: Real, a2: Real, a3: Real, a4: Real) -> Real:
    """A/(1 + A1 T + A2 T**2 + A3 T**3 + A4 T**4)**4, with each power multiplied out as it was."""
    t2 = t * t
    return a / np.square(np.square(1 + a1 * t + a2 * t2 + a3 * (t2 * t) + a4 * (t2 * t2)))
