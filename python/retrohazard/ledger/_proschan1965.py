"""How the numbers of Proschan's 1965 survey are recomputed."""

import math
from itertools import combinations, permutations
from typing import Literal

import numpy as np

from .. import modern
from .._core.checks import Floats
from ._quantities import modern_recipe


def _null_values(n: int) -> Floats:
    """V for every order of n spacings."""
    orders = permutations(range(n))
    return np.array([sum(a > b for a, b in combinations(order, 2)) for order in orders], float)


@modern_recipe("null_mean_divisor")
def _null_mean_divisor(n: int) -> float:
    return float(n * (n - 1) / _null_values(n).mean())


@modern_recipe("largest_value_divisor")
def _largest_value_divisor(n: int) -> float:
    return float(n * (n - 1) / _null_values(n).max())


@modern_recipe("null_variance_divisor")
def _null_variance_divisor(n: int) -> float:
    return float((2 * n + 5) * (n - 1) * n / _null_values(n).var())


@modern_recipe("euler_gamma")
def _euler_gamma() -> float:
    return float(np.euler_gamma)


@modern_recipe("best_log_rate")
def _best_log_rate() -> float:
    return 1 - _euler_gamma()


@modern_recipe("zeta_2")
def _zeta_2() -> float:
    return math.pi**2 / 6


@modern_recipe("weibull_efficacy")
def _weibull_efficacy(ln2: float | None = None) -> float:
    return _efficiency("weibull", ln2) * _zeta_2()


@modern_recipe("efficiency")
def _efficiency(family: Literal["weibull", "gamma"], ln2: float | None = None) -> float:
    """The efficiency at its best rate; with `ln2`, as if ln 2 had that value."""
    exact = modern.trend_test_efficiency(family, rate=math.exp(_best_log_rate()))
    offset = 0 if family == "weibull" else 1 / 2
    return exact * (((ln2 or math.log(2)) - offset) / (math.log(2) - offset)) ** 2
