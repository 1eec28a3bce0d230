"""TCFDD against the exact bound."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .. import legacy
from .._core.errors import NoEstimateError, collected
from .._core.roots import root_between
from ..data import LifeData, as_life_data
from ..legacy._internal import Arithmetic, EngineName, RootFinder, audit, select
from ..modern._internal import paper_bound, planned_duration
from ._budget import Comparison, assemble, attempt, failure_times


def tcfdd(
    data: LifeData | ArrayLike,
    *,
    duration: float | None = None,
    confidence: float = 0.95,
    arithmetic: Arithmetic = "single",
    root_finder: RootFinder = "bracketed",
    engine: EngineName = "auto",
) -> Comparison:
    """Compare the 1966 bound on the failure rate with the exact root of the paper's equation.

    Parameters
    ----------
    data : LifeData or array_like
        A test of up to 200 units that stopped at a set time, with 1 to 100 failures.
    duration : float, optional
        That time. By default it is the time of the units that did not fail. It must be given if no
        unit ran past the last failure.
    confidence : float, default 0.95
        The confidence level.
    arithmetic : {"single", "double", "ibm7094"}, default "single"
        IEEE single or double precision, or the arithmetic of an emulated IBM 7094.
    root_finder : {"bracketed", "frank"}, default "bracketed"
        Which reconstruction of the lost root finder is used. See `legacy.tcfdd`.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `legacy.available_engines`.

    Returns
    -------
    Comparison
        With one `Difference`, for "rate_upper".

    Notes
    -----
    The modern answer, like the paper's equation, is conditional on there being a failure. The
    budget's keys, in order, are:

    "Hastings approximation"
        The move to the root of `legacy.aux` in double precision, with its approximate chi-square.
    "rounding"
        The move to the nearest change of sign in the chosen arithmetic.
    "root finding"
        The move to the rate that the root finder returned.

    Past a condition number of about 1e13, double precision is itself noise, and the first two
    parts cannot be told apart.

    Examples
    --------
    >>> from retrohazard import comparison, load_dataset
    >>> (rate,) = comparison.tcfdd(load_dataset("rand1966-time-censored")).differences
    >>> f"{rate.legacy:.7f} = {rate.modern:.7f} {rate.budget['Hastings approximation']:+.7f}"
    '0.0351010 = 0.0351328 -0.0000318'
    """
    data = as_life_data(data)
    n, t = data.n_units, planned_duration(data, duration)
    run, objections = attempt(
        lambda: legacy.tcfdd(
            failure_times(data),
            n=n,
            duration=t,
            confidence=confidence,
            arithmetic=arithmetic,
            root_finder=root_finder,
            engine=engine,
        )
    )
    old = run.rate_upper if run and np.isfinite(run.rate_upper) else None
    exact = condition = hastings = rounded = None
    theta_hat = data.total_time / data.n_failures
    with collected() as doubts:
        try:
            exact = paper_bound(data, t, confidence).rate_upper
            condition = float(audit(exact, n, theta_hat, t).magnitude) / confidence
        except NoEstimateError as error:
            if data.n_failures == 1 and not (run and run.converged):
                objections.clear()  # the program's complaint is of the same late failure
            objections.append(error.problem)
    objections += [doubt.problem for doubt in doubts]

    def nearest_root(kind: Arithmetic, start: float) -> float | None:
        def frt(rate: float) -> float:
            return float(
                select(engine)[1].aux(np.array([rate]), n, theta_hat, t, confidence, kind)[0]
            )

        here = frt(start)
        for step in np.geomspace(1e-8, 4, 30):
            for end in (start * np.exp(-step), start * np.exp(step)):
                if -np.inf < here * frt(end) <= 0:
                    try:
                        return root_between(frt, start, end)
                    except ValueError:  # the sum overflowed in between
                        return None
        return None

    if run and old is not None and exact is not None:
        start = old if run.converged else exact
        hastings, rounded = nearest_root("double", start), nearest_root(arithmetic, start)
    rates = {"Hastings approximation": hastings, "rounding": rounded, "root finding": old}
    stages = {cause: None if rate is None else [rate] for cause, rate in rates.items()}
    right = None if exact is None else [exact]
    return assemble("tcfdd", ["rate_upper"], right, stages, objections, condition)
