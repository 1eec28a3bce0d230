"""A RECONSTRUCTION of GRT, which the 1966 memorandum calls but does not list.

The memorandum names only the method (Muller, 1956). The starting points, the damping and the
stopping rule are this project's.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from .arithmetic import Real, sqrt

MAX_STEPS = 100
MAX_HALVINGS = 30
MAX_GROWTH = 10.0
STEP_TOLERANCE = 1e-6
RESIDUAL_TOLERANCE = 1e-3


class Search(NamedTuple):
    """Every iterate with its residual. The last iterate is the answer."""

    iterates: list[Real]
    residuals: list[Real]
    converged: bool


def grt(function: Callable[[Real], Real], guess: Real) -> Search:
    """Seek a real root near `guess`, in the arithmetic of `guess`."""
    xs = [0.9 * guess, 1.1 * guess, guess]
    fs = [function(x) for x in xs]
    for _ in range(MAX_STEPS):
        x, f = xs[-1], fs[-1]
        if not math.isfinite(f):
            break
        if float(f) == 0:
            return Search(xs, fs, converged=True)

        step = _parabola_step(xs[-3:], fs[-3:])
        for _ in range(1 + MAX_HALVINGS):
            new_x = x + step
            new_f = function(new_x)
            if abs(new_f) <= MAX_GROWTH * abs(f):
                break
            step = 0.5 * step
        xs.append(new_x)
        fs.append(new_f)

        if abs(new_x - x) <= STEP_TOLERANCE * abs(new_x):
            return Search(xs, fs, converged=bool(abs(new_f) <= RESIDUAL_TOLERANCE))
    return Search(xs, fs, converged=False)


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
