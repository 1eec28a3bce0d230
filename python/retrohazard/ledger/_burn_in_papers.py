"""How the numbers of the screen-testing and flashlamp papers are recomputed."""

import numpy as np
from scipy.optimize import brentq

from .. import modern
from ..data import LifeData, load_dataset
from ._quantities import Remarked, modern_recipe


@modern_recipe("sum")
def _sum(terms: list[float]) -> float:
    return sum(terms)


@modern_recipe("units")
def _units(dataset: str) -> float:
    return load_dataset(dataset).n_units


@modern_recipe("lomax")
def _lomax(dataset: str, parameter: str) -> float:
    return float(getattr(modern.fit_lomax(load_dataset(dataset)), parameter))


@modern_recipe("power_decay")
def _power_decay(dataset: str, parameter: str) -> float:
    fit = modern.fit_power_decay(load_dataset(dataset))
    return {"smiriga_lambda": fit.initial_hazard, "smiriga_alpha": fit.alpha}[parameter]


@modern_recipe("best_beta")
def _best_beta(dataset: str, alpha: float) -> float:
    """The root of Smiriga's equation (7) at one alpha."""
    times, failed, censored, _ = load_dataset(dataset).tally
    x, units = np.log1p(alpha * times), failed + censored

    def score(beta: float) -> float:
        ratio = units @ (x * np.exp(-beta * x)) / (units @ -np.expm1(-beta * x))
        return float(failed.sum() * (1 / beta - ratio) - failed @ x)

    return float(brentq(score, -1, 50))


@modern_recipe("shiva")
def _shiva(dataset: str, units: int, screen: float, shots: float, mission: float) -> float:
    fit = modern.fit_lomax(load_dataset(dataset))
    return float(modern.mission_survival(fit, burn_in=shots - screen, mission=mission, units=units))


@modern_recipe("empirical")
def _empirical(dataset: str, column: str, i: int) -> float:
    return float(getattr(modern.empirical_hazard(load_dataset(dataset)), column)[i - 1])


@modern_recipe("smoothed_rate_as_worked")
def _smoothed_rate_as_worked(dataset: str, column: str, i: int) -> float:
    """Table A4's rate, divided by t(i) - t(i-1) - t(i-2) in place of t(i) - t(i-2)."""
    times = np.append(0, modern.empirical_hazard(load_dataset(dataset)).times)
    before, middle, after = times[i - 1 : i + 2]
    return float(_empirical(dataset, column, i) * (after - before) / (after - middle - before))


@modern_recipe("f_test_rejects")
def _f_test_rejects(failures: list[float], n: int, split: int, level: float) -> Remarked:
    data = LifeData(failures, [max(failures)] * (n - len(failures)))
    chosen, halves = (
        modern.f_test(data, split=k, alternative="decreasing").pvalue for k in (split, None)
    )
    remark = f"That gives p = {chosen:.2g}. Split in half, the test gives p = {halves:.2g}."
    return Remarked(chosen < level, remark)
