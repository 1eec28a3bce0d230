"""The distribution of the estimated mean life in a time-censored exponential test.

Time is measured in test durations, so `mu` is the failure rate times the duration. With k
failures, the estimate is below its observed value when the k failure times add up to less
than a threshold y(k). So the probability is a binomial mixture, with no alternating signs:

    sum over k of  Binomial(k; n, 1 - exp(-mu)) * P(S_k < y(k)),

where S_k is the sum of k exponentials truncated at 1. Both tails keep their relative accuracy.
"""

import decimal
import math
from decimal import Decimal

import numpy as np
from scipy import special

from ..._core.checks import Floats
from ..._core.sums import dot

_FEW = 20  # fewer terms than this make the characteristic function decay too slowly
_FAR = 15  # standard deviations beyond which a tail of S_k is below 1e-18
_NEGLIGIBLE = 1e-22  # of a binomial weight


def tails(mu: float, n: int, r: int, s: float) -> tuple[float, float]:
    """Return P(estimate below the observed one, and a failure) and P(above it, and a failure).

    The observed test had `r` >= 1 failures among `n` units, at times that add up to `s`.
    """
    mean, sd = truncated_moments(mu)
    k, weight = _failure_counts(mu, n, width=math.sqrt(r) * sd / ((s + n) / r - mean))
    y = (k * s + n * (k - r)) / r
    z = (y - k * mean) / (np.sqrt(k) * sd)

    below = ((y >= k) | (z > _FAR) & (y > 0)).astype(float)
    above = 1 - below
    open_ = (y > 0) & (y < k) & ((np.abs(z) <= _FAR) | (k < _FEW))
    for i in np.flatnonzero(open_ & (k < _FEW)):
        below[i], above[i] = _short_sum(mu, int(k[i]), float(y[i]))
    for side, near, far in ((-1, below, above), (1, above, below)):
        part = open_ & (k >= _FEW) & ((z > 0) == (side > 0))
        if part.any():
            near[part] = _fourier_tail(mu, k[part], y[part], sd, side)
            far[part] = 1 - near[part]
    return float(dot(weight, below)), float(dot(weight, above))


def truncated_moments(mu: float) -> tuple[float, float]:
    """The mean and standard deviation of one failure time, to 7 digits or more."""
    if mu < 1e-3:
        return 0.5 - mu / 12, math.sqrt(1 / 12)
    odds = math.exp(-mu) / -math.expm1(-mu)
    return 1 / mu - odds, math.sqrt(1 - (mu * odds) * (mu * (1 + odds))) / mu


def _failure_counts(mu: float, n: int, width: float) -> tuple[Floats, Floats]:
    """The numbers of failures k >= 1 that matter, and their binomial weights.

    P(S_k < y(k)) changes over about `width` values of k. Where it and the binomial are both
    that smooth, a third of a width is a fine enough stride: the error is about exp(-70).
    """
    p, q = -math.expm1(-mu), math.exp(-mu)
    spread = math.sqrt(n * p * q)
    stride = max(1, int(min(spread, width) / 3))
    reach = 10 * spread + 30
    k = np.arange(max(1, int(n * p - reach)), min(n, int(n * p + reach)) + 1, stride, dtype=float)
    weight = stride * _binomial(k, n, p, q)
    kept = weight > _NEGLIGIBLE * weight.max()
    return k[kept], weight[kept]


def _binomial(k: Floats, n: int, p: float, q: float) -> Floats:
    """Binomial probabilities, in Loader's saddle-point form, whose terms do not grow with n.

    scipy.special has none, and scipy.stats takes longer to load than a whole command to run.
    """
    counts, means = np.array([k, n - k]), np.maximum([[n * p], [n * q]], 1e-300)
    deviances = special.xlog1py(counts, (counts - means) / means) - (counts - means)
    return np.asarray(np.exp(_stirling(np.array(n)) - (_stirling(counts) + deviances).sum(axis=0)))


def _stirling(x: Floats) -> Floats:
    """log(x!) - x log(x) + x. From 30 on, where that cancels, its series is good to 3e-14."""
    big = np.maximum(x, 30.0)
    series = np.log(2 * np.pi * big) / 2 + (1 / 12 - (1 / 360 - 1 / 1260 / big**2) / big**2) / big
    direct = special.gammaln(x + 1) - special.xlogy(x, x) + x
    return np.asarray(np.where(x < 30, direct, series))


def _short_sum(mu: float, k: int, y: float) -> tuple[float, float]:
    """Both tails of S_k from Bartholomew's alternating sum, with digits to spare."""
    digits = 40 + math.ceil(k * (1 + max(0, -math.log10(mu))))
    with decimal.localcontext(decimal.Context(prec=digits)):
        rate, limit = Decimal(mu), Decimal(y)
        q, decay = (-rate).exp(), (-rate * limit).exp()
        total, q_to_j = Decimal(0), Decimal(1)
        for j in range(math.ceil(y)):
            x, series = rate * (limit - j), Decimal(1)
            for i in range(k - 1, 0, -1):
                series = 1 + series * x / i
            total += (-1) ** j * math.comb(k, j) * (q_to_j - decay * series)
            q_to_j *= q
        below = total / (1 - q) ** k
        return float(below), float(1 - below)


def _fourier_tail(mu: float, k: Floats, y: Floats, sd: float, side: int) -> Floats:
    """P(S_k > y) if `side` is 1, or P(S_k < y) if it is -1, by Fourier inversion.

    The midpoint rule runs up a line two standard deviations off the imaginary axis, which
    damps aliasing by exp(-50) and makes the error shrink with the tail.
    """
    widest, fewest = sd * math.sqrt(k.max()), k.min()
    step = 2 * math.pi / (25 * widest)
    # Where (1 + (t sd / 1.5)^2)^(-k/2), which bounds the integrand, falls to exp(-37).
    reach = 1.5 * math.sqrt(math.expm1(74 / fewest)) / sd
    z = side * 2 / widest + 1j * np.arange(step / 2, reach, step)
    log_mgf = -special.log1p(-z / mu)
    if mu < 200:  # beyond this, the truncation is below rounding
        log_mgf += special.log1p(-special.expm1(z) / math.expm1(mu))
    integrand = np.exp(k[:, None] * log_mgf - y[:, None] * z) / z
    return np.asarray(side * step / math.pi * integrand.real.sum(axis=1))
