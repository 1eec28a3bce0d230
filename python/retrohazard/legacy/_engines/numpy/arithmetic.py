"""The few things that FORTRAN does with a REAL, and NumPy does differently."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .... import machines
from ....machines._internal import Name

Real = Any  # one number or an array of them: float32, float64 or a machine's words
Integers = NDArray[np.signedinteger[Any]]


def kind(x: Real) -> Callable[[Any], Real]:
    """The function that makes numbers into reals like x, as an assignment would."""
    return reals(x.machine if isinstance(x, machines.Array | machines.Word) else x.dtype.type)


@cache
def reals(arithmetic: Name | type[np.floating[Any]]) -> Callable[[Any], Real]:
    if isinstance(arithmetic, str):
        return lambda values: machines.array(values, arithmetic)[()]
    return lambda values: np.asarray(values, arithmetic)[()]


def total(terms: Real) -> Real:
    """The sum of the last axis, from the left as in a DO loop. NumPy's `sum` works in pairs."""
    return np.cumsum(terms, axis=-1)[..., -1]


def ifix(x: Real) -> Integers:
    """The whole part. One that is past any table's length, or NaN, is held to a million."""
    if isinstance(x, machines.Array):  # the nearest double might be the next whole number
        x = np.array([int(word) for word in x], float)
    return np.asarray(np.fmax(np.fmin(x, 1e6), -1e6), np.int64)


def exp(x: Real) -> Real:
    return _rounded_once(np.exp, x)


def alog(x: Real) -> Real:
    return _rounded_once(np.log, x)


def _rounded_once(function: np.ufunc, x: Real) -> Real:
    """NumPy's float32 functions err by a few units in the last place, which AUX would magnify."""
    single = kind(x) is reals(np.float32)
    return function(x, dtype=np.float64).astype(np.float32) if single else function(x)
