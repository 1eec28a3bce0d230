"""Deciding when AUX can be believed.

AUX's own sum is evaluated again, in double and with the exact chi-square, together with a
bound on the rounding. This never changes an answer; it only decides whether to warn.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._contract import Floats

RATE_TOLERANCE = 0.01


class Audit(NamedTuple):
    """Bartholomew's probability is within `error` of `value`."""

    value: float
    error: float
    magnitude: float  # the sum with every term taken as positive


def audit(rate: float, n: int, theta_hat: float, duration: float) -> Audit:
    """Evaluate the sum of equation (18) at one positive rate."""
    i, k, coefficient = _terms(n)
    with np.errstate(all="ignore"):
        half_u = (i * theta_hat - (n - i + k) * duration) * rate
        used = half_u > 0
        weight = coefficient[used] * np.exp(-(n - i + k)[used] * duration * rate)
        terms = weight * _gamma_cdf(i[used], half_u[used]) / -np.expm1(-n * duration * rate)
        magnitude = float(np.abs(terms).sum())
        # A term's rounding comes from its exponentials, whose arguments are below about 1500,
        # and from series of fewer than 500 terms: 1e-12 is over twice their total.
        return Audit(float(terms.sum()), 1e-12 * magnitude, magnitude)


def root_is_sound(rate: float, n: int, theta_hat: float, duration: float, level: float) -> bool:
    """Whether the exact equation provably has its root within 1% of `rate`."""
    below = audit(rate / (1 + RATE_TOLERANCE), n, theta_hat, duration)
    above = audit(rate * (1 + RATE_TOLERANCE), n, theta_hat, duration)
    return below.value + below.error < level < above.value - above.error


@cache
def _terms(n: int) -> tuple[NDArray[np.int64], NDArray[np.int64], Floats]:
    pairs = [(i, k) for i in range(1, n + 1) for k in range(i + 1)]
    coefficients = [float((-1) ** k * math.comb(n, i) * math.comb(i, k)) for i, k in pairs]
    i, k = np.array(pairs).T
    return i, k, np.array(coefficients)


def _gamma_cdf(order: NDArray[np.int64], x: Floats) -> Floats:
    """P(Poisson(x) >= order), summed over the tail that does not hold the mode."""
    upper = x < order
    j = np.where(upper, order, order - 1)
    log_factorial = np.array([math.lgamma(m + 1) for m in range(order.max(initial=0) + 1)])
    term = np.exp(j * np.log(x) - x - log_factorial[j])
    total = term.copy()
    while (term > 1e-17 * total).any():
        term *= np.where(upper, x / (j + 1), j / x)
        j = np.where(upper, j + 1, j - 1)
        total += term
    return np.asarray(np.where(upper, total, 1 - total))
