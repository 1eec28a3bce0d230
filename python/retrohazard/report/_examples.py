"""The computations that the lessons' figures and words share."""

from functools import cache
from typing import NamedTuple

import numpy as np

from .. import ledger, legacy, modern
from .._core.checks import Floats
from .._core.errors import collected
from .._core.roots import falling_root
from ..legacy._internal import Arithmetic

DURATION = 50.0
THETA_HAT = 275  # the estimated mean life of lesson 2's test
SUM_UNITS = range(10, 61)  # the sizes of that test for which its sum is drawn term by term
UNITS = range(5, 41)
FAILURES = (4, 9, 11, 18, 27, 38)


def aux_probability(
    rate: Floats | float, n: int, theta_hat: float, arithmetic: Arithmetic = "single"
) -> Floats:
    with collected():
        return np.asarray(
            legacy.aux(
                rate,
                n=n,
                theta_hat=theta_hat,
                duration=DURATION,
                confidence=0,
                arithmetic=arithmetic,
            )
        )


def exact_probability(rate: float, n: int, theta_hat: float) -> float:
    return float(modern.estimated_mean_cdf(theta_hat, mean=1 / rate, units=n, duration=DURATION))


def exact_root(n: int, theta_hat: float) -> float:
    """The rate at which that is 0.95."""
    return falling_root(lambda rate: 0.95 - exact_probability(rate, n, theta_hat), 1 / theta_hat)


@cache
def aux_errors() -> dict[str, Floats]:
    """At the true root for each of UNITS: double's error, and the others' distance from it."""
    roots = {n: exact_root(n, 50) for n in UNITS}
    single, ibm7094, double = (
        np.array([aux_probability(root, n, 50, kind) for n, root in roots.items()])
        for kind in ("single", "ibm7094", "double")
    )
    errors = {"single": single - double, "ibm7094": ibm7094 - double, "double": double - 0.95}
    return {kind: np.abs(error) for kind, error in errors.items()}


class TableOne(NamedTuple):
    """Table I's 30 cases. Each array has a row for a and a row for b."""

    true: Floats
    printed: Floats
    legacy: Floats
    samples: Floats


@cache
def table_one() -> TableOne:
    cells = ledger.cases("farmelo1970", quantity="moments")
    columns = [[cell for cell in cells if cell.inputs["estimate"] == name] for name in "ab"]
    true = np.array([[cell.inputs[name] for cell in columns[0]] for name in "ab"])
    samples = np.array([legacy.simulate(a, b, 100) for a, b in true.T])
    with collected():
        old = legacy.moments(samples)
    printed = np.array([[cell.value for cell in column] for column in columns])
    return TableOne(true, printed, np.array([old.a, old.b]), samples)


def mle_root_error(n: int) -> float:
    """How far the program's nearest root is from the MLE, on n evenly spread lifetimes."""
    times = modern.LinearHazard(0.1, 0.005).ppf((np.arange(n) + 0.5) / n)
    with collected():
        roots = legacy.mle(times).b_roots
    return float(np.abs(roots / modern.fit_linear_hazard(times).b - 1).min())


def printed_screen_model() -> modern.Lomax:
    alpha, beta = (case.value for case in ledger.cases("myhre1982", quantity="lomax"))
    return modern.Lomax(shape=alpha, scale=1 / beta)
