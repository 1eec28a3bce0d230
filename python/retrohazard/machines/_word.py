"""One floating-point word of either machine."""

from __future__ import annotations

import math
import numbers
import operator
import re
import reprlib
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, Literal, TypeAlias, overload

import numpy as np

from .._core.errors import InputError
from .._core.options import choice
from . import fields
from ._machine import Machine, Name, named, shared
from ._python_format import formatted
from ._unit import Unit
from .ibm360.words import widened

Operand: TypeAlias = "Word | float"
Rounding: TypeAlias = Literal["nearest"] | None


def _arithmetic(
    operation: Callable[[Unit, int, int], int], *, reflected: bool = False
) -> Callable[[Word, Operand], Word]:
    def method(self: Word, other: Operand) -> Word:
        if type(other) is Word and other._machine is self._machine:
            machine, x, y = self._machine, self._bits, other._bits
        elif type(other) is int or type(other) is float:
            machine, x, y = self._machine, self._bits, self._machine.word(other)
        elif _is_array(other):
            return NotImplemented  # type: ignore[no-any-return]
        else:
            machine, x, y = _pair(self, other)
        if reflected:
            x, y = y, x
        return made(machine, operation(machine.unit, x, y))

    return method


def _comparison(relation: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    def method(self: Word, other: object) -> bool:
        if type(other) is Word and other._machine is self._machine:
            rank = self._machine.unit.rank
            return relation(rank(self._bits), rank(other._bits))
        if isinstance(other, Word):
            if relation is not operator.eq:
                shared(self._machine, other._machine)  # the two machines' words have no order
            return relation(self._value, other._value)
        if _is_array(other):
            return NotImplemented  # type: ignore[no-any-return]
        return relation(self._value, _exact(other) if isinstance(other, np.generic) else other)

    return method


class Word:
    """A floating-point number of the IBM 7094 or the System/360, which computes as it did there.

    Words have ``+ - * / **``, comparisons, and the functions of NumPy that `array` lists.

    Parameters
    ----------
    value : int, float, str, Decimal or Word
        It is converted as a card was read: rounded to 27 bits on the 7094, and cut to 14 or 6
        hexadecimal digits on the System/360. A float has already been rounded to binary, so
        ``Word(0.1, "ibm360")`` is not ``Word("0.1", "ibm360")``.
    machine : {"ibm7094", "ibm360", "ibm360-single"}
        "ibm360" is the long word, ``REAL*8``, and "ibm360-single" is the short one, ``REAL*4``.
    rounding : {"nearest"}, optional
        Take the nearest word, on either machine. That is the best guess at the word behind a
        printed number, and ``numpy.nextafter`` gives its neighbours. Arithmetic still chops.

    Attributes
    ----------
    bits : str
        12 octal digits on the 7094, and 16 or 8 hexadecimal digits on the System/360.
    machine : str
        The kind of word.

    Notes
    -----
    In arithmetic, an int or a float beside a word is first made a word, and a short System/360 word
    beside a long one is widened. Words of the two machines do not mix.

    A comparison converts nothing: it is between exact values, as Python's own are. So
    ``Word(0.1, "ibm7094") < 0.1`` is true, because the word has only 27 of the float's bits. To
    compare as FORTRAN did, make the constant a word.

    ``int`` and ``round`` use the exact value. ``float(w)`` leaves the machine, and so does whatever
    calls it: ``math.exp(w)``, ``"%f" % w``, the mean of a pandas Series, or storing the word in an
    array of floats. Use ``numpy.exp(w)``, and keep words in an `array`.

    **Printing.** Python's format codes, such as ``".8e"``, round the exact value correctly. A field
    of FORTRAN's FORMAT prints as the machine did: ``Fw.d``, ``Ew.d``, ``Dw.d`` or ``Gw.d``, with w
    columns and d decimals, and perhaps a scale factor such as ``1P`` in front. ``Iw`` prints a
    whole number. A number too wide for its field loses its left end on the 7094, and becomes stars
    on the System/360.

    **Out of range.** An overflow gives the largest word with a `LegacyWarning`, and an underflow
    gives 0. In the cases below, the machine's result comes with that warning where it is known.
    "Error" means that it is not, and that `InputError` is raised.

    ==========================  ======================  ======================  =================
    Case                        "ibm7094"               "ibm360-single"         "ibm360"
    ==========================  ======================  ======================  =================
    Division by zero            0                       Error                   Error
    `exp` past its range        The largest word        The largest word        Error
    `log` of 0                  The most negative word  The most negative word  Error
    `log` of x < 0              ``log(abs(x))``         ``log(abs(x))``         Error
    `sqrt` of x < 0             Error                   ``sqrt(abs(x))``        Error
    `sin` of a huge angle       0                       .7071068                .7071068
    `arctan2` of two zeros      0                       0                       0
    0 to a power of 0 or less   0                       0                       0
    x < 0 to a real power y     ``abs(x)**y``           ``abs(x)**y``           ``abs(x)**y``
    ==========================  ======================  ======================  =================

    **Powers** follow the libraries' routines. A real exponent y, even ``2.0``, gives
    ``exp(y * log(x))``, so that in ``REAL*4`` ten squared is 99.99991. An int as the exponent
    works by repeated squaring, from its lowest bit up. If it is negative, one division follows.

    FORTRAN always used the library for an exponent held in a variable. For a *constant* exponent,
    some compilers wrote the products out in another order, which can change the last digit. To
    match one of these, write out the products yourself.

    ==================  ====================================  ===================================
    Compiler            Constants for which it differs        Its order
    ==================  ====================================  ===================================
    The 7094's IBFTC    5 and 7                               With ``s = x*x``: ``(s*x)*s``, and
                                                              ``((s*x)*s)*s``
    The System/360's G  6                                     From the highest bit down:
                                                              ``(x**2 * x)**2``
    The System/360's H  Those of size 6 or more, except a     From the highest bit down
                        power of two, or one more than that
    ==================  ====================================  ===================================

    Examples
    --------
    >>> from retrohazard.machines import Word
    >>> tenth = Word("0.1", "ibm360")
    >>> tenth.bits, (tenth * 10).bits
    ('4019999999999999', '40FFFFFFFFFFFFFA')
    >>> print(Word(2, "ibm7094").sqrt())
    1.4142135679721832 (IBM 7094 word 201552023632)
    >>> hundred = Word(10, "ibm360-single") ** 2.0
    >>> f"{hundred:.5f}", f"{hundred:E15.7}", f"{hundred:1PE13.5}"
    ('99.99991', '  0.9999991E 02', '  9.99999E 01')
    """

    __slots__ = ("_bits", "_machine")
    _bits: int
    _machine: Machine

    def __init__(
        self, value: int | float | str | Decimal | Word, machine: Name, *, rounding: Rounding = None
    ) -> None:
        self._machine = named(machine)
        if rounding is None:
            self._bits = bits_in(self._machine, value)
        else:
            choice("rounding", rounding, ("nearest",))
            exact = value._value if isinstance(value, Word) else value
            self._bits = self._machine.nearest_word(exact)

    @classmethod
    def from_bits(cls, bits: str, machine: Name) -> Word:
        """Make a word from its bits.

        Parameters
        ----------
        bits : str
            12 octal digits for the 7094, or 16 or 8 hexadecimal digits for the System/360. Unless
            the word is zero, its fraction must not start with 0, since FORTRAN made no such words.
        machine : {"ibm7094", "ibm360", "ibm360-single"}
            The kind of word, as in `Word`.

        Returns
        -------
        Word
            The word with just those bits.

        Examples
        --------
        >>> from retrohazard.machines import Word
        >>> float(Word.from_bits("200600000000", "ibm7094"))
        0.75
        """
        unit = named(machine).unit
        digit, notation = ("[0-7]", "octal") if unit.binary else ("[0-9A-Fa-f]", "hexadecimal")
        if not (isinstance(bits, str) and re.fullmatch(f"{digit}{{{unit.width}}}", bits)):
            raise InputError(
                f"a word of {machine!r} is a string of {unit.width} {notation} digits, "
                f"got {reprlib.repr(bits)}"
            )
        number = int(bits, 8 if unit.binary else 16)
        if not unit.is_normalised(number):
            raise InputError(
                f"{bits} is not normalised: its fraction starts with 0. FORTRAN made no such "
                "words, and they are not modelled"
            )
        return made(named(machine), number, cls)

    def __getstate__(self) -> tuple[int, Name]:
        return self._bits, self.machine

    def __setstate__(self, state: tuple[int, Name]) -> None:
        self._bits, self._machine = state[0], named(state[1])

    @property
    def bits(self) -> str:
        return self._machine.unit.text(self._bits)

    @property
    def machine(self) -> Name:
        return self._machine.name

    @property
    def _value(self) -> Fraction:
        return self._machine.unit.value(self._bits)

    def as_integer_ratio(self) -> tuple[int, int]:
        """Return the exact value, as a numerator and a denominator."""
        return self._value.as_integer_ratio()

    def exp(self) -> Word:
        """Return the library's EXP or DEXP."""
        return made(self._machine, self._machine.library.exp(self._bits))

    def log(self) -> Word:
        """Return the library's ALOG or DLOG, the natural logarithm."""
        return made(self._machine, self._machine.library.log(self._bits))

    def sqrt(self) -> Word:
        """Return the library's SQRT or DSQRT."""
        return made(self._machine, self._machine.library.sqrt(self._bits))

    # On an ndarray of objects, NumPy calls the method that has the function's name.

    def log10(self) -> Word:
        """Return the library's ALOG10 or DLOG10."""
        return made(self._machine, self._machine.library.log10(self._bits))

    def sin(self) -> Word:
        """Return the library's SIN or DSIN."""
        return made(self._machine, self._machine.library.sin(self._bits))

    def cos(self) -> Word:
        """Return the library's COS or DCOS."""
        return made(self._machine, self._machine.library.cos(self._bits))

    def tanh(self) -> Word:
        """Return the library's TANH or DTANH."""
        return made(self._machine, self._machine.library.tanh(self._bits))

    def arctan(self) -> Word:
        """Return the library's ATAN or DATAN."""
        return made(self._machine, self._machine.library.arctan(self._bits))

    def arctan2(self, x: Operand) -> Word:
        """Return the library's ATAN2 or DATAN2, with this word as y.

        Parameters
        ----------
        x : Word or float
            The point's other coordinate.

        Returns
        -------
        Word
            The angle of the point (x, y), from -pi to pi.
        """
        machine, y_bits, x_bits = _pair(self, x)
        return made(machine, machine.library.arctan2(y_bits, x_bits))

    __add__ = _arithmetic(Unit.add)
    __sub__ = _arithmetic(Unit.subtract)
    __mul__ = _arithmetic(Unit.multiply)
    __truediv__ = _arithmetic(Unit.divide)
    __radd__ = _arithmetic(Unit.add, reflected=True)
    __rsub__ = _arithmetic(Unit.subtract, reflected=True)
    __rmul__ = _arithmetic(Unit.multiply, reflected=True)
    __rtruediv__ = _arithmetic(Unit.divide, reflected=True)
    __eq__ = _comparison(operator.eq)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __pow__(self, exponent: Operand) -> Word:
        if _is_array(exponent):
            return NotImplemented
        if isinstance(exponent, (int, numbers.Integral, np.bool_)):
            return made(self._machine, self._machine.whole_power(self._bits, int(exponent)))
        machine, x, y = _pair(self, exponent)
        return made(machine, machine.real_power(x, y))

    def __rpow__(self, base: float) -> Word:
        return Word(base, self.machine) ** self

    def __neg__(self) -> Word:
        return made(self._machine, self._bits ^ self._machine.unit.sign)

    def __pos__(self) -> Word:
        return self

    def __abs__(self) -> Word:
        return made(self._machine, self._bits & self._machine.unit.largest)

    def __bool__(self) -> bool:
        return self._machine.unit.rank(self._bits) != 0

    def __float__(self) -> float:
        """The nearest double. A long System/360 word can have three more bits than that holds."""
        return self._machine.unit.nearest_double(self._bits)

    def __int__(self) -> int:
        return int(self._value)

    __trunc__ = __int__

    def __floor__(self) -> int:
        return math.floor(self._value)

    def __ceil__(self) -> int:
        return math.ceil(self._value)

    @overload
    def __round__(self, ndigits: None = None) -> int: ...
    @overload
    def __round__(self, ndigits: int) -> Word: ...
    def __round__(self, ndigits: int | None = None) -> int | Word:
        """The nearest int; or the nearest decimal of so many places, made a word again."""
        if ndigits is None:
            return round(self._value)
        places = max(-400, min(operator.index(ndigits), 400))  # more would change nothing
        return made(self._machine, self._machine.word(round(self._value, places)))

    def __hash__(self) -> int:
        return hash(self._value)

    def __repr__(self) -> str:
        return f"Word.from_bits({self.bits!r}, {self.machine!r})"

    def __str__(self) -> str:
        return f"{float(self)} ({self._machine.unit.title} word {self.bits})"

    def __format__(self, specification: str) -> str:
        if field := fields.parse(specification):
            return fields.write_number(field, self._machine, self._bits)
        negative = self._bits >= self._machine.unit.sign
        return formatted(abs(self._value), negative, specification) if specification else str(self)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        return dispatch().call_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        return dispatch().call_function(function, types, args, options)


@cache
def dispatch() -> ModuleType:
    """What NumPy's functions do to words and arrays. It needs both classes, so it loads late."""
    return import_module("._dispatch", __package__)


def made(machine: Machine, bits: int, kind: type[Word] = Word) -> Word:
    """The word with these bits, which are not checked."""
    word = object.__new__(kind)
    word._machine, word._bits = machine, bits
    return word


def bits_in(machine: Machine, value: object) -> int:
    """A number, decimal text or a word of any kind, as a word of this machine."""
    if not isinstance(value, Word):
        return machine.word(value)
    return value._bits if value._machine is machine else machine.word(value._value)


def _pair(word: Word, other: object) -> tuple[Machine, int, int]:
    """Two operands, and the machine on which they meet."""
    if not isinstance(other, Word):
        if type(other) is bool or type(other) is np.bool_:  # as in w * (w > 0)
            other = int(other)
        return word._machine, word._bits, word._machine.word(other)
    machine = shared(word._machine, other._machine)
    x, y = (w._bits if w._machine is machine else widened(w._bits) for w in (word, other))
    return machine, x, y


def _exact(number: np.generic) -> object:
    """One of NumPy's numbers as one of Python's. No float holds a longdouble."""
    if isinstance(number, np.longdouble):
        return Fraction(*number.as_integer_ratio()) if np.isfinite(number) else float(number)
    return number.item()


def _is_array(value: object) -> bool:
    return hasattr(value, "__array_ufunc__") and not isinstance(value, Word)
