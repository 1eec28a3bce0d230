"""What the moments and truncated-normal programs share: their tables, stops and results."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ..._core import checks as check
from ..._core import resources
from ..._core.errors import InputError, NoEstimateError
from ..._core.result import Result
from .._engines.choice import EngineName, select
from .._engines.contract import FATAL_OVERFLOWS, Estimates, Floats, Reals, Status
from .._warnings import USE_LINEAR_FIT
from .job import JOB_ENDED, OVERFLOWED, Job

STOPS = {
    Status.SLOPE_LIMIT: "the program tries values of b in steps of .001, whatever the unit of "
    "time, and gave up when it reached .25",
    Status.OUTSIDE_CORR: "the sample's variance over its squared mean is outside .01 to .89, which "
    "is all that the program's table of corrections (CORR) covers; it answers only from about .11 "
    "to .88",
    Status.OUTSIDE_PHE: "time 0 or the second time, t0, lies 3 or more standard deviations from "
    "the fitted mean, which is past the end of the program's normal table (PHE)",
}


@dataclass(frozen=True, eq=False)
class Estimate(Result):
    """What the moments or truncated-normal program computed: numbers, or arrays for a batch.

    Attributes
    ----------
    a, b : float or ndarray
        The estimates in the failure rate a + 2bt (AHAT and BHAT). They are NaN for a sample of a
        batch on which the program stopped.
    engine, arithmetic : str
        How the program was run.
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
    """A table of constants in the 1970 programs. Entry i of the listing is at index i - 1.

    Attributes
    ----------
    values : ndarray
        The entries, as the System/360 stored them in single precision.
    rebuilt : ndarray of bool
        False where the entry was read from the scan, true where we rebuilt it.
    """

    values: Floats
    rebuilt: NDArray[np.bool_]


def table(name: Literal["normal", "cohen"], *, engine: EngineName = "auto") -> Table:
    """Return one of the two tables of constants in the 1970 programs.

    Parameters
    ----------
    name : {"normal", "cohen"}
        "normal" (PHE) has 30 entries, and entry i is the upper tail of the normal distribution at
        0.1 i - 0.05. "cohen" (CORR) has 88, and entry j is Cohen's correction for fitting a
        truncated normal distribution to a sample whose variance over its squared mean is j/100.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `available_engines`.

    Returns
    -------
    Table
        The entries, errors included, and which of them we had to rebuild.

    Examples
    --------
    >>> from retrohazard.legacy import table
    >>> int(table("normal").rebuilt.sum())
    2
    """
    _, routines = select(engine)
    check.choice("name", name, ("normal", "cohen"))
    rows = resources.rows("reference_outputs", "farmelo1970", f"{name}_table.csv")
    phe, corr = routines.tables()
    values = phe if name == "normal" else corr
    return Table(values.copy(), np.array([row["source"] == "rebuilt" for row in rows]))


def as_batch(job: Job, samples: Reals) -> Reals:
    if samples.size == 0:
        raise InputError("times is empty")
    if not job.real8.floats(samples).any(axis=-1).all():
        raise InputError("times has a sample in which every time is 0")
    return samples.reshape(-1, samples.shape[-1])


def outcome(job: Job, estimates: Estimates, ndim: int) -> tuple[Estimate, str]:
    """Return the result, and words for the warning about any overflows and stops."""
    status, overflows = estimates.status, estimates.overflows
    a, b = job.real8.floats(estimates.a), job.real8.floats(estimates.b)
    a_words, b_words = job.real8.words(estimates.a), job.real8.words(estimates.b)
    events = f"; {OVERFLOWED}" if overflows.any() else ""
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
    kept = [
        None if x is None else tuple(None if gone else x[i] for i, gone in enumerate(stopped))
        for x in (a_words, b_words)
    ]
    return Estimate(a, b, job.engine, job.arithmetic, kept[0], kept[1]), events
