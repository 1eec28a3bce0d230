"""The burn-in that costs least."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..._core import checks as check
from ..._core import style
from ..._core.checks import Floats
from ..._core.result import Result
from ..._core.style import Axes
from ..._core.sums import dot
from .._model import LifeModel
from .burn_in import longest_burn_in, mission_survival, plot_title, require_model

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_SHARES = np.append(0, np.geomspace(1e-18, 1, 600))  # of the longest burn-in that could pay


@dataclass(frozen=True, eq=False)
class BurnInCost(Result):
    """The cheapest burn-in. Costs are expected values, for each unit that goes into service.

    Attributes
    ----------
    burn_in, cost, cost_without : float
        Its length, the cost with it, and the cost with no burn-in.
    lost : float
        The share of units that fail in burn-in.
    probability : float
        The chance that a survivor lasts through the mission.
    mission : float
        The length of the mission.
    """

    burn_in: float
    cost: float
    cost_without: float
    lost: float
    probability: float
    mission: float
    _curve: Floats = field(repr=False)  # a row of burn-ins, and a row of their costs
    _title: str = field(repr=False)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the cost against the length of the burn-in.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, on a new figure.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were drawn on.
        """
        ax = style.axes(ax)
        ax.plot(*self._curve, color=style.BLUE, label="expected cost")
        label = f"cheapest burn-in: {self.burn_in:,.5g}"
        ax.plot(self.burn_in, self.cost, "o", color=style.ORANGE, label=label)
        ax.set(xlabel="burn-in", ylabel="cost of each unit in service", title=self._title)
        ax.legend(loc="lower right")
        return ax


def cheapest_burn_in(
    model: LifeModel, *, mission: float, time_cost: float, unit_cost: float, failure_cost: float
) -> BurnInCost:
    r"""Find the burn-in that minimises the expected cost of each unit that goes into service.

    Parameters
    ----------
    model : LifeModel
        A fit, or a distribution such as `Lomax`.
    mission : float
        The time in service for which failures are charged, such as a warranty.
    time_cost : float
        The cost of burning in one unit for one unit of time. It must be positive.
    unit_cost : float
        The cost of a unit that is lost in burn-in.
    failure_cost : float
        The cost of a failure in service.

    Returns
    -------
    BurnInCost
        The burn-in, which is 0 if none pays, and the costs with and without it.

    Notes
    -----
    With the reliability :math:`R`, the mission :math:`m`, and the three costs :math:`c_t`,
    :math:`c_u` and :math:`c_f` in the order above, a burn-in of length :math:`s` costs

    .. math::

        \frac{c_t \int_0^s R(t) \, dt + c_u (1 - R(s))}{R(s)}
        + c_f \left( 1 - \frac{R(s + m)}{R(s)} \right).

    For costs of this kind, see Mi, "Minimizing some cost functions related to both burn-in and
    field use", Operations Research 44, 1996.

    Examples
    --------
    >>> from retrohazard import load_dataset, modern
    >>> fit = modern.fit_lomax(load_dataset("myhre1982"))
    >>> costs = {"time_cost": 1, "unit_cost": 100, "failure_cost": 5000}
    >>> plan = modern.cheapest_burn_in(fit, mission=20, **costs)
    >>> round(plan.burn_in), round(plan.cost), round(plan.cost_without)
    (55, 157, 729)
    """
    from scipy.optimize import minimize_scalar

    require_model(model)
    mission, time_cost = check.positive("mission", mission), check.positive("time_cost", time_cost)
    unit_cost = check.number("unit_cost", unit_cost)
    failure_cost = check.number("failure_cost", failure_cost)
    without = failure_cost * float(model.cdf(mission))
    grid = _SHARES * min(longest_burn_in(model, mission), without / time_cost)
    time_so_far = np.append(0, np.cumsum(_time_on_test(model, grid[:-1], grid[1:])))

    def cost(s: float) -> float:
        i = np.searchsorted(grid, s, "right") - 1
        time, alive = time_so_far[i] + _time_on_test(model, grid[i], np.asarray(s)), model.sf(s)
        if alive < 1e-100:
            return np.inf
        in_service = -np.expm1(-model.cumulative_hazard(mission, after=s))
        return float(
            (time_cost * time + unit_cost * model.cdf(s)) / alive + failure_cost * in_service
        )

    curve = np.array([grid, [cost(s) for s in grid]])
    i = int(np.argmin(curve[1]))
    burn_in = 0.0
    if cost(grid[i]) < without * (1 - 1e-12):  # a saving within rounding is none
        around = grid[i - 1], grid[min(i + 1, grid.size - 1)]
        refined = minimize_scalar(cost, bounds=around, options={"xatol": 1e-9 * grid[i]}).x
        burn_in = float(min(grid[i], refined, key=cost))
    chance = float(mission_survival(model, burn_in=burn_in, mission=mission))
    shown = curve[:, curve[1] <= 2 * without]
    lost = float(model.cdf(burn_in))
    return BurnInCost(
        burn_in, cost(burn_in), without, lost, chance, mission, shown, plot_title(model)
    )


def _time_on_test(model: LifeModel, start: Floats, end: Floats) -> Floats:
    """The integral of the reliability over short intervals, by Gauss's rule."""
    half = (end - start) / 2
    t = np.multiply.outer(_NODES, half) + (start + half)
    return np.asarray(half * dot(np.transpose(model.sf(t)), _WEIGHTS))
