"""Failure times and right-censored times, with counts."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core import checks as check
from .._core.checks import Floats
from .._core.errors import DataWarning, InputError, issue
from .._core.lazy import lazy
from .._core.sums import dot

_MOST_FOR_SCIPY = 10**8  # SciPy has no counts, so each unit takes 8 bytes


class Tally(NamedTuple):
    """The distinct times in order, and the units that fail at, stop at and reach each."""

    times: Floats
    failed: Floats
    censored: Floats
    at_risk: Floats


@dataclass(frozen=True, eq=False, init=False, repr=False)
class LifeData:
    """The outcome of a life test: when units failed, and when others were last seen working.

    Parameters
    ----------
    failures : array_like
        The ages at which units failed. A `scipy.stats.CensoredData` may stand for both arguments.
    right_censored : array_like, optional
        The ages at which the other units were last seen working. By default there are none.

    Attributes
    ----------
    failures, right_censored : ndarray
        The times, in the order given.
    failure_counts, censored_counts : ndarray
        How many units each time stands for.
    n_failures, n_censored, n_units : int
        Numbers of units.
    total_time : float
        The total time on test: the sum of all the units' times, failed or not.
    last_time : float
        The greatest age that any unit reached.
    tally : tuple of ndarray
        The distinct `times` in order, with the units `failed`, `censored` and `at_risk` at each.

    Examples
    --------
    >>> from retrohazard import LifeData
    >>> LifeData([4, 9, 11, 18, 27, 38], right_censored=[50] * 4)
    LifeData(6 failures, 4 censored, total time 307)
    """

    failures: Floats
    right_censored: Floats
    n_failures: int
    n_censored: int

    def __init__(self, failures: ArrayLike, right_censored: ArrayLike = ()) -> None:
        if is_scipy_data(failures) and not np.size(right_censored):
            failures, right_censored = _unpacked(failures)
        failed = check.times("failures", failures).copy()
        alive = check.times("right_censored", right_censored).copy()
        if alive.size == failed.size > 1 and np.isin(alive, (0, 1)).all() and failed.max() > 1:
            issue(
                DataWarning(
                    "right_censored holds only 0 and 1, which are taken as times",
                    "if they say which units failed, use LifeData.from_events(times, failed)",
                )
            )
        _fill(self, failed, None, alive, None)

    @classmethod
    def from_events(
        cls, times: ArrayLike, failed: ArrayLike, counts: ArrayLike | None = None
    ) -> Self:
        """Build from a column of times and a column that says which are failures.

        Parameters
        ----------
        times : array_like
            The age at which each unit failed, or was last seen working.
        failed : array_like
            True or 1 for a failure, False or 0 for a right-censored time.
        counts : array_like, optional
            The number of units in each row; by default, one. Rows are weighted, never repeated.

        Returns
        -------
        LifeData
            The same units.

        Examples
        --------
        >>> from retrohazard import LifeData
        >>> LifeData.from_events([4, 50], [True, False], counts=[1, 10**9]).n_units
        1000000001
        """
        _require_one_index(times=times, failed=failed, counts=counts)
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
            _fill(data, ages.compress(flags), None, ages.compress(~flags), None)
        else:
            dead, alive = (np.flatnonzero(rows & (weights > 0)) for rows in (flags, ~flags))
            _fill(data, ages[dead], weights[dead], ages[alive], weights[alive])
        return data

    @lazy
    def failure_counts(self) -> Floats:
        return _frozen(np.ones(self.failures.size))

    @lazy
    def censored_counts(self) -> Floats:
        return _frozen(np.ones(self.right_censored.size))

    @property
    def n_units(self) -> int:
        return self.n_failures + self.n_censored

    @property
    def total_time(self) -> float:
        failed = dot(self.failures, self.failure_counts)
        return float(failed + dot(self.right_censored, self.censored_counts))

    @property
    def last_time(self) -> float:
        return float(max(self.failures.max(initial=0), self.right_censored.max(initial=0)))

    @lazy
    def tally(self) -> Tally:
        times = np.concatenate([self.failures, self.right_censored])
        if times.size == self.n_failures == self.n_units:
            times.sort()
            failed, censored = self.failure_counts, np.zeros(times.size)
        else:
            order = np.argsort(times)
            counts = np.concatenate([self.failure_counts, self.censored_counts])[order]
            times, failed = times[order], np.where(order < self.failures.size, counts, 0.0)
            censored = counts - failed
        if (times[1:] == times[:-1]).any():
            first = np.flatnonzero(np.diff(times, prepend=-1))
            times = times[first]
            failed, censored = np.add.reduceat(failed, first), np.add.reduceat(censored, first)
        if times.size == self.n_units:
            at_risk = np.arange(times.size, 0, -1, dtype=float)
        else:
            at_risk = np.cumsum((failed + censored)[::-1])[::-1]
        return Tally(*map(_frozen, (times, failed, censored, at_risk)))

    def to_scipy(self) -> Any:  # noqa: ANN401
        """Return the same units in SciPy's form, to fit a model that SciPy has.

        Returns
        -------
        scipy.stats.CensoredData
            With one time for each unit.

        Raises
        ------
        InputError
            If there are more than ``10**8`` units.

        Examples
        --------
        >>> from retrohazard import LifeData
        >>> from scipy.stats import weibull_min
        >>> shape, _, scale = weibull_min.fit(LifeData([4, 9, 11], [12]).to_scipy(), floc=0)
        >>> print(f"{shape:.1f}")
        2.6
        """
        from scipy.stats import CensoredData

        if self.n_units > _MOST_FOR_SCIPY:
            raise InputError(
                f"SciPy lists every unit, and there are {self.n_units:,}; "
                f"the limit is {_MOST_FOR_SCIPY:,}"
            )
        return CensoredData(
            uncensored=np.repeat(self.failures, self.failure_counts.astype(int)),
            right=np.repeat(self.right_censored, self.censored_counts.astype(int)),
        )

    def to_dict(self) -> dict[str, float]:
        """Return a summary of the data.

        Returns
        -------
        dict
            The numbers of "failures" and of "censored" units, and the "total_time" on test.
        """
        return {
            "failures": self.n_failures,
            "censored": self.n_censored,
            "total_time": self.total_time,
        }

    def __eq__(self, other: object) -> bool:
        """Data are equal when they describe the same units, in any order or grouping."""
        return isinstance(other, LifeData) and all(map(np.array_equal, self.tally, other.tally))

    def __setstate__(self, state: dict[str, Any]) -> None:
        """pickle and deepcopy make new arrays, which are writable."""
        vars(self).update(state)
        for value in (*state.values(), *state.get("tally", ())):
            if isinstance(value, np.ndarray):
                _frozen(value)

    def __str__(self) -> str:
        failures = "1 failure" if self.n_failures == 1 else f"{self.n_failures} failures"
        return f"{failures}, {self.n_censored} censored, total time {self.total_time:.10g}"

    def __repr__(self) -> str:
        return f"LifeData({self})"


def as_life_data(data: LifeData | ArrayLike) -> LifeData:
    """Take a plain sequence as failure times."""
    if hasattr(data, "columns"):
        raise InputError("data is a table; turn it into LifeData with retrohazard.read(data)")
    return data if isinstance(data, LifeData) else LifeData(data)


def is_scipy_data(data: object) -> bool:
    """Whether `data` is a CensoredData. If SciPy's module is not loaded, it cannot be."""
    return isinstance(data, getattr(sys.modules.get("scipy.stats"), "CensoredData", ()))


def _unpacked(data: Any) -> tuple[Floats, Floats]:  # noqa: ANN401
    """SciPy has no public way to read a CensoredData back."""
    parts = vars(data)
    if len(parts["_left"]) or len(parts["_interval"]):
        raise InputError(
            "the data have left or interval censoring, and only right censoring is supported; "
            "SciPy's own distributions can fit them"
        )
    return parts["_uncensored"], parts["_right"]


def _require_one_index(**columns: object) -> None:
    """pandas pairs values by their labels, and we by position, so the two must agree."""
    indexes = [(name, getattr(column, "index", None)) for name, column in columns.items()]
    (first, wanted), *others = [x for x in indexes if hasattr(x[1], "equals")] or [("", None)]
    for name, index in others:
        if not index.equals(wanted):  # type: ignore[union-attr]
            raise InputError(
                f"{first} and {name} are Series with different indexes; align them first, or pass "
                "their .to_numpy() to pair them by position"
            )


def _fill(
    data: LifeData, failed: Floats, n_failed: Floats | None, alive: Floats, n_alive: Floats | None
) -> None:
    """Set the fields of a new LifeData, which is frozen. Counts of None mean one unit each."""
    vars(data).update(
        failures=_frozen(failed),
        right_censored=_frozen(alive),
        n_failures=failed.size if n_failed is None else int(n_failed.sum()),
        n_censored=alive.size if n_alive is None else int(n_alive.sum()),
    )
    if n_failed is not None and n_alive is not None:
        vars(data).update(failure_counts=_frozen(n_failed), censored_counts=_frozen(n_alive))
    if not 0 < data.n_units <= check.MAX_UNITS:
        raise InputError(
            f"the data hold {data.n_units:,} units; they must hold 1 to {check.MAX_UNITS:,}"
        )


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
