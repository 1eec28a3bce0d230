"""The life distribution whose failure rate is a + 2bt (Farmelo 1970, section III)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..._core import checks as check
from ..._core.checks import Floats
from ..._core.errors import InputError
from .._model import LifeModel, Parametric
from . import normal as _normal


@dataclass(frozen=True, eq=False)
class LinearHazard(Parametric):
    """The distribution with failure rate a + 2bt, whose survival function is exp(-at - bt^2).

    Parameters
    ----------
    a : float
        The failure rate at age 0.
    b : float
        Half of the rate's slope. Neither parameter may be negative, and one of them may be 0.

    Examples
    --------
    >>> from retrohazard.modern import LinearHazard
    >>> life = LinearHazard(a=0.01, b=0.005)
    >>> round(life.mean(), 4), round(life.ppf(0.5), 4)
    (11.5926, 10.8165)
    """

    a: float
    b: float

    def __post_init__(self) -> None:
        vars(self).update(a=check.number("a", self.a), b=check.number("b", self.b))
        if self.a == self.b == 0:
            raise InputError("a and b cannot both be 0")

    def _hazard(self, t: Floats) -> Floats:
        return self.a + 2 * self.b * t

    def _accrued(self, start: float, length: Floats) -> Floats:
        return length * (self.a + self.b * (2 * start + length))

    def _after(self, burn_in: float) -> LifeModel:
        return LinearHazard(self.a + 2 * self.b * burn_in, self.b)

    def _time_at(self, accrued: Floats) -> Floats:
        """The root of a t + b t^2 = accrued, in the form that does not cancel."""
        with np.errstate(invalid="ignore"):
            t = 2 * accrued / (self.a + np.hypot(self.a, 2 * np.sqrt(self.b * accrued)))
        return np.where((accrued == 0) | np.isinf(accrued), accrued, t)

    def mean(self) -> float:
        """Return the mean life."""
        return self._first_two()[0]

    def var(self) -> float:
        """Return the variance."""
        mean, square = self._first_two()
        return square - mean * mean

    def moment(self, order: int) -> float:
        """Return a moment about zero.

        Parameters
        ----------
        order : int
            The power, from 0 to 20.

        Returns
        -------
        float
            The mean of the life raised to that power.
        """
        from scipy.integrate import quad

        order = check.integer("order", order, 0, 20)
        if order <= 2:
            return (1.0, *self._first_two())[order]
        unit = self.mean()
        a, b = self.a * unit, self.b * unit * unit
        integral, _ = quad(
            lambda x: x ** (order - 1) * math.exp(-x * (a + b * x)), 0, 150, epsabs=0, epsrel=1e-12
        )
        return math.prod([order * float(integral), *[unit] * order])  # inf if it overflows

    def _first_two(self) -> tuple[float, float]:
        width = math.sqrt(2 * self.b)
        if self.a > 1e9 * width:  # b is below rounding
            return 1 / self.a, 2 / self.a / self.a
        tail = _normal.tail(self.a / width)
        mean = 1 / float(width * tail.hazard)
        return mean, 2 * mean * float(tail.mean) / width
