"""What a simulation study found."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from .._core import style
from .._core.checks import Floats
from .._core.result import Result
from ._trials import ESTIMATORS, FARMELO

if TYPE_CHECKING:
    from matplotlib.axes import Axes

ACCURATE = 0.2  # the thesis accepts slopes that are up to 18% off


@dataclass(frozen=True, eq=False)
class Performance(Result):
    """One estimator on one case. Each `_se` is a Monte Carlo standard error.

    Attributes
    ----------
    case : int
    a, b, n : float, float, int
    estimator : str
    failure_rate, failure_rate_se : float
        The share of samples on which it gave no answer.
    bias_a, bias_a_se, rmse_a, rmse_a_se, bias_b, bias_b_se, rmse_b, rmse_b_se : float
        Over the other samples.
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


@dataclass(frozen=True, eq=False)
class Conclusion(Result):
    """One of the thesis's conclusions. It holds if its test is met in most cases.

    Attributes
    ----------
    claim : str
    holds : bool
    evidence : str
    """

    claim: str
    holds: bool
    evidence: str


@dataclass(frozen=True, eq=False)
class Study(Result):
    """Farmelo's experiment, repeated.

    Attributes
    ----------
    replicates, seed : int
    generator : str
    conclusions : tuple of Conclusion
    rows : tuple of Performance
    """

    replicates: int
    generator: str
    seed: int
    conclusions: tuple[Conclusion, ...]
    rows: tuple[Performance, ...]

    _SHOWN_COLUMNS = ("case", "estimator", "bias_a", "rmse_a", "bias_b", "rmse_b")

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw each estimator's RMSE for a against its RMSE for b, a point for each case."""
        ax = style.axes(ax)
        for i, name in enumerate((*ESTIMATORS, FARMELO)):
            if rows := [r for r in self.rows if r.estimator == name and r.failure_rate < 1]:
                x, y = [r.rmse_a for r in rows], [r.rmse_b for r in rows]
                kind = 3 if name == FARMELO else i % 3
                colour, face = style.COLOURS[kind], "none" if i < 3 else style.COLOURS[kind]
                ax.plot(x, y, "os^D"[kind], color=colour, markerfacecolor=face, label=name)
        ax.set(xscale="log", yscale="log", xlabel="RMSE of a", ylabel="RMSE of b")
        ax.set_title(f"Estimating the failure rate a + 2bt: {self.replicates:,} samples a case")
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.18), ncols=2, frameon=False)
        return ax


def performance(
    case: int, truth: tuple[float, float, int], estimator: str, sums: Floats, replicates: int
) -> Performance:
    """Turn the sums of error**0, 1, 2 and 4, for a and for b, into a row."""
    count = sums[:, 0]
    failed = 1 - count[0] / replicates
    with np.errstate(all="ignore"):
        bias, square, fourth = sums[:, 1:].T / count
        bias_se = np.sqrt((square - bias**2) / (count - 1))
        rmse_se = np.sqrt((fourth - square**2) / (count - 1) / (4 * square))  # the delta method
    figures = np.column_stack([bias, bias_se, np.sqrt(square), rmse_se]).ravel().tolist()
    failed_se = np.sqrt(failed * (1 - failed) / replicates)
    return Performance(case, *truth, estimator, float(failed), float(failed_se), *figures)


def conclusions(rows: Sequence[Performance]) -> tuple[Conclusion, ...]:
    """Test the thesis's three conclusions."""
    cases = [{r.estimator: r for r in group} for _, group in groupby(rows, lambda r: r.case)]
    moments, normal, best = (
        [case[name] for case in cases]
        for name in ("legacy moments", "legacy truncated normal", "modern MLE")
    )

    def slope_is_good(row: Performance) -> bool:
        return row.failure_rate < 0.5 and row.rmse_b <= ACCURATE * row.b

    def beats(old: Performance, new: Performance) -> bool:
        return old.failure_rate < 0.5 and old.rmse_a < new.rmse_a and old.rmse_b < new.rmse_b

    def least_biased(case: dict[str, Performance]) -> bool:
        new, rivals = case["modern MLE"], (case[name] for name in ESTIMATORS[:2])
        return not any(
            abs(old.bias_a) < abs(new.bias_a) or abs(old.bias_b) < abs(new.bias_b) for old in rivals
        )

    def verdict(claim: str, test: str, met: int, more: str = "") -> Conclusion:
        return Conclusion(
            claim, 2 * met > len(cases), f"{test} in {met} of {len(cases)} cases{more}."
        )

    return (
        verdict(
            "The method of moments is accurate",
            "The program's RMSE is within 20% of both a and b",
            sum(slope_is_good(row) and row.rmse_a <= ACCURATE * row.a for row in moments),
            f", and of b alone in {sum(map(slope_is_good, moments))}",
        ),
        verdict(
            "The truncated normal gets the slope",
            "The program's RMSE is within 20% of b",
            sum(map(slope_is_good, normal)),
            "; with its missing factor 2 restored, in "
            f"{sum(slope_is_good(case['modern truncated normal']) for case in cases)}",
        ),
        verdict(
            "Maximum likelihood is not worth using",
            "One of the other two programs has a smaller RMSE than the true MLE for both a and b",
            sum(beats(x, z) or beats(y, z) for x, y, z in zip(moments, normal, best, strict=True)),
            f"; the MLE is the least biased for both in {sum(map(least_biased, cases))}",
        ),
    )
