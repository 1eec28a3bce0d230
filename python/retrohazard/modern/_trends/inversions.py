"""The Proschan-Pyke statistic, in O(n log n)."""

import math

import numpy as np
from numpy.typing import NDArray

from ..._core.checks import Floats
from ...data import LifeData
from .._spacings import Spacings, spacings

_FEW = 300  # spacings whose pairs are counted one by one, to save loading scipy.stats


def inversions(data: LifeData) -> float:
    """V. Each further failure at one time is a zero spacing, counted without being listed."""
    cut = spacings(data)
    zeros = cut.failures - (cut.exposure > 0)
    zeros_from_here = np.cumsum(zeros[::-1])[::-1]
    positive = slice(int(cut.exposure[0] == 0), None)
    against_zeros = (
        zeros_from_here[positive].sum() + zeros_from_here[0] * (zeros_from_here[0] - 1) / 4
    )
    order, ranks = _ranked(cut.exposure[positive], _rounding(data, cut)[positive])
    return float((math.comb(order.size, 2) - _concordance(order, ranks)) / 2 + against_zeros)


def inversions_of_rows(gaps: Floats) -> Floats:
    """V for each row of spacings, of which none are equal."""
    n = gaps.shape[1]
    if n <= _FEW:
        later = ~np.tri(n, dtype=bool)
        return np.array([np.count_nonzero((row[:, None] > row) & later) for row in gaps], float)
    pairs, ranks = math.comb(n, 2), np.arange(n)
    return np.array([(pairs - _concordance(np.argsort(row), ranks)) / 2 for row in gaps])


def null_moments(n: int) -> tuple[float, float]:
    """The mean and standard deviation of V, for n failures at a constant rate."""
    return n * (n - 1) / 4, math.sqrt((2 * n + 5) * (n - 1) * n / 72)


def _concordance(order: NDArray[np.intp], ranks: NDArray[np.intp]) -> int:
    """The pairs in which the later spacing is the longer, less those in which it is the shorter."""
    if order.size <= _FEW:
        signs = np.sign(order[:, None] - order) * np.sign(ranks[:, None] - ranks)
        return int(signs.sum()) // 2
    from scipy.stats import kendalltau

    pairs, sizes = math.comb(order.size, 2), np.bincount(ranks)
    untied = pairs - int(np.sum(sizes * (sizes - 1))) // 2
    # Kendall's tau-b is (concordant - discordant) / sqrt(pairs * untied), found in O(n log n).
    tau = kendalltau(ranks, order).statistic if untied else 0.0
    return round(tau * math.sqrt(pairs * untied))


def _rounding(data: LifeData, cut: Spacings) -> Floats:
    """How far the rounding of the times can move each spacing."""
    tally = data.tally
    if cut.times.size == tally.times.size:
        at_risk = tally.at_risk
    else:
        at_risk = np.append(tally.at_risk[0], tally.at_risk[tally.failed > 0][:-1])
    return 2 * np.finfo(float).eps * cut.times * at_risk


def _ranked(values: Floats, errors: Floats) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The sorting order, and dense ranks in it. Values equal but for their errors share a rank."""
    order = np.argsort(values)
    gaps = np.diff(values[order])
    close = np.flatnonzero(gaps <= 2 * errors.max(initial=0))
    distinct = np.ones(values.size, dtype=bool)
    distinct[close + 1] = gaps[close] > errors[order[close]] + errors[order[close + 1]]
    return order, np.cumsum(distinct)
