"""The least favourable model that the data allow, which gives confidence bounds.

Each parametric model is a shape of failure rate, times a factor. With k failures, raising a
shape's best factor x times lowers the log-likelihood by k (x - 1 - log x). So each shape has a
greatest factor that the data allow, and only the shapes need to be searched. Where the shape
is known, the factor has a chi-square bound instead, which needs no large-sample theory.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Literal, NamedTuple

import numpy as np
from scipy import special

from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.errors import InputError
from ..._core.sums import dot
from .._fits.exponential import ExponentialFit, chi_square_factors, ran_to_the_end
from .._fits.linear import LinearHazard
from .._fits.linear_fit import LinearHazardFit
from .._fits.lomax import Lomax, LomaxFit
from .._fits.power_decay import PowerDecayFit
from .._fits.profile import cutoff, warn_if_too_narrow
from .._inspections import taken_as_exact
from .._model import Fit, LifeModel

_RULED_OUT = -1e4  # below the logarithm of any float
_NO_CHANGE = -30.0  # the logarithm of a change of rate that stands for none


class ScaledModel(NamedTuple):
    """The failure rate of `shape`, times `factor`."""

    shape: LifeModel
    factor: float = 1.0

    def accrued(self, start: float, length: float) -> float:
        return self.factor * float(self.shape.cumulative_hazard(length, after=start))


def has_bounds(model: LifeModel) -> bool:
    """Whether `model` is a parametric fit by maximum likelihood."""
    parametric = isinstance(model, ExponentialFit | LinearHazardFit | LomaxFit | PowerDecayFit)
    return parametric and getattr(model, "method", "mle") == "mle"


def by_chi_square(fit: Fit) -> bool:
    """Whether a fit estimates only a factor, so that its limits are not by profile likelihood."""
    return isinstance(fit, ExponentialFit) or (isinstance(fit, LomaxFit) and fit.given == "scale")


def kind_of_bounds(fit: Fit) -> Literal["exact", "cautious", "profile"] | None:
    """The first two are by chi-square."""
    if not has_bounds(fit):
        return None
    if not by_chi_square(fit):
        return "profile"
    return "exact" if ran_to_the_end(fit.data) else "cautious"


def worst_cases(fit: LifeModel, confidence: float | None) -> Callable[[float, float], ScaledModel]:
    """Return a function from a start and a length to the case in which most units then fail.

    With no confidence, the only case is the model itself.
    """
    if confidence is None:
        return lambda start, length: ScaledModel(fit)
    if not (isinstance(fit, Fit) and has_bounds(fit)):
        raise InputError(
            "a confidence bound needs a parametric model, fitted by maximum likelihood"
        )
    if check.probability("confidence", confidence) <= 0.5:
        raise InputError(f"confidence must be above 0.5, got {confidence:g}")
    two_sided = 2 * confidence - 1
    if by_chi_square(fit):
        highest = ScaledModel(fit, chi_square_factors(fit.data, two_sided)[1])
        return lambda start, length: highest
    if isinstance(fit, LomaxFit) and fit.given == "shape":
        lowest = Lomax(fit.shape, taken_as_exact(fit).interval("scale", confidence=two_sided).lower)
        return lambda start, length: ScaledModel(lowest)
    shape, grids = _shapes(fit)
    warn_if_too_narrow(fit.data)
    data, k, floor = fit.data, fit.data.n_failures, cutoff(fit.log_likelihood, two_sided)
    constant = LinearHazard(1 / data.last_time, 0)
    times = np.append(data.failures, data.right_censored)
    counts = np.append(data.failure_counts, data.censored_counts)

    @cache
    @np.errstate(divide="ignore")
    def steepest(*place: float) -> tuple[float, ScaledModel]:
        """How far a shape's best log-likelihood is above the floor, and its greatest factor."""
        model = constant if place[-1] == _NO_CHANGE else shape(*place)
        best = k / float(dot(counts, np.asarray(model.cumulative_hazard(times))))
        logs = float(dot(data.failure_counts, np.log(model.hazard(data.failures))))
        margin = max(k * (math.log(best) - 1) + logs - floor, -1e100)
        return margin, ScaledModel(model, best * _stretch(margin / k))

    def worst(start: float, length: float) -> ScaledModel:
        def height(*place: float) -> float:
            margin, case = steepest(*place)
            if margin < 0:  # the search is led back to the shapes that are allowed
                return _RULED_OUT + margin
            return math.log(max(case.accrued(start, length), 1e-300))

        return steepest(*_highest(height, grids))[1]

    return worst


def _stretch(loss: float) -> float:
    """The x >= 1 with x - 1 - log(x) = loss."""
    if loss < 1e-7:  # Lambert's function loses its digits here
        return 1 + math.sqrt(2 * max(loss, 0)) + 2 / 3 * max(loss, 0)
    return -float(special.lambertw(-math.exp(-1 - loss), -1).real)


def _shapes(fit: Fit) -> tuple[Callable[..., LifeModel], list[Floats]]:
    """The shapes of a model, as a function of some logarithms; and a grid for each logarithm."""
    unit = fit.data.last_time

    def grid(estimate: float, highest: float) -> Floats:
        fitted = math.log(estimate) if 0 < estimate < math.inf else 0
        beyond = highest + np.array([10, 30, 90])
        return np.unique([_NO_CHANGE, fitted, *np.arange(-4, highest + 6, 2), *beyond])

    if isinstance(fit, LinearHazardFit):
        rise = fit.b * unit / fit.a if fit.a else 0
        return lambda u: LinearHazard(1 / unit, math.exp(u) / unit / unit), [grid(rise, 0)]
    span = math.log(unit / fit.data.failures.min())
    if isinstance(fit, LomaxFit):
        return lambda u: Lomax(1, unit / math.exp(u)), [grid(unit / fit.scale, span)]
    assert isinstance(fit, PowerDecayFit)

    def power_decay(u: float, log_drop: float) -> LifeModel:
        """The rate falls by the factor exp(drop) over the test."""
        alpha = math.exp(u) / unit
        return replace(fit, alpha=alpha, decay=alpha * math.exp(log_drop) / math.log1p(math.exp(u)))

    drop = -math.log(max(float(fit.hazard(unit)) / fit.initial_hazard, 1e-300))
    return power_decay, [grid(fit.alpha * unit, span), grid(drop, min(span, 100))]


def _highest(height: Callable[..., float], grids: list[Floats]) -> tuple[float, ...]:
    """Where a function is greatest: each argument is scanned on its grid, and then refined."""
    from scipy.optimize import minimize_scalar

    if not grids:
        return ()
    grid, *others = grids

    @cache
    def place(u: float) -> tuple[float, ...]:
        return u, *_highest(lambda *rest: height(u, *rest), others)

    def depth(u: float) -> float:
        return -height(*place(u))

    i = int(np.argmin([depth(u) for u in grid]))
    around = grid[max(i - 1, 0)], grid[min(i + 1, grid.size - 1)]
    refined = minimize_scalar(depth, bounds=around, method="bounded").x
    return place(min(grid[i], refined, key=depth))
