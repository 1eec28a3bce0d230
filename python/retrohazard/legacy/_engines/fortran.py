"""The Fortran engine: the compiled modules, in the shape of the engine contract."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import nullcontext
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...machines import Array, Word, array
from ...machines._internal import IBM360, bits_of, from_bits
from .contract import (
    Arithmetic,
    Arithmetic1970,
    Computed,
    Estimates,
    Floats,
    Ints,
    Polynomials,
    Reals,
    RootFinder,
    Roots,
    TcfddRun,
)

_BUILDS = {
    name: import_module(f"{__package__}._{name}")
    for name in ("single", "double", "ibm7094", "ibm360")
}
_IBM360_IN_USE = threading.Lock()  # that build counts its overflows in a module variable
_EMULATION_COST = 30  # how many times slower than IEEE a machine's arithmetic is
_BRIEF = 3 * 10**6  # evaluations of a formula in IEEE arithmetic: about a tenth of a second
_GRT_STEPS = 100


def f_field(x: float, width: int, decimals: int) -> str:
    return str(_BUILDS["ibm7094"].ibm7094.run_f_field(x, width, decimals).decode().ljust(width))


def e_field(x: float) -> str:
    return str(_BUILDS["ibm7094"].ibm7094.run_e_field(x).decode().ljust(20))


def chisq(u: Floats, df: Ints, arithmetic: Arithmetic) -> Floats:
    return np.asarray(_call(arithmetic, u.size, _BUILDS[arithmetic].rand1966.run_chisq, u, df))


def aux(
    rate: Floats,
    n: int,
    theta_hat: float,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
) -> Floats:
    run, test = _BUILDS[arithmetic].rand1966.run_aux, (n, theta_hat, duration, confidence)
    size = max(_BRIEF // (_EMULATION_COST * n * n), 1)  # Ctrl-C is seen between these parts
    return np.concatenate([run(rate[i : i + size], *test) for i in range(0, rate.size, size)])


def tcfdd(
    failures: Floats,
    n: int,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
    root_finder: RootFinder,
) -> TcfddRun:
    inputs = failures, n, duration, confidence, root_finder == "frank"
    run = _BUILDS[arithmetic].rand1966.run_tcfdd
    return _run(*_call(arithmetic, _GRT_STEPS * n * n, run, *inputs))


def grt(
    n: int,
    theta_hat: float,
    duration: float,
    confidence: float,
    arithmetic: Arithmetic,
    root_finder: RootFinder,
    step_tolerance: float,
) -> TcfddRun:
    routines, frank = _BUILDS[arithmetic].rand1966, root_finder == "frank"
    outputs = routines.run_grt(n, theta_hat, duration, confidence, frank, step_tolerance)
    return _run(theta_hat, *outputs)


def _run(
    that: float, xlim: float, rt: Floats, frt: Floats, length: int, converged: int
) -> TcfddRun:
    return TcfddRun(that, xlim, rt[:length], frt[:length], bool(converged))


def randu(seed: int, count: int) -> tuple[Ints, Floats]:
    states, uniforms = _BUILDS["double"].farmelo1970.run_randu(seed, count)
    return states, uniforms


def lifetimes(a: Reals, b: Reals, uniforms: Reals) -> Computed:
    inputs, arithmetic = (_bits(a).item(), _bits(b).item(), _bits(uniforms)), _arithmetic(uniforms)
    run = _BUILDS[arithmetic].farmelo1970.run_lifetimes
    t, overflows = _call(arithmetic, uniforms.size, run, *inputs)
    return Computed(_reals(t, arithmetic), overflows)


def normal_table() -> Floats:
    return np.asarray(_BUILDS["double"].farmelo1970.get_tables()[0])


def cohen_table() -> Floats:
    return np.asarray(_BUILDS["double"].farmelo1970.get_tables()[1])


def moments(samples: Reals) -> Estimates:
    arithmetic = _arithmetic(samples)
    work, run = samples.size + 250 * len(samples), _BUILDS[arithmetic].farmelo1970.run_moments
    return _estimates(arithmetic, *_call(arithmetic, work, run, _bits(samples).T))


def truncated_normal(samples: Reals, t0: Reals, stdev_from_sbar: bool) -> Estimates:
    arithmetic = _arithmetic(samples)
    inputs = _bits(samples).T, _bits(t0).item(), stdev_from_sbar
    run = _BUILDS[arithmetic].farmelo1970.run_truncated_normal
    return _estimates(arithmetic, *_call(arithmetic, samples.size, run, *inputs))


def _estimates(
    arithmetic: Arithmetic1970, a: Reals, b: Reals, status: Ints, overflows: Ints
) -> Estimates:
    return Estimates.of(_reals(a, arithmetic), _reals(b, arithmetic), status, overflows)


def polynomials(times: Reals) -> Polynomials:
    arithmetic = _arithmetic(times)
    work, run = 2**times.size, _BUILDS[arithmetic].farmelo1970.run_polynomials
    a, b, wraps, underflowed, overflows = _call(arithmetic, work, run, _bits(times))
    a, b = _reals(a, arithmetic), _reals(b, arithmetic)
    return Polynomials(a, b, bool(wraps), bool(underflowed), overflows)


def rtplsb(coefficients: Floats) -> Roots:
    roots, converged = _BUILDS["double"].farmelo1970.run_rtplsb(coefficients)
    return Roots(roots, bool(converged))


def xjoint(times: Reals, true_a: Reals, roots: Reals) -> Computed:
    arithmetic = _arithmetic(times)
    inputs = _bits(times), _bits(true_a).item(), _bits(roots)
    run = _BUILDS[arithmetic].farmelo1970.run_xjoint
    joint, overflows = _call(arithmetic, times.size**2, run, *inputs)
    return Computed(_reals(joint, arithmetic), overflows)


def _call(arithmetic: str, work: int, routine: Callable[..., Any], *inputs: object) -> Any:  # noqa: ANN401
    """Call a routine. Python sees Ctrl-C only between calls, so a long one gets its own thread.

    After Ctrl-C that thread runs on to the end of its routine, but does not keep Python alive.
    """
    outcome: Future[Any] = Future()

    def run() -> None:
        try:
            with _IBM360_IN_USE if arithmetic == "ibm360" else nullcontext():
                outcome.set_result(routine(*inputs))
        except Exception as error:
            outcome.set_exception(error)

    if work * (_EMULATION_COST if arithmetic.startswith("ibm") else 1) > _BRIEF:
        threading.Thread(target=run, daemon=True).start()
    else:
        run()
    return outcome.result()


def _arithmetic(x: Reals) -> Arithmetic1970:
    return "ibm360" if isinstance(x, Array | Word) else "double"


def _bits(x: Reals) -> NDArray[np.int64]:
    """The same 64 bits, as the signed integers that Fortran has."""
    stored = bits_of(array(x, "ibm360")) if _arithmetic(x) == "ibm360" else np.asarray(x)
    return stored.view(np.int64)


def _reals(bits: NDArray[np.int64], arithmetic: str) -> Reals:
    return from_bits(IBM360, bits.view(np.uint64)) if arithmetic == "ibm360" else bits.view(float)
