"""Undoing the rounding of failure times, so that tests of a constant rate keep their size.

Rounding ties failures, and most of all the early ones, which lie closest together. A test would
take that for a falling rate. So each failure gets a random time within its interval, drawn as a
constant rate would place it. Only whole intervals are used, which makes it unimportant whether
times were rounded up, down or to the nearest step.
"""

import math
import zlib
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from .._core import checks as check
from .._core.checks import Floats
from .._core.errors import NoEstimateError, Option
from .._core.sums import dot
from ..data import LifeData

MOST_FAILURES = 10**7
_FINEST = 10**7
_ENOUGH_TO_SHOW_A_STEP = 6
_SELDOM = 0.001
_READOUTS = "if they were found at inspections of uneven spacing, these tests do not apply"
_STATE_IT = "give the step to which the times were rounded as ", Option("resolution")


class Spread(NamedTuple):
    """Data on a new clock, their `resolution`, and how many failures at time 0 were left out."""

    data: LifeData
    resolution: float
    skipped: int


def spread(
    data: LifeData, resolution: float | None, rng: int | np.random.Generator
) -> Spread | None:
    """Return the data with their rounding undone, or None if they are to be taken as exact."""
    times, failed, censored, _ = data.tally
    later = (times > 0) & (failed > 0)
    if resolution is None:
        if failed.max() == 1:
            return None
        resolution = _evident_resolution(times[later], failed[later])
    elif check.number("resolution", resolution) == 0:
        return None
    elif _heaped(times[later], failed[later], check.magnitude("resolution", resolution), slack=2):
        raise NoEstimateError(
            f"the failures fall on too few of the steps of {resolution:g}", _READOUTS
        )
    if data.n_failures > MOST_FAILURES:
        raise NoEstimateError(
            f"the times are rounded, and at most {MOST_FAILURES:,} failures can be spread out"
        )
    steps = np.rint(times / resolution)
    if steps[-1] > 1e14:
        raise NoEstimateError(f"a resolution of {resolution:g} is lost in times of {times[-1]:g}")

    # The width of step 0 is not known, nor is that of the last if the test stopped within it. They
    # are left out, unless even a whole step could not explain their failures: that is a trend.
    first, last = steps == 0, (steps == steps[-1]) & censored[steps == steps[-1]].any()
    inner = _Steps.of(steps, failed, censored, cut_short=last)
    if inner.starts.size < 2 or inner.outlived < max(4, inner.starts.size / 4):
        raise NoEstimateError(
            f"times rounded to {resolution:g} are too coarse for these data to show a trend",
            "if they are finer than that, ",
            *_STATE_IT,
        )
    keep_first = inner.cannot_explain(failed[first].sum(), data.n_units)
    keep_last = inner.cannot_explain(failed[last].sum(), (failed + censored)[last].sum())
    kept = _Steps.of(steps + keep_first, failed, censored, cut_short=last & (not keep_last))
    skipped = 0 if keep_first else int(failed[first].sum())
    return Spread(kept.placed(check.generator(rng)), float(resolution), skipped)


class _Steps(NamedTuple):
    """A test on a clock that counts steps. Step k runs from k - 1 to k, and step 0 is dropped."""

    starts: Floats  # of the step in which each unit failed
    ends: Floats  # the times at which `survivors` left
    survivors: Floats

    @classmethod
    def of(
        cls, steps: Floats, failed: Floats, censored: Floats, cut_short: NDArray[np.bool_]
    ) -> "_Steps":
        """Every unit that reaches a step that is `cut_short` is censored at its start."""
        whole = (steps > 0) & ~cut_short
        return cls(
            np.repeat(steps[whole] - 1, failed[whole].astype(int)),
            np.maximum(np.where(cut_short, steps - 1, steps - 0.5), 0),
            np.where(cut_short, censored + failed, censored) * (steps > 0),
        )

    @property
    def outlived(self) -> float:
        """The steps that units came through alive."""
        return float(self.starts.sum() + dot(self.ends, self.survivors))

    def cannot_explain(self, failures: float, units: float) -> bool:
        """Whether one more step, at these steps' rate, would seldom see so many `units` fail."""
        share = units / (units + self.outlived + self.starts.size)
        return bool(failures and special.betainc(failures, self.starts.size + 1, share) < _SELDOM)

    def placed(self, rng: np.random.Generator) -> LifeData:
        """The data, with each failure placed within its step as a constant rate would place it."""
        starts, ends, survivors = self
        # The data share in the seed, so that no one set of draws biases every test.
        summary = zlib.crc32(starts.astype("<i8").tobytes())
        rng = np.random.default_rng([int(rng.integers(2**32)), summary])
        chance = min(rng.beta(starts.size, self.outlived), 1 - 1e-16)  # of failing within a step
        within = np.log1p(-chance * rng.random(starts.size)) / math.log1p(-chance)
        return LifeData.from_events(
            np.append(starts + within, ends),
            np.arange(starts.size + ends.size) < starts.size,
            np.append(np.ones(starts.size), survivors),
        )


def _evident_resolution(times: Floats, failures: Floats) -> float:
    """The step that the distinct failure times share, if it accounts for their ties.

    Times that were rounded to significant figures share a coarser step among the later ones.
    """
    later = times[times.size // 2 :], times[3 * times.size // 4 :]
    for part in (times, *(part for part in later if part.size >= _ENOUGH_TO_SHOW_A_STEP)):
        if part.size and not _heaped(times, failures, step := _common_step(part), slack=1):
            return step
    raise NoEstimateError(
        "failures are tied, and not as one step of rounding would tie them",
        f"{_READOUTS}; otherwise ",
        *_STATE_IT,
    )


def _heaped(times: Floats, failures: Floats, step: float, slack: float) -> bool:
    """Whether far more failures are tied than rounding to this step would tie."""
    steps, place = np.unique(np.rint(times / step), return_inverse=True)
    alone = (np.diff(steps, prepend=-np.inf) > 1) & (np.diff(steps, append=np.inf) > 1)
    # By chance, ties between two empty steps are less than half as common as neighbours.
    lone_ties = (np.bincount(place, failures) - 1)[alone].sum()
    return bool(lone_ties > np.sum(np.diff(steps) == 1) + slack * math.sqrt(failures.sum()))


def _common_step(times: Floats) -> float:
    """The greatest common divisor of the times, but at least a ten-millionth of the last."""
    last, parts = float(times[-1]), 1
    while parts < _FINEST:
        scaled = times * (parts / last)
        off = times[np.abs(scaled - np.rint(scaled)) > 1e-14 * parts]
        if not off.size:
            break
        finer = math.lcm(parts, Fraction(off[0] / last).limit_denominator(_FINEST).denominator)
        parts = min(finer, _FINEST) if finer > parts else _FINEST
    return last / parts
