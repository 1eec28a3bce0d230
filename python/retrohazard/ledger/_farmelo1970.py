"""How the numbers of the 1970 thesis are recomputed."""

import math
from itertools import combinations, count
from typing import Any

import numpy as np
from scipy import special

from .. import legacy, modern
from ..legacy._engines import EngineName
from ._cases import Case, cases, decimal
from ._quantities import legacy_recipe, modern_recipe


def table(number: int, estimate: str | None = None) -> list[Case]:
    """The printed cells of Table I or II; of one column, if it is named."""
    cells = cases("farmelo1970", quantity="moments" if number == 1 else "truncated_normal")
    return [cell for cell in cells if estimate in (None, cell.inputs["estimate"])]


@legacy_recipe("moments")
def _moments(a: float, b: float, n: int, seed: int, estimate: str, engine: EngineName) -> float:
    times = legacy.simulate(a, b, n, seed=seed, engine=engine)
    return float(getattr(legacy.moments(times, engine=engine), estimate))


@modern_recipe("moments")
def _proper_moments(a: float, b: float, n: int, seed: int, estimate: str) -> float:
    fit = modern.fit_linear_hazard(legacy.simulate(a, b, n, seed=seed), method="moments")
    return float(getattr(fit, estimate))


@legacy_recipe("truncated_normal")
def _truncated_normal(
    a: float, b: float, n: int, seed: int, t0: float, estimate: str, engine: EngineName
) -> float:
    times = legacy.simulate(a, b, n, seed=seed, engine=engine)
    return float(getattr(legacy.truncated_normal(times, t0=t0, engine=engine), estimate))


@modern_recipe("truncated_normal")
def _proper_normal(a: float, b: float, n: int, seed: int, t0: float, estimate: str) -> float:
    times = legacy.simulate(a, b, n, seed=seed)
    fit = modern.fit_linear_hazard(times, method="truncated_normal", t0=t0)
    return float(getattr(fit, estimate))


@modern_recipe("bzero")
def _bzero(case: int) -> float:
    """Each run of ten cases goes from .005 to .050."""
    return 0.005 * ((case - 1) % 10 + 1)


@legacy_recipe("table2_matches")
def _table2_matches(n: int, engine: EngineName) -> float:
    change: dict[str, Any] = {"n": n, "engine": engine}
    return sum(c.equal_as_printed(_truncated_normal(**c.inputs | change)) for c in table(2))


@legacy_recipe("table2_sample_size")
def _table2_sample_size(engine: EngineName) -> float:
    """The caption's n or the listing's, whichever matches more cells."""
    return max((100, 500), key=lambda n: _table2_matches(n, engine))


@legacy_recipe("exact_slopes")
def _exact_slopes(engine: EngineName) -> float:
    first_ten = [cell.inputs for cell in table(1, "b")[:10]]
    return sum(int(1000 * _moments(**i, engine=engine)) == round(1000 * i["b"]) for i in first_ten)


@modern_recipe("percent_high")
def _percent_high(number: int, rows: list[int] | None = None) -> float:
    """The most by which a printed BHAT exceeds its BZERO."""
    cells = [cell for i, cell in enumerate(table(number, "b"), 1) if not rows or i in rows]
    return float(max(100 * decimal(c.printed) / decimal(str(c.inputs["b"])) - 100 for c in cells))


@modern_recipe("smallest_azero")
def _smallest_azero() -> float:
    return float(min(cell.inputs["a"] for cell in table(1)))


@modern_recipe("worst_intercept_factor")
def _worst_intercept_factor() -> float:
    return float(max(cell.value / cell.inputs["a"] for cell in table(2, "a")))


@legacy_recipe("integer_overflow_size")
def _integer_overflow_size(engine: EngineName) -> float:
    return next(n for n in count(2) if legacy.mle(range(1, n + 1), engine=engine).integer_overflow)


@modern_recipe("exponent_overflow_size")
def _exponent_overflow_size(a: float, b: float, seed: int) -> float:
    samples = (legacy.simulate(a, b, n, seed=seed) for n in count(2))
    return next(t.size for t in samples if abs(np.prod(2 * t * t.sum() - t @ t)) > 16.0**63)


@legacy_recipe("cubic_factor")
def _cubic_factor(times: list[float], j: int, engine: EngineName) -> float:
    c = [2 * t * sum(times) - sum(s * s for s in times) for t in times]
    products = sum(map(math.prod, combinations(c, len(times) - j)))
    return float(legacy.mle(times, engine=engine).b_coefficients[j] / products)


@modern_recipe("pi")
def _pi() -> float:
    return math.pi


@modern_recipe("normal_tail")
def _normal_tail(x: float) -> float:
    return float(special.ndtr(-x))
