"""Each trend statistic for rounded times: averaged over the places within steps, then stretched.

The d failures of a step cut its length into d + 1 pieces, whose shares are uniform on the simplex.
That gives three of the averages, and every variance, in closed form.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..._core.checks import Floats
from ..._core.errors import DataWarning, Function, NoEstimateError, issue
from ..._core.sums import dot
from .inversions import inversions_of_rows, null_moments
from .rounding import Steps

MOST_FAILURES = 10**7
_MOST_PLACINGS = 2 * 10**6  # of one failure, over all draws
_FEWEST_DRAWS = 16  # from which to judge their spread
_SETTLED = 0.025  # the relative standard error of a p-value
_CLOSED_FORM = "use ", Function("total_time_test"), ", which draws no random numbers"


def average_shares(steps: Steps) -> tuple[float, int]:
    """The sum of the shares of the total time on test at which units failed, and their number."""
    failures = steps.failures * (steps.lengths > 0)
    n = int(failures.sum())
    total = dot(failures, steps.starts + steps.lengths / 2) / steps.total
    hidden = float(dot(failures, (steps.lengths / steps.total) ** 2)) / n
    return float(np.clip(n / 2 + (total - n / 2) * steps.stretch(hidden), 0, n)), n


def average_squared_variation(steps: Steps) -> float:
    """The squared coefficient of variation. It is stretched in its logarithm, to stay positive."""
    n = steps.n_failures
    mean = dot(steps.failures, steps.ages) / n
    variance = dot(steps.failures, (steps.ages - mean) ** 2) / n + steps.age_variance * (1 - 1 / n)
    null = (n - 1) / (n + 1)
    # Rounding costs a statistic of the second degree the efficiency twice over.
    return float(null * (variance / mean**2 / null) ** steps.stretch(1 - steps.efficiency))


def average_ratio(steps: Steps, early: int) -> float:
    """The mean of the `early` spacings over that of the rest, stretched in its logarithm."""
    n, reached = steps.n_failures, np.cumsum(steps.failures)
    step = np.searchsorted(reached, [early, n])
    d, length = steps.failures[step], steps.lengths[step]
    share = ([early, n] - reached[step] + d) / (d + 1)  # of its step, by each of the two failures
    first, both = steps.starts[step] + length * share
    rest = both - first
    covariance = np.minimum.outer(share, share) - np.outer(share, share)
    covariance *= np.equal.outer(step, step) * length**2 / (d + 2)
    slope = np.array([1 / first + 1 / rest, -1 / rest])  # of log(first / rest)
    hidden = slope @ covariance @ slope / special.polygamma(1, [early, n - early]).sum()
    return float((first / early / (rest / (n - early))) ** steps.stretch(hidden))


def average_inversions(steps: Steps, rng: np.random.Generator) -> float:
    """V, which has no closed form.

    Its linear part has one: the sum of (2i - n - 1) exp(-D_i) over the spacings D_i, in units of
    their mean. So only the small remainder is averaged over random places, until the p-value
    has settled.
    """
    n, failures = steps.n_failures, steps.failures.astype(int)
    if n > MOST_FAILURES:
        raise NoEstimateError(
            f"the times are rounded, and at most {MOST_FAILURES:,} failures can be spread out",
            *_CLOSED_FORM,
        )
    unit = (steps.starts[-1] + steps.lengths[-1] * failures[-1] / (failures[-1] + 1)) / n
    starts, lengths, weights = steps.starts / unit, steps.lengths / unit, np.arange(1.0 - n, n, 2)
    linear, variance = _linear_part(starts, lengths, failures, weights)
    stretch = steps.stretch(variance / (n * (n**2 - 1) / 36))
    null, sd = null_moments(n)

    starts, lengths = starts.repeat(failures), lengths.repeat(failures)
    most, draws = max(4, _MOST_PLACINGS // n), np.empty(0)
    at_once = _FEWEST_DRAWS if n <= 1000 else 1
    while draws.size < most:
        places = np.sort(starts + lengths * rng.random((at_once, n)))
        gaps = np.diff(places, prepend=0)
        remainder = inversions_of_rows(gaps) - (np.exp(-gaps) * weights).sum(axis=1)
        draws = np.append(draws, (linear + remainder - null) * stretch / sd)
        if draws.size >= _FEWEST_DRAWS and _unsettled(draws) < _SETTLED:
            break
    z = draws.mean()
    if _unsettled(draws) > 2 * _SETTLED and abs(z) < 6:  # past that, p is below 1e-8 on any seed
        problem = "another seed may move this p-value by more than a quarter of itself"
        issue(DataWarning(problem, *_CLOSED_FORM))
    return float(np.clip(null + z * sd, 0, 2 * null))


def _unsettled(z: Floats) -> float:
    """About the relative standard error of the p-value that the mean of these draws gives."""
    return float((1 + abs(z.mean())) * z.std(ddof=1) / math.sqrt(z.size))


def _linear_part(
    starts: Floats, lengths: Floats, failures: NDArray[np.int_], weights: Floats
) -> tuple[float, float]:
    """The mean and variance of the sum of weights times exp(-spacing).

    A spacing is one piece of a step, or else it joins the last piece of one step to the first
    piece of the next, across the empty time between them.
    """
    piece = special.hyp1f1(1, failures + 1, -lengths)  # the mean of exp(-piece)
    variance, covariance = _relative_moments(lengths, failures)
    first = np.cumsum(failures) - failures
    between = starts - np.append(0, (starts + lengths)[:-1])
    terms = weights * piece.repeat(failures)
    terms[first] *= np.exp(-between) * np.append(1, piece[:-1])
    joining = np.append(terms[first[1:]], 0)
    sums = np.add.reduceat(terms, first) + joining
    squares = np.add.reduceat(terms**2, first) + joining**2
    within = dot(variance - covariance, squares) + dot(covariance, sums**2)
    across = dot(joining[:-1] ** 2, variance[:-1] * variance[1:])
    return float(terms.sum()), float(within + across)


def _relative_moments(lengths: Floats, failures: NDArray[np.int_]) -> tuple[Floats, Floats]:
    """The variance of exp(-piece), and the covariance of two, over its squared mean.

    The covariance falls as 1 / pieces, and would be lost to cancellation. So a step of more than
    1,000 pieces is scaled down to that many.
    """
    scale = np.minimum(1, 1000 / (failures + 1))
    pieces, x = scale * (failures + 1), -scale * lengths
    square = special.hyp1f1(1, pieces, x) ** 2
    variance = special.hyp1f1(1, pieces, 2 * x) / square - 1
    return variance, scale * (special.hyp1f1(2, pieces, x) / square - 1)
