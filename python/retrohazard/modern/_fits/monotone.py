"""The MLE of a monotone failure rate (Proschan 1965, section 4; RAND 1966, section 4)."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..._core import checks as check
from ..._core import style
from ..._core.checks import Floats
from ..._core.style import Axes
from ..._core.sums import dot
from ...data import LifeData
from .._model import Fit, refuse_failure_at_zero, with_failures
from .._spacings import spacings


@dataclass(frozen=True, eq=False)
class MonotoneFit(Fit):
    """A failure rate that is a step function, from `fit_monotone_hazard`. It is a `Fit`.

    Attributes
    ----------
    direction : str
        "increasing" or "decreasing".
    edges, rates : ndarray
        The rate is ``rates[i]`` between ``edges[i]`` and ``edges[i + 1]``. At an edge it is
        the larger of its two sides.

    Notes
    -----
    Past the last edge the data say nothing, and every function is NaN. That edge is infinite
    when a decreasing rate has reached 0, or an increasing one infinity.

    An infinite rate marks a time that has a probability of its own, and `log_likelihood` uses that
    probability in place of a density. If units were censored at that time, they outlived it. The
    reliability then drops there without reaching 0, and the fit ends.
    """

    direction: str
    edges: Floats
    rates: Floats
    _jump: float = field(
        default=np.inf, repr=False, kw_only=True
    )  # the rate's integral over an atom

    def _hazard(self, t: Floats) -> Floats:
        side: Literal["left", "right"] = "left" if self.direction == "decreasing" else "right"
        step = np.searchsorted(self.edges[1:-1], t, side)
        # A burn-in and a mission may add up to the last edge but for rounding.
        return np.where(t <= self.edges[-1] * (1 + 1e-15), self.rates[step], np.nan)

    def _accrued(self, start: float, length: Floats) -> Floats:
        finite = np.isfinite(self.edges[1:] + self.rates)
        knots = np.maximum(np.append(0, self.edges[1:][finite]) - start, 0)
        heights = np.append(0, np.cumsum(self.rates[finite] * np.diff(knots)))
        rate = self._hazard(start + length)
        jump = np.where(np.isinf(rate) & (start < self.horizon), self._jump, 0)
        return np.where(np.isnan(rate), np.nan, np.interp(length, knots, heights) + jump)

    def _table(self) -> dict[str, Floats]:
        return {"start": self.edges[:-1], "end": self.edges[1:], "rate": self.rates}

    @property
    def horizon(self) -> float:
        return float(self.edges[-1])

    @property
    def _atom(self) -> float:
        return float(self.edges[-2]) if np.isinf(self.rates[-1]) else np.nan

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the estimated failure rate.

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
        shown = self.rates[np.isfinite(self.rates)]
        edges = np.minimum(self.edges[: shown.size + 1], self._data.last_time)
        ax.stairs(shown, edges, baseline=None, color=style.BLUE, linewidth=2, clip_on=False)
        ax.set(xlabel="time", ylabel=f"failure rate ({self.direction} MLE)", ylim=(0, None))
        ax.set_title(self._title())
        return ax


def fit_monotone_hazard(
    data: LifeData | ArrayLike, *, direction: Literal["increasing", "decreasing"]
) -> MonotoneFit:
    """Fit a failure rate that is only assumed to increase, or to decrease, by maximum likelihood.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, or a plain sequence of failure times.
    direction : {"increasing", "decreasing"}
        Which way the rate is assumed to move with age.

    Returns
    -------
    MonotoneFit
        A step function. It is NaN past the data, unless the rate has reached 0 or inf.

    Raises
    ------
    NoEstimateError
        If nothing failed, or if the rate is to decrease and a unit failed at time 0.

    Notes
    -----
    Between successive failures, the rate is first taken as failures over time on test. Neighbours
    that are out of order are then pooled, which is known as pooling adjacent violators (Proschan
    1965, section 4).

    Examples
    --------
    >>> from retrohazard import LifeData, modern
    >>> data = LifeData([4, 9, 11, 18, 27, 38], right_censored=[50] * 4)
    >>> modern.fit_monotone_hazard(data, direction="decreasing").hazard([5, 15, 45]).round(4)
    array([0.0297, 0.0204, 0.    ])
    """
    from scipy.optimize import isotonic_regression

    check.choice("direction", direction, ("increasing", "decreasing"))
    data = with_failures(data)
    cut = spacings(data)
    # A decreasing rate credits each failure to the interval before it; an increasing one, after.
    if direction == "decreasing":
        refuse_failure_at_zero(data, "a decreasing failure rate")
        exposure = cut.exposure
    else:
        exposure = np.append(cut.exposure[1:], cut.final_exposure)
    pooled = isotonic_regression(
        exposure / cut.failures, weights=cut.failures, increasing=direction == "decreasing"
    )
    first = pooled.blocks[:-1]
    with np.errstate(divide="ignore"):
        rates = 1 / pooled.x[first]
    finite = np.isfinite(rates)
    log_likelihood = float(dot(pooled.weights[finite], np.log(rates[finite]) - 1))

    jump = np.inf
    if direction == "decreasing":
        edges = np.append(0, cut.times[pooled.blocks[1:] - 1])
        if cut.final_exposure > 0:
            edges, rates = np.append(edges, np.inf), np.append(rates, 0)
    else:
        failed, outlived = data.tally.failed[-1], data.tally.censored[-1]
        if failed and outlived:
            jump = math.log1p(failed / outlived)
            log_likelihood -= failed * math.log1p(outlived / failed) + outlived * jump
        edges = np.append(cut.times[first], data.last_time if outlived else np.inf)
        if edges[0] > 0:
            edges, rates = np.append(0, edges), np.append(0, rates)
    return MonotoneFit(
        direction, edges, rates, log_likelihood=float(log_likelihood), _data=data, _jump=jump
    )
