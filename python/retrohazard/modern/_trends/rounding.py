"""What rounded failure times still say, so that tests of a constant rate keep their size.

Rounding ties failures, and most of all the early ones, which lie closest together. A test would
take that for a falling rate. Measure time by the total time on test, and a constant rate scatters
the failures of each step uniformly over it. A test averages its statistic over those places. The
average varies less than the statistic does, so it is then stretched away from its null mean until
the usual null distribution applies. Only whole steps are used, which makes it unimportant whether
times were rounded up, down or to the nearest step.
"""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from scipy import special

from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.errors import NoEstimateError, Option, Part
from ..._core.sums import dot
from ...data import LifeData
from .._mean_life.time_censored import truncated_moments
from .._resolution import NO_DOUBT, common_step, evident_resolution, last_digit, odds_of_inspections

_INSPECTIONS = ". If they were found at inspections of uneven spacing, these tests do not apply"
_MOST_STRETCH = 2  # beyond this, it would magnify little but its own errors


class Steps(NamedTuple):
    """The steps in which units failed. `starts`, `lengths` and `total` are total times on test.

    A failure that ends the test has a last step to itself, of length 0.
    """

    resolution: float
    starts: Floats
    lengths: Floats
    failures: Floats
    total: float
    ages: Floats  # the mean age of each step's failures, in steps
    age_variance: float  # of a failure within its step
    efficiency: float  # the share of the information on the rate that rounding leaves
    skipped: int  # failures at time 0 that were left out

    @property
    def n_failures(self) -> int:
        return int(self.failures.sum())

    def stretch(self, hidden: float) -> float:
        """The stretch of an average, if places within steps make this share of the variance."""
        return 1 / math.sqrt(max(self.efficiency * (1 - hidden), _MOST_STRETCH**-2))


def rounded(data: LifeData, resolution: float | None, *, tied: bool = False) -> Steps | None:
    """Return the data in steps, or None if their times are to be taken as exact.

    By default they are exact unless failures tie, or the caller has found them `tied` otherwise.
    """
    if resolution is None:
        if data.tally.failed.max() == 1 and not tied:
            return None
    elif check.number("resolution", resolution) == 0:
        return None
    else:
        resolution = check.magnitude("resolution", resolution)
    try:
        return _in_steps(data, resolution)
    except NoEstimateError as error:
        raise NoEstimateError(error.problem, *_remedy(data)) from None


def _remedy(data: LifeData) -> tuple[Part, ...]:
    """The resolutions to offer. Each has been tried, so that none leads to another refusal."""
    exact = "if the times are exact, ties and all, give ", Option("resolution", 0)
    times, failures = _after_zero(data)
    if (failures > 1).any():
        closest = np.diff(times, prepend=0).min()
        shared = max(common_step(times), last_digit(times))
        for step in (shared, common_step(times[failures > 1]), closest, last_digit(times)):
            with suppress(NoEstimateError):
                _in_steps(data, shown := float(f"{step:.6g}"))
                offer = Option("resolution", int(shown) if shown.is_integer() else shown)
                return (
                    f"if every time was rounded to a step of {shown:g}, give ",
                    offer,
                    "; ",
                    *exact,
                )
    return exact


def _after_zero(data: LifeData) -> tuple[Floats, Floats]:
    times, failed, _, _ = data.tally
    later = (times > 0) & (failed > 0)
    return times[later], failed[later]


def _ends_in_a_batch(data: LifeData, step: float) -> bool:
    """Whether failures tie as the test is stopped, after a quarter of it has passed with none."""
    times, failed, censored, _ = data.tally
    quiet = times[-1] - step - times[:-1][failed[:-1] > 0].max(initial=0)
    return bool(failed[-1] > 1 and censored[-1] and quiet >= times[-1] / 4)


def _in_steps(data: LifeData, resolution: float | None) -> Steps:
    if resolution is None:
        times, failures = _after_zero(data)
        resolution = evident_resolution(times, failures, data.n_failures - failures.sum())
        if resolution is None or _ends_in_a_batch(data, resolution):
            raise NoEstimateError(
                f"failures are tied, and do not show one step of rounding{_INSPECTIONS}"
            )
    if data.last_time > 1e14 * resolution:
        raise NoEstimateError(
            f"a resolution of {resolution:g} is lost in times of {data.last_time:g}"
        )
    if odds_of_inspections(*_after_zero(data), resolution) >= NO_DOUBT:
        raise NoEstimateError(
            f"the failures fall on too few of the steps of {resolution:g}{_INSPECTIONS}"
        )
    numbers, place = np.unique(np.rint(data.tally.times / resolution), return_inverse=True)
    failed, censored = (np.bincount(place, units).astype(float) for units in data.tally[1:3])
    whole = _Counts(numbers, failed, censored)

    # The width of step 0 is not known, nor is that of the last if the test stopped within it. They
    # are left out, unless even a whole step could not explain their failures: that is a trend. One
    # failure in the last step may be the one that stopped the test, so it needs no explaining.
    at_zero, at_end = failed[0] * (numbers[0] == 0), failed[-1]
    inner = whole.without_step_zero().without_a_cut_step()
    keep_first = inner.cannot_explain(at_zero, data.n_units)
    keep_last = at_end == 1 or inner.cannot_explain(at_end - 1, at_end + censored[-1])
    kept = whole._replace(numbers=numbers + 1) if keep_first else whole.without_step_zero()
    kept = kept if keep_last else kept.without_a_cut_step()
    n = kept.failed.sum()
    if n < 2 <= np.ptp(numbers):
        raise NoEstimateError(
            "a trend needs at least 2 failures in steps of a known width, which rules out those at "
            "time 0 and those that tie at the end of the test"
        )
    if n < 2 or kept.outlived < max(4, n / 4) or kept.numbers[-1] - kept.cut < 2:
        raise NoEstimateError(
            f"times rounded to {resolution:g} are too coarse for these data to show a trend"
        )
    return kept.on_test(resolution, skipped=0 if keep_first else int(at_zero))


class _Counts(NamedTuple):
    """The units that failed or were censored in each step. Step k runs from age k - 1 to k."""

    numbers: Floats
    failed: Floats
    censored: Floats
    cut: bool = False  # whether the last step's units leave at its start, and not in its middle

    def without_step_zero(self) -> "_Counts":
        whole = self.numbers > 0
        return _Counts(self.numbers[whole], self.failed[whole], self.censored[whole])

    def without_a_cut_step(self) -> "_Counts":
        """If survivors left in the last step, censor all of its units at its start."""
        if not self.censored[-1:].any():
            return self
        failed = np.append(self.failed[:-1], 0)
        return _Counts(self.numbers, failed, self.censored + self.failed - failed, cut=True)

    @property
    def part_survived(self) -> Floats:
        """The time that each step's censored units spend in it."""
        part = self.censored / 2
        part[-1:] *= not self.cut
        return part

    @property
    def outlived(self) -> float:
        """The steps that units came through alive."""
        return float(dot(self.numbers - 1, self.failed + self.censored) + self.part_survived.sum())

    def cannot_explain(self, failures: float, units: float) -> bool:
        """Whether one more step, at these steps' rate, would seldom see so many `units` fail."""
        n = self.failed.sum()
        share = units / (units + self.outlived + n)
        return bool(failures > 0 and special.betainc(failures, n + 1, share) < 1 / NO_DOUBT)

    def on_test(self, resolution: float, skipped: int) -> Steps:
        """Measure the steps by the total time on test, at the constant rate that fits best."""
        numbers, failed, censored, _ = self
        rate = math.log1p(failed.sum() / self.outlived)
        mean, sd = truncated_moments(rate)
        at_risk = np.cumsum((failed + censored)[::-1])[::-1]
        lengths = at_risk - failed - censored + mean * failed + self.part_survived
        ends = np.cumsum(at_risk * (np.diff(numbers, prepend=0) - 1) + lengths)
        rows = np.array([ends - lengths, lengths, failed, numbers - 1 + mean])
        if failed[-1]:
            rows[2, -1] -= 1
            rows = np.column_stack([rows, [ends[-1], 0, 1, rows[3, -1]]])
        starts, lengths, failures, ages = rows[:, rows[2] > 0]
        efficiency = 1 - (rate * sd) ** 2
        return Steps(
            resolution, starts, lengths, failures, ends[-1], ages, sd**2, efficiency, skipped
        )
