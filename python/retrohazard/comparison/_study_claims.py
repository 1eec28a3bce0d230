"""Judging the thesis's three claims by a simulation study.

Each claim has a test that a case may meet, and holds if most cases do. A test returns its margin
in Monte Carlo standard errors, positive if it is met. So "and" is `min`, and "or" is `max`.
"""

import math
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from .._core.english import counted
from ._performance import ACCURATE, Performance
from ._study_results import Conclusion

RowsOfCase = dict[str, Performance]  # by estimator

_SURE = 3  # standard errors
_LEAST_REPLICATES = 100  # with fewer, the standard errors are themselves unsure


class Evidence(NamedTuple):
    """The rows of a study, with a name for its cases."""

    name: str
    replicates: int
    rows: Sequence[Performance]

    def margins(self, test: Callable[[RowsOfCase], float]) -> list[float]:
        cases = groupby(self.rows, lambda row: row.case)
        return [test({row.estimator: row for row in rows}) for _, rows in cases]

    def count(self, test: Callable[[RowsOfCase], float]) -> int:
        return sum(margin > 0 for margin in self.margins(test))


def conclusions(first: Evidence, second: Evidence) -> tuple[Conclusion, ...]:
    """Judge each claim on its own table, `first` or `second`. The third has none of its own."""
    slopes = first.count(lambda case: _slope_is_good(case["legacy moments"]))
    halved = second.count(lambda case: _slope_is_good(case["modern truncated normal"]))
    unbiased = first.count(_mle_is_least_biased)
    return (
        _judged(
            "The method of moments is accurate",
            "the method of moments is an accurate way of estimating the parameters",
            first,
            lambda case: _both_are_good(case["legacy moments"]),
            "the program's RMSE is within 20% of both a and b in {}. For b alone, the count is "
            f"{slopes}",
        ),
        _judged(
            "The truncated normal gets the slope",
            "accurate estimation of the slope of the linear failure rate is obtained",
            second,
            lambda case: _slope_is_good(case["legacy truncated normal"]),
            "the program's RMSE is within 20% of b in {}. But the program forgets to divide the "
            f"slope by 2. With that mended, the count is {halved}",
        ),
        _judged(
            "Maximum likelihood is less accurate than the other methods",
            "results obtained for this method were not accurate and are not listed",
            first,
            _mle_is_beaten,
            "one of the other two programs has a smaller RMSE than the modern MLE for both a and b "
            "in {}. The modern MLE is the least biased of the three, for both a and b, in "
            f"{counted(unbiased, 'case')}. The thesis prints no table for this method, and blames "
            "its program's small samples",
        ),
    )


def _judged(
    claim: str,
    quotation: str,
    evidence: Evidence,
    test: Callable[[RowsOfCase], float],
    finding: str,
) -> Conclusion:
    """There is a verdict only if it stands however the cases that are in doubt should fall."""
    margins = evidence.margins(test)
    sure, possible = (sum(margin > limit for margin in margins) for limit in (_SURE, -_SURE))
    text = f"On {evidence.name}, with {evidence.replicates:,} samples a case, "
    text += finding.format(f"{evidence.count(test)} of {counted(len(margins), 'case')}") + "."
    holds = None
    if evidence.replicates < _LEAST_REPLICATES:
        text += f" A verdict needs at least {_LEAST_REPLICATES} samples a case."
    elif 2 * sure <= len(margins) < 2 * possible:
        text += f" Within the simulation's error, the first count could be {sure} to {possible}."
    else:
        holds = 2 * sure > len(margins)
    return Conclusion(claim, holds, text, quotation)


def _below(value: float, limit: float, error: float) -> float:
    """By how many standard errors `value` is below `limit`. With no error known, by none."""
    if error == 0:
        return math.inf if value < limit else -math.inf
    return (limit - value) / error if math.isfinite(value + limit + error) else 0.0


def _mostly_answers(row: Performance) -> float:
    return _below(row.failure_rate, 0.5, row.failure_rate_se)


def _slope_is_good(row: Performance) -> float:
    return min(_mostly_answers(row), _below(row.rmse_b, ACCURATE * row.b, row.rmse_b_se))


def _both_are_good(row: Performance) -> float:
    return min(_slope_is_good(row), _below(row.rmse_a, ACCURATE * row.a, row.rmse_a_se))


def _mle_is_beaten(case: RowsOfCase) -> float:
    """Estimators err alike on the same samples, so taking them as independent is cautious."""
    new = case["modern MLE"]
    return max(
        min(
            _mostly_answers(old),
            _below(old.rmse_a, new.rmse_a, math.hypot(old.rmse_a_se, new.rmse_a_se)),
            _below(old.rmse_b, new.rmse_b, math.hypot(old.rmse_b_se, new.rmse_b_se)),
        )
        for old in (case["legacy moments"], case["legacy truncated normal"])
    )


def _mle_is_least_biased(case: RowsOfCase) -> bool:
    new = case["modern MLE"]
    return not any(
        abs(old.bias_a) < abs(new.bias_a) or abs(old.bias_b) < abs(new.bias_b)
        for old in (case["legacy moments"], case["legacy truncated normal"])
    )
