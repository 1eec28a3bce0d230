"""A RECONSTRUCTION of GRT, which the 1966 memorandum calls but does not list.

The memorandum names only the method (Muller, 1956). The starting points, the safeguards and the
stopping rule are this project's. The safeguards are there so that a failure is the equation's and
not the root finder's.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from .arithmetic import Real, sqrt

MAX_ITERATES = 103
MAX_ITERATES_FOR_PARABOLA = 50
RESIDUAL_TOLERANCE = 1e-3


class Search(NamedTuple):
    """Every iterate with its residual. The last iterate is the answer."""

    iterates: list[Real]
    residuals: list[Real]
    converged: bool


def grt(function: Callable[[Real], Real], guess: Real, step_tolerance: float) -> Search:
    """Seek a real root near `guess`, in the arithmetic of `guess`."""
    xs = [0.9 * guess, 1.1 * guess, guess]
    fs = [function(x) for x in xs]
    while math.isfinite(fs[-1]):
        x, f = xs[-1], fs[-1]
        other = _across_the_root(xs, fs)
        stalled = _near(xs[-2], x, step_tolerance)
        if (
            float(f) == 0
            or (stalled and abs(f) <= RESIDUAL_TOLERANCE)
            or (other is not None and _near(other, x, step_tolerance))
        ):
            return Search(xs, fs, converged=True)
        if len(xs) == MAX_ITERATES:
            break

        candidate = x + _parabola_step(xs[-3:], fs[-3:])
        ends = (0.5 * x, 2 * x) if other is None else (x, other)
        if stalled or len(xs) > MAX_ITERATES_FOR_PARABOLA or not _between(candidate, *ends):
            candidate = _fallback(x, f, other)
        xs.append(candidate)
        fs.append(function(candidate))
    return Search(xs, fs, converged=False)


def _across_the_root(xs: list[Real], fs: list[Real]) -> Real | None:
    """The latest iterate whose residual differs in sign from the newest; zero is positive."""
    for x, f in zip(reversed(xs), reversed(fs), strict=True):
        if (f < 0) != (fs[-1] < 0):
            return x
    return None


def _near(a: Real, x: Real, tolerance: float) -> bool:
    """Whether `a` is within the tolerance of `x`, relative to `x`."""
    return bool(abs(a - x) <= tolerance * abs(x))


def _between(x: Real, a: Real, b: Real) -> bool:
    """Whether `x` lies between the ends, inclusive and in either order. NaN does not."""
    return bool(a <= x <= b or b <= x <= a)


def _fallback(x: Real, f: Real, other: Real | None) -> Real:
    """Bisect if the root is bracketed; otherwise double or halve, as AUX rises with the rate."""
    if other is not None:
        return 0.5 * (x + other)
    return 2 * x if f < 0 else 0.5 * x


def _parabola_step(xs: list[Real], fs: list[Real]) -> Real:
    """The step from the newest of three points to the nearer root of their parabola."""
    (x0, x1, x2), (f0, f1, f2) = xs, fs
    h = x2 - x1
    lam = h / (x1 - x0)
    delta = 1 + lam
    g = f0 * lam * lam - f1 * delta * delta + f2 * (lam + delta)
    discriminant = g * g - 4 * f2 * delta * lam * (f0 * lam - f1 * delta + f2)
    root = sqrt(discriminant) if discriminant > 0 else 0.0
    denominator = g - root if g < 0 else g + root
    return -2 * f2 * delta / denominator * h if abs(denominator) > 0 else h
