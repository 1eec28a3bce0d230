"""The maximum-likelihood program: the polynomials whose roots hold the estimates."""

from collections.abc import Callable

import numpy as np

from ..arithmetic import Integers, Real, kind, total
from .integers import wrapped

_AT_ONCE = 16  # CHOOZ holds the products of this many last factors in memory


def chooz(tr: Real) -> Real:
    """For each K from 0 to N, the sum of the products of the N factors TR, taken K at a time.

    Each product is formed from the left, and they are added in dictionary order. Both orders show
    in the last digits. The listing steps through the combinations one by one. Here they are formed
    together: each `head`, a product of the first factors, times every product of the last ones.
    """
    real = kind(tr)
    x = real(np.zeros(tr.size + 1))
    for head, taken in zip(*_products(real([1]), tr[:-_AT_ONCE]), strict=True):
        products, sizes = _products(real([head]), tr[-_AT_ONCE:])
        for k in range(taken, taken + sizes.max() + 1):
            x[k] = total(np.concatenate([x[k : k + 1], products[sizes == k - taken]]))
    return x


def _products(products: Real, tr: Real) -> tuple[Real, Integers]:
    """One number times every combination of the factors, and how many factors each has."""
    sizes = np.zeros(1, np.int8)
    for factor in tr:  # with it, and then without it
        products = np.stack([products * factor, products], axis=1).ravel()
        sizes = np.stack([sizes + 1, sizes], axis=1).ravel()
    return products, sizes


def polynomials(t: Real, chooz: Callable[[Real], Real] = chooz) -> tuple[Real, Real]:
    """A and AA, the coefficients of equation (6) for BHAT and of its twin for AHAT."""
    sum_ = total(t)
    sumsq = total(t * t)
    trb = 2 * t * sum_ - sumsq
    tra = sumsq / (2 * t) - sum_

    corr = [wrapped(factor) for factor in corrections(t.size)]
    a = chooz(trb)[::-1] * corr  # K runs from N down, so the highest power comes first
    aa = chooz(tra)[::-1] * corr
    return a, aa


def corrections(n: int) -> list[int]:
    """CORR, the factor of each coefficient, as it should be. The last makes the constant term 0."""
    return [1] + [n**i - i * n ** (i - 1) for i in range(1, n + 1)]


def xjoint(t: Real, azero: Real, u: Real) -> Real:
    """XJOINT at each positive root U, and 0 at the others."""
    joint = np.zeros_like(u)
    for i in np.flatnonzero(u > 0):
        power = -(azero * t + u[i] * np.square(t))
        power = np.minimum(power, 170)
        joint[i] = total((azero + 2 * u[i] * t) * np.exp(power))  # a defect: it should multiply
    return joint
