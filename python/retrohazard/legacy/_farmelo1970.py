"""Farmelo's simulation, and his moments and truncated-normal programs (1970)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..data import _checks as check
from ..data import _resources
from ..data._errors import InputError, NoEstimateError
from ..data._result import Result
from ._contract import Estimates, Floats, Status
from ._engines import EngineName, select
from ._warnings import warn

MAX_DRAWS = 10**7
STOPS = {
    Status.SLOPE_LIMIT: "BHAT reached .25, where the program stops",
    Status.OUTSIDE_CORR: "JARG is outside the CORR table: variance/mean^2 must be from .01 to .89",
    Status.OUTSIDE_PHE: "IARG is outside the PHE table: time 0 or t0 lies 3 or more standard "
    "deviations from the fitted mean",
}


@dataclass(frozen=True, eq=False)
class Estimate(Result):
    """AHAT and BHAT as computed: numbers for one sample, arrays for a batch.

    Attributes
    ----------
    a, b : float or ndarray
        NaN for a sample of a batch on which the program stopped.
    engine : str
    """

    a: float | Floats
    b: float | Floats
    engine: str


@dataclass(frozen=True, eq=False)
class Table(Result):
    """One of the programs' DATA tables. Entry i of the listing is at index i - 1.

    Attributes
    ----------
    values : ndarray
        The entries, widened from REAL*4.
    rebuilt : ndarray of bool
        False where the entry was read from the scan, true where we rebuilt it.
    """

    values: Floats
    rebuilt: NDArray[np.bool_]


def table(name: Literal["normal", "cohen"], *, engine: EngineName = "auto") -> Table:
    """Return the 1970 programs' table PHE ("normal") or CORR ("cohen").

    Examples
    --------
    >>> int(table("normal").rebuilt.sum())
    2
    """
    _, routines = select(engine)
    check.choice("name", name, ("normal", "cohen"))
    rows = _resources.rows("reference_outputs", "farmelo1970", f"{name}_table.csv")
    values = routines.normal_table() if name == "normal" else routines.cohen_table()
    return Table(values.copy(), np.array([row["source"] == "rebuilt" for row in rows]))


def randu(n: int, *, seed: int = 65539, engine: EngineName = "auto") -> Floats:
    """Return `n` uniforms from RANDU, as the System/360 stored them.

    Examples
    --------
    >>> [int(u * 2**31) for u in randu(2, seed=1)]
    [65539, 393225]
    """
    _, routines = select(engine)
    n, seed = check.integer("n", n, 1, MAX_DRAWS), check.integer("seed", seed, 1, 2**31 - 1)
    if seed % 2 == 0:
        warn(f"RANDU needs an odd seed, and {seed} shortens its period; use numpy.random")
    return routines.randu(seed, n)[1]


def simulate(
    a: float, b: float, n: int, *, seed: int = 65539, engine: EngineName = "auto"
) -> Floats:
    """Return `n` lifetimes with failure rate a + 2bt, made from RANDU as in the thesis.

    Examples
    --------
    >>> simulate(0.010, 0.005, 3).round(2)
    array([40.5 , 36.7 , 32.82])
    """
    a, b = check.number("a", a), check.positive("b", b)
    times = select(engine)[1].lifetimes(a, b, randu(n, seed=seed, engine=engine))
    if not np.isfinite(times).all():
        raise InputError(f"a = {a:g} and b = {b:g} overflow the simulation")
    if a * a > 1e8 * b:
        warn("the quadratic formula cancels when b is this small; use modern.LinearHazard.rvs")
    return times


def moments(times: ArrayLike, *, engine: EngineName = "auto") -> Estimate:
    """Farmelo's method of moments for the failure rate a + 2bt.

    It always warns, since the program looks up its normal table at the wrong argument.
    Where the program stops, one sample raises `NoEstimateError` and a batch gives NaN.

    Parameters
    ----------
    times : array_like
        Failure times, or a 2-D batch with one sample in each row.
    engine : {"auto", "fortran", "numpy"}

    Examples
    --------
    >>> result = moments(simulate(0.010, 0.010, 100))
    >>> round(result.a, 3), round(result.b, 9)
    (-0.014, 0.010999999)
    """
    name, routines = select(engine)
    samples = _samples(times)
    estimates = routines.moments(np.atleast_2d(samples))
    result, stops = _result(estimates, samples.ndim, name)
    warn(
        "the moments program reads its normal table at the wrong argument, so AHAT and BHAT do "
        f"not solve the moment equations{stops}; use modern.fit_linear_hazard"
    )
    return result


def truncated_normal(
    times: ArrayLike,
    *,
    t0: float = 1.5,
    stdev: Literal["xvar", "sbar"] = "xvar",
    engine: EngineName = "auto",
) -> Estimate:
    """Farmelo's fitted truncated normal for the failure rate a + 2bt.

    It always warns, since its slope lacks a factor 2. Where an index leaves a table, one
    sample raises `NoEstimateError` and a batch gives NaN.

    Parameters
    ----------
    times : array_like
        Failure times, or a 2-D batch with one sample in each row.
    t0 : float
        The second time at which the fitted hazard is read.
    stdev : {"xvar", "sbar"}
        The variance whose root is STDEV. The scan reads SBAR; XVAR gives Table II.
    engine : {"auto", "fortran", "numpy"}

    Examples
    --------
    >>> result = truncated_normal(simulate(0.005, 0.010, 500))
    >>> round(result.a, 3), round(result.b, 3)
    (0.035, 0.01)
    """
    name, routines = select(engine)
    samples = _samples(times)
    t0, stdev = check.positive("t0", t0), check.choice("stdev", stdev, ("xvar", "sbar"))
    estimates = routines.truncated_normal(np.atleast_2d(samples), t0, stdev == "sbar")
    result, stops = _result(estimates, samples.ndim, name)
    warn(
        "the truncated-normal program's BHAT is a slope of the fitted hazard, 2b and not b, "
        f"and its AHAT is biased{stops}; use modern.fit_linear_hazard"
    )
    return result


def _samples(times: ArrayLike) -> Floats:
    samples = check.times("times", times, ndim=(1, 2))
    if samples.size == 0:
        raise InputError("times is empty")
    if not samples.any(axis=-1).all():
        raise InputError("times has a sample in which every time is 0")
    return samples


def _result(estimates: Estimates, ndim: int, engine: str) -> tuple[Estimate, str]:
    """Return the result, and words about the samples of a batch that have none."""
    a, b, status = estimates
    stopped = status[status != Status.OK]
    if ndim == 1:
        if stopped.size:
            raise NoEstimateError(f"{STOPS[stopped[0]]}; use modern.fit_linear_hazard")
        return Estimate(float(a[0]), float(b[0]), engine), ""
    causes = "; ".join(STOPS[code] for code in np.unique(stopped))
    stops = f"; {stopped.size} of {status.size} samples gave NaN ({causes})"
    return Estimate(a, b, engine), stops if stopped.size else ""
