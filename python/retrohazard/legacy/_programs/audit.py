"""Deciding when AUX can be believed.

AUX's own sum is evaluated again, in double and with the exact chi-square, together with a
bound on the rounding. This never changes an answer; it only decides whether to warn.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._engines.contract import Floats

RATE_TOLERANCE = 0.01
AUX_TOLERANCE = 0.003  # ten times the error that the paper states for CHISQ
_TERMS_AT_ONCE = 2**15  # so that a long array of rates is worked on in the processor's cache


class Audit(NamedTuple):
    """Bartholomew's probability is within `error` of `value`. Each has the shape of the rates."""

    value: Floats
    error: Floats
    magnitude: Floats  # the sum with every term taken as positive


@np.errstate(all="ignore")
def audit(rates: Floats | float, n: int, theta_hat: float, duration: float) -> Audit:
    """Evaluate the sum of equation (18) at positive rates."""
    from scipy.special import gammainc  # slow to load, and the 1970 programs do not need it

    i, k, coefficient = _terms(n)
    exposure = i * theta_hat - (n - i + k) * duration
    i, k, coefficient, exposure = (x[exposure > 0] for x in (i, k, coefficient, exposure))
    rate = np.asarray(rates)[..., np.newaxis]
    weight = coefficient * np.exp(-(n - i + k) * duration * rate)
    terms = weight * gammainc(i, exposure * rate) / -np.expm1(-n * duration * rate)
    magnitude = np.abs(terms).sum(axis=-1)
    # A term's rounding comes from its exponentials, whose arguments are below about 1500,
    # and from gammainc, which is good to about 1e-13 at these orders: 1e-12 is over twice both.
    return Audit(terms.sum(axis=-1), 1e-12 * magnitude, magnitude)


def first_unsound(
    rates: Floats, chances: Floats, n: int, theta_hat: float, duration: float, rounding: float
) -> int | None:
    """The index of the first of AUX's chances that is not provably within .003, if there is one."""
    block = max(_TERMS_AT_ONCE // _terms(n)[0].size, 1)
    for start in range(0, rates.size, block):
        part = slice(start, start + block)
        exact = audit(rates[part], n, theta_hat, duration)
        with np.errstate(invalid="ignore"):
            near = np.abs(chances[part] - exact.value) + exact.error <= AUX_TOLERANCE
        above_noise = rounding * exact.magnitude <= AUX_TOLERANCE  # a value can be right by luck
        if not (near & above_noise).all():
            return start + int(np.argmin(near & above_noise))
    return None


def root_is_sound(rate: float, n: int, theta_hat: float, duration: float, level: float) -> bool:
    """Whether the exact equation provably has its root within 1% of `rate`."""
    ends = np.array([rate / (1 + RATE_TOLERANCE), rate * (1 + RATE_TOLERANCE)])
    (below, above), errors, _ = audit(ends, n, theta_hat, duration)
    with np.errstate(invalid="ignore"):
        return bool(below + errors[0] < level < above - errors[1])


@cache
def _terms(n: int) -> tuple[NDArray[np.int64], NDArray[np.int64], Floats]:
    pairs = [(i, k) for i in range(1, n + 1) for k in range(i + 1)]
    coefficients = [float((-1) ** k * math.comb(n, i) * math.comb(i, k)) for i, k in pairs]
    i, k = np.array(pairs).T
    return i, k, np.array(coefficients)
