"""How the numbers of the 1970 thesis are recomputed."""

import math
from functools import cache
from itertools import combinations, count

import numpy as np
from scipy import special

from .. import legacy, modern
from .._core.checks import Floats
from ..legacy._internal import Arithmetic1970, EngineName
from ..machines import Word
from ._cases import Case, cases
from ._digits import decimal, equal_as_printed, within_a_unit
from ._quantities import Options, legacy_recipe, modern_recipe


@cache
def table(number: int, estimate: str | None = None) -> list[Case]:
    """The printed cells of Table I or II; of one column, if it is named."""
    cells = cases("farmelo1970", quantity="moments" if number == 1 else "truncated_normal")
    return [cell for cell in cells if estimate in (None, cell.inputs["estimate"])]


@cache
def _case(
    a: float,
    b: float,
    n: int,
    seed: int,
    t0: float | None,
    arithmetic: Arithmetic1970 = "double",
    engine: EngineName = "auto",
) -> legacy.Estimate:
    """One row of Table I, or with `t0` of Table II. Several printed numbers need each."""
    on: Options = {"arithmetic": arithmetic, "engine": engine}
    exactly: Options = on | {"words": arithmetic == "ibm360"}
    times = legacy.simulate(a, b, n, seed=seed, **exactly)
    if t0 is None:
        return legacy.moments(times, **on)
    return legacy.truncated_normal(times, t0=t0, **on)


def forget() -> None:
    """Drop what one reproduction has computed, so that the next computes it again."""
    table.cache_clear()
    _case.cache_clear()


@legacy_recipe("moments")
def _moments(a: float, b: float, n: int, seed: int, estimate: str, on: Options) -> float:
    return float(getattr(_case(a, b, n, seed, None, **on), estimate))


@modern_recipe("moments")
def _proper_moments(a: float, b: float, n: int, seed: int, estimate: str) -> float:
    fit = modern.fit_linear_hazard(legacy.simulate(a, b, n, seed=seed), method="moments")
    return float(getattr(fit, estimate))


@legacy_recipe("truncated_normal")
def _truncated_normal(
    a: float, b: float, n: int, seed: int, t0: float, estimate: str, on: Options
) -> float:
    return float(getattr(_case(a, b, n, seed, t0, **on), estimate))


@modern_recipe("truncated_normal")
def _proper_normal(a: float, b: float, n: int, seed: int, t0: float, estimate: str) -> float:
    times = legacy.simulate(a, b, n, seed=seed)
    fit = modern.fit_linear_hazard(times, method="truncated_normal", t0=t0)
    return float(getattr(fit, estimate))


@modern_recipe("slope_from_intercept")
def _slope_from_intercept(a: float, b: float, n: int, seed: int, estimate: str) -> float:
    """The step of BHAT at which AHAT = (1 - BHAT XM2)/XM1 is nearest to minus the printed AHAT."""
    (printed,) = (c.value for c in table(1, "a") if (c.inputs["a"], c.inputs["b"]) == (a, b))
    t: Floats = legacy.simulate(a, b, n, seed=seed)
    step = float(Word(".001", "ibm360-single"))
    return step * round(float((1 + printed * t.mean()) / np.mean(t * t) / step))


@legacy_recipe("steps_confirmed")
def _steps_confirmed(on: Options) -> float:
    """In how many rows of Table I the printed AHAT points to the step where the listing stops."""
    rows = (cell.inputs for cell in table(1, "b"))
    return sum(math.isclose(_slope_from_intercept(**i), _moments(**i, on=on)) for i in rows)


@legacy_recipe("intercept_sizes")
def _intercept_sizes(rule: str, on: Options) -> float:
    """How many of Table I's AHATs are minus the listing's, under one rule."""
    pairs = [(-_moments(**cell.inputs, on=on), cell.printed) for cell in table(1, "a")]
    if rule == "within a unit":
        return sum(within_a_unit(size, printed) for size, printed in pairs)
    return sum(equal_as_printed(size, printed, rule) for size, printed in pairs)


@modern_recipe("bzero")
def _bzero(case: int) -> float:
    """Each run of ten cases goes from .005 to .050."""
    return 0.005 * ((case - 1) % 10 + 1)


@legacy_recipe("table2_matches")
def _table2_matches(n: int, on: Options) -> float:
    change: Options = {"n": n, "on": on}
    return sum(c.equal_as_printed(_truncated_normal(**c.inputs | change)) for c in table(2))


@legacy_recipe("table2_sample_size")
def _table2_sample_size(on: Options) -> float:
    """The caption's n or the listing's, whichever matches more cells."""
    return max((100, 500), key=lambda n: _table2_matches(n, on))


@legacy_recipe("exact_slopes")
def _exact_slopes(on: Options) -> float:
    first_ten = [cell.inputs for cell in table(1, "b")[:10]]
    return sum(int(1000 * _moments(**i, on=on)) == round(1000 * i["b"]) for i in first_ten)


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
def _integer_overflow_size(on: Options) -> float:
    return next(n for n in count(2) if legacy.mle(range(1, n + 1), **on).integer_overflow)


@modern_recipe("exponent_overflow_size")
def _exponent_overflow_size(a: float, b: float, seed: int) -> float:
    """The first n at which the leading coefficient passes the System/360's range."""
    samples = (legacy.simulate(a, b, n, seed=seed) for n in count(2))
    return next(t.size for t in samples if abs(np.prod(2 * t * t.sum() - t @ t)) > 16.0**63)


@modern_recipe("job_ends")
def _job_ends(n: int) -> float:
    """Whether the emulated System/360 gives up on the MLE program, for Table I's first case."""
    printout = legacy.run_deck("mle", f"{n:5d}.0100.0050", arithmetic="ibm360")
    return printout.lines[-1].startswith("JOB ENDED")


@legacy_recipe("cubic_factor")
def _cubic_factor(times: list[float], j: int, on: Options) -> float:
    c = [2 * t * sum(times) - sum(s * s for s in times) for t in times]
    products = sum(map(math.prod, combinations(c, len(times) - j)))
    return float(legacy.mle(times, **on).b_coefficients[j] / products)


@modern_recipe("pi")
def _pi() -> float:
    return math.pi


@modern_recipe("normal_tail")
def _normal_tail(x: float) -> float:
    return float(special.ndtr(-x))
