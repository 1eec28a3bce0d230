"""How well an estimator did on each case of a study, and over all of them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._core.checks import Floats
from .._core.result import Result
from ._trials import ESTIMATORS, FARMELO

ACCURATE = 0.2  # the thesis accepts slopes that are up to 18% off


@dataclass(frozen=True, eq=False)
class Performance(Result):
    """One estimator on one case. A name that ends in `_se` is the simulation's standard error.

    Attributes
    ----------
    case : int
        The case's number, from 1.
    a, b : float
        The true values in the failure rate a + 2bt.
    n : int
        The lifetimes in each sample.
    estimator : str
        Such as "legacy moments" or "modern MLE".
    failure_rate, failure_rate_se : float
        The share of samples on which it gave no answer. The modern method of moments gives none
        whenever its a would be negative.
    bias_a, bias_a_se, bias_b, bias_b_se : float
        The average error, over the samples that gave an answer.
    rmse_a, rmse_a_se, rmse_b, rmse_b_se : float
        The root of the average squared error (RMSE), over the same samples.
    """

    case: int
    a: float
    b: float
    n: int
    estimator: str
    failure_rate: float
    failure_rate_se: float
    bias_a: float
    bias_a_se: float
    rmse_a: float
    rmse_a_se: float
    bias_b: float
    bias_b_se: float
    rmse_b: float
    rmse_b_se: float


def performance(
    case: int, truth: tuple[float, float, int], estimator: str, sums: Floats, replicates: int
) -> Performance:
    """Turn the sums of error**0, 1, 2 and 4, for a and for b, into a row."""
    count = sums[:, 0]
    failed = 1 - count[0] / replicates
    with np.errstate(all="ignore"):
        bias, square, fourth = sums[:, 1:].T / count
        bias_se = np.sqrt(np.maximum(square - bias**2, 0) / (count - 1))
        spread = np.maximum(fourth - square**2, 0)  # rounding can take it below 0
        rmse_se = np.sqrt(spread / (count - 1) / (4 * square))  # the delta method
    figures = np.column_stack([bias, bias_se, np.sqrt(square), rmse_se]).ravel().tolist()
    failed_se = np.sqrt(failed * (1 - failed) / replicates)
    return Performance(case, *truth, estimator, float(failed), float(failed_se), *figures)


def by_estimator(rows: Sequence[Performance]) -> dict[str, list[Performance]]:
    groups = {name: [r for r in rows if r.estimator == name] for name in (*ESTIMATORS, FARMELO)}
    return {name: group for name, group in groups.items() if group}


def shares(rows: Sequence[Performance], field: str) -> list[float]:
    """A field such as "rmse_a" over the true value, in each case where that ratio exists."""
    pairs = ((getattr(row, field), getattr(row, field[-1])) for row in rows)
    return [error / true for error, true in pairs if true and math.isfinite(error / true)]


def medians(rows: Sequence[Performance], fields: Sequence[str]) -> dict[str, list[float]]:
    """For each estimator, its median failure rate, and then each field's median share, or NaN."""
    return {
        name: [
            float(np.median(values or math.nan))
            for values in ([row.failure_rate for row in group], *(shares(group, f) for f in fields))
        ]
        for name, group in by_estimator(rows).items()
    }
