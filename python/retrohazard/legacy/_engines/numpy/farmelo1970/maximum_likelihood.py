"""The maximum-likelihood program, apart from its root finder."""

import numpy as np

from .....machines._internal import repeated
from ..arithmetic import Integers, Real, kind, total
from .integers import wrapped

_AT_ONCE = 16  # CHOOZ holds the products of this many last factors in memory


def polynomials(t: Real) -> tuple[Real, Real]:
    """A and AA, the polynomials whose roots include the estimates of b and of a.

    Equation (5) of Appendix B is sum(1/(n + b TRB)) = 1. Clearing its fractions gives the
    polynomial (6), and equation (3) gives its twin for a. Both have the root 0.
    """
    trb, tra = factors(t)
    return coefficients(np.arange(t.size + 1), trb, tra)


def factors(t: Real) -> tuple[Real, Real]:
    """The factors of b and of a in each fraction of the equations."""
    sum_ = total(t)
    sumsq = total(t * t)
    trb = 2 * t * sum_ - sumsq
    tra = sumsq / (2 * t) - sum_
    return trb, tra


def coefficients(i: Integers, trb: Real, tra: Real) -> tuple[Real, Real]:
    """The coefficient of each power n - i, in each polynomial."""
    n = trb.size
    a, aa = chooz(n - i, trb, tra)
    corr = [correction(n, each) for each in i.tolist()]
    return a * corr, aa * corr


def correction(n: int, i: int) -> int:
    """The factor n**i - i n**(i - 1) of equation (6). Kept defect: it wraps around from n = 11."""
    return wrapped(n**i - i * n ** (i - 1)) if i else 1


def correction_overflows(n: int) -> bool:
    """Whether any factor wraps around. The largest is n**(n - 2)."""
    return bool(n ** (n - 2) >= 2**31)


def chooz(k: Integers, trb: Real, tra: Real) -> tuple[Real, Real]:
    """CHOOZ: the sums of the products of TRB, and of TRA, taken K at a time.

    Double has no old digits to match, so it takes n**2 steps to sums that cost the listing 2**n.
    """
    sums = _by_recurrence if isinstance(trb, np.ndarray) else in_dictionary_order
    return sums(trb)[k], sums(tra)[k]


def xjoint(t: Real, azero: Real, u: Real) -> Real:
    """What the program takes for the joint density, equation (1) of Appendix B, at each root U.

    Kept defects: it adds the densities that it should multiply, and it uses the true a.
    """
    summ = np.zeros_like(u)
    for i in np.flatnonzero(u > 0):
        power = np.minimum(-(azero * t + u[i] * np.square(t)), 170)
        summ[i] = total((azero + 2 * u[i] * t) * np.exp(power))
    return summ


def _by_recurrence(tr: Real) -> Real:
    sums = np.zeros(tr.size + 1)
    sums[0] = 1
    for factor in tr:
        sums[1:] += sums[:-1] * factor
    return sums


def in_dictionary_order(tr: Real) -> Real:
    """CHOOZ's sum for each K from 0 to N, with each product formed from the left.

    The listing steps through the combinations one by one. Here they are formed together: each
    `head`, a product of the first factors, times every product of the last ones.
    """
    real, first, last = kind(tr), tr[:-_AT_ONCE], tr[-_AT_ONCE:]
    x = real(np.zeros(tr.size + 1))
    for head, taken in zip(*_products(real([1]), first, tr.size), strict=True):
        products, sizes = _products(real([head]), last, last.size)
        for k in range(taken, taken + last.size + 1):
            x[k] = total(np.concatenate([x[k : k + 1], products[sizes == k - taken]]))
    return x


def _products(products: Real, tr: Real, left: int) -> tuple[Real, Integers]:
    """One number times every combination of the next of the factors `left`; and their sizes."""
    sizes = np.zeros(1, np.int8)
    for taken, factor in enumerate(tr, 1):  # with it, and then without it
        with repeated(2 ** (left - taken)):  # by the listing, for each choice of the later factors
            products = np.stack([products * factor, products], axis=1).ravel()
        sizes = np.stack([sizes + 1, sizes], axis=1).ravel()
    return products, sizes
