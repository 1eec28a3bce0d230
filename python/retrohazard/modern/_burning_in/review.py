"""A burn-in from a fit, with its bounds and the reasons to doubt them."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ..._core import style
from ..._core.errors import NoEstimateError, collected
from ..._core.style import Axes
from ...data import LifeData
from .._fits.exponential import ExponentialFit, fit_exponential
from .._fits.lomax import LomaxFit, fit_lomax
from .._fits.monotone import MonotoneFit
from .._fits.power_decay import PowerDecayFit, fit_power_decay
from .._fits.profile import cutoff
from .._model import Fit
from .._trends.trend import total_time_test
from .burn_in import BurnInPlan, is_past_the_data, mission_survival, plot_survival, shortest_burn_in
from .costs import BurnInCost, cheapest_burn_in
from .worst_case import has_bounds

_NEARLY_ALL = 0.9  # of the units
_VERY_DIFFERENT = 10  # the ratio of two burn-ins
_RIVALS: dict[str, tuple[type[Fit], Callable[[LifeData], Fit]]] = {
    "exponential": (ExponentialFit, fit_exponential),
    "lomax": (LomaxFit, fit_lomax),
    "power-decay": (PowerDecayFit, fit_power_decay),
}


class Checked(NamedTuple):
    """A burn-in, the share of units that fail in it, and whether its mission ends past the data."""

    length: float
    lost: float
    extrapolated: bool

    @classmethod
    def of(cls, fit: Fit, length: float, mission: float) -> "Checked":
        return cls(length, float(fit.cdf(length)), is_past_the_data(fit, length + mission))

    @property
    def loses_nearly_all(self) -> bool:
        return self.lost >= _NEARLY_ALL


class Review(NamedTuple):
    """What is known of a burn-in. A bound is None if the fit or the data give none."""

    estimate: Checked
    probability_lower: float | None
    upper: Checked | None  # a burn-in that reaches the target, with the confidence
    constant: bool  # a model of a changing rate found no change
    zero_rate: str | None  # "earlier" or "later": where a failure would make the rate positive
    contrary: tuple[str, float] | None  # the direction and p-value of a trend that the fit denies


class Goal(NamedTuple):
    """What a burn-in is for. It is planned for a `target` or for `costs`, if there is either."""

    mission: float
    units: int = 1
    target: float | None = None
    costs: tuple[float, float, float] | None = None  # of time, of a unit, and of a failure

    def survival(self, fit: Fit, length: float, confidence: float | None = None) -> float:
        chance = mission_survival(
            fit, burn_in=length, mission=self.mission, units=self.units, confidence=confidence
        )
        return float(chance)

    def plan(self, fit: Fit, confidence: float | None = None) -> BurnInPlan | BurnInCost:
        if self.target is not None:
            return shortest_burn_in(
                fit,
                mission=self.mission,
                target=self.target,
                units=self.units,
                confidence=confidence,
            )
        assert self.costs is not None
        time, unit, failure = self.costs
        return cheapest_burn_in(
            fit, mission=self.mission, time_cost=time, unit_cost=unit, failure_cost=failure
        )

    def review(self, fit: Fit, length: float | None, confidence: float) -> Review:
        """Bound a burn-in, and check the bound as the estimate. None is one out of reach."""
        data, estimate = fit.data, Checked.of(fit, length or 0, self.mission)
        lower = upper = zero_rate = None
        if has_bounds(fit):
            lower = self.survival(fit, estimate.length, confidence)
            if self.target is not None and length is not None:
                enough = self.plan(fit, confidence).burn_in
                upper = None if enough is None else Checked.of(fit, enough, self.mission)
        if fit.hazard(end := estimate.length + self.mission) == 0:
            zero_rate = "earlier" if end < data.failures.min() else "later"
        is_flat = bool(fit.hazard(0) == fit.hazard(data.last_time))
        constant = is_flat and not isinstance(fit, ExponentialFit)
        return Review(estimate, lower, upper, constant, zero_rate, _contrary_trend(fit))

    def plot_given(self, fit: Fit, length: float, confidence: float | None, ax: Axes) -> None:
        """Draw the chance of surviving the mission, and mark a burn-in that was not planned."""
        plot_survival(fit, length, self.mission, self.units, ax, confidence)
        label = f"given burn-in: {length:,.5g}"
        ax.plot(length, self.survival(fit, length), "o", color=style.ORANGE, label=label)
        ax.legend()

    def rival_plans(self, fit: Fit, length: float | None) -> dict[str, float | None]:
        """The burn-in under each model that fits about as well, yet plans very differently."""
        if not has_bounds(fit):
            return {}
        plans, floor = {}, cutoff(fit.log_likelihood, 0.95)
        for name, (kind, fitter) in _RIVALS.items():
            try:
                if isinstance(fit, kind) or not (rival := fitter(fit.data)).log_likelihood >= floor:
                    continue
                other = self.plan(rival).burn_in
            except NoEstimateError:
                continue
            short, long = sorted(math.inf if x is None else x for x in (length, other))
            # A burn-in far shorter than the mission is as good as none.
            if long > _VERY_DIFFERENT * max(short, self.mission / _VERY_DIFFERENT):
                plans[name] = other
        return plans


def _contrary_trend(fit: Fit) -> tuple[str, float] | None:
    """A step function follows any data, so it gives no sign of having the wrong direction."""
    if isinstance(fit, MonotoneFit):
        with suppress(NoEstimateError), collected():  # its doubts name options of `trend` alone
            trend = total_time_test(fit.data)
            if trend.direction not in (fit.direction, "neither") and trend.pvalue <= 0.05:
                return trend.direction, trend.pvalue
    return None
