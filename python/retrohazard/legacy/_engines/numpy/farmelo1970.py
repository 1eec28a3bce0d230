"""Farmelo's three 1970 programs for estimating the failure rate a + 2bt.

Each formula serves both arithmetics. The System/360 counted its overflows, so a formula is
evaluated just as often as in the listing, and never for a sample on which the program has stopped.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..contract import Arithmetic1970, Computed, Estimates, Floats, Polynomials, Reals, Status
from .ibm360_word import Job
from .real8 import REAL8, Numbers, Real8
from .system360 import constant
from .tables import cohen_table, normal_table

Mask = NDArray[np.bool_]
Wholes = NDArray[Any]  # whole numbers of any size: float64, or Python's integers

_PHE = normal_table()
_CORR = cohen_table()
_PI = float(constant(3.1417))
_TWO_PI = float(constant(6.28))
_SLOPE_STEP = float(constant(0.001))
_SLOPE_LIMIT = 0.25


class _Fits(NamedTuple):
    """The status of each sample of a batch, and AHAT and BHAT of those where it is OK."""

    a: Numbers
    b: Numbers
    status: NDArray[np.int_]


@np.errstate(all="ignore")
def moments(samples: Reals, arithmetic: Arithmetic1970) -> Estimates:
    """The method of moments on each row: raise b until the fitted mean is below the sample's."""
    return _run(_fit_moments, samples, REAL8[arithmetic])


def _fit_moments(samples: Numbers, real8: Real8) -> _Fits:
    rows, n = samples.shape
    m1 = _total(samples) / n
    m2 = _total(samples * samples) / n

    slopes = real8.constant(np.zeros(rows))
    searching = np.arange(rows)
    slope = real8.constant(_SLOPE_STEP)
    while slope < _SLOPE_LIMIT and searching.size and not Job.current().ended:
        intercept = (1.0 - slope * m2[searching]) / m1[searching]
        slopes[searching] = slope
        found = _fitted_mean(intercept, slope, real8) < m1[searching]
        searching = searching[~found]
        slope = slope + _SLOPE_STEP

    status = np.full(rows, Status.OK)
    status[searching] = Status.SLOPE_LIMIT
    ok = status == Status.OK
    return _Fits(a=(1.0 - slopes[ok] * m2[ok]) / m1[ok], b=slopes[ok], status=status)


def _fitted_mean(a: Numbers, b: Numbers, real8: Real8) -> Numbers:
    """EQN. The listing enters the normal table at a^2 / (2 sqrt b), not at a / sqrt(2b)."""
    a_squared = a * a
    tail, _ = _look_up(_PHE, _tenths(a_squared / (2.0 * real8.sqrt(b))) + 1)
    power = np.minimum(a_squared / (4.0 * b), real8.constant(160.0))
    return np.asarray(real8.exp(power) * real8.sqrt(_PI / b) * tail)


@np.errstate(all="ignore")
def truncated_normal(
    samples: Reals, t0: Reals, stdev_from_sbar: bool, arithmetic: Arithmetic1970
) -> Estimates:
    """The fitted truncated normal on each row: the chord of its hazard from 0 to t0."""
    real8 = REAL8[arithmetic]
    fit = partial(_fit_truncated_normal, t0=real8.load(t0), stdev_from_sbar=stdev_from_sbar)
    return _run(fit, samples, real8)


def _fit_truncated_normal(
    samples: Numbers, real8: Real8, t0: Numbers, stdev_from_sbar: bool
) -> _Fits:
    n = samples.shape[1]
    xbar = _total(samples) / n
    sbar = _total(np.square(samples - xbar[:, np.newaxis])) / n

    theta = sbar / (xbar * xbar)
    correction, in_corr = _look_up(_CORR, np.trunc(1000.0 * theta / 10))
    xbar, sbar, correction = xbar[in_corr], sbar[in_corr], correction[in_corr]
    mean = xbar - correction * xbar
    variance = sbar + correction * xbar * xbar
    stdev = real8.sqrt(sbar if stdev_from_sbar else variance)

    at_zero, passed_zero = _hazard(real8.constant(0.0), mean, variance, stdev, real8)
    mean, variance, stdev = mean[passed_zero], variance[passed_zero], stdev[passed_zero]
    at_t0, passed_t0 = _hazard(t0, mean, variance, stdev, real8)
    at_zero = at_zero[passed_t0]

    status = np.where(in_corr, Status.OUTSIDE_PHE, Status.OUTSIDE_CORR)
    status[np.flatnonzero(in_corr)[passed_zero][passed_t0]] = Status.OK
    return _Fits(a=at_zero, b=(at_t0 - at_zero) / t0, status=status)


def _hazard(
    time: Numbers, mean: Numbers, variance: Numbers, stdev: Numbers, real8: Real8
) -> tuple[Numbers, Mask]:
    """ZFUNCT of the fits whose index lies inside PHE, and which fits those are."""
    tenths = _tenths((time - mean) / stdev)
    entry, inside = _look_up(_PHE, np.abs(tenths) + 1)
    mean, variance, tail = mean[inside], variance[inside], real8.constant(entry[inside])
    survival = np.where(tenths[inside] < 0, 1.0 - tail, tail)
    bell = real8.exp(-np.square(time - mean) / (2.0 * variance))
    return 1.0 / (survival * real8.sqrt(_TWO_PI * variance)) * bell, inside


@np.errstate(all="ignore")
def polynomials(times: Reals, arithmetic: Arithmetic1970) -> Polynomials:
    """The MLE program up to its calls of RTPLSB."""
    real8 = REAL8[arithmetic]
    t, n = real8.load(times), times.size
    exact = [1] + [n**j - j * n ** (j - 1) for j in range(1, n)]
    wrapped = [(factor + 2**31) % 2**32 - 2**31 for factor in exact]

    coefficients = real8.constant(np.zeros((2, n + 1)))
    with Job() as job:
        total, total_of_squares = _total(t), _total(t * t)
        tra = total_of_squares / (2.0 * t) - total
        trb = 2.0 * t * total - total_of_squares
        sums = real8.sums_of_products(np.stack([tra, trb]))
        coefficients[:, :n] = sums[:, n:0:-1] * wrapped

    a, b = real8.unload(coefficients)
    return Polynomials(
        a=a,
        b=b,
        integer_overflow=wrapped != exact,
        # The leading coefficients are the full products, so this tests those too.
        exponent_range=real8.left_range(coefficients, job),
        overflows=job.overflows,
    )


@np.errstate(all="ignore")
def xjoint(times: Reals, true_a: Reals, roots: Reals, arithmetic: Arithmetic1970) -> Computed:
    """XJOINT at each positive root, else 0. It adds the densities that it ought to multiply."""
    real8 = REAL8[arithmetic]
    a, slopes = real8.load(true_a), real8.load(roots)
    positive = slopes > 0
    b, t = np.broadcast_arrays(slopes[positive, np.newaxis], real8.load(times))

    joint = real8.constant(np.zeros(roots.size))
    with Job() as job:
        power = np.minimum(-(a * t + b * (t * t)), real8.constant(170.0))
        joint[positive] = _total((a + 2.0 * b * t) * real8.exp(power))
    return Computed(real8.unload(joint), job.overflows)


def _run(fit: Callable[[Numbers, Real8], _Fits], samples: Reals, real8: Real8) -> Estimates:
    """Fit every row, and gather the results."""
    rows = len(samples)
    a, b = real8.missing(rows), real8.missing(rows)
    status, overflows = np.zeros(rows, np.int32), np.zeros(rows, np.int32)
    for batch in real8.batches(rows):
        with Job() as job:
            fits = fit(real8.load(samples[batch]), real8)
        ok = fits.status == Status.OK
        a[batch][ok], b[batch][ok] = real8.unload(fits.a), real8.unload(fits.b)
        status[batch], overflows[batch] = fits.status, job.overflows
    return Estimates(a, b, status, overflows)


def _total(terms: Numbers) -> Numbers:
    """Sum the last axis from left to right, as a DO loop does."""
    return np.cumsum(terms, axis=-1)[..., -1]


def _tenths(x: Numbers) -> Wholes:
    """The whole tenths in x, by the listing's roundabout formula."""
    return np.trunc(100.0 * x / 10)


def _look_up(table: Floats, subscript: Wholes) -> tuple[Floats, Mask]:
    """The entry at each 1-based subscript, held to the table, and whether it lay inside."""
    held = np.fmin(np.fmax(subscript, 1), table.size)  # unlike clip, this also holds NaN
    return table[held.astype(np.intp) - 1], held == subscript
