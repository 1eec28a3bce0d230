"""A RECONSTRUCTION of GRT, Frank's routine for Muller's method, from its descendants.

No listing of GRT is known. These are the rules that ACM Algorithm 25 and IMSL's ZREAL share, with
ZREAL's test of the step. There is no bracket and no limit on a step, and a small step ends the
search whatever the residual.
"""

import numpy as np

from ..arithmetic import Real, kind
from .searches import Search

MAX_ITERATES = 100
RESIDUAL_TOLERANCE = 1e-20


def frank_grt(path: Search, c: Real, step_tolerance: Real) -> bool:
    """Search from the guess C. Return whether a test ended the search, and not the cap."""
    real = kind(c)
    negligible = real(RESIDUAL_TOLERANCE)
    starts, h = ([0.9 * c, 1.1 * c, c], -0.1 * c) if c else (real([-1, 1, 0]), real(-1))
    for x in starts:
        if abs(path.try_(x)) < negligible:
            return True
    f0, f1, f2 = path.f
    q = real(-0.5)

    while True:
        q = _next_ratio(f0, f1, f2, q)
        h = q * h
        x = h + x
        f = path.try_(x)  # GRT skips this if it is about to return, but the answer's f is wanted
        if abs(h / x) < step_tolerance:
            return True

        # Retreat toward the last point while the residual is ten times worse than it was there.
        while len(path.x) < MAX_ITERATES and abs(f) >= 10 * abs(f2):
            q, h = q / 2, h / 2
            x = x - h
            f = path.try_(x)

        if len(path.x) == MAX_ITERATES:
            return False
        if abs(f) < negligible:
            return True
        f0, f1, f2 = f1, f2, f


def _next_ratio(f0: Real, f1: Real, f2: Real, q: Real) -> Real:
    """The ratio of the next step to the last, given the ratio q of the last to the one before."""
    p = 1 + q
    g = f0 * (q * q) - f1 * (p * p) + f2 * (p + q)
    discriminant = g * g - 4 * f2 * q * p * (f0 * q - f1 * p + f2)
    root = np.sqrt(discriminant) if discriminant > 0 else 0
    denominator = g + root if abs(g + root) > abs(g - root) else g - root
    return -2 * f2 * p / (denominator or 1)
