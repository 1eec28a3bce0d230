"""What the two emulated machines reply, and the vectors that demand their words."""

import math
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from .._core import resources
from ..legacy._internal import select
from ..machines import Word, array
from ._protocol import ROUTINES, arguments
from ._vectors import Vector


def exact_vectors(vectors: list[Vector], machine: str) -> list[Vector]:
    """The vectors with one machine's words in place. The other machine's routines keep theirs."""
    exact = _for_7094 if machine == "ibm7094" else _for_360
    found = [exact(v) if ROUTINES[v.routine].machine == machine else v for v in vectors]
    return found + (_recorded_7094() if machine == "ibm7094" else [])


@cache
def machine_reply(request: str, *, through_double: bool = False) -> tuple[float, ...]:
    """The reply of the machine on which the routine ran, as the nearest doubles."""
    name = request.split()[0]
    if ROUTINES[name].machine == "ibm7094":
        return _on_7094(name, arguments(request))

    def word(text: str) -> Word:
        return Word(float(text) if through_double else text, "ibm360")

    return _on_360(name, arguments(request, word))


def _on_7094(name: str, given: tuple[Any, ...]) -> tuple[float, ...]:
    engine = select("auto")[1]
    if name == "chisq":
        u, nf = given
        return tuple(engine.chisq(np.array([u]), np.array([nf], np.int32), "ibm7094").tolist())
    if name == "aux":
        rt, ncap, that, t, gam = given
        return tuple(engine.aux(np.array([rt]), ncap, that, t, gam, "ibm7094").tolist())
    ncap, t, gam, x = given
    return engine.tcfdd(np.array(x), ncap, t, gam, "ibm7094", "bracketed")[:2]


def _on_360(name: str, given: tuple[Any, ...]) -> tuple[float, ...]:
    engine = select("auto")[1]
    if name == "randu":
        return tuple(engine.randu(*given).tolist())
    if name == "simulate":
        azero, bzero, n, seed = given
        words = engine.simulate(azero, bzero, seed, n).values
    elif name == "polynomials":
        polynomials = engine.polynomials(array(given[0], "ibm360"))
        words = np.concatenate([polynomials.b, polynomials.a])
    else:
        sample = array([given[-1]], "ibm360")
        if name == "moments":
            estimates = engine.moments(sample)
        else:
            estimates = engine.truncated_normal(sample, given[0], False)
        if estimates.status[0]:
            return math.nan, math.nan
        words = np.concatenate([estimates.a, estimates.b])
    return tuple(words.astype(float).tolist())


def _for_7094(vector: Vector) -> Vector:
    expected = machine_reply(vector.request)
    tolerances = [_quarter_unit(value) for value in expected]
    if vector.routine == "tcfdd":  # GRT is lost, so XLIM has no word to demand
        tolerances[1] = vector.tolerances[1]
    return replace(vector, expected=expected, tolerances=tuple(tolerances))


def _for_360(vector: Vector) -> Vector:
    """A word lies between two doubles, and a port may give either."""
    expected = machine_reply(vector.request)
    tolerances = tuple(math.ulp(value) if abs(value) > 0 else 0.0 for value in expected)
    alternative = machine_reply(vector.request, through_double=True)
    return replace(vector, expected=expected, tolerances=tolerances, alternative=alternative)


def _recorded_7094() -> list[Vector]:
    """The emulator's own results, which include sums that are all rounding noise."""
    found = []
    for name, routine, columns, output in (
        ("chisq", "chisq", ("u", "nf"), "pr"),
        ("aux_values", "aux", ("rt", "ncap", "that", "t", "gam"), "frt"),
        ("aux_more", "aux", ("rt", "ncap", "that", "t", "gam"), "frt"),
    ):
        for row in resources.rows("reference_outputs", "ibm7094", f"{name}.csv"):
            request, value = " ".join([routine, *map(row.__getitem__, columns)]), float(row[output])
            if routine == "aux" or float(row["u"]) > 0:
                purpose = f"a recorded word of ibm7094/{name}.csv"
                found.append(Vector(routine, request, (value,), (_quarter_unit(value),), purpose))
    return found


def _quarter_unit(word: float) -> float:
    """A quarter of a 7094 word's last place: room to print it to ten digits, and no more."""
    return math.ldexp(1, math.frexp(word)[1] - 29) if word else 0.0
