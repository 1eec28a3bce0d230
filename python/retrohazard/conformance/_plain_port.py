"""A plain port of the eight routines, in Python floats. It is the subject of mistakes.toml.

Each known mistake is a change to the text of this file, so that the restored routines need no
switches. `real`, `constant`, `uniform` and the three functions from `math` can be replaced, to run
it in another arithmetic.
"""

import math
from collections.abc import Callable
from math import exp, log, sqrt

from ._tables import printed_table

PHE = [float(text) for text in printed_table("normal")]
CORR = [float(text) for text in printed_table("cohen")]
NO_ESTIMATE = math.nan, math.nan

real: Callable[[float], float] = float


def note(**values: float) -> None:
    """It does nothing, until it is replaced to see what a request exercises."""


def constant(x: float) -> float:
    """A number cut to six hexadecimal digits, as the System/360 held a REAL*4."""
    unit = 16.0 ** (math.ceil(math.frexp(x)[1] / 4) - 6)
    return math.trunc(x / unit) * unit


def chisq(u: float, nf: int) -> float:
    ynf = real(nf)
    w2 = 2 / ynf
    w1 = sqrt(w2)
    w3 = w1 * w2
    if u < ynf:
        t = sqrt(ynf / 2) * log(ynf / u)
        a = 0.5 + 0.1323 * w1 + 0.0036 * w2 - 0.0038 * w3
        a1 = 0.1968 - 0.0452 * w1 - 0.0128 * w2 + 0.0067 * w3
        a2 = 0.1152 - 0.0990 * w1 + 0.0539 * w2 - 0.0168 * w3
        a3 = 0.0004 + 0.0442 * w1 - 0.0866 * w2 + 0.0398 * w3
        a4 = 0.0195 - 0.0629 * w1 + 0.0708 * w2 - 0.0269 * w3
        return tail(a, a1, a2, a3, a4, t)
    t = sqrt(u) - sqrt(ynf)
    a = 0.5 - 0.1323 * w1 - 0.0036 * w2 + 0.0038 * w3
    a1 = 0.2784 + 0.0783 * w1 - 0.0051 * w2
    a2 = 0.2304 - 0.0247 * w1 - 0.0018 * w2
    a3 = 0.0010 + 0.0592 * w1 - 0.0852 * w2 + 0.0398 * w3
    a4 = 0.0781 - 0.0906 * w1 + 0.0923 * w2 - 0.0366 * w3
    return 1 - tail(a, a1, a2, a3, a4, t)


def tail(a: float, a1: float, a2: float, a3: float, a4: float, t: float) -> float:
    return a / (1 + a1 * t + a2 * t**2 + a3 * t**3 + a4 * t**4) ** 4


def aux(rt: float, ncap: int, that: float, t: float, gam: float) -> float:
    if rt <= 0:
        return real(1e20)
    s, c1, c2 = real(0), real(1), real(1)
    for i in range(1, ncap + 1):
        c1 = c1 * (ncap - i + 1) / i
        for k in range(i + 1):
            if k > 0:
                c2 = c2 * (i - k + 1) / k
            u = (i * that - (ncap - i + k) * t) * rt * 2
            note(i=i, k=k, u=u)
            pr = chisq(u, 2 * i) if u > 0 else 0
            s += c1 * c2 * (-1) ** k * exp(-(k + ncap - i) * t * rt) * pr
    return s / (1 - exp(-ncap * t * rt)) - gam


def tcfdd(ncap: int, t: float, gam: float, x: list[float]) -> tuple[float, float]:
    that = (sum(x) + (ncap - len(x)) * t) / len(x)
    rate = root(lambda rt: aux(rt, ncap, that, t, gam), 1 / that)
    return that, 1 / rate


def root(rising: Callable[[float], float], guess: float) -> float:
    """Any root finder will do. This one brackets the root, halves that, and interpolates."""
    low = high = guess
    for _ in range(20):
        if rising(low) > 0:
            low, high = low / 2, low
        elif rising(high) < 0:
            low, high = high, high * 2
        else:
            break
    for _ in range(16):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    below, above = rising(low), rising(high)
    return low + (high - low) * below / (below - above) if below < 0 < above else high


def randu(seed: int, n: int) -> list[float]:
    ix, uniforms = seed, []
    for _ in range(n):
        ix = 65539 * ix % 2**31
        note(ix=ix)
        uniforms.append(uniform(ix))
    return uniforms


def uniform(iy: int) -> float:
    return constant(constant(iy) / 2**31)


def simulate(azero: float, bzero: float, n: int, seed: int) -> list[float]:
    logs = [log(yfl) for yfl in randu(seed, n)]
    return [(-azero + sqrt(azero * azero - 4 * bzero * temp)) / (2 * bzero) for temp in logs]


def moments(t: list[float]) -> tuple[float, float]:
    xm1 = sum(t) / len(t)
    xm2 = sum(x * x for x in t) / len(t)
    step = constant(0.001)
    bhat = step
    while bhat < 0.25:
        ahat = (1 - bhat * xm2) / xm1
        argphe = ahat**2 / (2 * sqrt(bhat))
        iarg = int(min(100 * argphe / 10, 29)) + 1
        power = min(ahat**2 / (4 * bhat), 160)
        eqn = exp(power) * sqrt(constant(3.1417) / bhat) * constant(PHE[iarg - 1])
        note(argphe=argphe, iarg=iarg, power=power, eqn=eqn, xm1=xm1)
        if eqn < xm1:
            return ahat, bhat
        bhat = bhat + step
    return NO_ESTIMATE


def truncated_normal(t0: float, t: list[float]) -> tuple[float, float]:
    xbar = sum(t) / len(t)
    sbar = sum((x - xbar) ** 2 for x in t) / len(t)
    cell = 1000 * (sbar / (xbar * xbar)) / 10
    note(cell=cell)
    jarg = int(cell)
    if not 1 <= jarg <= 88:
        return NO_ESTIMATE
    corr = constant(CORR[jarg - 1])
    xmean = xbar - corr * xbar
    xvar = sbar + corr * xbar * xbar
    z = []
    for time in (0, t0):
        cell = 100 * ((time - xmean) / sqrt(xvar)) / 10
        note(cell=cell)
        iarg1 = int(cell)
        if abs(iarg1) >= 30:
            return NO_ESTIMATE
        xnorm = constant(PHE[abs(iarg1)])
        if iarg1 < 0:
            xnorm = 1 - xnorm
        exarg = -((time - xmean) ** 2) / (2 * xvar)
        z.append(1 / (xnorm * sqrt(constant(6.28) * xvar)) * exp(exarg))
    return z[0], (z[1] - z[0]) / t0


def polynomials(t: list[float]) -> list[float]:
    total, sumsq = sum(t), sum(x * x for x in t)
    trb = [2 * x * total - sumsq for x in t]
    tra = [sumsq / (2 * x) - total for x in t]
    return coefficients(trb) + coefficients(tra)


def coefficients(tr: list[float]) -> list[float]:
    n = len(tr)
    factors = [1] + [wrapped(n**i - i * n ** (i - 1)) for i in range(1, n)]
    sums = chooz(tr)
    return [sums[n - i] * factors[i] for i in range(n)] + [0]


def chooz(tr: list[float]) -> list[float]:
    """For each k from 0, the sum of the products of k factors. CHOOZ itself lists all 2**n."""
    sums = [real(1)] + [real(0)] * len(tr)
    for x in tr:
        for k in range(len(tr), 0, -1):
            sums[k] = sums[k] + x * sums[k - 1]
    return sums


def wrapped(i: int) -> int:
    return (i + 2147483648) % 4294967296 - 2147483648
