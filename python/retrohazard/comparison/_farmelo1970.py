"""Farmelo's three programs against the right answers."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .. import legacy, modern
from .._core.checks import Floats
from .._core.english import counted
from .._core.errors import Function, InputError
from .._core.roots import root_between
from .._core.sums import dot
from ..data import LifeData, as_life_data
from ..legacy._internal import Arithmetic1970, EngineName, best_root
from ..machines import Word
from ..modern._internal import solve_moments
from ._budget import Comparison, Stage, assemble, attempt, failure_times


def moments(
    data: LifeData | ArrayLike,
    *,
    arithmetic: Arithmetic1970 = "double",
    engine: EngineName = "auto",
) -> Comparison:
    """Compare the 1970 moments program with the exact solution of the moment equations.

    Parameters
    ----------
    data : LifeData or array_like
        Failure times. No unit may be censored.
    arithmetic : {"double", "ibm360"}, default "double"
        IEEE double precision, or the arithmetic of an emulated IBM System/360.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `legacy.available_engines`.

    Returns
    -------
    Comparison
        With a `Difference` for each of a and b, in the failure rate a + 2bt.

    Notes
    -----
    The modern answer is that solution even if it has a < 0. The budget's keys, in order, are:

    "wrong argument"
        Reading the normal distribution's tail at the wrong place.
    "table"
        Reading it from a table of 30 entries, without interpolation.
    "grid"
        Trying b only in steps of .001.
    "pi"
        Taking 3.1417 for pi, with whatever the arithmetic adds.

    Examples
    --------
    >>> from retrohazard import comparison, legacy
    >>> a, b = comparison.moments(legacy.simulate(0.010, 0.005, 100)).differences
    >>> round(a.legacy, 4), round(a.modern, 4), list(a.budget)
    (-0.0157, 0.0475, ['wrong argument', 'table', 'grid', 'pi'])
    """
    times = _complete(data)
    old, objections = attempt(partial(legacy.moments, times, arithmetic=arithmetic, engine=engine))
    m1, m2 = times.mean(), np.mean(times**2)
    a, b = solve_moments(m1, times.var() / m1**2, least_xi=-5)
    if not a >= 0:
        state = "have no solution" if np.isnan(a) else "give a negative a"
        objections.append(
            f"even solved exactly, the moment equations {state} for these data, so use maximum "
            "likelihood"
        )
    phe = legacy.table("normal", engine=engine).values

    def exact_tail(x: Floats) -> Floats:
        return np.asarray(special.ndtr(-x))

    def table_tail(x: Floats) -> Floats:
        return np.asarray(phe[np.minimum(10 * x, phe.size - 1).astype(int)])

    def search(tail: Callable[[Floats], Floats], grid: Floats, refine: bool) -> Stage:
        """The first b at which the program's mean is below the sample's."""

        def excess(b: Floats | float) -> Floats:
            square = ((1 - b * m2) / m1) ** 2
            growth = np.exp(np.minimum(square / (4 * b), 160))
            return np.asarray(growth * np.sqrt(np.pi / b) * tail(square / (2 * np.sqrt(b))) - m1)

        i = int(np.argmax(excess(grid) < 0))
        if not excess(grid[i]) < 0 or (refine and i == 0):
            return None
        b = root_between(lambda b: float(excess(b)), grid[i - 1], grid[i]) if refine else grid[i]
        return (1 - b * m2) / m1, b

    fine = np.geomspace(1e-4, 1e2, 20000) / m2
    stages = {
        "wrong argument": search(exact_tail, fine, refine=True),
        "table": search(table_tail, fine, refine=True),
        "grid": search(
            table_tail, np.cumsum(np.full(250, float(Word(".001", "ibm360-single")))), refine=False
        ),
        "pi": _pair(old),
    }
    return assemble(
        "moments", "ab", None if np.isnan(a) else (float(a), float(b)), stages, objections
    )


def truncated_normal(
    data: LifeData | ArrayLike,
    *,
    t0: float = 1.5,
    arithmetic: Arithmetic1970 = "double",
    engine: EngineName = "auto",
) -> Comparison:
    """Compare the 1970 truncated-normal program with the maximum-likelihood estimate.

    Parameters
    ----------
    data : LifeData or array_like
        Failure times. No unit may be censored.
    t0 : float, default 1.5
        The second time at which the fitted failure rate is read. The first is 0.
    arithmetic : {"double", "ibm360"}, default "double"
        IEEE double precision, or the arithmetic of an emulated IBM System/360.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `legacy.available_engines`.

    Returns
    -------
    Comparison
        With a `Difference` for each of a and b, in the failure rate a + 2bt.

    Notes
    -----
    The budget's keys, in order, are:

    "method's own bias"
        Fitting a truncated normal distribution, even exactly.
    "missing factor 2"
        Giving the slope of the failure rate, 2b, as b.
    "tables"
        Two coarse tables, and 6.28 for 2 pi.

    Examples
    --------
    >>> from retrohazard import comparison, legacy
    >>> a, b = comparison.truncated_normal(legacy.simulate(0.005, 0.010, 500)).differences
    >>> {cause: round(part, 4) for cause, part in b.budget.items()}
    {"method's own bias": -0.0045, 'missing factor 2': 0.0049, 'tables': 0.0005}
    """
    times = _complete(data)
    old, objections = attempt(
        partial(legacy.truncated_normal, times, t0=t0, arithmetic=arithmetic, engine=engine)
    )
    proper, _ = attempt(partial(modern.fit_linear_hazard, times, method="truncated_normal", t0=t0))
    stages = {
        "method's own bias": _pair(proper),
        "missing factor 2": None if proper is None else (proper.a, 2 * proper.b),
        "tables": _pair(old),
    }
    best = modern.fit_linear_hazard(times)
    return assemble("truncated-normal", "ab", (best.a, best.b), stages, objections)


def mle(
    data: LifeData | ArrayLike,
    *,
    arithmetic: Arithmetic1970 = "double",
    engine: EngineName = "auto",
) -> Comparison:
    """Compare the 1970 maximum-likelihood program with the true maximum-likelihood estimate.

    Parameters
    ----------
    data : LifeData or array_like
        From 2 to 25 positive failure times. No unit may be censored.
    arithmetic : {"double", "ibm360"}, default "double"
        IEEE double precision, or the arithmetic of an emulated IBM System/360.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `legacy.available_engines`.

    Returns
    -------
    Comparison
        With a `Difference` for each of a and b, in the failure rate a + 2bt.

    Notes
    -----
    The budget's keys, in order, are:

    "choice of root"
        The thesis's rule for choosing among the roots of its polynomial, if those were exact.
    "integer overflow"
        The overflow of 32-bit integers, which spoils the polynomial from 11 times on.
    "root finding"
        The error of the root finder, with whatever the arithmetic adds.

    Examples
    --------
    >>> from retrohazard.comparison import mle
    >>> mle([1, 4, 9, 11]).trusted
    True
    """
    times = _complete(data)
    best = modern.fit_linear_hazard(times)
    old, objections = attempt(partial(legacy.mle, times, arithmetic=arithmetic, engine=engine))
    if old is None:
        return assemble("mle", "ab", (best.a, best.b), {"choice of root": None}, objections)
    chosen = best_root(times, _exact_roots(times))
    overflowed = (
        best_root(times, np.roots(old.b_coefficients).astype(complex))
        if old.integer_overflow
        else chosen
    )
    found = {
        "choice of root": chosen,
        "integer overflow": overflowed,
        "root finding": (old.a, old.b),
    }
    stages = {cause: None if np.isnan(pair[1]) else pair for cause, pair in found.items()}
    return assemble("mle", "ab", (best.a, best.b), stages, objections)


def _exact_roots(times: Floats) -> Floats:
    """The positive roots of the right polynomial, without forming it.

    Less its root at 0, it is the derivative of the product of n + b c, so its roots lie one
    between each two poles -n/c of equation (5), and at each repeated pole.
    """
    c = 2 * times * times.sum() - dot(times, times)
    poles = np.sort(-times.size / c[c != 0])

    def root(low: float, high: float) -> float:
        ends = np.nextafter(low, high), np.nextafter(high, low)
        if ends[0] >= ends[1]:
            return low
        return root_between(lambda b: float(np.sum(1 / (b - poles))), *ends)

    return np.array([root(low, high) for low, high in pairwise(poles) if high > 0])


def _complete(data: LifeData | ArrayLike) -> Floats:
    data = as_life_data(data)
    if data.n_censored:
        raise InputError(
            "the 1970 programs need a complete sample, in which every unit failed, and these data "
            f"have {counted(data.n_censored, 'censored unit')}",
            "use ",
            Function("fit_linear_hazard"),
        )
    return failure_times(data)


def _pair(result: legacy.Estimate | modern.LinearHazardFit | None) -> Stage:
    return None if result is None else (float(result.a), float(result.b))
