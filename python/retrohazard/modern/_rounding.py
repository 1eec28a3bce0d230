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

from .._core import checks as check
from .._core.checks import Floats
from .._core.errors import NoEstimateError, Option
from ..data import LifeData

MOST_FAILURES = 10**7
_FINEST = 10**7
_ENOUGH_TO_SHOW_A_STEP = 6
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
    if resolution is None:
        if failed.max() == 1 and not (times[0] == 0 and failed[0]):
            return None
        resolution = _evident_resolution(times[failed > 0], failed[failed > 0])
    elif check.number("resolution", resolution) == 0:
        return None
    if data.n_failures > MOST_FAILURES:
        raise NoEstimateError(
            f"the times are rounded, and at most {MOST_FAILURES:,} failures can be spread out"
        )

    # Step k is the interval from k - 1 to k on the new clock. The width of step 0 is not known, nor
    # is that of the last if the test stopped within it.
    steps = np.rint(times / check.magnitude("resolution", resolution))
    if steps[-1] > 1e14:
        raise NoEstimateError(f"a resolution of {resolution:g} is lost in times of {times[-1]:g}")
    cut_short = (steps == steps[-1]) & censored[steps == steps[-1]].any()
    whole = (steps > 0) & ~cut_short
    starts = np.repeat(steps[whole] - 1, failed[whole].astype(int))
    ends = np.maximum(np.where(cut_short, steps - 1, steps - 0.5), 0)
    survivors = np.where(cut_short, censored + failed, censored) * (steps > 0)
    outlived = starts.sum() + ends @ survivors  # whole steps
    if starts.size < 2 or outlived < max(4, starts.size / 4):
        raise NoEstimateError(
            f"times rounded to {resolution:g} are too coarse for these data to show a trend",
            "if they are finer than that, ",
            *_STATE_IT,
        )

    # The data share in the seed, so that no one set of draws biases every test.
    summary = zlib.crc32(starts.astype("<i8").tobytes())
    random = np.random.default_rng([int(check.generator(rng).integers(2**32)), summary])
    chance = random.beta(starts.size, outlived)  # of failing within a step
    within = np.log1p(-chance * random.random(starts.size)) / math.log1p(-min(chance, 1 - 1e-16))
    new = LifeData.from_events(
        np.append(starts + within, ends),
        np.arange(starts.size + ends.size) < starts.size,
        np.append(np.ones(starts.size), survivors),
    )
    return Spread(new, float(resolution), int(failed[steps == 0].sum()))


def _evident_resolution(times: Floats, failures: Floats) -> float:
    """The step that the distinct failure times share, if it accounts for their ties.

    Times that were rounded to significant figures share a coarser step among the later ones.
    """
    later = times[times.size // 2 :], times[3 * times.size // 4 :]
    for part in (times, *(part for part in later if part.size >= _ENOUGH_TO_SHOW_A_STEP)):
        if step := _common_step(part):
            steps, place = np.unique(np.rint(times / step), return_inverse=True)
            touching = np.diff(steps) == 1
            alone = ~np.append(touching, False) & ~np.append(False, touching)
            # By chance, ties between two empty steps are less than half as common as neighbours.
            lone_ties = (np.bincount(place, failures) - 1)[alone].sum()
            if lone_ties <= touching.sum() + math.sqrt(failures.sum()):
                return step
    raise NoEstimateError(
        "failures are tied, and not as one step of rounding would tie them", *_STATE_IT
    )


def _common_step(times: Floats) -> float:
    """The greatest common divisor of the times, but at least a ten-millionth of the last."""
    last, parts = float(times[-1]), 1
    while last and parts < _FINEST:
        scaled = times * (parts / last)
        off = times[np.abs(scaled - np.rint(scaled)) > 1e-14 * parts]
        if not off.size:
            break
        finer = math.lcm(parts, Fraction(off[0] / last).limit_denominator(_FINEST).denominator)
        parts = min(finer, _FINEST) if finer > parts else _FINEST
    return last / parts
