"""Planning a burn-in (Smiriga 1976, section 5; Myhre and Saunders, section 3)."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ..._core import checks as check
from ..._core import style
from ..._core.checks import Floats
from ..._core.errors import InputError
from ..._core.result import Result
from ..._core.roots import falling_root
from ..._core.style import Axes
from .._inspections import chances, doubt_fit, figure, taken_as_exact
from .._model import Fit, LifeModel, name_of, unwrap
from .worst_case import ScaledModel, worst_cases


@dataclass(frozen=True, eq=False)
class BurnInPlan(Result):
    """The shortest burn-in that meets a target, from `shortest_burn_in`.

    Attributes
    ----------
    attainable : bool
        Whether any burn-in meets the target.
    burn_in : float or None
        Its length; None if none does.
    probability : float
        The chance that all units survive the mission after that burn-in, or else the best
        that any burn-in within the model gives.
    probability_without : float
        The same chance with no burn-in.
    mission, target : float
        The length of the mission, and the chance that was wanted.
    units : int
        The number of units that must all survive.
    confidence : float or None
        If there is one, `burn_in` is an upper bound, and both chances are lower bounds.
    """

    attainable: bool
    burn_in: float | None
    probability: float
    probability_without: float
    mission: float
    target: float
    units: int
    _model: LifeModel = field(repr=False)
    confidence: float | None = None

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the chance of surviving the mission against the length of the burn-in.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, on a new figure.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were drawn on.
        """
        model, estimate = self._model, self
        if self.confidence is not None:
            estimate = shortest_burn_in(
                model, mission=self.mission, target=self.target, units=self.units
            )
        longest = self.burn_in or estimate.burn_in
        ax = plot_survival(model, longest, self.mission, self.units, ax, self.confidence)
        target = f"target: {self.target:.15g}" + ("" if estimate.attainable else ", out of reach")
        ax.axhline(self.target, color=style.GREY, linestyle="--", label=target)
        marks = [(estimate, "shortest burn-in", "o", style.ORANGE)]
        if self.confidence is not None:
            marks.append((self, f"with {100 * self.confidence:g}% confidence", "s", style.GREEN))
        for plan, name, marker, colour in marks:
            if plan.burn_in is not None:
                label = f"{name}: {plan.burn_in:,.5g}"
                if is_past_the_data(model, plan.burn_in + self.mission):
                    label += ", mission beyond the data"
                ax.plot(plan.burn_in, plan.probability, marker, color=colour, label=label)
        ax.legend()
        return ax


def mission_survival(
    model: LifeModel,
    *,
    burn_in: ArrayLike = 0,
    mission: ArrayLike,
    units: int = 1,
    confidence: float | None = None,
) -> Floats | float:
    """Return the chance that units which survive a burn-in all last through a mission.

    A *burn-in* runs new units before they go into service, so that the weak ones fail first. The
    *mission* is the time that they must then survive.

    Parameters
    ----------
    model : LifeModel
        A fit, or a distribution such as `Lomax`.
    burn_in : float or array_like, default 0
        The length of the burn-in.
    mission : float or array_like
        The length of the mission. It broadcasts with `burn_in`.
    units : int, default 1
        The number of units that must all survive.
    confidence : float, optional
        A level above 0.5, to get a one-sided lower bound in place of the estimate. The model must
        then be a parametric fit by maximum likelihood.

    Returns
    -------
    float or ndarray
        ``(sf(burn_in + mission) / sf(burn_in))**units``, or its lower bound. With no burn-in and
        one unit, that is the reliability at the age `mission`.

    Warns
    -----
    DataWarning
        If a profile-likelihood bound rests on fewer than 20 failures, with which it is too bold.
        Also if failures tie coarsely enough to matter to a bound; see `Bound`.

    Notes
    -----
    A bound is of the same kind as the fit's `Interval`. For an exponential fit, or a Lomax with its
    scale given, it is the chi-square bound. For the others it is by profile likelihood: the least
    chance under any parameters that a one-sided likelihood-ratio test would not reject.

    Burn-in is measured on the data's own clock. Smiriga's screened lamps had already fired 100
    shots at time 0, so that paper's P(S, T) has ``burn_in=S - 100`` (Smiriga 1976, section 5).

    Examples
    --------
    >>> from retrohazard import load_dataset, modern
    >>> fit = modern.fit_lomax(load_dataset("smiriga1976-screened"))
    >>> round(modern.mission_survival(fit, burn_in=400, mission=50, units=2200), 4)
    0.3232
    """
    units = _checked(model, units)
    starts, lengths = check.non_negative("burn_in", burn_in), check.non_negative("mission", mission)
    try:
        shape = np.broadcast_shapes(starts.shape, lengths.shape)
    except ValueError:
        shapes = f"burn_in {starts.shape} and mission {lengths.shape}"
        raise InputError(f"{shapes} do not broadcast") from None

    def survival(life: LifeModel) -> Floats | float:
        worst, pairs = worst_cases(life, confidence), np.broadcast(starts, lengths)
        accrued = [worst(start, length).accrued(start, length) for start, length in pairs]
        return unwrap(np.exp(-units * np.array(accrued).reshape(shape)))

    def outcome(fit: Fit) -> str:
        return f"the chance would be at least {chances(np.minimum(survival(fit), result))}"

    result = survival(model)
    if confidence is not None and isinstance(model, Fit):
        doubt_fit(model, outcome)
    return result


def shortest_burn_in(
    model: LifeModel,
    *,
    mission: float,
    target: float,
    units: int = 1,
    confidence: float | None = None,
) -> BurnInPlan:
    """Find the shortest burn-in after which units survive a mission with a target chance.

    Parameters
    ----------
    model : LifeModel
        A fit, or a distribution such as `Lomax`.
    mission : float
        The time that the units must survive in service.
    target : float
        The chance that is wanted, between 0 and 1.
    units : int, default 1
        The number of units that must all survive.
    confidence : float, optional
        A level above 0.5, to get a one-sided upper bound on the burn-in in place of the estimate.

    Returns
    -------
    BurnInPlan
        The burn-in, and the chances with and without it. If no burn-in meets the target, its
        `attainable` is false.

    Warns
    -----
    DataWarning
        With a `confidence`, as `mission_survival` does.

    See Also
    --------
    mission_survival : The chance that is solved for, and how it is bounded.

    Notes
    -----
    A plan from a fit is too short about half of the time. With a `confidence`, the burn-in is long
    enough under any parameters that the data allow. Either may lie far beyond the data, where it
    rests on the model alone. With a `MonotoneFit`, burn-in and mission must both end by its last
    edge. ``model.cdf(plan.burn_in)`` is the share of units that the burn-in loses. See Myhre and
    Saunders, section 3.

    Examples
    --------
    >>> from retrohazard import load_dataset, modern
    >>> model = modern.Lomax(shape=0.0453, scale=1 / 1.03)
    >>> round(modern.shortest_burn_in(model, mission=20, target=0.99).burn_in, 1)
    79.5
    >>> fit = modern.fit_lomax(load_dataset("myhre1982"))
    >>> round(modern.shortest_burn_in(fit, mission=20, target=0.99, confidence=0.95).burn_in)
    299
    """
    units = _checked(model, units)
    mission, target = check.positive("mission", mission), check.probability("target", target)

    def outcome(fit: Fit) -> str:
        other = _plan(fit, mission, target, units, confidence)
        if other.burn_in is None or plan.burn_in is None:
            return "the target could be out of reach"
        length = max(other.burn_in, plan.burn_in)
        needed = f"a burn-in of {figure(length)}" if length else "no burn-in"
        return f"the target would need {needed}"

    plan = _plan(model, mission, target, units, confidence)
    if confidence is not None and isinstance(model, Fit):
        doubt_fit(model, outcome)
    return plan


def _plan(
    model: LifeModel, mission: float, target: float, units: int, confidence: float | None
) -> BurnInPlan:
    longest, worst = longest_burn_in(model, mission), worst_cases(model, confidence)
    allowed = -math.log(target) / units

    def chance(start: float) -> float:
        return math.exp(-units * worst(start, mission).accrued(start, mission))

    # Plan for the worst case, until the worst case under that plan needs no more.
    burn_in = _needed(ScaledModel(model), mission, allowed, longest)
    while burn_in < math.inf:
        previous = burn_in
        burn_in = max(burn_in, _needed(worst(burn_in, mission), mission, allowed, longest))
        if burn_in <= previous * (1 + 1e-6):  # the error is about the square of the last step
            break
    attainable, without = burn_in < math.inf, chance(0)
    return BurnInPlan(
        attainable=attainable,
        burn_in=burn_in if attainable else None,
        probability=chance(burn_in) if attainable else max(without, chance(longest)),
        probability_without=without,
        mission=mission,
        target=target,
        units=units,
        _model=model,
        confidence=None if confidence is None else float(confidence),
    )


def is_past_the_data(model: LifeModel, time: float) -> bool:
    """Whether `model` is a fit to data that end before `time`, which is a plan's, good to 1e-8."""
    return isinstance(model, Fit) and time > model.data.last_time * (1 + 1e-8)


def longest_burn_in(model: LifeModel, mission: float) -> float:
    """The longest burn-in that leaves the mission within the model."""
    if model.horizon < mission:
        raise InputError(
            f"mission is {mission:g}, but this fit ends with its data, at {model.horizon:g}",
            "a model with parameters reaches further",
        )
    return min(model.horizon - mission, check.LARGEST_TIME)


def _needed(case: ScaledModel, mission: float, allowed: float, longest: float) -> float:
    """The burn-in after which the rate's integral over a mission is `allowed`; inf if none is."""

    def excess(start: float) -> float:
        return case.accrued(min(start, longest), mission) - allowed

    # Every model here has a monotone failure rate, so the best burn-in is none or the longest.
    if excess(0) <= 0:
        return 0.0
    return math.inf if excess(longest) > 0 else min(falling_root(excess, mission), longest)


def plot_survival(
    model: LifeModel,
    burn_in: float | None,
    mission: float,
    units: int,
    ax: Axes | None,
    confidence: float | None = None,
) -> Axes:
    """Draw `mission_survival` up to twice `burn_in`, or with none, five missions."""
    ax = style.axes(ax)
    told = taken_as_exact(model) if isinstance(model, Fit) else model  # its plan warned of any ties
    survival = partial(mission_survival, told, mission=mission, units=units)
    end = 2 * burn_in if burn_in else 5 * mission
    starts = np.linspace(0, end, 300)
    ax.plot(starts, survival(burn_in=starts), color=style.BLUE, label="fit")
    if confidence is not None:
        starts, label = end * np.linspace(0, 1, 30) ** 2, f"{100 * confidence:g}% lower bound"
        lower = survival(burn_in=starts, confidence=confidence)
        ax.plot(starts, lower, color=style.BLUE, linestyle=":", label=label)
    who = "a unit survives" if units == 1 else f"all {units:,} units survive"
    ax.set(xlabel="burn-in", ylabel=f"chance that {who} a mission of {mission:g}")
    ax.set_title(plot_title(model))
    ax.legend()
    return ax


def plot_title(model: LifeModel) -> str:
    source = f"\n{model.data}" if isinstance(model, Fit) else ""
    return f"Burn-in: {name_of(model)} model{source}"


def _checked(model: LifeModel, units: int) -> int:
    require_model(model)
    return check.integer("units", units, 1, check.MAX_UNITS)


def require_model(model: LifeModel) -> None:
    if not isinstance(model, LifeModel):
        raise InputError(f"model must be a fit or a distribution, got a {type(model).__name__}")
