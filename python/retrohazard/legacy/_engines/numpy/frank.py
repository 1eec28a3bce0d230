"""A RECONSTRUCTION of GRT, Frank's routine for Muller's method, from its descendants.

No listing of GRT is known. These are the rules that ACM Algorithm 25 and IMSL's ZREAL share, with
ZREAL's test of the step. There is no bracket and no limit on a step, and a small step ends the
search whatever the residual.
"""

from collections.abc import Callable

from .arithmetic import Real, sqrt
from .muller import Search

MAX_ITERATES = 100
RESIDUAL_TOLERANCE = 1e-20


def grt(function: Callable[[Real], Real], guess: Real, step_tolerance: float) -> Search:
    """Seek a real root near `guess`, in the arithmetic of `guess`."""
    xs: list[Real] = []
    fs: list[Real] = []

    def evaluate(x: Real) -> Real:
        xs.append(x)
        fs.append(function(x))
        return fs[-1]

    starts, h = _starting_points(guess)
    for x in starts:
        if abs(evaluate(x)) < RESIDUAL_TOLERANCE:
            return Search(xs, fs, converged=True)
    f0, f1, f2 = fs
    q = Real.of(-0.5, guess.unit)

    while True:
        q = _step_ratio(q, f0, f1, f2)
        h = q * h
        x = h + x
        f = evaluate(x)  # GRT skips this if it is about to return, but the answer's f is wanted
        if abs(h / x) < step_tolerance:
            return Search(xs, fs, converged=True)

        # Retreat toward the last point while the residual is ten times worse than it was there.
        while len(xs) < MAX_ITERATES and abs(f) >= 10.0 * abs(f2):
            q, h = q / 2.0, h / 2.0
            x = x - h
            f = evaluate(x)

        if len(xs) == MAX_ITERATES:
            return Search(xs, fs, converged=False)
        if abs(f) < RESIDUAL_TOLERANCE:
            return Search(xs, fs, converged=True)
        f0, f1, f2 = f1, f2, f


def _starting_points(guess: Real) -> tuple[list[Real], Real]:
    """The first three points, and the step from the second to the third."""
    if float(guess) == 0:
        return [Real.of(x, guess.unit) for x in (-1.0, 1.0, 0.0)], Real.of(-1.0, guess.unit)
    return [0.9 * guess, 1.1 * guess, guess], -0.1 * guess


def _step_ratio(q: Real, f0: Real, f1: Real, f2: Real) -> Real:
    """The ratio of the next step to the last, given the ratio q of the last to the one before."""
    p = 1.0 + q
    g = f0 * (q * q) - f1 * (p * p) + f2 * (p + q)
    discriminant = g * g - 4.0 * f2 * q * p * (f0 * q - f1 * p + f2)
    root = sqrt(discriminant) if discriminant > 0 else 0.0
    denominator = g + root if abs(g + root) > abs(g - root) else g - root
    return -2.0 * f2 * p / (1.0 if float(denominator) == 0 else denominator)
