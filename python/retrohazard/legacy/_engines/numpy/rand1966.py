"""Madansky's 1966 confidence limit for time-censored exponential data: TCFDD and AUX."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from ..contract import STEP_TOLERANCE, Arithmetic, Floats, Ints, RootFinder, TcfddRun
from . import frank, muller
from .arithmetic import UNITS, Real, Unit, exp
from .hastings import ChiSquare

_ROOT_FINDERS = {"bracketed": muller.grt, "frank": frank.grt}
_TERMS_AT_ONCE = 2**15  # bounds the memory that AUX takes on a long array of rates


class _Terms(NamedTuple):
    """What depends on n alone in each term (i, k) of Bartholomew's sum, 0 <= k <= i <= n."""

    failed: Real  # i
    exposed: Real  # n - i + k
    weight: Real  # C(n, i) C(i, k) (-1)^k
    chi_square: ChiSquare  # on 2i degrees of freedom


@np.errstate(all="ignore")
def chisq(u: Floats, df: Ints, arithmetic: Arithmetic) -> Floats:
    """CHISQ on two 1-D arrays of one length."""
    unit = UNITS[arithmetic]
    return ChiSquare(Real.of(df, unit)).cdf(Real.of(u, unit)).floats()


@np.errstate(all="ignore")
def aux(
    rate: Floats,
    n: int,
    theta_hat: float,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
) -> Floats:
    """AUX at each rate of a 1-D array."""
    unit = UNITS[arithmetic]
    common = [Real.of(x, unit) for x in (theta_hat, duration, confidence)]
    residuals = np.empty(rate.size)
    block = max(_TERMS_AT_ONCE // _terms(n, unit).weight.words.size, 1)
    for start in range(0, rate.size, block):
        part = slice(start, start + block)
        residuals[part] = _residual(Real.of(rate[part], unit), n, *common).floats()
    return residuals


@np.errstate(all="ignore")
def tcfdd(
    failures: Floats,
    n: int,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
    root_finder: RootFinder,
) -> TcfddRun:
    """The 1966 main program."""
    unit = UNITS[arithmetic]
    t = Real.of(duration, unit)
    theta_hat = (Real.of(failures, unit).total() + (n - failures.size) * t) / failures.size
    return grt(n, float(theta_hat), duration, confidence, arithmetic, root_finder, STEP_TOLERANCE)


@np.errstate(all="ignore")
def grt(
    n: int,
    theta_hat: float,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
    root_finder: RootFinder,
    step_tolerance: float,
) -> TcfddRun:
    """The main program from THAT on."""
    that, t, gamma = (Real.of(x, UNITS[arithmetic]) for x in (theta_hat, duration, confidence))
    search = _ROOT_FINDERS[root_finder](
        lambda rate: _residual(rate, n, that, t, gamma), 1.0 / that, step_tolerance
    )
    return TcfddRun(
        theta_hat=theta_hat,
        mean_lower=float(1.0 / search.iterates[-1]),
        iterates=np.array([float(x) for x in search.iterates]),
        residuals=np.array([float(f) for f in search.residuals]),
        converged=search.converged,
    )


def _residual(rate: Real, n: int, theta_hat: Real, duration: Real, confidence: Real) -> Real:
    """FRT: the chance of an estimate below `theta_hat`, given a failure, less the confidence."""
    unit = rate.unit
    failed, exposed, weight, chi_square = _terms(n, unit)
    each_rate = Real(rate.words[..., np.newaxis], unit)
    u = (failed * theta_hat - exposed * duration) * each_rate * 2.0
    joint = (weight * exp(-exposed * duration * each_rate) * chi_square.cdf(u)).total()
    residual = joint / (1.0 - exp(-n * duration * rate)) - confidence
    return Real(np.where(rate > 0, residual.words, _penalty(unit).words), unit)


@cache
def _penalty(unit: Unit) -> Real:
    """FRT at a rate that is not positive: 10.**20, which the machine formed by squaring."""
    fourth = Real.of(10**4, unit)
    eighth = fourth * fourth
    return fourth * (eighth * eighth)


@lru_cache(maxsize=16)
def _terms(n: int, unit: Unit) -> _Terms:
    # The listing's order, which is that of a lower triangle read by rows, less the term (0, 0).
    i, k = (index[1:] for index in np.tril_indices(n + 1))
    outer = unit.running_ratio(list(range(n, 0, -1)), list(range(1, n + 1)))
    # The listing does not reset C2 at k = 0, so each row inherits the rounding of all before it.
    inner = unit.running_ratio(np.where(k == 0, 1, i - k + 1).tolist(), np.maximum(k, 1).tolist())
    return _Terms(
        failed=Real.of(i, unit),
        exposed=Real.of(n - i + k, unit),
        weight=Real(outer[i - 1], unit) * Real(inner, unit) * Real.of((-1) ** k, unit),
        chi_square=ChiSquare(Real.of(2 * i, unit)),
    )
