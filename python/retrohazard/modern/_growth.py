"""Reliability growth, assuming only that no stage is worse than the last (Proschan 1965, 5)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .._core import checks as check
from .._core import style
from .._core.checks import Floats
from .._core.errors import InputError
from .._core.result import Result
from .._core.style import Axes
from ..data import LifeData, as_life_data
from ._inspections import chances, coarse_ties, coarse_ties_at, failed_by, warn_of_ties
from ._model import unwrap

_EXACT_BAND_UP_TO = 10**5


@dataclass(frozen=True, eq=False)
class Growth(Result):
    """Life tests at successive stages of development, from `reliability_growth`.

    Attributes
    ----------
    stages : tuple of str
        The stages' names, earliest first.
    units : ndarray
        The number of units tested at each.
    horizon : float
        The earliest censoring time, or inf. No method takes a later age, since the number of units
        that had failed by then is not known.

    Notes
    -----
    If failures were found at inspections, the bounds hold only at the inspections. At an age just
    before tied failures, `final_bound` and `final_band` warn, and give the bound if those units had
    already failed.
    """

    stages: tuple[str, ...]
    units: Floats
    horizon: float
    _data: tuple[LifeData, ...] = field(repr=False)

    def _table(self) -> dict[str, object]:
        return {"stage": self.stages, "units": self.units}

    def cdf(self, t: ArrayLike) -> Floats:
        """Return each stage's chance of failing by an age.

        Parameters
        ----------
        t : float or array_like
            Ages, from 0 to `horizon`.

        Returns
        -------
        ndarray
            The MLE, given that no stage is worse than the one before. The first axis runs over
            the stages.
        """
        from scipy.optimize import isotonic_regression

        failed = failed_by(self._data, self._ages(t))
        observed = failed.reshape(self.units.size, -1).T / self.units
        pooled = [isotonic_regression(f, weights=self.units, increasing=False).x for f in observed]
        return np.transpose(pooled).reshape(failed.shape)

    def sf(self, t: ArrayLike) -> Floats:
        """Return each stage's reliability at an age.

        Parameters
        ----------
        t : float or array_like
            Ages, from 0 to `horizon`.

        Returns
        -------
        ndarray
            ``1 - cdf(t)``. The first axis runs over the stages.
        """
        return 1 - self.cdf(t)

    def final_bound(self, t: ArrayLike, *, confidence: float = 0.95) -> Floats | float:
        """Return a conservative lower bound on the last stage's reliability at one age.

        Parameters
        ----------
        t : float or array_like
            Ages, from 0 to `horizon`. The confidence holds for each on its own.
        confidence : float, default 0.95
            The confidence level, between 0 and 1.

        Returns
        -------
        float or ndarray
            The binomial bound from the units of all stages, pooled.

        Notes
        -----
        With x survivors, the binomial sum runs to x - 1. In Proschan (1965, section 5.2) it runs
        to x, and the bound then does not hold its confidence.
        """
        from scipy.optimize.elementwise import find_root

        tail = 1 - check.probability("confidence", confidence)

        def bound(failed: Floats) -> Floats:
            survived = self.units.sum() - failed
            # SciPy's betaincinv would do, but is far out when one count is 1000 and the other huge.
            shape = np.maximum(survived, 1), failed + 1
            root = find_root(lambda p, a, b: special.betainc(a, b, p) - tail, (0, 1.0), args=shape)
            return np.where(survived > 0, root.x, 0.0)

        return self._doubted(t, bound, "the last stage's reliability would be at least")

    def band_width(self, *, confidence: float = 0.95) -> float:
        """Return how far `final_band` lies below the surviving fraction of all stages' units.

        Parameters
        ----------
        confidence : float, default 0.95
            The confidence level, between 0 and 1.

        Returns
        -------
        float
            Birnbaum and Tingey's epsilon. Beyond 100,000 units it is the asymptotic value, whose
            relative error is within 1e-5.
        """
        tail, n = 1 - check.probability("confidence", confidence), int(self.units.sum())
        if n <= _EXACT_BAND_UP_TO:
            return float(special.smirnovi(n, tail))
        return math.sqrt(-math.log(tail) / (2 * n)) - 1 / (6 * n)

    def final_band(self, t: ArrayLike, *, confidence: float = 0.95) -> Floats | float:
        """Return a lower bound on the last stage's reliability that holds at all ages at once.

        Parameters
        ----------
        t : float or array_like
            Ages, from 0 to `horizon`.
        confidence : float, default 0.95
            The confidence level, between 0 and 1.

        Returns
        -------
        float or ndarray
            The surviving fraction of all stages' units, less `band_width`, and at least 0.
        """
        width = self.band_width(confidence=confidence)

        def band(failed: Floats) -> Floats:
            return np.maximum(1 - failed / int(self.units.sum()) - width, 0)

        return self._doubted(t, band, "the band would be at")

    def plot(self, ax: Axes | None = None, *, confidence: float = 0.95) -> Axes:
        """Draw each stage's reliability, and the band for the last.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, on a new figure.
        confidence : float, default 0.95
            The band's confidence level.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were drawn on.
        """
        ax = style.axes(ax)
        end = min(self.horizon, max(data.last_time for data in self._data))
        jumps = np.unique(np.concatenate([[0, end], *(data.failures for data in self._data)]))
        t = jumps[jumps <= end]
        if t.size > 1000:
            t = t[np.searchsorted(t, np.linspace(0, end, 1000))]
        if any(coarse_ties(data, exact=True) for data in self._data):
            t = np.union1d(t, (t[1:] + t[:-1]) / 2)  # the band is drawn there too, so it must warn
        for i, (name, curve) in enumerate(zip(self.stages, self.sf(t), strict=True)):
            label = "stage " + style.literal(name[:30]) if len(self.stages) <= 12 else None
            width = 4 - 3 * i / len(self.stages)  # so that pooled stages do not hide each other
            ax.step(t, curve, where="post", color=style.COLOURS[i % 6], lw=width, label=label)
        band = self.final_band(t, confidence=confidence)
        label = f"{100 * confidence:g}% lower band, last stage"
        ax.step(t, band, where="post", color="black", linestyle="--", label=label)
        ax.set(xlabel="time", ylabel="reliability")
        ax.set_title(
            f"Reliability growth: {len(self.stages)} stages, {self.units.sum():,.0f} units"
        )
        ax.legend()
        return ax

    def _ages(self, t: ArrayLike) -> Floats:
        ages = check.non_negative("t", t)
        rule = f"at most {self.horizon:g}, when the first unit was censored"
        check.require("t", ages, ages <= self.horizon, rule)
        return ages

    def _doubted(
        self, t: ArrayLike, bound: Callable[[Floats], Floats], claim: str
    ) -> Floats | float:
        """A bound from all the stages' failures by each age, after a warning if ties matter."""
        ages = self._ages(t)
        if reason := coarse_ties_at(self._data, ages):
            possible = failed_by(self._data, ages, back=True).sum(axis=0)
            warn_of_ties(reason, f"{claim} {chances(bound(possible))}")
        return unwrap(bound(failed_by(self._data, ages).sum(axis=0)))


def reliability_growth(
    stages: Mapping[str, LifeData | ArrayLike] | Iterable[LifeData | ArrayLike],
) -> Growth:
    """Estimate reliability at each stage of development, if no stage is worse than the one before.

    Parameters
    ----------
    stages : sequence or mapping of LifeData or array_like
        One life test for each stage, earliest first. A mapping's keys name the stages, as in the
        result of `read_stages`.

    Returns
    -------
    Growth
        Its `sf` gives each stage's reliability. For the last stage, `final_bound` gives a
        conservative bound at one age, and `final_band` one that holds at all ages at once.

    Notes
    -----
    At each age, a stage's estimate is its fraction surviving, pooled with its neighbours wherever a
    later stage did worse. This is the MLE under the assumed order (Proschan 1965, section 5). The
    estimates stop at the earliest censoring time, past which those fractions are not known.

    Examples
    --------
    >>> from retrohazard.modern import reliability_growth
    >>> growth = reliability_growth([[2, 5, 12], [1, 3, 4], [11, 14, 20]])
    >>> growth.sf(10).round(3), round(growth.final_bound(10), 3)
    (array([0.167, 0.167, 1.   ]), 0.169)
    """
    if not isinstance(stages, Iterable):
        raise InputError(f"stages must be a sequence of samples, got {stages!r}")
    named = stages.items() if isinstance(stages, Mapping) else enumerate(stages, 1)
    names, samples = [], []
    for name, sample in named:
        try:
            samples.append(as_life_data(sample))
        except InputError as error:
            raise InputError(f"stage {name}: {error}") from None
        names.append(str(name))
    if not samples:
        raise InputError("stages is empty")
    horizon = min(float(data.right_censored.min(initial=np.inf)) for data in samples)
    units = np.array([data.n_units for data in samples], dtype=float)
    return Growth(tuple(names), units, horizon, tuple(samples))
