"""A RECONSTRUCTION of GRT, with safeguards.

The memorandum names only the method (Muller, 1956). The starting points, the safeguards and the
stopping rule are this project's. The safeguards are there so that a failure is the equation's and
not the root finder's.
"""

import math

import numpy as np

from ..arithmetic import Real, kind
from .searches import Search

MAX_ITERATES = 103
PATIENCE = 50  # iterates, after which parabolas are given up
RESIDUAL_TOLERANCE = 1e-3


def bracketed_grt(path: Search, c: Real, step_tolerance: Real) -> bool:
    """Search from the guess C. Return whether a root was found."""
    small = kind(c)(RESIDUAL_TOLERANCE)
    for x in (0.9 * c, 1.1 * c, c):
        f = path.try_(x)
    while math.isfinite(f):
        other = _across_the_root(path)
        stalled = abs(path.x[-2] - x) <= step_tolerance * abs(x)
        enclosed = other is not None and abs(other - x) <= step_tolerance * abs(x)
        if f == 0 or enclosed or (stalled and abs(f) <= small):
            return True
        if len(path.x) == MAX_ITERATES:
            break

        candidate = x + _parabola_step(path)
        a, b = (0.5 * x, 2 * x) if other is None else (x, other)
        inside = a <= candidate <= b or b <= candidate <= a
        if inside and not stalled and len(path.x) <= PATIENCE:
            x = candidate
        elif other is not None:
            x = 0.5 * (x + other)
        else:  # AUX rises with the rate
            x = 2 * x if f < 0 else 0.5 * x
        f = path.try_(x)
    return False


def _across_the_root(path: Search) -> Real | None:
    """The latest iterate whose residual differs in sign from the newest; zero is positive."""
    negative = path.f[-1] < 0
    for x, f in zip(reversed(path.x), reversed(path.f), strict=True):
        if (f < 0) != negative:
            return x
    return None


def _parabola_step(path: Search) -> Real:
    """The step from the newest of three points to the nearer root of their parabola."""
    (x0, x1, x2), (f0, f1, f2) = path.x[-3:], path.f[-3:]
    h = x2 - x1
    lam = h / (x1 - x0)
    delta = 1 + lam
    g = f0 * lam * lam - f1 * delta * delta + f2 * (lam + delta)
    discriminant = g * g - 4 * f2 * delta * lam * (f0 * lam - f1 * delta + f2)
    root = np.sqrt(discriminant) if discriminant > 0 else 0
    denominator = g - root if g < 0 else g + root
    return -2 * f2 * delta / denominator * h if abs(denominator) > 0 else h
