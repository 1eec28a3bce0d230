"""Finding every peak of a profile likelihood over a decay rate."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from ..._core.checks import Floats
from ..._core.roots import root_in_log
from ..._core.sums import dot
from ...data import LifeData

# A decay below this, over the whole test, cannot be told from none.
LEAST_DECAY = 1e-6
_SKETCH_FROM = 64


class Sample(NamedTuple):
    """Data in units of the longest time. The first `failing` rows are the failures."""

    times: Floats
    counts: Floats
    failing: int
    k: int
    unit: float

    @classmethod
    def of(cls, data: LifeData) -> "Sample":
        times = np.concatenate([data.failures, data.right_censored])
        counts = np.concatenate([data.failure_counts, data.censored_counts])
        unit = float(times.max())
        return cls(times / unit, counts, data.failures.size, data.n_failures, unit)

    def over_failures(self, values: Floats) -> Floats:
        """Sum the last axis over the units that failed."""
        return dot(values[..., : self.failing], self.counts[: self.failing])

    @property
    def earliest(self) -> float:
        return float(self.times[: self.failing].min())

    def sketch(self) -> "Sample":
        """A few rows with nearly the same likelihood, for scanning."""
        if self.times.size < _SKETCH_FROM:
            return self
        parts = slice(self.failing), slice(self.failing, None)
        times, counts = zip(*(_binned(self.times[i], self.counts[i]) for i in parts), strict=True)
        return Sample(np.concatenate(times), np.concatenate(counts), times[0].size, *self[3:])


def _binned(times: Floats, counts: Floats) -> tuple[Floats, Floats]:
    """Two points for each half octave of time, with its count, mean and variance."""
    bins = times.view(np.int64) >> 51  # the exponent and the first bit of the fraction
    total = np.bincount(bins, counts)
    used = np.flatnonzero(total > 0)
    weighted = counts * times
    mean = np.bincount(bins, weighted)[used] / total[used]
    square = np.bincount(bins, weighted * times)[used] / total[used]
    sd = np.sqrt(np.maximum(square - mean**2, 0))
    return np.concatenate([mean - sd, mean + sd]), np.concatenate([total[used] / 2] * 2)


def peaks(score: Callable[[float], float], log_grid: Floats, rough: Floats) -> Iterator[float]:
    """Yield each x at which `score` falls through 0. `rough` approximates it on the grid.

    The likelihoods here are analytic within pi of the real axis of log x, so a grid with a
    step of a half or less sees every peak that rises above its surroundings.
    """
    score = cache(score)
    rising = rough > 0
    for low in np.flatnonzero(rising & ~np.append(rising[1:], False)).tolist():
        high = min(low + 1, log_grid.size - 1)
        while low >= 0 and score(math.exp(log_grid[low])) <= 0:
            low, high = low - 1, low
        while high < log_grid.size and score(math.exp(log_grid[high])) > 0:
            low, high = high, high + 1
        if high == log_grid.size:
            yield math.exp(log_grid[-1])
        elif low >= 0:
            yield root_in_log(score, log_grid[low], log_grid[high])
