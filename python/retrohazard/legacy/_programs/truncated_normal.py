"""Farmelo's fitted-truncated-normal program (1970)."""

from __future__ import annotations

from typing import Literal

import numpy as np

from ..._core import checks as check
from .._engines.choice import EngineName
from .._engines.contract import Arithmetic1970, Reals
from .._warnings import USE_LINEAR_FIT, warn
from .estimates import Estimate, as_batch, outcome
from .job import Job
from .real8 import Times


def truncated_normal(
    times: Times,
    *,
    t0: float = 1.5,
    stdev: Literal["xvar", "sbar"] = "xvar",
    arithmetic: Arithmetic1970 = "double",
    engine: EngineName = "auto",
) -> Estimate:
    """Farmelo's fitted truncated normal for the failure rate a + 2bt.

    Parameters
    ----------
    times : array_like
        Failure times, or a 2-D batch with one sample in each row. In "ibm360" arithmetic they
        may be `Word` objects, or a `machines.Array`.
    t0 : float, default 1.5
        The second time at which the fitted failure rate is read. The first is 0.
    stdev : {"xvar", "sbar"}, default "xvar"
        The variance whose root is taken as the standard deviation: the fitted normal's (XVAR), or
        the sample's (SBAR). The scan reads SBAR, but XVAR gives the thesis's Table II.
    arithmetic : {"double", "ibm360"}, default "double"
        IEEE double precision, or the arithmetic of an emulated IBM System/360.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `available_engines`.

    Returns
    -------
    Estimate
        The program's a and b.

    Raises
    ------
    NoEstimateError
        If an index falls outside one of the program's tables, where the machine would have read
        a stray word; or at the tenth overflow (see `run_deck`). In a batch, that sample's
        estimates are NaN instead.

    Warns
    -----
    LegacyWarning
        Always, since the program's b lacks a division by 2.

    See Also
    --------
    retrohazard.modern.fit_linear_hazard : Correct estimates.

    Notes
    -----
    The program fits a normal distribution that is cut off at 0. With z its failure rate, it gives
    :math:`a = z(0)` and :math:`b = (z(t_0) - z(0)) / t_0`, although that slope is 2b. The method
    itself finds about half of the slope, so the two errors in b nearly cancel.

    It answers for samples whose variance over their squared mean is from about .11 to .88, and for
    times within 3 standard deviations of the fitted mean.

    Examples
    --------
    >>> from retrohazard.legacy import simulate, truncated_normal
    >>> result = truncated_normal(simulate(0.005, 0.010, 500))
    >>> round(result.a, 3), round(result.b, 3)
    (0.035, 0.01)
    """
    job = Job(arithmetic, engine)
    return run_truncated_normal(job, job.real8.times("times", times, ndim=(1, 2)), t0, stdev)


def run_truncated_normal(
    job: Job, samples: Reals, t0: float = 1.5, stdev: str = "xvar"
) -> Estimate:
    time = job.real8.exactly("t0", np.array(check.positive("t0", t0)))[()]
    from_sbar = check.choice("stdev", stdev, ("xvar", "sbar")) == "sbar"
    estimates = job.routines.truncated_normal(as_batch(job, samples), time, from_sbar)
    result, events = outcome(job, estimates, samples.ndim)
    warn(
        "the truncated-normal program gives the slope of the failure rate as b, although that "
        f"slope is 2b, and its method tends to overstate a{events}",
        *USE_LINEAR_FIT,
    )
    return result
