"""How the numbers of the screen-testing and flashlamp papers are recomputed."""

import numpy as np
from scipy.optimize import brentq

from .. import modern
from ..data._datasets import load_dataset
from ._quantities import modern_recipe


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
    times, failed, censored, _ = load_dataset(dataset)._tally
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
