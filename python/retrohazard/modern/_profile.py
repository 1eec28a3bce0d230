"""Profile-likelihood intervals."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import special

from .._core import checks as check
from .._core.checks import Floats
from .._core.english import counted
from .._core.errors import DataWarning, issue
from .._core.result import Result
from ..data import LifeData
from ._model import stopped_at_a_failure
from ._roots import LOG_RANGE, root_in_log

_ENOUGH_FAILURES = 20  # below this, a 95% bound can miss twice as often as it says
_FIRST_FAILURES = 4
# Powers of ten, either side of the estimate, at which the profile is looked at.
_DECADES = np.array([0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 90])


@dataclass(frozen=True, eq=False)
class Interval(Result):
    """A confidence interval. An end at the edge of the range means no limit there.

    Attributes
    ----------
    parameter : str
    estimate, lower, upper, confidence : float
    """

    parameter: str
    estimate: float
    lower: float
    upper: float
    confidence: float

    def __post_init__(self) -> None:
        vars(self)["confidence"] = float(self.confidence)


def warn_if_too_narrow(data: LifeData) -> None:
    """Warn if there are too few failures for large-sample theory, as docs/calibration.md shows."""
    if data.n_failures < _ENOUGH_FAILURES:
        problem = (
            f"with only {counted(data.n_failures, 'failure')}, profile-likelihood limits can be "
            "too narrow: at 95% confidence they can miss about 10% of the time"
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
