"""What a simulation study found."""

from __future__ import annotations

from dataclasses import dataclass

from .._core import style
from .._core.result import Result
from .._core.style import Axes
from ._performance import Performance
from ._study_plot import draw


@dataclass(frozen=True, eq=False)
class Conclusion(Result):
    """One of the thesis's three claims, judged by a study.

    Attributes
    ----------
    claim : str
        In our words.
    holds : bool or None
        Whether the claim's test is met in more than half of the cases. None if that is too close
        to call.
    evidence : str
        The counts of cases behind the verdict.
    quotation : str
        The thesis's own words.

    Notes
    -----
    The tests are ours. The moments program is accurate in a case if its RMSE is within 20% of
    both a and b, and the truncated-normal program gets the slope if its RMSE is within 20% of b.
    Maximum likelihood is less accurate if either program has a smaller RMSE than the modern MLE,
    for both a and b. To meet a test, a program must also answer on most samples. We chose 20%
    because the thesis accepts slopes that are up to 18% off. It is more lenient with a than we are.

    A case is in doubt if it is within three standard errors of its test's limit. A claim is too
    close to call if such cases could change the verdict, or there are under 100 samples a case.
    """

    claim: str
    holds: bool | None
    evidence: str
    quotation: str = ""


@dataclass(frozen=True, eq=False)
class Study(Result):
    """The experiment of the 1970 thesis, repeated on many samples.

    Attributes
    ----------
    replicates : int
        The samples for each case.
    generator : str
        "pcg64" or "randu".
    seed : int
        Passed as `rng`, it repeats the study.
    conclusions : tuple of Conclusion
        On the method of moments, the truncated normal and maximum likelihood, in that order.
    rows : tuple of Performance
        One for each case and estimator.
    """

    replicates: int
    generator: str
    seed: int
    conclusions: tuple[Conclusion, ...]
    rows: tuple[Performance, ...]

    _SHOWN_COLUMNS = ("case", "estimator", "bias_a", "rmse_a", "bias_b", "rmse_b")

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw each estimator's RMSE for a and for b, as a share of the true value.

        A mark is the median over the cases, and its line is their range. The title counts the
        marks within 20%. A true value of 0 gives no share, and is left out.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, on a new figure.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were drawn on.
        """
        ax = style.axes(ax)
        draw(self.rows, self.replicates, ax)
        return ax
