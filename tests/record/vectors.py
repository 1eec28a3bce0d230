"""The files of vectors: each request's expected reply and tolerance, from mpmath."""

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

# The 250th step of BHAT is just below .25 if the step is cut, and just above if it is not. So it
# is taken here, and a request that would stop at it is refused.
_ROUTINES = plain_routines([("< 0.25:", "< 0.2505:")], **bounded.ARITHMETIC)
_PRECISE = plain_routines(real=mp.mpf, exp=mp.exp, log=mp.log, sqrt=mp.sqrt)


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
    return values, tolerances


def _tcfdd(ncap, t, gam, x):
    """The root moves by AUX's error over its slope."""
    that = (sum(x) + (ncap - len(x)) * t) / len(x)

    given = [_exact(x) for x in (ncap, that, t, gam)]

    def frt(rate):
        return _PRECISE["aux"](rate, *given)

    start = 1 / plain_routines()["tcfdd"](*map(_floats, (ncap, t, gam, x)))[1]
    rate = mp.findroot(frt, (start, start * (1 + 1e-9)), tol=1e-25, verify=False)
    slope = mp.diff(frt, rate, h=rate * 1e-10)
    error = _ROUTINES["aux"](Bounded(rate, 0), ncap, that, t, gam).error / slope
    error += ROOT_FINDER / SAFETY * rate
    return that, 1 / Bounded(rate, error)


def _exact(given):
    return given.value if isinstance(given, Bounded) else given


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


def vector_files():
    from .requests import far_requests, requests

    for name, found in (("vectors.txt", requests()), ("full_range_vectors.txt", far_requests())):
        yield OUTPUTS / name, "".join(f"{line(*request)}\n" for request in found)
