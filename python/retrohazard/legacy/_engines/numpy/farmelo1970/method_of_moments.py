"""The method of moments: raise BHAT until the model's mean falls below the sample's."""

import numpy as np

from ..arithmetic import Integers, Real, ifix, kind, total
from .constants import PHE, PI, STEP
from .outcomes import OK, SLOPE_LIMIT


def moments(t: Real) -> tuple[Real, Real, Integers]:
    """AHAT, BHAT and the outcome, for each row of T, by the equations (1) of section IV.B."""
    xn = t.shape[-1]
    xm1 = total(t) / xn  # the mean
    xm2 = total(t * t) / xn  # the mean square

    bhat, trial = np.zeros_like(xm1), kind(t)(STEP)
    rows = np.arange(len(t))  # those whose search goes on
    while rows.size and trial < 0.25:
        found = _eqn(trial, xm1[rows], xm2[rows]) < xm1[rows]
        bhat[rows[found]] = trial
        rows = rows[~found]
        trial = trial + STEP

    ahat = (1 - bhat * xm2) / xm1
    return ahat, bhat, np.where(bhat > 0, OK, SLOPE_LIMIT)


def _eqn(bhat: Real, xm1: Real, xm2: Real) -> Real:
    """EQN, the model's mean by equation (1). DUMM is the square of the trial AHAT."""
    dumm = np.square((1 - bhat * xm2) / xm1)
    # Kept defect: equation (1) has a/sqrt(2b) here. The square also hides the sign of a.
    argphe = dumm / (2 * np.sqrt(bhat))
    iarg = np.minimum(ifix(100 * argphe / 10), 29) + 1
    power = np.minimum(dumm / (4 * bhat), 160)
    return np.exp(power) * np.sqrt(PI / bhat) * PHE[iarg - 1]
