"""Farmelo's three 1970 programs for estimating the failure rate a + 2bt."""

import numpy as np
from numpy.typing import NDArray

from .._contract import Estimates, Floats, Polynomials, Status
from .system360 import constant, out_of_range
from .tables import cohen_table, normal_table

_PHE = normal_table()
_CORR = cohen_table()
_PI = float(constant(3.1417))
_TWO_PI = float(constant(6.28))
_SLOPE_STEP = float(constant(0.001))
_SLOPE_LIMIT = 0.25


@np.errstate(all="ignore")
def moments(samples: Floats) -> Estimates:
    """The method of moments on each row: raise b until the fitted mean is below the sample's."""
    rows, n = samples.shape
    m1 = _total(samples) / n
    m2 = _total(samples * samples) / n

    b = np.full(rows, np.nan)
    searching = np.arange(rows)
    slope = _SLOPE_STEP
    while slope < _SLOPE_LIMIT and searching.size:
        intercept = (1.0 - slope * m2[searching]) / m1[searching]
        found = _fitted_mean(intercept, slope) < m1[searching]
        b[searching[found]] = slope
        searching = searching[~found]
        slope += _SLOPE_STEP

    status = np.where(np.isnan(b), Status.SLOPE_LIMIT, Status.OK)
    return Estimates(a=(1.0 - b * m2) / m1, b=b, status=status.astype(np.int32))


def _fitted_mean(a: Floats, b: float) -> Floats:
    """EQN. The listing enters the normal table at a^2 / (2 sqrt b), not at a / sqrt(2b)."""
    a_squared = a * a
    tail, _ = _look_up(_PHE, _tenths(a_squared / (2.0 * np.sqrt(b))) + 1)
    power = np.minimum(a_squared / (4.0 * b), 160.0)
    return np.asarray(np.exp(power) * np.sqrt(_PI / b) * tail)


@np.errstate(all="ignore")
def truncated_normal(samples: Floats, t0: float, stdev_from_sbar: bool) -> Estimates:
    """The fitted truncated normal on each row: the chord of its hazard from 0 to t0."""
    n = samples.shape[1]
    xbar = _total(samples) / n
    sbar = _total(np.square(samples - xbar[:, np.newaxis])) / n

    theta = sbar / (xbar * xbar)
    correction, in_corr = _look_up(_CORR, np.trunc(1000.0 * theta / 10))
    mean = xbar - correction * xbar
    variance = sbar + correction * xbar * xbar
    stdev = np.sqrt(sbar if stdev_from_sbar else variance)

    offset = np.array([[0.0], [t0]]) - mean
    tenths = _tenths(offset / stdev)
    tail, in_phe = _look_up(_PHE, np.abs(tenths) + 1)
    survival = np.where(tenths < 0, 1.0 - tail, tail)
    bell = np.exp(-np.square(offset) / (2.0 * variance))
    hazard = 1.0 / (survival * np.sqrt(_TWO_PI * variance)) * bell

    status = np.select(
        [~in_corr, ~in_phe.all(axis=0)], [Status.OUTSIDE_CORR, Status.OUTSIDE_PHE], Status.OK
    )
    at_zero, at_t0 = np.where(status == Status.OK, hazard, np.nan)
    return Estimates(a=at_zero, b=(at_t0 - at_zero) / t0, status=status.astype(np.int32))


@np.errstate(all="ignore")
def polynomials(times: Floats) -> Polynomials:
    """The MLE program up to its calls of RTPLSB."""
    n = times.size
    total, total_of_squares = _total(times), _total(times * times)
    tra = total_of_squares / (2.0 * times) - total
    trb = 2.0 * times * total - total_of_squares
    sums = _sums_of_products(np.stack([tra, trb]))

    exact = [1] + [n**j - j * n ** (j - 1) for j in range(1, n)]
    wrapped = [(factor + 2**31) % 2**32 - 2**31 for factor in exact]
    coefficients = np.zeros((2, n + 1))
    coefficients[:, :n] = sums[:, n:0:-1] * wrapped
    return Polynomials(
        a=coefficients[0],
        b=coefficients[1],
        integer_overflow=wrapped != exact,
        # The leading coefficients are the full products, so this tests those too.
        exponent_range=out_of_range(coefficients),
    )


def _sums_of_products(factors: Floats) -> Floats:
    """Column k holds the sum of the products of each row's factors taken k at a time.

    CHOOZ visits all 2^n subsets. Expanding the product of the (1 + factor x) gives the same sums
    in n^2 operations, but adds in another order, so the rounding is not the listing's.
    """
    rows, n = factors.shape
    sums = np.zeros((rows, n + 1))
    sums[:, 0] = 1.0
    for taken, factor in enumerate(factors.T, start=1):
        sums[:, 1 : taken + 1] += sums[:, :taken] * factor[:, np.newaxis]
    return sums


@np.errstate(all="ignore")
def xjoint(times: Floats, true_a: float, roots: Floats) -> Floats:
    """XJOINT at each positive root, else 0. It adds the densities that it ought to multiply."""
    b = roots[:, np.newaxis]
    power = np.minimum(-(true_a * times + b * (times * times)), 170.0)
    densities = (true_a + 2.0 * b * times) * np.exp(power)
    return np.where(roots > 0, _total(densities), 0.0)


def _total(terms: Floats) -> Floats:
    """Sum the last axis from left to right, as a DO loop does."""
    return np.cumsum(terms, axis=-1)[..., -1]


def _tenths(x: Floats) -> Floats:
    """The whole tenths in x, by the listing's roundabout formula."""
    return np.trunc(100.0 * x / 10)


def _look_up(table: Floats, subscript: Floats) -> tuple[Floats, NDArray[np.bool_]]:
    """The entry at each 1-based subscript, held to the table, and whether it lay inside."""
    held = np.fmin(np.fmax(subscript, 1), table.size)  # unlike clip, this also holds NaN
    return table[held.astype(np.intp) - 1], held == subscript
