"""What a simulation study found."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import style
from .._core.checks import Floats
from .._core.result import Result
from ._study_summary import draw

if TYPE_CHECKING:
    from matplotlib.axes import Axes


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
        In our words.
    holds : bool or None
        None if it is too close to call: the simulation's own error could change the verdict.
    evidence : str
    quotation : str
        The thesis's words.
    """

    claim: str
    holds: bool | None
    evidence: str
    quotation: str = ""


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
        """Draw each estimator's RMSE for a and for b, as a share of the true value."""
        ax = style.axes(ax)
        draw(self.rows, self.replicates, ax)
        return ax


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
