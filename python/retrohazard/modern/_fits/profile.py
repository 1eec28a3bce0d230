"""Profile-likelihood intervals."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

import numpy as np
from scipy import special

from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.english import counted
from ..._core.errors import DataWarning, issue
from ..._core.result import Result
from ..._core.roots import LOG_RANGE, root_in_log
from ...data import LifeData
from .._inspections import doubt_fit, figure
from .._model import Fit, stopped_at_a_failure

_ENOUGH_FAILURES = 20  # below this, a 95% bound can miss twice as often as it says
_FIRST_FAILURES = 4
# Powers of ten, either side of the estimate, at which the profile is looked at.
_DECADES = np.array([0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 90])

_Fit = TypeVar("_Fit", bound=Fit)


@dataclass(frozen=True, eq=False)
class Interval(Result):
    """A confidence interval for one parameter of a fit, from the fit's `interval` method.

    Attributes
    ----------
    parameter : str
        The parameter's name.
    estimate : float
        Its fitted value.
    lower, upper : float
        The limits. One at the edge of the parameter's range, such as 0 or inf, means that the data
        set no limit on that side.
    confidence : float
        The confidence level.

    Notes
    -----
    **Chi-square** intervals serve the exponential, and a Lomax whose scale is given. With :math:`r`
    failures, the upper limit on the rate has :math:`2r + 2` degrees of freedom, as in
    `censored_bound`, since the data cannot show how the test was planned to stop. If every unit
    failed, with no tie at the end, it has :math:`2r` and is exact.

    **Profile-likelihood** intervals serve the other fits. The profile is the best likelihood that
    is possible with the parameter held at one value. The interval spans every value at which its
    logarithm is within half a chi-square quantile, on one degree of freedom, of the maximum. This
    rests on large-sample theory, so with fewer than 20 failures a `DataWarning` says that the
    interval can be too narrow.

    Both kinds take the times as exact, and warn if failures tie coarsely; see `Bound`.

    Examples
    --------
    >>> from retrohazard import load_dataset, modern
    >>> shape = modern.fit_lomax(load_dataset("smiriga1976-screened")).interval("shape")
    >>> round(shape.lower, 4), shape.upper
    (0.0027, inf)
    """

    parameter: str
    estimate: float
    lower: float
    upper: float
    confidence: float

    def __post_init__(self) -> None:
        vars(self)["confidence"] = float(self.confidence)


def doubted_interval(
    fit: _Fit,
    interval_of: Callable[[_Fit, str, float], Interval],
    parameter: str,
    confidence: float,
) -> Interval:
    """A fit's interval, after a warning if ties matter to it."""

    def outcome(other: _Fit) -> str:
        found = interval_of(other, parameter, confidence)
        lower, upper = min(found.lower, interval.lower), max(found.upper, interval.upper)
        return f"{parameter} would be from {figure(lower)} to {figure(upper)}"

    interval = interval_of(fit, parameter, confidence)
    doubt_fit(fit, outcome)
    return interval


def warn_if_too_narrow(data: LifeData) -> None:
    """Warn of too few failures for large-sample theory. The miss rates come from simulation."""
    if data.n_failures < _ENOUGH_FAILURES:
        problem = (
            f"with only {counted(data.n_failures, 'failure')}, profile-likelihood limits can be "
            "too narrow: at 95% confidence they can miss 10% of the time, or more"
        )
        if data.n_censored and stopped_at_a_failure(data) and data.n_failures <= _FIRST_FAILURES:
            problem += ", and up to 40% if the test was stopped at so early a failure"
        issue(DataWarning(problem))


def cutoff(log_likelihood: float, confidence: float) -> float:
    """Return the log-likelihood at the ends of an interval."""
    tail = 1 - check.probability("confidence", confidence)
    return log_likelihood - float(special.chdtri(1, tail)) / 2


def limits(
    profile: Callable[[float], float], floor: float, estimate: float, peaks: Iterable[float] = ()
) -> tuple[float, float]:
    """Return the smallest and largest positive x whose profile reaches `floor`.

    Each stretch that does holds a local maximum, so `peaks` must list any besides the estimate.
    The search runs inward from both ends. It is centred on 1 if the estimate is 0 or infinite.
    """
    centre = math.log(estimate) if 0 < estimate < math.inf else 0
    offsets = math.log(10) * np.concatenate([-_DECADES, [0], _DECADES])
    others = [math.log(x) for x in peaks if 0 < x < math.inf]
    grid = np.unique(np.clip([*(centre + offsets), *others], -LOG_RANGE, LOG_RANGE))
    margin = cache(lambda x: max(profile(x) - floor, -1e300))

    def end(inward: Floats, edge: float) -> float:
        for i, u in enumerate(inward):
            if margin(math.exp(u)) >= 0:
                return root_in_log(margin, inward[i - 1], u) if i else edge
        return estimate

    return end(grid, 0.0), end(grid[::-1], math.inf)
