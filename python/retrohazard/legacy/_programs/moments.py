"""Farmelo's method-of-moments program (1970)."""

from .._engines.choice import EngineName
from .._engines.contract import Arithmetic1970, Reals
from .._warnings import USE_LINEAR_FIT, warn
from .estimates import Estimate, as_batch, outcome
from .job import Job, Times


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
    estimates = job.routines.moments(as_batch(job, samples))
    result, events = outcome(job, estimates, samples.ndim)
    warn(
        "the moments program reads its table of the normal distribution at the wrong place, so its "
        f"a and b do not solve the moment equations{events}",
        *USE_LINEAR_FIT,
    )
    return result
