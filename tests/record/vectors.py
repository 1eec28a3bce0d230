"""reference_outputs/vectors.txt: each request's expected reply and tolerance, from mpmath."""

import math
from decimal import ROUND_CEILING, Context

import mpmath as mp

from retrohazard.conformance._protocol import arguments
from retrohazard.conformance._variants import plain_routines
from support import OUTPUTS

from . import bounded
from .bounded import SAFETY, Bounded, IllConditionedError

PRINTING = 5e-7  # relative: a reply may have as few as seven digits
ROOT_FINDER = 2e-6  # relative: twice the tolerance recalled for GRT
WORST = 1e-3  # a tolerance larger than this share of its value marks a request as ill-conditioned

# The 250th step of BHAT is just below .25 if the step is cut, and just above if it is not. So it
# is taken here, and a request that would stop at it is refused.
_ROUTINES = plain_routines([("< 0.25:", "< 0.2505:")], **bounded.ARITHMETIC)


@mp.workdps(40)
def solved(request):
    """The expected numbers and their tolerances."""
    name, given = request.split()[0], arguments(request, bounded.stored)
    reply = _tcfdd(*given) if name == "tcfdd" else _ROUTINES[name](*given)
    reply = [reply] if isinstance(reply, Bounded) else reply
    if isinstance(reply[0], float):
        return [math.nan] * len(reply), [0.0] * len(reply)
    reply = [bounded.stored(x) for x in reply]
    values = [float(x.value) for x in reply]
    tolerances = [_rounded_up(SAFETY * x.error + PRINTING * abs(float(x.value))) for x in reply]
    if name == "moments" and values[1] > 0.2495:
        raise IllConditionedError("it stops at the last step")
    if any(t > WORST * abs(x) for x, t in zip(values, tolerances, strict=True)):
        raise IllConditionedError(f"{request[:60]}: tolerances {tolerances} for {values}")
    return values, tolerances


def _tcfdd(ncap, t, gam, x):
    """The root moves by AUX's error over its slope."""
    that = (sum(x) + (ncap - len(x)) * t) / len(x)

    def frt(rate):
        return _ROUTINES["aux"](Bounded(rate, 0), ncap, that, t, gam)

    start = 1 / plain_routines()["tcfdd"](*(_floats(given) for given in (ncap, t, gam, x)))[1]
    rate = mp.findroot(lambda r: frt(r).value, (start, start * (1 + 1e-9)), tol=1e-50, verify=False)
    slope = mp.diff(lambda r: frt(r).value, rate, h=rate * 1e-10)
    error = frt(rate).error / slope + ROOT_FINDER / SAFETY * rate
    return that, 1 / Bounded(rate, error)


def _floats(given):
    if isinstance(given, list):
        return [_floats(x) for x in given]
    return float(given.value) if isinstance(given, Bounded) else given


def _rounded_up(x):
    return float(Context(prec=2, rounding=ROUND_CEILING).create_decimal_from_float(x))


def line(request, purpose):
    values, tolerances = solved(request)
    columns = (
        request,
        " ".join(map(repr, values)),
        " ".join(f"{t:.2g}" for t in tolerances),
        purpose,
    )
    return " | ".join(columns)


def vector_file():
    from .requests import requests

    yield OUTPUTS / "vectors.txt", "".join(f"{line(*request)}\n" for request in requests())
