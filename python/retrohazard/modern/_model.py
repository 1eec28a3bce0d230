"""What every life distribution and every fit can do."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks as check
from .._core import style
from .._core.checks import Floats
from .._core.errors import Function, InputError, NoEstimateError
from .._core.result import Result
from .._core.style import Axes
from ..data import LifeData, as_life_data


@dataclass(frozen=True, eq=False)
class LifeModel(Result, ABC):
    """A life distribution: the base of every fit, and of `Lomax` and `LinearHazard`.

    Examples
    --------
    >>> from retrohazard.modern import Lomax
    >>> life = Lomax(shape=1, scale=10)
    >>> life.hazard(0), life.sf([10, 30]).round(2)
    (0.1, array([0.5 , 0.25]))
    """

    @abstractmethod
    def _hazard(self, t: Floats) -> Floats:
        """The failure rate."""

    @abstractmethod
    def _accrued(self, start: float, length: Floats) -> Floats:
        """The integral of the failure rate from `start` to `start + length`."""

    @property
    def horizon(self) -> float:
        """The time past which the model says nothing."""
        return np.inf

    @property
    def _atom(self) -> float:
        """The time at which all that is left of the probability lies, or NaN."""
        return np.nan

    @np.errstate(over="ignore")
    def hazard(self, t: ArrayLike) -> Floats | float:
        """Return the failure rate.

        Parameters
        ----------
        t : float or array_like
            Ages, which must not be negative.

        Returns
        -------
        float or ndarray
            The failure rate at each age.
        """
        return unwrap(self._hazard(check.non_negative("t", t)))

    @np.errstate(over="ignore")
    def cumulative_hazard(self, t: ArrayLike, *, after: float = 0.0) -> Floats | float:
        """Return the integral of the failure rate over a length of time.

        Parameters
        ----------
        t : float or array_like
            Lengths of time, which must not be negative.
        after : float, default 0
            The age at which they start.

        Returns
        -------
        float or ndarray
            The integral from `after` to ``after + t``.
        """
        return unwrap(self._accrued(check.number("after", after), check.non_negative("t", t)))

    def sf(self, t: ArrayLike) -> Floats | float:
        """Return the survival function, or reliability.

        Parameters
        ----------
        t : float or array_like
            Ages, which must not be negative.

        Returns
        -------
        float or ndarray
            The chance of surviving beyond each age.
        """
        return unwrap(np.exp(-self.cumulative_hazard(t)))

    def cdf(self, t: ArrayLike) -> Floats | float:
        """Return the distribution function.

        Parameters
        ----------
        t : float or array_like
            Ages, which must not be negative.

        Returns
        -------
        float or ndarray
            The chance of failing by each age.
        """
        return unwrap(-np.expm1(-self.cumulative_hazard(t)))

    def pdf(self, t: ArrayLike) -> Floats | float:
        """Return the probability density.

        Parameters
        ----------
        t : float or array_like
            Ages, which must not be negative.

        Returns
        -------
        float or ndarray
            The density at each age. It is inf at an age that has a probability of its own.
        """
        survival = self.sf(t)
        density = np.where(survival == 0, 0.0, self.hazard(t)) * survival
        return unwrap(np.where(check.reals("t", t) == self._atom, np.inf, density))

    def residual_life(self, burn_in: float) -> LifeModel:
        """Return the distribution of the life left to a unit that has survived a burn-in.

        Parameters
        ----------
        burn_in : float
            The age that the unit has reached.

        Returns
        -------
        LifeModel
            The distribution, with time counted from the end of the burn-in.
        """
        burn_in = check.number("burn_in", burn_in)
        if not np.isfinite(self.cumulative_hazard(burn_in)):
            raise InputError(f"burn_in is {burn_in:g}, which is past the end of the model")
        return self._after(burn_in)

    def _after(self, burn_in: float) -> LifeModel:
        return ResidualLife(self, burn_in, self._atom - burn_in)


@dataclass(frozen=True, eq=False)
class Parametric(LifeModel):
    """A life distribution with a formula for all ages. Each also has ``mean()``."""

    @abstractmethod
    def _time_at(self, accrued: Floats) -> Floats:
        """The time by which the failure rate's integral reaches `accrued`; inf if it never does."""

    @np.errstate(divide="ignore", over="ignore")
    def ppf(self, q: ArrayLike) -> Floats | float:
        """Return quantiles: the inverse of `cdf`.

        Parameters
        ----------
        q : float or array_like
            Fractions, from 0 to 1.

        Returns
        -------
        float or ndarray
            The age by which each fraction has failed; inf if so many never do.
        """
        return unwrap(self._time_at(-np.log1p(-_fraction(q))))

    @np.errstate(divide="ignore", over="ignore")
    def isf(self, q: ArrayLike) -> Floats | float:
        """Return the inverse of `sf`.

        Parameters
        ----------
        q : float or array_like
            Fractions, from 0 to 1.

        Returns
        -------
        float or ndarray
            The age beyond which each fraction survives.
        """
        return unwrap(self._time_at(0.0 - np.log(_fraction(q))))

    @np.errstate(divide="ignore", over="ignore")
    def rvs(
        self, size: int | tuple[int, ...], *, rng: int | np.random.Generator | None = None
    ) -> Floats:
        """Draw lifetimes at random.

        Parameters
        ----------
        size : int or tuple of int
            The shape of the result.
        rng : int or numpy.random.Generator, optional
            A seed or a generator. By default, each call gives other numbers.

        Returns
        -------
        ndarray
            The lifetimes. A unit that never fails has the lifetime inf.
        """
        shape = np.atleast_1d(check.whole_numbers("size", size, 0, 10**9)).astype(int)
        return self._time_at(check.generator(rng).standard_exponential(tuple(shape)))


def _fraction(q: ArrayLike) -> Floats:
    q = check.non_negative("q", q)
    check.require("q", q, q <= 1, "at most 1")
    return q


@dataclass(frozen=True, eq=False)
class ResidualLife(LifeModel):
    """What is left of `model` after `burn_in`, where that has no form of its own."""

    model: LifeModel
    burn_in: float
    _atom_left: float = field(repr=False)

    @property
    def horizon(self) -> float:
        return self.model.horizon - self.burn_in

    @property
    def _atom(self) -> float:
        return self._atom_left

    def _hazard(self, t: Floats) -> Floats:
        return np.asarray(self.model.hazard(self.burn_in + t))

    def _accrued(self, start: float, length: Floats) -> Floats:
        return np.asarray(self.model.cumulative_hazard(length, after=self.burn_in + start))


@dataclass(frozen=True, eq=False, kw_only=True)
class Fit(LifeModel):
    """A life distribution estimated from data: the base of what the fitting functions return.

    Attributes
    ----------
    log_likelihood : float
        The logarithm of the data's likelihood under the fit.

    Notes
    -----
    Every fit has `plot`, and the methods of `LifeModel`. All but the step function, `MonotoneFit`,
    also have ``mean()``, which may be infinite; the quantiles `ppf` and `isf`; random draws, `rvs`;
    and `interval`, which gives an `Interval` for a parameter.

    Data with no failures have no fit, and raise `NoEstimateError`. So does a failure at time 0 if
    the model's rate can fall (a Lomax with neither parameter given, a power decay, or a decreasing
    step function), since the likelihood is then unbounded.
    """

    log_likelihood: float
    _data: LifeData = field(repr=False)

    def __post_init__(self) -> None:
        Result.__post_init__(self)  # estimates need none of the checks on a user's parameters

    @property
    def data(self) -> LifeData:
        """The data that were fitted."""
        return self._data

    def _refit(self, data: LifeData) -> Self:
        """The same model, fitted to other data. Only a fit that has limits needs this."""
        raise NotImplementedError

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the fitted survival curve over the data's Kaplan-Meier estimate.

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
        times, failed, _, at_risk = self._data.tally
        observed = np.cumprod(1 - failed / at_risk)
        steps = np.append(0, times), np.append(1, observed)
        ax.step(*steps, where="post", color=style.GREY, linewidth=1, label="data (Kaplan-Meier)")
        t = times[-1] * np.linspace(0, 1, 400) ** 2
        ax.plot(t, self.sf(t), color=style.BLUE, label="fit")
        ax.set(xlabel="time", ylabel="fraction surviving", title=self._title())
        ax.legend()
        return ax

    def _title(self) -> str:
        return f"{name_of(self)} fit\n{self._data}"


def name_of(model: LifeModel) -> str:
    """As in "Power decay", from the name of the class."""
    return " ".join(
        re.findall("[A-Z][a-z]+", type(model).__name__.removesuffix("Fit"))
    ).capitalize()


def stopped_at_a_failure(data: LifeData) -> bool:
    """Whether every unit failed, or the survivors all left the test at its one last failure.

    Failures that tie there were more likely found at an inspection.
    """
    if data.n_failures == 0 or (data.right_censored != data.failures.max()).any():
        return False
    return data.n_censored == 0 or bool(data.tally.failed[-1] == 1)


def with_failures(data: LifeData | ArrayLike) -> LifeData:
    """Return `data` as LifeData, if a rate can be estimated from it."""
    data = as_life_data(data)
    if data.n_failures == 0:
        raise NoEstimateError(
            "the data have no failures, so there is no point estimate",
            Function("censored_bound"),
            " gives a bound",
        )
    if not (data.failures[0] or data.last_time):
        raise NoEstimateError("every time is 0, so the likelihood is unbounded")
    return data


def refuse_failure_at_zero(data: LifeData, model: str) -> None:
    """Raise if a failure at time 0 lets the model's initial failure rate grow without limit."""
    if data.failures.min() == 0:
        raise NoEstimateError(
            f"a failure at time 0 makes the likelihood of {model} unbounded",
            "treat units that were dead on arrival separately, or use ",
            Function("fit_exponential"),
        )


def unwrap(values: ArrayLike) -> Floats | float:
    """Return a float for a scalar, and an array otherwise."""
    array = np.asarray(values, dtype=float)
    return array if array.ndim else float(array)
