"""A RECONSTRUCTION of RTPLSB, which the 1970 thesis calls but does not list.

Newton's method takes out real roots and Bairstow's takes out complex pairs, the small ones first.
Each search runs on a copy rescaled by powers of two, so the size of the coefficients is no matter.
Coefficients are listed highest power first throughout.
"""

import cmath
import math
import sys
from collections.abc import Iterator
from itertools import accumulate, islice

import numpy as np
from numpy.typing import NDArray

from ..contract import Floats, Roots

MAX_STARTS = 24
MAX_STEPS = 80

_TOLERANCE_PER_DEGREE = 4 * sys.float_info.epsilon  # covers the rounding of Horner's rule
_REACH = 1e5  # an iterate this far beyond the smallest root is abandoned before it can overflow
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))  # spreads the starts without ever repeating one


@np.errstate(all="ignore")
def rtplsb(coefficients: Floats) -> Roots:
    """All roots of a polynomial. If the search fails, those not found are NaN."""
    remaining = np.trim_zeros(coefficients, "b")
    roots = [0j] * (coefficients.size - remaining.size)
    while remaining.size > 1 and (found := _small_roots(remaining)):
        quotient = remaining.astype(np.complex128)
        for root in found:
            quotient = _deflate(quotient, root)
        remaining = quotient.real
        roots += found
    missing = [complex(math.nan, math.nan)] * (remaining.size - 1)
    values = np.array(roots + missing, dtype=np.complex128)
    return Roots(values, converged=bool(np.isfinite(values).all()))


def _small_roots(coefficients: Floats) -> list[complex]:
    """A real root or a conjugate pair from among the smallest; none if every start fails."""
    if not np.isfinite(coefficients).all() or coefficients[-1] == 0:
        return []  # an earlier deflation left the range of float64
    scaled, exponent = _rescale(coefficients)
    for iterates in _searches(scaled):
        root = _settle(scaled, iterates)
        if root is not None:
            x, y = np.ldexp([root.real, root.imag], exponent)
            return [complex(x, y), complex(x, -y)] if y else [complex(x)]
    return []


def _rescale(coefficients: Floats) -> tuple[list[float], int]:
    """Substitute x = 2**exponent * y and normalise, to bring the smallest root near |y| = 1."""
    powers = np.arange(coefficients.size)[::-1]
    sizes = np.log2(np.abs(coefficients))
    exponent = round(np.min((sizes[-1] - sizes[:-1]) / powers[:-1]))
    return np.ldexp(coefficients, exponent * powers - round(sizes[-1])).tolist(), exponent


def _searches(polynomial: list[float]) -> Iterator[Iterator[complex]]:
    """The iterations to try in turn, from starts that spiral outward."""
    yield _newton(polynomial, 0.0)
    for attempt in range(1, MAX_STARTS + 1):
        start = cmath.rect(0.75 * 1.1**attempt, attempt * _GOLDEN_ANGLE)
        if len(polynomial) > 2:
            yield _bairstow(polynomial, start)
        yield _newton(polynomial, start.real)


def _settle(polynomial: list[float], iterates: Iterator[complex]) -> complex | None:
    """Follow an iteration until its residual is mere rounding and has stopped falling."""
    sizes = [abs(c) for c in polynomial]
    best, least = None, _TOLERANCE_PER_DEGREE * (len(polynomial) - 1)
    for z in islice(iterates, MAX_STEPS):
        residual = abs(_value(polynomial, z)) / abs(_value(sizes, abs(z)))
        if residual < least:
            best, least = z, residual
        elif best is not None:
            break
    return best


def _newton(polynomial: list[float], x: float) -> Iterator[complex]:
    """Newton's iterates along the real line."""
    while abs(x) < _REACH:
        yield x
        value = slope = 0.0
        for c in polynomial:
            value, slope = value * x + c, slope * x + value
        if slope == 0:
            return
        x -= value / slope


def _bairstow(polynomial: list[float], start: complex) -> Iterator[complex]:
    """The smaller root of each of Bairstow's trial factors x^2 - r x - s."""
    r, s = 2 * start.real, -(abs(start) ** 2)
    while abs(r) < _REACH and abs(s) < _REACH**2:
        yield _smaller_root(r, s)
        b = _divide(polynomial, r, s)
        c3, c2, c1, _ = _divide(b, r, s)[-4:]
        determinant = c2 * c2 - c1 * c3
        if determinant == 0:
            return
        r += (b[-1] * c3 - b[-2] * c2) / determinant
        s += (b[-2] * c1 - b[-1] * c2) / determinant


def _divide(polynomial: list[float], r: float, s: float) -> list[float]:
    """Synthetic division by x^2 - r x - s, after two leading zeros; the remainder comes last."""
    b = [0.0, 0.0]
    for c in polynomial:
        b.append(c + r * b[-1] + s * b[-2])
    return b


def _smaller_root(r: float, s: float) -> complex:
    """The root of x^2 - r x - s nearer to 0, or the upper one of a complex pair."""
    discriminant = r * r + 4 * s
    if discriminant <= 0:
        return complex(r / 2, math.sqrt(-discriminant) / 2)
    return -2 * s / (r + math.copysign(math.sqrt(discriminant), r))


def _value(polynomial: list[float], z: complex) -> complex:
    value: complex = 0.0
    for c in polynomial:
        value = value * z + c
    return value


def _deflate(coefficients: NDArray[np.complex128], root: complex) -> NDArray[np.complex128]:
    """Divide by x - root from both ends toward the largest term, which is stable for any root."""
    powers = np.arange(coefficients.size)[::-1]
    largest = int(np.argmax(np.log2(np.abs(coefficients)) + powers * np.log2(np.abs(root))))
    split = max(largest, 1)
    head = accumulate(coefficients[:split], lambda q, c: q * root + c)
    tail = accumulate(coefficients[:split:-1], lambda q, c: (q - c) / root, initial=0j)
    return np.array([*head, *list(tail)[:0:-1]], dtype=np.complex128)
