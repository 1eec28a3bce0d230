"""Farmelo's simulation, and his moments and truncated-normal programs (1970)."""

from dataclasses import dataclass
from typing import Literal, overload

import numpy as np
from numpy.typing import NDArray

from ..._core import checks as check
from ..._core import resources
from ..._core.errors import InputError, NoEstimateError
from ..._core.result import Result
from ...machines import Word
from .._engines.choice import EngineName, select
from .._engines.contract import FATAL_OVERFLOWS, Arithmetic1970, Estimates, Floats, Reals, Status
from .._warnings import USE_LINEAR_FIT, warn
from .job import JOB_ENDED, Job, Times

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
    engine, arithmetic : str
    a_word, b_word : str, tuple or None
        In "ibm360" arithmetic, the machine's words in hexadecimal; `a` and `b` are then the
        nearest doubles. A batch has one for each sample, and None where the program stopped.
    """

    a: float | Floats
    b: float | Floats
    engine: str
    arithmetic: str = "double"
    a_word: str | tuple[str | None, ...] | None = None
    b_word: str | tuple[str | None, ...] | None = None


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
    rows = resources.rows("reference_outputs", "farmelo1970", f"{name}_table.csv")
    phe, corr = routines.tables()
    values = phe if name == "normal" else corr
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
    return routines.randu(seed, n)


@overload
def simulate(
    a: float | Word,
    b: float | Word,
    n: int,
    *,
    seed: int = ...,
    arithmetic: Arithmetic1970 = ...,
    words: Literal[False] = ...,
    engine: EngineName = ...,
) -> Floats: ...


@overload
def simulate(
    a: float | Word,
    b: float | Word,
    n: int,
    *,
    seed: int = ...,
    arithmetic: Literal["ibm360"],
    words: Literal[True],
    engine: EngineName = ...,
) -> tuple[Word, ...]: ...


def simulate(
    a: float | Word,
    b: float | Word,
    n: int,
    *,
    seed: int = 65539,
    arithmetic: Arithmetic1970 = "double",
    words: bool = False,
    engine: EngineName = "auto",
) -> Floats | tuple[Word, ...]:
    """Return `n` lifetimes with failure rate a + 2bt, made from RANDU as in the thesis.

    Parameters
    ----------
    a, b : float or Word
        In "ibm360" arithmetic a float stands for the decimal that Python prints for it, and is
        read as that card was.
    n, seed : int
    arithmetic : {"double", "ibm360"}
    words : bool
        Return the machine's own words, and not the nearest doubles, which lose up to three bits.
        The three programs take such words as their times.
    engine : {"auto", "fortran", "numpy"}

    Examples
    --------
    >>> simulate(0.010, 0.005, 3).round(2)
    array([40.5 , 36.7 , 32.82])
    >>> times = simulate(0.010, 0.005, 100, arithmetic="ibm360", words=True)
    >>> moments(times, arithmetic="ibm360").a_word
    'BF4056094AA09CB6'
    """
    job = Job(arithmetic, engine)
    if check.flag("words", words) and not job.emulated:
        raise InputError("words=True needs arithmetic='ibm360'")
    times = run_simulation(job, a, b, n, seed)
    return tuple(times) if words else job.floats(times)


def run_simulation(job: Job, a: float | Word, b: float | Word, n: int, seed: int) -> Reals:
    azero, bzero = job.parameter("a", a, positive=False), job.parameter("b", b, positive=True)
    uniforms = job.exactly("uniforms", randu(n, seed=seed, engine=job.engine))
    times, overflows = job.routines.lifetimes(azero, bzero, uniforms)
    job.count(overflows)
    a, b = float(a), float(b)
    if not np.isfinite(job.floats(times)).all():
        raise InputError(f"a = {a:g} and b = {b:g} overflow the simulation")
    if overflows:
        warn(
            f"a = {a:g} and b = {b:g} overflow the System/360, which went on with its largest word"
        )
    if a * a > 1e8 * b:
        warn("the quadratic formula cancels when b is this small; use modern.LinearHazard.rvs")
    return times


def moments(
    times: Times, *, arithmetic: Arithmetic1970 = "double", engine: EngineName = "auto"
) -> Estimate:
    """Farmelo's method of moments for the failure rate a + 2bt.

    It always warns, since the program looks up its normal table at the wrong argument.
    Where the program stops, one sample raises `NoEstimateError` and a batch gives NaN.

    Parameters
    ----------
    times : array_like
        Failure times, or a 2-D batch with one sample in each row. In "ibm360" arithmetic they
        may be `Word` objects, or a `machines.Array`.
    arithmetic : {"double", "ibm360"}
    engine : {"auto", "fortran", "numpy"}

    Examples
    --------
    >>> result = moments(simulate(0.010, 0.010, 100))
    >>> round(result.a, 3), round(result.b, 9)
    (-0.014, 0.010999999)
    """
    job = Job(arithmetic, engine)
    return run_moments(job, job.times("times", times, ndim=(1, 2)))


def run_moments(job: Job, samples: Reals) -> Estimate:
    estimates = job.routines.moments(_batch(job, samples))
    result, events = _result(job, estimates, samples.ndim)
    warn(
        "the moments program reads its normal table at the wrong argument, so AHAT and BHAT do "
        f"not solve the moment equations{events}",
        *USE_LINEAR_FIT,
    )
    return result


def truncated_normal(
    times: Times,
    *,
    t0: float = 1.5,
    stdev: Literal["xvar", "sbar"] = "xvar",
    arithmetic: Arithmetic1970 = "double",
    engine: EngineName = "auto",
) -> Estimate:
    """Farmelo's fitted truncated normal for the failure rate a + 2bt.

    It always warns, since its slope lacks a factor 2. Where an index leaves a table, one
    sample raises `NoEstimateError` and a batch gives NaN.

    Parameters
    ----------
    times : array_like
        Failure times, or a 2-D batch with one sample in each row. In "ibm360" arithmetic they
        may be `Word` objects, or a `machines.Array`.
    t0 : float
        The second time at which the fitted hazard is read.
    stdev : {"xvar", "sbar"}
        The variance whose root is STDEV. The scan reads SBAR; XVAR gives Table II.
    arithmetic : {"double", "ibm360"}
    engine : {"auto", "fortran", "numpy"}

    Examples
    --------
    >>> result = truncated_normal(simulate(0.005, 0.010, 500))
    >>> round(result.a, 3), round(result.b, 3)
    (0.035, 0.01)
    """
    job = Job(arithmetic, engine)
    return run_truncated_normal(job, job.times("times", times, ndim=(1, 2)), t0, stdev)


def run_truncated_normal(
    job: Job, samples: Reals, t0: float = 1.5, stdev: str = "xvar"
) -> Estimate:
    time = job.exactly("t0", np.array(check.positive("t0", t0)))[()]
    from_sbar = check.choice("stdev", stdev, ("xvar", "sbar")) == "sbar"
    estimates = job.routines.truncated_normal(_batch(job, samples), time, from_sbar)
    result, events = _result(job, estimates, samples.ndim)
    warn(
        "the truncated-normal program's BHAT is a slope of the fitted hazard, 2b and not b, "
        f"and its AHAT is biased{events}",
        *USE_LINEAR_FIT,
    )
    return result


def _batch(job: Job, samples: Reals) -> Reals:
    if samples.size == 0:
        raise InputError("times is empty")
    if not job.floats(samples).any(axis=-1).all():
        raise InputError("times has a sample in which every time is 0")
    return samples.reshape(-1, samples.shape[-1])


def _result(job: Job, estimates: Estimates, ndim: int) -> tuple[Estimate, str]:
    """Return the result, and words for the warning about any overflows and stops."""
    status, overflows = estimates.status, estimates.overflows
    a, b = job.floats(estimates.a), job.floats(estimates.b)
    a_words, b_words = job.words(estimates.a), job.words(estimates.b)
    events = "; an exponent overflow gave the largest word" if overflows.any() else ""
    if ndim == 1:
        job.count(int(overflows[0]))
        if status[0] != Status.OK:
            raise NoEstimateError(STOPS[status[0]], *USE_LINEAR_FIT)
        words = (a_words[0], b_words[0]) if a_words and b_words else (None, None)
        return Estimate(float(a[0]), float(b[0]), job.engine, job.arithmetic, *words), events

    ended = overflows >= FATAL_OVERFLOWS  # each sample of a batch is a job of its own
    stopped = ended | (status != Status.OK)
    if stopped.any():
        causes = [STOPS[code] for code in np.unique(status[stopped & ~ended])]
        causes += [JOB_ENDED] if ended.any() else []
        events += f"; {stopped.sum()} of {stopped.size} samples gave NaN ({'; '.join(causes)})"
    a, b = np.where(stopped, np.nan, a), np.where(stopped, np.nan, b)
    kept = _unless(stopped, a_words), _unless(stopped, b_words)
    return Estimate(a, b, job.engine, job.arithmetic, *kept), events


def _unless(
    stopped: NDArray[np.bool_], words: tuple[str, ...] | None
) -> tuple[str | None, ...] | None:
    if words is None:
        return None
    return tuple(None if gone else word for word, gone in zip(words, stopped, strict=True))
