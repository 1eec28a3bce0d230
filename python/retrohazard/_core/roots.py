"""Finding the root of a function of one number."""

import math
import sys
from collections.abc import Callable
from functools import cache

from .errors import NoEstimateError

LOG_RANGE = 690.0  # exp of this is still a float


def root_between(
    function: Callable[[float], float], low: float, high: float, within: float = 1e-300
) -> float:
    """Return where `function` changes sign between two points, to a few last bits or `within`.

    This is Brent's method, as in `scipy.optimize.brentq`. Loading that package would take as long
    as all the rest of a command. It raises ValueError at a NaN, or if the signs do not differ.
    """

    def at(x: float) -> float:
        if math.isnan(value := float(function(x))):
            raise ValueError(f"the function is NaN at {x}")
        return value

    # b is the best point so far, a the one before it, and the root lies between b and c.
    a, b = float(low), float(high)
    fa, fb = at(a), at(b)
    if min(fa, fb) > 0 or max(fa, fb) < 0:
        raise ValueError(f"the function has one sign at both {a} and {b}")
    c, fc, step, earlier = a, fa, b - a, b - a
    while True:
        if abs(fc) < abs(fb):
            a, fa, b, fb, c, fc = b, fb, c, fc, b, fb
        least, half = within / 2 + 2 * sys.float_info.epsilon * abs(b), (c - b) / 2
        if fb == 0 or abs(half) < least:
            return b
        guess = math.inf
        if abs(earlier) > least and abs(fb) < abs(fa):
            if a == c:  # the secant
                guess = -fb * (b - a) / (fb - fa)
            else:  # inverse quadratic interpolation
                to_a, to_c = (fa - fb) / (a - b), (fc - fb) / (c - b)
                if divisor := to_c * to_a * (fc - fa):
                    guess = -fb * (fc * to_c - fa * to_a) / divisor
        quick = 2 * abs(guess) < min(abs(earlier), 3 * abs(half) - least)
        earlier, step = (step, guess) if quick else (half, half)
        a, fa = b, fb
        b += step if abs(step) > least else math.copysign(least, half)
        fb = at(b)
        if (fa > 0) != (fb > 0):
            c, fc, step, earlier = a, fa, b - a, b - a


def root_in_log(function: Callable[[float], float], low: float, high: float) -> float:
    """Return the x at which `function` changes sign, given a bracket for log x."""
    return math.exp(root_between(lambda u: function(math.exp(u)), low, high, 1e-14))


def falling_root(function: Callable[[float], float], start: float, step: float = 1.0) -> float:
    """Return the root of a decreasing function, searching from `start` in growing factors."""
    function = cache(function)
    here = math.log(start)
    direction = 1 if function(math.exp(here)) > 0 else -1
    while direction * here < LOG_RANGE:
        there = max(-LOG_RANGE, min(here + direction * step, LOG_RANGE))
        if (function(math.exp(there)) > 0) != (direction > 0):
            return root_in_log(function, here, there)
        here, step = there, 2 * step
    raise NoEstimateError("the estimate lies outside the range of floating point")
