"""The fitted truncated normal: a straight line through its failure rate at times 0 and T0."""

import numpy as np

from ..arithmetic import Integers, Real, ifix, kind, total
from .constants import CORR, PHE, TWO_PI
from .outcomes import OK, OUTSIDE_CORR, OUTSIDE_PHE


def truncated_normal(t: Real, t0: Real, stdev_from_sbar: bool) -> tuple[Real, Real, Integers]:
    """AHAT, BHAT and the outcome, for the failure times in each row of T, by section IV.C.

    A row stops where a subscript leaves its table. Its estimates then mean nothing.
    """
    real, xn = kind(t), t.shape[-1]
    xbar = total(t) / xn  # the sample's mean
    sbar = total(np.square(t - xbar[:, np.newaxis])) / xn  # and its variance
    nothing = np.zeros_like(xbar)

    theta = sbar / (xbar * xbar)
    jarg = ifix(1000 * theta / 10)
    outcome = np.where((jarg < 1) | (jarg > 88), OUTSIDE_CORR, OK)
    if (outcome != OK).all():
        return nothing, nothing, outcome
    corr = real(CORR.take(jarg - 1, mode="clip"))
    xmean = xbar - corr * xbar  # the mean of the normal before it was truncated
    xvar = sbar + corr * xbar * xbar  # and its variance
    stdev = np.sqrt(sbar if stdev_from_sbar else xvar)

    zfunct = []  # the failure rate at each time
    for time in (0, t0):
        argphe = (time - xmean) / stdev
        iarg1 = ifix(100 * argphe / 10)
        iarg = abs(iarg1) + 1
        outcome[(outcome == OK) & (iarg > 30)] = OUTSIDE_PHE
        if (outcome != OK).all():
            return nothing, nothing, outcome
        xnorm = real(PHE.take(iarg - 1, mode="clip"))
        xnorm = np.where(iarg1 < 0, 1 - xnorm, xnorm)  # the chance of lasting so long
        exarg = -np.square(time - xmean) / (2 * xvar)
        zfunct.append(1 / (xnorm * np.sqrt(TWO_PI * xvar)) * np.exp(exarg))

    ahat = zfunct[0]
    bhat = (zfunct[1] - ahat) / t0  # kept defect: this is the slope, which is 2b and not b
    return ahat, bhat, outcome
