"""The Fortran engine: the compiled modules, in the shape of the engine contract."""

from importlib import import_module

import numpy as np

from ._contract import Arithmetic, Estimates, Floats, Ints, Polynomials, Roots, Status, TcfddRun

_rand1966 = {
    name: import_module(f"{__package__}._{name}").rand1966
    for name in ("single", "double", "ibm7094")
}
_farmelo1970 = import_module(f"{__package__}._system360").farmelo1970


def operate(symbol: str, x: Floats, y: Floats, arithmetic: Arithmetic) -> Floats:
    return np.asarray(_rand1966[arithmetic].run_operate(ord(symbol), x, y))


def chisq(u: Floats, df: Ints, arithmetic: Arithmetic) -> Floats:
    return np.asarray(_rand1966[arithmetic].run_chisq(u, df))


def aux(
    rate: Floats,
    n: int,
    theta_hat: float,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
) -> Floats:
    return np.asarray(_rand1966[arithmetic].run_aux(rate, n, theta_hat, duration, confidence))


def tcfdd(
    failures: Floats, n: int, duration: float, confidence: float, arithmetic: Arithmetic
) -> TcfddRun:
    that, xlim, iterates, residuals, length, converged = _rand1966[arithmetic].run_tcfdd(
        failures, n, duration, confidence
    )
    return TcfddRun(that, xlim, iterates[:length], residuals[:length], bool(converged))


def randu(seed: int, count: int) -> tuple[Ints, Floats]:
    states, uniforms = _farmelo1970.run_randu(seed, count)
    return states, uniforms


def lifetimes(a: float, b: float, uniforms: Floats) -> Floats:
    return np.asarray(_farmelo1970.run_lifetimes(a, b, uniforms))


def normal_table() -> Floats:
    return np.asarray(_farmelo1970.get_tables()[0])


def cohen_table() -> Floats:
    return np.asarray(_farmelo1970.get_tables()[1])


def moments(samples: Floats) -> Estimates:
    return _estimates(*_farmelo1970.run_moments(samples.T))


def truncated_normal(samples: Floats, t0: float, stdev_from_sbar: bool) -> Estimates:
    return _estimates(*_farmelo1970.run_truncated_normal(samples.T, t0, stdev_from_sbar))


def _estimates(a: Floats, b: Floats, status: Ints) -> Estimates:
    a[status != Status.OK] = b[status != Status.OK] = np.nan
    return Estimates(a, b, status)


def polynomials(times: Floats) -> Polynomials:
    a, b, integer_overflow, exponent_range = _farmelo1970.run_polynomials(times)
    return Polynomials(a, b, bool(integer_overflow), bool(exponent_range))


def rtplsb(coefficients: Floats) -> Roots:
    roots, converged = _farmelo1970.run_rtplsb(coefficients)
    return Roots(roots, bool(converged))


def xjoint(times: Floats, true_a: float, roots: Floats) -> Floats:
    return np.asarray(_farmelo1970.run_xjoint(times, true_a, roots))
