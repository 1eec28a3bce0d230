"""What each vector exercises: its branch, its table cells, its guards and its size.

What the request does not show is read from the notes that the plain port takes as it answers.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from ._plain_port import wrapped
from ._protocol import arguments
from ._variants import plain_routines

Notes = Sequence[dict[str, float]]
_CLOSE = 0.001  # EQN this near to XM1, relative, makes a step of the moments program a close call


class Traits(NamedTuple):
    """Each fact completes the words "where ...", and each size names a number."""

    facts: dict[str, bool]
    sizes: dict[str, float]
    cut_short: bool = False  # a guard gives the reply, so most of the routine has no part in it
    work: int = 0  # the passes through the plain port's inner loop


@cache
def traits(request: str) -> Traits:
    name, given = request.split()[0], arguments(request)
    notes: list[dict[str, float]] = []
    reply = plain_routines(note=lambda **values: notes.append(values))[name](*given)
    return _BY_ROUTINE[name](*given, reply, notes)._replace(work=len(notes))


def _chisq(u: float, nf: int, pr: float, _: Notes) -> Traits:
    facts = {
        "U is below the mean NF": u < nf,
        "U is at or above the mean NF": u >= nf,
        "U equals NF": u == nf,
        "NF is not 2, so that W1, W2 and W3 differ": nf != 2,
        "PR is above 1": pr > 1,
    }
    return Traits(facts | _parity("NF", nf) | _fractions(U=u), {"NF": nf, "U": u, "PR": pr})


def _aux(
    rt: float, ncap: int, that: float, t: float, gam: float, frt: float, notes: Notes
) -> Traits:
    sizes = {"RT": rt, "NCAP": ncap, "GAM": gam, "T": t, "THAT": that}
    if rt <= 0:
        facts = {"RT is 0 or negative": True, "RT is 0": rt == 0, "RT is negative": rt < 0}
        return Traits(facts, sizes, cut_short=True)
    facts = {
        "GAM is not 0": gam != 0,
        "a term has a negative U": any(note["u"] < 0 for note in notes),
        "the chance FRT + GAM is outside 0 to 1": not 0 <= frt + gam <= 1,
        "a row's last term has a positive U": any(n["u"] > 0 and n["k"] == n["i"] for n in notes),
    }
    sizes["the chance of no failure"] = math.exp(-ncap * t * rt)
    facts |= _terms(notes) | _parity("NCAP", ncap) | _fractions(T=t, THAT=that)
    return Traits(facts, sizes)


def _tcfdd(
    ncap: int, t: float, gam: float, x: list[float], reply: tuple[float, float], notes: Notes
) -> Traits:
    that, xlim = reply
    facts = {
        "every unit fails": len(x) == ncap,
        "some units survive": len(x) < ncap,
        "a failure is at T": t in x,
        "the root is below the first guess, 1/THAT": xlim > that,
        "GAM has more than two decimals": round(gam, 2) != gam,
    }
    sizes = {
        "the number of failures": len(x),
        "NCAP": ncap,
        "GAM": gam,
        "T": t,
        "THAT/XLIM": that / xlim,
    }
    return Traits(facts | _terms(notes) | _times(x) | _fractions(T=t), sizes)


def _randu(seed: int, n: int, uniforms: list[float], notes: Notes) -> Traits:
    states = [seed, *(int(note["ix"]) for note in notes)]
    facts = {
        "single precision cannot hold the seed": seed // (seed & -seed) >= 2**24,
        "a product wraps to a negative number": any(wrapped(65539 * x) < 0 for x in states[:-1]),
    }
    sizes = {"N": n, "the seed": seed, "the smallest uniform": min(uniforms)}
    return Traits(facts | _parity("the seed", seed), sizes)


def _simulate(azero: float, bzero: float, n: int, seed: int, *_: object) -> Traits:
    uniforms = traits(f"randu {seed} {n}")
    facts = {"AZERO is 0": azero == 0, "AZERO is not 0": azero != 0}
    return Traits(facts | uniforms.facts, {"AZERO": azero, "BZERO": bzero} | uniforms.sizes)


def _moments(t: list[float], reply: tuple[float, float], steps: Notes) -> Traits:
    stops = math.isnan(reply[0])
    close = {
        (step["iarg"], "below" if step["eqn"] < step["xm1"] else "above")
        for step in steps
        if abs(step["eqn"] / step["xm1"] - 1) < _CLOSE
    }
    facts = {
        "the search stops at .25": stops,
        "AHAT is negative": reply[0] < 0,
        "AHAT is positive": reply[0] > 0,
        "IARG is held at its cap of 30": any(step["argphe"] >= 3 for step in steps),
        "POWER is held at its cap of 160": any(step["power"] == 160 for step in steps),
    }
    facts |= {f"PHE({step['iarg']}) is read": True for step in steps}
    for iarg, side in sorted(close):
        facts[f"EQN comes just {side} XM1"] = True
        facts[f"EQN comes just {side} XM1, with PHE({iarg})"] = True
    sizes = ({} if stops else {"the step that ends the search": len(steps)}) | _sample(t)
    return Traits(facts | _times(t), sizes, stops)


def _truncated_normal(
    t0: float, t: list[float], reply: tuple[float, float], notes: Notes
) -> Traits:
    stops, (cell, *at_times) = math.isnan(reply[0]), (note["cell"] for note in notes)
    jarg, iargs = int(cell), [int(x) for x in at_times]
    facts = {
        "the program stops": stops,
        "JARG is outside CORR": not iargs,
        "IARG1 is outside PHE": stops and bool(iargs),
        f"CORR({jarg}) is read": bool(iargs),
        "IARG1 is 0 at either time": 0 in iargs,
        "IARG1 is negative at either time": any(x < 0 for x in iargs),
        "IARG1 is positive at either time": any(x > 0 for x in iargs),
        "ARGPHE is negative at either time": any(x < 0 for x in at_times),
        "a negative ARGPHE is cut to an IARG1 of 0": any(-1 < x < 0 for x in at_times),
        "rounding would change JARG": round(cell) != jarg,
        "rounding would change IARG1": [round(x) for x in at_times] != iargs,
    }
    facts |= {f"PHE({abs(x) + 1}) is read": abs(x) < 30 for x in iargs}
    sizes = _sample(t) | {"T0": t0, "JARG": jarg}
    if iargs:
        sizes["the furthest cell of PHE"] = max(map(abs, iargs)) + 1
    return Traits(facts | _times(t) | _fractions(T0=t0), sizes, stops)


def _polynomials(t: list[float], *_: object) -> Traits:
    n = len(t)
    factors = [n**i - i * n ** (i - 1) for i in range(1, n)]
    facts = {
        "a correction factor passes 32 bits": max(factors) >= 2**31,
        "a correction factor passes 2**53, where doubles skip whole numbers": max(factors) > 2**53,
        "a correction factor passes 64 bits": max(factors) >= 2**63,
        "a correction factor wraps to a negative number": min(map(wrapped, factors)) < 0,
        "a correction factor wraps to -2**31": -(2**31) in map(wrapped, factors),
        "a TRB is negative": 2 * min(t) * sum(t) < sum(x * x for x in t),
    }
    return Traits(facts | _times(t) | _parity("the number of times", n), _sample(t))


def _terms(notes: Notes) -> dict[str, bool]:
    return {"a term has U = 0": any(note["u"] == 0 for note in notes)}


def _sample(t: list[float]) -> dict[str, float]:
    return {"the number of times": len(t), "the longest time": max(t)}


def _times(t: list[float]) -> dict[str, bool]:
    return {
        "a time is 0": 0 in t,
        "times are tied": len(set(t)) < len(t),
        "the times are out of order": t != sorted(t),
        "a time is not a whole number": not all(x.is_integer() for x in t),
    }


def _parity(name: str, n: int) -> dict[str, bool]:
    return {f"{name} is odd": n % 2 == 1, f"{name} is even": n % 2 == 0}


def _fractions(**reals: float) -> dict[str, bool]:
    return {f"{name} is not a whole number": not x.is_integer() for name, x in reals.items()}


_BY_ROUTINE: dict[str, Callable[..., Traits]] = {
    "chisq": _chisq,
    "aux": _aux,
    "tcfdd": _tcfdd,
    "randu": _randu,
    "simulate": _simulate,
    "moments": _moments,
    "truncated_normal": _truncated_normal,
    "polynomials": _polynomials,
}
