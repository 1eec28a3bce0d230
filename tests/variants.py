"""Ports that are right, each in its own way. They are the plain port, with changes."""

import math
from fractions import Fraction
from functools import partial

import mpmath as mp
import numpy as np
from scipy import optimize

from retrohazard import conformance, legacy
from retrohazard.conformance._protocol import ROUTINES
from retrohazard.conformance._variants import plain_port, plain_routines
from retrohazard.legacy._engines.numpy.farmelo1970.maximum_likelihood import in_dictionary_order

DECIMAL_CONSTANTS = {"constant": float}  # this also leaves RANDU's uniform unchopped
SINGLE = {
    "real": np.float32,
    "constant": np.float32,
    "exp": lambda x: np.exp(np.float32(x)),
    "log": np.log,
    "sqrt": np.sqrt,
}
HORNER = [("a1 * t + a2 * t**2 + a3 * t**3 + a4 * t**4", "t * (a1 + t * (a2 + t * (a3 + t * a4)))")]
REARRANGED = [
    ("c1 * c2 * (-1) ** k", "math.comb(ncap, i) * math.comb(i, k) * (-1) ** k"),
    ("(i * that - (ncap - i + k) * t) * rt * 2", "2 * rt * i * that - 2 * rt * t * (ncap - i + k)"),
    ("sqrt(ynf / 2) * log(ynf / u)", "-log(u / ynf) / w1"),
    ("int(min(100 * argphe / 10, 29))", "int(min(10 * argphe, 29))"),
    ("bhat = bhat + step", "bhat = (round(bhat / step) + 1) * step"),
    ("1000 * (sbar / (xbar * xbar)) / 10", "100 * sbar / xbar / xbar"),
    ("sumsq / (2 * x) - total", "(sumsq - 2 * x * total) / 2 / x"),
]
STABLE = [
    ("(1 - exp(-ncap * t * rt))", "-math.expm1(-ncap * t * rt)"),
    (
        "(-azero + sqrt(azero * azero - 4 * bzero * temp)) / (2 * bzero)",
        "-2 * temp / (azero + sqrt(azero * azero - 4 * bzero * temp))",
    ),
]


def fused_tail(a, a1, a2, a3, a4, t):
    """Horner's rule in single precision, with one rounding to each multiply-add."""
    total = a4
    for coefficient in (a3, a2, a1, 1):
        total = np.float32(
            Fraction(float(total)) * Fraction(float(t)) + Fraction(float(coefficient))
        )
    return a / total**4


def off_by_a_unit(function, direction):
    return lambda x: np.nextafter(function(np.float32(x)), np.float32(direction * np.inf))


def secant(f, guess):
    return optimize.newton(f, guess, x1=1.1 * guess, rtol=1e-6, tol=1e-300)


def brent(f, guess):
    return optimize.brentq(f, guess / 10, 20 * guess, rtol=1e-6)


def printed(port, digits):
    return lambda request: tuple(float(f"{x:.{digits}g}") for x in port(request))


def quiet(port):
    return np.errstate(all="ignore")(port)


CORRECT = {
    "double": plain_port(),
    "decimal constants and an unchopped uniform": plain_port(replaced=DECIMAL_CONSTANTS),
    "single": plain_port(replaced=SINGLE),
    "single, printed to seven digits": printed(plain_port(replaced=SINGLE), 7),
    "single, EXP and LOG a unit high": plain_port(
        replaced=SINGLE | {"exp": off_by_a_unit(np.exp, 1), "log": off_by_a_unit(np.log, 1)}
    ),
    "single, EXP and LOG a unit low": plain_port(
        replaced=SINGLE | {"exp": off_by_a_unit(np.exp, -1), "log": off_by_a_unit(np.log, -1)}
    ),
    "single, Horner's rule": plain_port(HORNER, SINGLE),
    "single, fused multiply-adds": plain_port(replaced=SINGLE | {"tail": fused_tail}),
    "single, formulas rearranged": plain_port(REARRANGED, SINGLE),
    "single, CHOOZ by listing every combination": plain_port(
        replaced=SINGLE | {"chooz": lambda tr: in_dictionary_order(np.array(tr))}
    ),
    "single, sums from the last term": plain_port(
        replaced=SINGLE | {"sum": lambda terms: sum(reversed(list(terms)))}
    ),
    "double, formulas that do not cancel": plain_port(STABLE),
    "double, exact sums": plain_port(replaced={"sum": math.fsum}),
    "mpmath": plain_port(replaced={"real": mp.mpf, "exp": mp.exp, "log": mp.log, "sqrt": mp.sqrt}),
    "the secant method": plain_port(replaced={"root": secant}),
    "Brent's method": plain_port(replaced={"root": brent}),
    "RANDU scaled by .4656613E-9": plain_port(
        replaced={"uniform": lambda iy: float(np.float32(iy) * np.float32(0.4656613e-9))}
    ),
}
CORRECT = {name: quiet(port) for name, port in CORRECT.items()}


def diagnosis(routine, *edits):
    """How one routine of the plain port does, with these edits. The others are not ported."""
    return conformance.check(**{routine: plain_routines(edits)[routine]}).routines[
        list(ROUTINES).index(routine)
    ]


def package(engine, old, new, root_finder="bracketed"):
    """This package's own routines, as a port."""
    early, late = {"arithmetic": old, "engine": engine}, {"arithmetic": new, "engine": engine}

    def tcfdd(ncap, t, gam, x):
        run = legacy.tcfdd(x, n=ncap, duration=t, confidence=gam, root_finder=root_finder, **early)
        return run.theta_hat, run.mean_lower

    def estimate(result):
        return result.a, result.b

    def polynomials(t):
        result = legacy.mle(t, **late)
        return result.b_coefficients, result.a_coefficients

    return {
        "chisq": partial(legacy.chisq, **early),
        "aux": lambda rt, ncap, that, t, gam: legacy.aux(
            rt, n=ncap, theta_hat=that, duration=t, confidence=gam, **early
        ),
        "tcfdd": tcfdd,
        "randu": lambda seed, n: legacy.randu(n, seed=seed, engine=engine),
        "simulate": lambda a, b, n, seed: legacy.simulate(a, b, n, seed=seed, **late),
        "moments": lambda t: estimate(legacy.moments(t, **late)),
        "truncated_normal": lambda t0, t: estimate(legacy.truncated_normal(t, t0=t0, **late)),
        "polynomials": polynomials,
    }
