"""Farmelo's fitted-truncated-normal program (1970)."""

from typing import Literal

import numpy as np

from ..._core import checks as check
from .._engines.choice import EngineName
from .._engines.contract import Arithmetic1970, Reals
from .._warnings import USE_LINEAR_FIT, warn
from .estimates import Estimate, as_batch, outcome
from .job import Job, Times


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
    estimates = job.routines.truncated_normal(as_batch(job, samples), time, from_sbar)
    result, events = outcome(job, estimates, samples.ndim)
    warn(
        "the truncated-normal program gives the slope of the failure rate as b, although that "
        f"slope is 2b, and its method tends to overstate a{events}",
        *USE_LINEAR_FIT,
    )
    return result
