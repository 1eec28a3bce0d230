"""A stand-in for RTPLSB, which the 1970 thesis calls but does not list.

`numpy.roots` finds the largest roots well, but can lose every digit of those that are far smaller,
as this program's often are. So the largest is kept and divided out, and the rest are sought again.
"""

import numpy as np
from numpy.typing import NDArray

_ALIKE = 0.5  # roots at least this fraction of the largest are kept along with it


@np.errstate(all="ignore")
def rtplsb(coefficients: NDArray[np.float64]) -> tuple[NDArray[np.complex128], bool]:
    """The roots, and whether all were found. The coefficient of the highest power is first."""
    rest = np.trim_zeros(coefficients, "b")
    roots = [0j] * (coefficients.size - rest.size)
    while rest.size > 1 and rest[0] and np.isfinite(rest).all():
        found = _largest_roots(rest)
        roots += found.tolist()
        # Division from the constant term up is the stable way to remove large roots.
        quotient = rest[::-1].astype(np.complex128)
        for root in found:
            for i in range(1, quotient.size):
                quotient[i] += quotient[i - 1] / root
        rest = quotient[: rest.size - found.size][::-1].real
    values = np.array(roots + [np.nan] * (rest.size - 1), np.complex128)
    return values, bool(np.isfinite(values).all())


def _largest_roots(a: NDArray[np.float64]) -> NDArray[np.complex128]:
    """Substituting x = 2^e y brings the largest root near 1, so that nothing overflows."""
    powers, exponents = np.arange(a.size), np.frexp(a)[1]
    e = round(np.max(((exponents - exponents[0]) / np.maximum(powers, 1))[1:][a[1:] != 0]))
    y = np.roots(np.ldexp(a, -exponents[0] - e * powers))
    y = y[abs(y) >= _ALIKE * abs(y).max()]
    return np.asarray(np.ldexp(y.real, e) + 1j * np.ldexp(y.imag, e))
