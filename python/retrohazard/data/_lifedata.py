"""Failure times and right-censored times, with counts."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _checks as check
from ._checks import Floats
from ._errors import InputError


class Tally(NamedTuple):
    """The distinct times in order, and the units that fail at, stop at and reach each."""

    times: Floats
    failed: Floats
    censored: Floats
    at_risk: Floats


@dataclass(frozen=True, eq=False, init=False, repr=False)
class LifeData:
    """The outcome of a life test.

    Parameters
    ----------
    failures : array_like
        The ages at which units failed.
    right_censored : array_like, optional
        The ages at which units were last seen working.

    Attributes
    ----------
    failures, right_censored : ndarray
        The times, in the order given.
    failure_counts, censored_counts : ndarray
        How many units each time stands for.
    n_failures, n_censored, n_units : int
        Numbers of units.
    total_time : float
        The total time on test.

    Examples
    --------
    >>> LifeData([4, 9, 11, 18, 27, 38], right_censored=[50] * 4)
    LifeData(6 failures, 4 censored, total time 307)
    """

    failures: Floats
    right_censored: Floats
    n_failures: int
    n_censored: int

    def __init__(self, failures: ArrayLike, right_censored: ArrayLike = ()) -> None:
        failed = check.times("failures", failures).copy()
        alive = check.times("right_censored", right_censored).copy()
        self._store(failed, None, alive, None)

    @classmethod
    def from_events(
        cls, times: ArrayLike, failed: ArrayLike, counts: ArrayLike | None = None
    ) -> Self:
        """Build from a column of times and a column that says which are failures.

        Parameters
        ----------
        times : array_like
        failed : array_like
            True or 1 for a failure, False or 0 for a right-censored time.
        counts : array_like, optional
            The number of units in each row. Rows are weighted, never repeated.

        Examples
        --------
        >>> LifeData.from_events([4, 50], [True, False], counts=[1, 10**9]).n_units
        1000000001
        """
        ages = check.times("times", times)
        flags = _flags(failed)
        weights = None
        if counts is not None:
            weights = check.whole_numbers("counts", counts, 0, check.MAX_UNITS)
        for name, column in (("failed", flags), ("counts", weights)):
            if column is not None and column.shape != ages.shape:
                raise InputError(f"{name} has shape {column.shape}, but times has {ages.shape}")
        data = cls.__new__(cls)
        if weights is None:
            data._store(ages.compress(flags), None, ages.compress(~flags), None)
        else:
            dead, alive = (np.flatnonzero(rows & (weights > 0)) for rows in (flags, ~flags))
            data._store(ages[dead], weights[dead], ages[alive], weights[alive])
        return data

    def _store(
        self, failed: Floats, n_failed: Floats | None, alive: Floats, n_alive: Floats | None
    ) -> None:
        vars(self).update(
            failures=_frozen(failed),
            right_censored=_frozen(alive),
            n_failures=failed.size if n_failed is None else int(n_failed.sum()),
            n_censored=alive.size if n_alive is None else int(n_alive.sum()),
        )
        if n_failed is not None and n_alive is not None:
            vars(self).update(failure_counts=_frozen(n_failed), censored_counts=_frozen(n_alive))
        if not 0 < self.n_units <= check.MAX_UNITS:
            raise InputError(
                f"the data hold {self.n_units:,} units; they must hold 1 to {check.MAX_UNITS:,}"
            )

    @cached_property
    def failure_counts(self) -> Floats:
        return _frozen(np.ones(self.failures.size))

    @cached_property
    def censored_counts(self) -> Floats:
        return _frozen(np.ones(self.right_censored.size))

    @property
    def n_units(self) -> int:
        return self.n_failures + self.n_censored

    @property
    def total_time(self) -> float:
        return float(
            self.failures @ self.failure_counts + self.right_censored @ self.censored_counts
        )

    @property
    def _last_time(self) -> float:
        return float(max(self.failures.max(initial=0), self.right_censored.max(initial=0)))

    @cached_property
    def _tally(self) -> Tally:
        times = np.concatenate([self.failures, self.right_censored])
        if times.size == self.n_units and not self.n_censored:
            times.sort()
            failed, censored = self.failure_counts, np.zeros(times.size)
        elif times.size == self.n_units:
            # Without counts, a plain sort will do. The lowest bit carries the status.
            keys = times.view(np.uint64) << 1
            keys[: self.failures.size] |= 1
            keys.sort()
            times, failed = (keys >> 1).view(np.float64), (keys & 1).astype(np.float64)
            censored = 1 - failed
        else:
            order = np.argsort(times)
            counts = np.concatenate([self.failure_counts, self.censored_counts])[order]
            times, failed = times[order], counts * (order < self.failures.size)
            censored = counts - failed
        if (times[1:] == times[:-1]).any():
            first = np.flatnonzero(np.diff(times, prepend=-1))
            times = times[first]
            failed, censored = np.add.reduceat(failed, first), np.add.reduceat(censored, first)
        if times.size == self.n_units:
            return Tally(times, failed, censored, np.arange(times.size, 0, -1, dtype=float))
        return Tally(times, failed, censored, np.cumsum((failed + censored)[::-1])[::-1])

    def to_dict(self) -> dict[str, float]:
        """Return the numbers of failures and censored units, and the total time on test."""
        return {
            "failures": self.n_failures,
            "censored": self.n_censored,
            "total_time": self.total_time,
        }

    def __eq__(self, other: object) -> bool:
        """Data are equal when they describe the same units, in any order or grouping."""
        return isinstance(other, LifeData) and all(map(np.array_equal, self._tally, other._tally))

    def __str__(self) -> str:
        failures = f"{self.n_failures} failure{'s' * (self.n_failures != 1)}"
        return f"{failures}, {self.n_censored} censored, total time {self.total_time:.10g}"

    def __repr__(self) -> str:
        return f"LifeData({self})"


def as_life_data(data: LifeData | ArrayLike) -> LifeData:
    """Take a plain sequence as failure times."""
    return data if isinstance(data, LifeData) else LifeData(data)


def _frozen(array: Floats) -> Floats:
    array.setflags(write=False)
    return array


def _flags(failed: ArrayLike) -> NDArray[np.bool_]:
    items = np.asarray(failed, dtype=None if hasattr(failed, "dtype") else object)
    if not np.ma.is_masked(failed) and (
        items.dtype == bool or all(isinstance(item, bool | np.bool_) for item in items.flat)
    ):
        return items.astype(bool)
    codes = check.reals("failed", failed)
    rule = "1 or True for a failure and 0 or False for a censored time (recode 1/2 first)"
    check.require("failed", codes, (codes == 0) | (codes == 1), rule)
    return np.asarray(codes == 1)
