"""Where TCFDD holds."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import legacy, modern
from .._core import checks as check
from .._core.checks import Floats
from .._core.errors import InputError, NoEstimateError, collected
from .._core.result import Result
from ..data import LifeData
from ..legacy._internal import MAX_FAILURES, Arithmetic, EngineName, RootFinder, found_root, select

_DRAWS = 20000
_DURATION = 50.0  # the paper's


@dataclass(frozen=True, eq=False)
class TcfddMap(Result):
    """The 1966 bound at 95%, with a row for each number of units and a column for each fraction.

    Attributes
    ----------
    units, fractions : ndarray
        The units on test, and the fraction of them that is expected to fail.
    relative_error : ndarray
        Against the exact bound, on the median test; NaN where the program gives no bound.
    warned : ndarray of bool
        Whether the program warns on that test.
    coverage : ndarray
        Of the tests with a failure, the share whose bound is at or above the true rate.
    no_answer : ndarray
        The share in which the search finds no root. The "bracketed" search then gives no bound,
        which counts as a miss. The "frank" one gives a bound all the same, which counts as it
        stands.
    arithmetic, root_finder : str
        How the program was run.
    """

    units: Floats
    fractions: Floats
    relative_error: Floats
    warned: NDArray[np.bool_]
    coverage: Floats
    no_answer: Floats
    arithmetic: str
    root_finder: str = "bracketed"

    def _table(self) -> dict[str, object]:
        units, fractions = np.meshgrid(self.units, self.fractions, indexing="ij")
        names = "relative_error", "warned", "coverage", "no_answer"
        cells = {name: getattr(self, name).ravel() for name in names}
        return {"units": units.ravel(), "fraction": fractions.ravel(), **cells}


def tcfdd_map(
    units: ArrayLike = (5, 10, 15, 20, 25, 30, 40, 60, 100),
    fractions: ArrayLike = (0.1, 0.2, 0.3, 0.45, 0.6, 0.75, 0.9, 0.99),
    *,
    tests: int = 200,
    arithmetic: Arithmetic = "single",
    root_finder: RootFinder = "bracketed",
    engine: EngineName = "auto",
    rng: int | np.random.Generator = 0,
) -> TcfddMap:
    """Map the error of the 1966 program's 95% bound, and its coverage: how often it really holds.

    Parameters
    ----------
    units : array_like of int, optional
        Numbers of units on test, up to 100. By default, nine from 5 to 100.
    fractions : array_like, optional
        Fractions of the units that are expected to fail. By default, eight from 0.1 to 0.99.
    tests : int, default 200
        The runs of the program for each cell of the map, up to 20,000.
    arithmetic : {"single", "double", "ibm7094"}, default "single"
        IEEE single or double precision, or the arithmetic of an emulated IBM 7094.
    root_finder : {"bracketed", "frank"}, default "bracketed"
        Which reconstruction of the lost root finder is used. See `legacy.tcfdd`.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `legacy.available_engines`.
    rng : int or numpy.random.Generator, default 0
        The seed, or the source of random numbers.

    Returns
    -------
    TcfddMap
        A cell for each pair of a number of units and a fraction.

    Notes
    -----
    Each cell draws 20,000 life tests, sorts them by estimated mean life, and runs the program on
    `tests` of them, evenly spaced. Where the program holds, 200 resolve the coverage to 0.005.

    With ``root_finder="frank"`` the default map's coverage stays within 0.09 of that with
    "bracketed". It is lower at 10 units with few failures, since a search with no safeguard can
    run away even where the equation is sound near its root.

    Examples
    --------
    >>> from retrohazard.comparison import tcfdd_map
    >>> tcfdd_map([10, 40], [0.45], tests=20).warned.ravel()
    array([False,  True])
    """
    sizes = np.atleast_1d(check.whole_numbers("units", units, 1, MAX_FAILURES)).ravel()
    shares = np.array([check.probability("fractions", f) for f in np.ravel(fractions)])
    tests, generator = check.integer("tests", tests, 1, _DRAWS), check.generator(rng)
    if not (sizes.size and shares.size):
        raise InputError("units and fractions each need at least one value")
    options = (tests, arithmetic, root_finder, engine, generator)
    cells = np.array([[_cell(int(n), share, *options) for share in shares] for n in sizes])
    error, warned, coverage, no_answer = np.moveaxis(cells, -1, 0)
    return TcfddMap(
        sizes.copy(), shares, error, warned > 0, coverage, no_answer, arithmetic, root_finder
    )


def _cell(
    n: int,
    fraction: float,
    tests: int,
    arithmetic: Arithmetic,
    root_finder: RootFinder,
    engine: EngineName,
    rng: np.random.Generator,
) -> tuple[float, bool, float, float]:
    rate = -math.log1p(-fraction) / _DURATION
    quantile = _sorted_tests(n, rate, rng)
    median = quantile(0.5)
    data = LifeData(median, [_DURATION] * (n - median.size))
    with collected() as warned:
        try:
            old = legacy.tcfdd(
                median,
                n=n,
                duration=_DURATION,
                arithmetic=arithmetic,
                root_finder=root_finder,
                engine=engine,
            )
            with collected():  # the conditional bound is wanted, whatever it claims
                exact = modern.time_censored_bound(data, duration=_DURATION, conditional=True)
            error = old.rate_upper / exact.rate_upper - 1
        except NoEstimateError:
            error = math.nan
    routines = select(engine)[1]
    runs = [
        routines.tcfdd(quantile((i + 0.5) / tests), n, _DURATION, 0.95, arithmetic, root_finder)
        for i in range(tests)
    ]
    rooted = [found_root(run, root_finder) for run in runs]
    bounds = [run.iterates[-1] for run in runs if run.converged or root_finder == "frank"]
    covered = sum(bound >= rate for bound in bounds)
    return error, bool(warned), covered / tests, rooted.count(False) / tests


def _sorted_tests(n: int, rate: float, rng: np.random.Generator) -> Callable[[float], Floats]:
    """Simulate tests with a failure. The result gives the failures of the test at a quantile."""
    # The first failure is drawn within the test; the other units start afresh from it.
    first = -np.log1p(rng.random(_DRAWS) * math.expm1(-n * rate * _DURATION)) / (n * rate)
    lives = first[:, None] + rng.exponential(1 / rate, (_DRAWS, n))
    lives[:, 0] = first
    failed = lives <= _DURATION
    order = np.argsort(np.minimum(lives, _DURATION).sum(axis=1) / failed.sum(axis=1))

    def quantile(q: float) -> Floats:
        row = order[int(q * _DRAWS)]
        return np.asarray(lives[row, failed[row]])

    return quantile
