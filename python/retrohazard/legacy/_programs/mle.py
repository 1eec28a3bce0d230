"""Farmelo's maximum-likelihood program (1970)."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..._core import checks as check
from ..._core.errors import InputError, NoEstimateError
from ..._core.result import Result
from ...machines import Word
from .._engines.choice import EngineName
from .._engines.contract import Arithmetic1970, Engine, Floats, Reals, Roots
from .._warnings import USE_LINEAR_FIT, warn
from .job import Job
from .real8 import LARGEST, SMALLEST, Times, in_range

MAX_TIMES = 25  # CHOOZ costs 2**n


@dataclass(frozen=True, eq=False)
class MleResult(Result):
    """What the maximum-likelihood program computed.

    Attributes
    ----------
    a, b : float
        The estimates in the failure rate a + 2bt; NaN if no root for b is real and positive.
    a_roots, b_roots : ndarray of complex
        All roots of the two polynomials, in order of their real parts.
    a_coefficients, b_coefficients : ndarray
        The polynomials, highest power first.
    joint : ndarray or None
        The program's score (XJOINT) for each of `b_roots`, if `true_a` was given.
    converged : bool
        Whether the root finder found every root.
    integer_overflow, exponent_range : bool
        Whether the range of the System/360's integers, or of its real numbers, was passed.
    engine, arithmetic : str
        How the program was run.
    overflows : int
        In "ibm360" arithmetic, how many results were replaced by the largest word.
    a_coefficient_words, b_coefficient_words : tuple of str or None
        In "ibm360" arithmetic, the coefficients as the machine's words, in hexadecimal. The roots
        have no words, since the root finder is lost, and ours works in IEEE double.
    """

    a: float
    b: float
    a_roots: NDArray[np.complex128]
    b_roots: NDArray[np.complex128]
    a_coefficients: Floats
    b_coefficients: Floats
    joint: Floats | None
    converged: bool
    integer_overflow: bool
    exponent_range: bool
    engine: str
    arithmetic: str = "double"
    overflows: int = 0
    a_coefficient_words: tuple[str, ...] | None = None
    b_coefficient_words: tuple[str, ...] | None = None


def mle(
    times: Times,
    *,
    true_a: float | Word | None = None,
    arithmetic: Arithmetic1970 = "double",
    engine: EngineName = "auto",
) -> MleResult:
    """Farmelo's maximum-likelihood program for the failure rate a + 2bt.

    Parameters
    ----------
    times : array_like
        From 2 to 25 positive failure times. The listing allows up to 49, but its work doubles with
        each. In "ibm360" arithmetic they may be `Word` objects.
    true_a : float or Word, optional
        The true a, which the program uses to score each root. Without it there are no scores.
    arithmetic : {"double", "ibm360"}, default "double"
        IEEE double precision, or the arithmetic of an emulated IBM System/360.
    engine : {"auto", "fortran", "numpy"}, default "auto"
        Which version of the program runs. See `available_engines`.

    Returns
    -------
    MleResult
        The polynomials, their roots, and the estimates chosen from them.

    Raises
    ------
    NoEstimateError
        If the coefficients are too far out of range to give a polynomial, or at the tenth overflow
        (see `run_deck`).

    Warns
    -----
    LegacyWarning
        If a range of the System/360 is passed, as that of its integers is from 11 times on; if the
        root finder fails; or if the chosen root gives a < 0 or does not solve the likelihood
        equations. With no real, positive root for b, it warns and the estimates are NaN.

    See Also
    --------
    retrohazard.modern.fit_linear_hazard : The true maximum-likelihood estimate.

    Notes
    -----
    The program clears the fractions from the two equations for the greatest likelihood, and
    prints the roots of the resulting polynomials. It never chooses among them. We follow the
    thesis's Appendix B: of the real, positive roots b, take the one with the greatest joint
    density, and get a from equation (4). Nothing in that rule keeps the failure rate positive.

    The coefficients are sums of products over every subset of the times. Both engines add them in
    the order of the listing's routine CHOOZ, except that in "double" the NumPy engine reaches the
    same sums by a recurrence. The root finder, RTPLSB, was never printed. Each engine has its own
    reconstruction, which works in IEEE double whatever the `arithmetic`.

    Examples
    --------
    >>> from retrohazard.legacy import mle
    >>> result = mle([1, 4, 9, 11])
    >>> round(result.a, 5), round(result.b, 5)
    (0.06871, 0.01042)
    """
    job = Job(arithmetic, engine)
    return run_mle(job, job.real8.times("times", times), true_a)


def run_mle(job: Job, times: Reals, true_a: float | Word | None) -> MleResult:
    sample = job.real8.floats(times)
    if not 2 <= sample.size <= MAX_TIMES:
        raise InputError(
            f"the maximum-likelihood program takes 2 to {MAX_TIMES} failure times, since its work "
            f"grows as 2^n, and was given {sample.size:,}",
            *USE_LINEAR_FIT,
        )
    check.require("times", sample, sample > 0, "positive, since the program divides by it")
    azero = None if true_a is None else job.real8.parameter("true_a", true_a, positive=False)
    result = _solved(job, times, azero)
    if faults := _faults(result, sample):
        warn(f"in the maximum-likelihood program, {'; '.join(faults)}", *USE_LINEAR_FIT)
    return result


def _solved(job: Job, times: Reals, azero: Reals | None = None) -> MleResult:
    """Run the program on checked times, without warnings."""
    routines, overflows_before = job.routines, job.overflows
    polynomials = routines.polynomials(times)
    job.count(polynomials.overflows)
    for_a, for_b = job.real8.floats(polynomials.a), job.real8.floats(polynomials.b)
    left_range = bool(
        polynomials.underflowed or polynomials.overflows
        if job.emulated
        else not in_range(np.array([for_a, for_b])).all()
    )
    if not np.isfinite([for_a, for_b]).all() or (left_range and for_b[0] == 0):
        also = "" if job.emulated else ", and IEEE double's too"
        raise NoEstimateError(
            "the program finds b as a root of a polynomial, whose coefficients are outside the "
            f"System/360's exponent range{also}",
            *USE_LINEAR_FIT,
        )
    (a_roots, a_found), (b_roots, b_found) = _roots(routines, for_a), _roots(routines, for_b)
    a, b = best_root(job.real8.floats(times), b_roots)
    joint = None
    if azero is not None:
        u = b_roots.real
        if job.emulated:  # our roots are doubles, and only a positive one is used
            u = np.where(u >= SMALLEST, np.minimum(u, np.nextafter(LARGEST, 0)), 0)
        sums = routines.xjoint(times, azero, job.real8.exactly("roots", u))
        job.count(sums.overflows)
        joint = job.real8.floats(sums.values)
    return MleResult(
        a=a,
        b=b,
        a_roots=a_roots,
        b_roots=b_roots,
        a_coefficients=for_a,
        b_coefficients=for_b,
        joint=joint,
        converged=a_found and b_found,
        integer_overflow=polynomials.integer_overflow,
        exponent_range=left_range,
        engine=job.engine,
        arithmetic=job.arithmetic,
        overflows=job.overflows - overflows_before,
        a_coefficient_words=job.real8.words(polynomials.a),
        b_coefficient_words=job.real8.words(polynomials.b),
    )


def mle_estimates(samples: Floats, engine: EngineName) -> Floats:
    """A row of a and a row of b, with a column for each sample; NaN where it has no estimate."""
    estimates = np.full((2, len(samples)), np.nan)
    for i, times in enumerate(samples):
        with suppress(NoEstimateError):
            result = _solved(Job("double", engine), times)
            estimates[:, i] = result.a, result.b
    return estimates


def best_root(times: Floats, roots: Roots | Floats) -> tuple[float, float]:
    """Appendix B's rule: the positive root b, with its a, that maximises equation (1).

    Equation (4) makes the exponential factor the same at every root, which leaves the
    product of the hazards. Nothing in the rule keeps those hazards positive.
    """
    b = roots.real[(roots.imag == 0) & (roots.real > 0)]
    if b.size == 0:
        return np.nan, np.nan
    a = (times.size - b * (times @ times)) / times.sum()
    with np.errstate(over="ignore"):
        best = np.argmax(np.prod((a + 2 * np.outer(times, b)) * times.mean(), axis=0))
    return float(a[best]), float(b[best])


def _roots(routines: Engine, coefficients: Floats) -> tuple[Roots, bool]:
    # A leading coefficient is 0 when one TR is; that root is at infinity.
    trimmed = np.trim_zeros(coefficients, "f")
    roots, converged = routines.rtplsb(trimmed) if trimmed.size > 1 else (np.zeros(1), False)
    return np.sort_complex(roots), converged


def _faults(result: MleResult, times: Floats) -> list[str]:
    # The likelihood equation (2), which the true interior maximum satisfies.
    with np.errstate(all="ignore"):
        score = np.sum(1 / (result.a + 2 * result.b * times)) / times.sum() - 1
    checks = {
        "a 32-bit integer overflowed, so the polynomial for b is wrong, and none of its roots can "
        "be relied on": result.integer_overflow,
        "a polynomial has a coefficient outside the System/360's range, so the computer of 1970 "
        "could not have held it": result.exponent_range,
        "the polynomial root finder did not converge": not result.converged,
        "the polynomial for b has no real, positive root": np.isnan(result.b),
        "the root chosen for b gives a < 0, a negative failure rate at age 0": result.a < 0,
        "the estimates do not solve the likelihood equations": abs(score) > 1e-6,
    }
    return [fault for fault, found in checks.items() if found]
