"""Numbers that carry a bound on their rounding error. The vectors' tolerances come from these.

The value is exact to 40 digits. The error is a first-order bound on how far single precision could
be from it: every operation adds one rounding, and passes on the errors of its operands.
"""

import math

import mpmath as mp
import numpy as np

from retrohazard.conformance._variants import plain_routines

ROUNDING = 2.0**-24
LIBRARY = 4 * ROUNDING  # EXP and LOG may be two units in the last place out
# Other orders of operations have other bounds, of about the same size.
SAFETY = 2
_PLAIN = plain_routines()
_cut = _PLAIN["constant"]


class IllConditionedError(Exception):
    """Rounding could change a branch or a table's cell."""


class Bounded:
    def __init__(self, value, error):
        self.value, self.error = value, float(error)

    def __add__(self, other):
        other = stored(other)
        if not (self.value and other.value):
            return Bounded(self.value + other.value, self.error + other.error)
        return _result(self.value + other.value, self.error + other.error)

    def __mul__(self, other):
        other = stored(other)
        error = abs(self.value) * other.error + abs(other.value) * self.error
        return _result(self.value * other.value, error)

    def __truediv__(self, other):
        other = stored(other)
        quotient = self.value / other.value
        return _result(quotient, (self.error + abs(quotient) * other.error) / abs(other.value))

    def __pow__(self, k):
        return self if k == 1 else self ** (k - 1) * self

    def __neg__(self):
        return Bounded(-self.value, self.error)

    def __sub__(self, other):
        return self + -stored(other)

    def __rsub__(self, other):
        return stored(other) - self

    def __rtruediv__(self, other):
        return stored(other) / self

    __radd__, __rmul__ = __add__, __mul__

    def _sign(self, other):
        other = stored(other)
        gap = self.value - other.value
        if abs(gap) < SAFETY * (self.error + other.error):
            raise IllConditionedError(f"{self.value} against {other.value}")
        return gap

    def __lt__(self, other):
        return self._sign(other) < 0

    def __le__(self, other):
        return self._sign(other) <= 0

    def __gt__(self, other):
        return self._sign(other) > 0

    def __int__(self):
        if int(self.value - SAFETY * self.error) != int(self.value + SAFETY * self.error):
            raise IllConditionedError(f"{self.value} is nearly whole")
        return int(self.value)


def stored(x):
    """An input or a constant, which single precision must round unless it holds it exactly."""
    if isinstance(x, Bounded):
        return x
    value = mp.mpf(x)
    return Bounded(value, 0 if float(np.float32(float(value))) == value else ROUNDING * abs(value))


def _result(value, error):
    exact = not error and float(np.float32(float(value))) == value
    return Bounded(value, 0 if exact else error + ROUNDING * abs(value))


def _exp(x):
    x = stored(x)
    value = mp.exp(x.value)
    return Bounded(value, value * (x.error + LIBRARY))


def _log(x):
    value = mp.log(x.value)
    return Bounded(value, x.error / x.value + LIBRARY * abs(value))


def _sqrt(x):
    value = mp.sqrt(x.value)
    return _result(value, x.error / (2 * value))


def _constant(x):
    """The System/360's cut constant. A port may use the decimal one."""
    return Bounded(mp.mpf(_cut(x)), abs(x - _cut(x)) + ROUNDING * x)


def _uniform(iy):
    """RANDU's twice chopped result. A port may leave it unchopped, and scale by .4656613E-9."""
    chopped, unchopped = _cut(_cut(iy) / 2**31), iy / 2**31
    return Bounded(mp.mpf(chopped), unchopped - chopped + 3 * ROUNDING * unchopped)


def _chooz(tr):
    """A port may add up all the products of k factors in turn, and round at each of them."""
    sums, sizes = _PLAIN["chooz"](tr), _PLAIN["chooz"]([abs(x.value) for x in tr])
    additions = [math.comb(len(tr), k) - 1 for k in range(len(sums))]
    return [
        stored(total)
        + Bounded(0, count * ROUNDING * size / SAFETY)  # this is the worst of any order
        for total, size, count in zip(sums, sizes, additions, strict=True)
    ]


ARITHMETIC = {
    "chooz": _chooz,
    "real": stored,
    "constant": _constant,
    "uniform": _uniform,
    "exp": _exp,
    "log": _log,
    "sqrt": _sqrt,
}
