"""Finding the root of a monotone function of a positive number."""

import math
from collections.abc import Callable
from functools import cache

from scipy.optimize import brentq

from .._core.errors import NoEstimateError

LOG_RANGE = 690.0  # exp of this is still a float


def root_in_log(function: Callable[[float], float], low: float, high: float) -> float:
    """Return the x at which `function` changes sign, given a bracket for log x."""
    return math.exp(brentq(lambda u: function(math.exp(u)), low, high, xtol=1e-14, maxiter=500))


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
