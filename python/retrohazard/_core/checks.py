"""Checks on arguments. NumPy and f2py convert silently, so everything passes here first."""

import numbers
import reprlib
from collections.abc import Collection
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import InputError
from .options import choice as choice

Floats = NDArray[np.float64]

# Squares and reciprocals of times in this range stay finite.
SMALLEST_TIME = 1e-100
LARGEST_TIME = 1e100
# Sums of counts stay exact in a float64.
MAX_UNITS = 10**15


def reals(name: str, values: object) -> Floats:
    """Return real numbers of any shape as float64, refusing whatever only converts to them."""
    if type(values) is np.ndarray and values.dtype == np.float64:
        return values
    if hasattr(values, "recordmask") and np.ma.is_masked(values):
        raise InputError(f"{name} has masked values; remove or fill them first")
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} has rows of different lengths") from None
    except TypeError as error:  # as from an array of a machine's words
        raise InputError(f"{name} must hold plain numbers: {error}") from None
    if array.dtype.kind in "iuf" or array.size == 0:
        return array.astype(np.float64, copy=False)
    for item in array.flat:
        if "timedelta" in type(item).__name__.lower():
            raise InputError(
                f"{name} holds timedeltas ({item}); divide by a unit first, "
                f"as in {name} / numpy.timedelta64(1, 'h')"
            )
        if isinstance(item, bool) or not isinstance(item, numbers.Real | Decimal):
            shown = item.item() if isinstance(item, np.generic) else item
            raise InputError(f"{name} must be numeric, got {reprlib.repr(shown)}")
    try:
        return array.astype(np.float64)
    except OverflowError:
        raise InputError(f"{name} is too large for a float") from None


def require(name: str, values: NDArray[Any], valid: NDArray[np.bool_], rule: str) -> None:
    """Raise for the first of `values` that is not `valid`."""
    if not valid.all():
        index = np.unravel_index(np.argmin(valid), valid.shape)
        place = f"{name}[{', '.join(map(str, index))}]" if index else name
        raise InputError(f"{place} must be {rule}, got {values[index]:.15g}")


def non_negative(name: str, values: object) -> Floats:
    """Return finite numbers >= 0, of any shape."""
    array = reals(name, values)
    if array.size and not (array.min() >= 0 and array.max() < np.inf):
        require(name, array, (array >= 0) & (array < np.inf), "finite and not negative")
    return array


def times(name: str, values: object, *, ndim: Collection[int] = (1,)) -> Floats:
    """Return an array of times."""
    array = reals(name, values)
    if array.ndim not in ndim:
        wanted = " or ".join(f"{n}-D" for n in ndim)
        raise InputError(f"{name} must be a {wanted} sequence of times, got shape {array.shape}")
    if array.size and not (array.min() >= SMALLEST_TIME and array.max() <= LARGEST_TIME):
        non_negative(name, array)
        valid = (array == 0) | ((array >= SMALLEST_TIME) & (array <= LARGEST_TIME))
        require(name, array, valid, f"0 or from {SMALLEST_TIME:g} to {LARGEST_TIME:g}")
        return np.abs(array)  # -0.0 becomes 0.0
    return array


def whole_numbers(name: str, values: object, low: int, high: int) -> Floats:
    """Return whole numbers from `low` to `high`, of any shape."""
    array = reals(name, values)
    valid = (array >= low) & (array <= high) & (array == np.floor(array))
    require(name, array, valid, f"a whole number from {low:,} to {high:,}")
    return array


def number(name: str, value: object) -> float:
    """Return one finite number >= 0."""
    return float(non_negative(name, _scalar(name, value)))


def positive(name: str, value: object) -> float:
    """Return one finite number > 0."""
    array = _scalar(name, value)
    require(name, array, (array > 0) & (array < np.inf), "positive and finite")
    return float(array)


def magnitude(name: str, value: object) -> float:
    """Return one number > 0 in the range of times."""
    return float(times(name, positive(name, value), ndim=(0,)))


def flag(name: str, value: object) -> bool:
    """Return True or False, refusing whatever only converts to them."""
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be True or False, got {reprlib.repr(value)}")
    return bool(value)


def integer(name: str, value: object, low: int, high: int) -> int:
    """Return one whole number from `low` to `high`."""
    return int(whole_numbers(name, _scalar(name, value), low, high))


def probability(name: str, value: object) -> float:
    """Return one number strictly between 0 and 1."""
    array = _scalar(name, value)
    require(name, array, (array > 0) & (array < 1), "between 0 and 1 (95% is 0.95)")
    return float(array)


def generator(rng: "int | np.random.Generator | None") -> "np.random.Generator":
    """Return the generator that `rng` stands for."""
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise InputError(f"rng must be a seed >= 0 or a numpy Generator, got {rng!r}") from None


def _scalar(name: str, value: object) -> Floats:
    array = reals(name, value)
    if array.ndim:
        raise InputError(f"{name} must be one number, got {reprlib.repr(value)}")
    return array
