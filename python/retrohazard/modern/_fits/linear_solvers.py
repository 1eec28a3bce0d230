"""The equations behind the three estimators of a and b. NaN stands for no solution."""

from collections.abc import Callable

import numpy as np

from ..._core.checks import Floats
from ..._core.roots import root_between
from ..._core.sums import dot
from . import normal as _normal

_LARGEST_XI = 1e6  # beyond this, the sample is exponential to within rounding
# The square of a Newton step, in standard errors. The error after that step is about this.
_SETTLED = 1e-13
_PILOT = 2000  # of many failures, those from which the search takes its start


def slope_share(d: Floats, counts: Floats, weighted: bool) -> float:
    """Return the w in [0, 1] that maximises the concave sum of log(1 + w d), for d >= -1.

    At the maximum of the likelihood, a sum(t) + b sum(t^2) equals the number of failures. If b
    accounts for a share w of that, each failure's rate is proportional to 1 + w d, where
    d = 2 t sum(t) / sum(t^2) - 1. Newton's method is kept within a bracket.
    """
    if dot(d, counts) <= 0:
        return 0.0
    low, high, w, may_be_one = 0.0, 1.0, 0.5, True
    if d.size > 10 * _PILOT:
        every = d.size // _PILOT
        pilot = slope_share(d[::every].copy(), counts[::every].copy(), weighted)
        w = min(max(pilot, 0.01), 0.99)
    q = np.empty_like(d)
    for _ in range(200):
        np.divide(d, np.add(d, 1 / w, q), q)  # w times each term's slope
        slope, bend = float(dot(q, counts)), float(dot(q, counts * q if weighted else q))
        low, high = (w, high) if slope > 0 else (low, w)
        w *= 1 + slope / bend
        if low == high or slope * slope < _SETTLED * bend:
            return min(max(w, low), high)
        if w >= 1 and high == 1 and may_be_one and d.min() > -1:
            w, may_be_one = 1.0, False
        elif not low < w < high:
            w = (low + high) / 2
    return w


def slope_shares(d: Floats) -> Floats:
    """`slope_share` on each row of a 2-D array."""
    shares = np.zeros(len(d))
    with np.errstate(divide="ignore"):
        at_one = np.reciprocal(1 + d).mean(axis=1) <= 1
    rising = d.sum(axis=1) > 0
    shares[rising & at_one] = 1
    rows = np.flatnonzero(rising & ~at_one)
    d = d[rows]
    low, high, w = np.zeros(rows.size), np.ones(rows.size), np.full(rows.size, 0.5)
    for _ in range(200):
        q = d / (1 + w[:, None] * d)
        slope, bend = q.sum(axis=1), np.einsum("ij,ij->i", q, q)
        low, high = np.where(slope > 0, w, low), np.where(slope > 0, high, w)
        newton = w + slope / bend
        shares[rows] = np.clip(newton, low, high)
        w = np.where((low < newton) & (newton < high), newton, (low + high) / 2)
        open_ = slope**2 >= _SETTLED * bend
        if not open_.any():
            break
        if not open_.all():
            rows, d, w, low, high = (x[open_] for x in (rows, d, w, low, high))
    return shares


def solve_moments(mean: Floats, variation: Floats, least_xi: float = 0) -> tuple[Floats, Floats]:
    """Match the mean and variance / mean^2, which depends only on xi = a / sqrt(2b)."""

    def model(xi: Floats) -> Floats:
        tail = _normal.tail(xi)
        return 2 * tail.hazard * tail.mean - 1

    xi = _solve(model, variation, low=least_xi)
    width = 1 / (mean * _normal.tail(xi).hazard)  # sqrt(2b)
    exponential = np.abs(variation - 1) < 2 / _LARGEST_XI**2
    return np.where(exponential, 1 / mean, xi * width), np.where(exponential, 0, width**2 / 2)


def cohen(mean: Floats, variation: Floats) -> tuple[Floats, Floats]:
    """Return the MLEs mu and sigma of a normal distribution truncated at 0."""
    xi = _solve(lambda xi: _normal.tail(xi).variation, variation, low=-_LARGEST_XI)
    sigma = mean / _normal.tail(xi).mean
    return -xi * sigma, sigma


def chord(mu: Floats, sigma: Floats, t0: Floats | float) -> tuple[Floats, Floats]:
    """Return the a and b whose a + 2bt meets the truncated normal's hazard at 0 and t0."""
    start, middle, end = (_normal.tail((share * t0 - mu) / sigma) for share in (0, 0.5, 1))
    rise = (end.hazard - start.hazard) * (sigma / t0)
    # A chord this short would cancel, and is the tangent at its middle to 1e-9.
    rise = np.where(t0 < 1e-5 * sigma, middle.hazard * middle.mean, rise)
    a, b = start.hazard / sigma, rise / (2 * sigma * sigma)
    return np.where(b > 0, a, np.nan), np.where(b > 0, b, np.nan)


def _solve(model: Callable[[Floats], Floats], variation: Floats, low: float) -> Floats:
    def excess(u: Floats | float, target: Floats) -> Floats:
        return model(np.asarray(np.sinh(u))) - target

    ends = np.arcsinh(low), np.arcsinh(_LARGEST_XI)
    if np.ndim(variation) == 0:
        try:
            return np.asarray(
                np.sinh(root_between(lambda u: float(excess(u, variation)), *ends, 1e-15))
            )
        except ValueError:
            return np.array(np.nan)
    from scipy.optimize.elementwise import find_root

    root = find_root(excess, ends, args=(variation,), tolerances={"xatol": 1e-15})
    return np.where(root.success, np.sinh(root.x), np.nan)
