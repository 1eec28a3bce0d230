"""Farmelo's method-of-moments program (1970)."""

from __future__ import annotations

from .._engines.choice import EngineName
from .._engines.contract import Arithmetic1970, Reals
from .._warnings import USE_LINEAR_FIT, warn
from .estimates import Estimate, as_batch, outcome
from .job import Job
from .real8 import Times


def moments(
    times: Times, *, arithmetic: Arithmetic1970 = "double", engine: EngineName = "auto"
) -> Estimate:
    r"""Farmelo's method of moments for the failure rate a + 2bt.

    Parameters
    ----------
    times : array_like
        Failure times, or a 2-D batch with one sample in each row. In "ibm360" arithmetic they
        may be `Word` objects, or a `machines.Array`.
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
        If b reaches .25, where the program stops, or at the tenth overflow (see `run_deck`). In a
        batch, that sample's estimates are NaN instead.

    Warns
    -----
    LegacyWarning
        Always, since the program reads its table of the normal distribution at the wrong place.

    See Also
    --------
    retrohazard.modern.fit_linear_hazard : Correct estimates.

    Notes
    -----
    The program raises b in steps of .001, whatever the unit of time. At each step it sets
    :math:`a = (1 - b m_2) / m_1`, where :math:`m_1` and :math:`m_2` are the sample's mean and mean
    square. It stops when the model's mean falls below :math:`m_1`. That mean needs the normal
    distribution's tail at :math:`a / \sqrt{2b}`, but the program reads it at
    :math:`a^2 / (2 \sqrt{b})`.

    We leave out the true moments, which the listing computes and never uses in its estimates.

    Examples
    --------
    >>> from retrohazard.legacy import moments, simulate
    >>> result = moments(simulate(0.010, 0.010, 100))
    >>> round(result.a, 3), round(result.b, 9)
    (-0.014, 0.010999999)
    """
    job = Job(arithmetic, engine)
    return run_moments(job, job.real8.times("times", times, ndim=(1, 2)))


def run_moments(job: Job, samples: Reals) -> Estimate:
    estimates = job.routines.moments(as_batch(job, samples))
    result, events = outcome(job, estimates, samples.ndim)
    warn(
        "the moments program reads its table of the normal distribution at the wrong place, so its "
        f"a and b do not solve the moment equations{events}",
        *USE_LINEAR_FIT,
    )
    return result
