"""The total time on test between failures."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .._core import style
from .._core.checks import Floats
from .._core.english import counted
from .._core.result import Result
from .._core.style import Axes
from ..data import LifeData
from ._model import with_failures


@dataclass(frozen=True, eq=False)
class Spacings(Result):
    """A life test, cut at each distinct failure time by `spacings`.

    Attributes
    ----------
    times, failures : ndarray
        Each failure time, and the number of units that failed then.
    exposure : ndarray
        The spacings: the total time on test since the failure before.
    final_exposure : float
        The total time on test after the last failure.
    """

    times: Floats
    failures: Floats
    exposure: Floats
    final_exposure: float

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the share of the total time on test against the share of the failures.

        The curve sags below the diagonal when the failure rate decreases.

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
        x, y = (
            np.append(0, np.cumsum(part) / part.sum()) for part in (self.failures, self.exposure)
        )
        ax.plot(x, y, color=style.BLUE, marker="." if x.size < 60 else None, label="data")
        ax.plot([0, 1], [0, 1], color=style.GREY, linestyle="--", label="constant failure rate")
        ax.set(xlabel="share of the failures", ylabel="share of the total time on test")
        ax.set_title(f"Total time on test, over {counted(int(self.failures.sum()), 'failure')}")
        ax.legend(title="above: increasing rate\nbelow: decreasing rate", alignment="left")
        return ax


def spacings(data: LifeData | ArrayLike) -> Spacings:
    """Return the total time on test between each failure and the next.

    Parameters
    ----------
    data : LifeData or array_like
        The life test, or a plain sequence of failure times.

    Returns
    -------
    Spacings
        Its `exposure` holds the spacings.

    Notes
    -----
    Each spacing is the integral, since the failure before, of the number of units on test. With a
    constant rate they are independent, and have one exponential distribution. Proschan (1965,
    section 3) calls them normalized spacings.

    Examples
    --------
    >>> from retrohazard import LifeData, modern
    >>> modern.spacings(LifeData([4, 9, 11, 18, 27, 38], right_censored=[50] * 4)).exposure
    array([40., 45., 16., 49., 54., 55.])
    """
    times, failed, _, at_risk = with_failures(data).tally
    exposure = np.empty_like(times)
    exposure[0] = times[0]
    np.subtract(times[1:], times[:-1], out=exposure[1:])
    exposure *= at_risk
    if failed.min() > 0:
        return Spacings(times, failed, exposure, 0.0)
    ends = np.flatnonzero(failed > 0) + 1
    between = np.add.reduceat(exposure[: ends[-1]], np.append(0, ends[:-1]))
    return Spacings(times[ends - 1], failed[ends - 1], between, float(exposure[ends[-1] :].sum()))
