"""Planning a burn-in (Smiriga 1976, section 5; Myhre and Saunders, section 3)."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks as check
from .._core import style
from .._core.checks import Floats
from .._core.errors import Function, InputError
from .._core.result import Result
from ._model import LifeModel, unwrap
from ._roots import falling_root

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class BurnInPlan(Result):
    """The shortest burn-in that meets a target.

    Attributes
    ----------
    attainable : bool
    burn_in : float or None
        None if no burn-in meets the target.
    probability : float
        The chance that all units survive the mission after that burn-in, or else the best
        that any burn-in within the model gives.
    probability_without : float
        The same chance with no burn-in.
    mission, target : float
    units : int
    """

    attainable: bool
    burn_in: float | None
    probability: float
    probability_without: float
    mission: float
    target: float
    units: int
    _model: LifeModel = field(repr=False)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the chance of surviving the mission against the length of the burn-in."""
        ax = plot_survival(self._model, self.burn_in, self.mission, self.units, ax)
        ax.axhline(self.target, color=style.GREY, linestyle="--", label="target")
        if self.burn_in is not None:
            ax.plot(self.burn_in, self.probability, "o", color=style.ORANGE, label="shortest")
        ax.legend()
        return ax


def mission_survival(
    model: LifeModel, *, burn_in: ArrayLike = 0, mission: ArrayLike, units: int = 1
) -> Floats | float:
    """P(S, T): the chance that `units` survivors of a burn-in all last through a mission.

    `burn_in` and `mission` broadcast.

    Examples
    --------
    >>> fit = fit_lomax(load_dataset("smiriga1976-screened"))
    >>> round(mission_survival(fit, burn_in=400, mission=50, units=2200), 4)
    0.3232
    """
    units = _checked(model, units)
    starts, lengths = check.non_negative("burn_in", burn_in), check.non_negative("mission", mission)
    try:
        pairs = np.broadcast(starts, lengths)
    except ValueError:
        shapes = f"burn_in {starts.shape} and mission {lengths.shape}"
        raise InputError(f"{shapes} do not broadcast") from None
    accrued = [model.cumulative_hazard(length, after=start) for start, length in pairs]
    return unwrap(np.exp(-units * np.array(accrued).reshape(pairs.shape)))


def shortest_burn_in(
    model: LifeModel, *, mission: float, target: float, units: int = 1
) -> BurnInPlan:
    """The shortest burn-in after which `units` all survive a mission with chance `target`.

    With a monotone fit, burn-in and mission must both end by its last edge.

    Examples
    --------
    >>> plan = shortest_burn_in(Lomax(shape=0.0453, scale=1 / 1.03), mission=20, target=0.99)
    >>> round(plan.burn_in, 1)
    79.5
    """
    units = _checked(model, units)
    mission, target = check.positive("mission", mission), check.probability("target", target)
    longest = min(model.horizon - mission, check.LARGEST_TIME)
    if longest < 0:
        raise InputError(
            f"mission is {mission:g}, but this fit ends with its data, at {model.horizon:g}",
            "use ",
            Function("fit_lomax"),
        )

    def accrued(start: float) -> float:
        return units * float(model.cumulative_hazard(mission, after=min(start, longest)))

    # Every model here has a monotone failure rate, so the best burn-in is none or the longest.
    allowed, least = -math.log(target), min(accrued(0), accrued(longest))
    if least > allowed:
        burn_in = None
    elif accrued(0) <= allowed:
        burn_in = 0.0
    else:
        burn_in = min(falling_root(lambda start: accrued(start) - allowed, mission), longest)
    return BurnInPlan(
        attainable=burn_in is not None,
        burn_in=burn_in,
        probability=math.exp(-(least if burn_in is None else accrued(burn_in))),
        probability_without=math.exp(-accrued(0)),
        mission=mission,
        target=target,
        units=units,
        _model=model,
    )


def plot_survival(
    model: LifeModel, burn_in: float | None, mission: float, units: int, ax: "Axes | None"
) -> "Axes":
    """Draw `mission_survival` up to twice `burn_in`, or with none, five missions."""
    ax = style.axes(ax)
    starts = np.linspace(0, 2 * burn_in if burn_in else 5 * mission, 300)
    chance = mission_survival(model, burn_in=starts, mission=mission, units=units)
    ax.plot(starts, chance, color=style.BLUE, label="fit")
    who = "a unit survives" if units == 1 else f"all {units:,} units survive"
    ax.set(xlabel="burn-in", ylabel=f"chance that {who} {mission:g} more")
    return ax


def _checked(model: LifeModel, units: int) -> int:
    if not isinstance(model, LifeModel):
        raise InputError(f"model must be a fit or a distribution, got a {type(model).__name__}")
    return check.integer("units", units, 1, check.MAX_UNITS)
