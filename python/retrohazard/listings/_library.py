"""The functions that came with the compilers."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, cast

from .._core.english import counted
from .._core.errors import InputError
from ._compilers import Compiler, G
from ._types import MachineReal, Number, Real, conversion

_LETTERS = {"I": ("INTEGER", 4), "R": ("REAL", 4), "D": ("REAL", 8), "H": ("INTEGER", 2)}


def _same(datatype: Number, x: int) -> int:
    return x


def _remainder(datatype: Number, x: int, y: int) -> int:
    """It is formed in the machine's arithmetic, and so is not exact."""
    return datatype.subtract(x, datatype.multiply(datatype.truncated(datatype.divide(x, y)), y))


def _with_sign(datatype: Number, x: int, y: int) -> int:
    return (
        datatype.negative(datatype.absolute(x)) if datatype.is_negative(y) else datatype.absolute(x)
    )


def _excess(datatype: Number, x: int, y: int) -> int:
    return datatype.subtract(x, y) if datatype.rank(x) > datatype.rank(y) else 0


def _greatest(datatype: Number, *words: int) -> int:
    return max(words, key=datatype.rank)


def _least(datatype: Number, *words: int) -> int:
    return min(words, key=datatype.rank)


# What was compiled in line: the formula, the number of arguments (0 for two or more), and the
# names, each with the letters of its arguments' type and of its result's.
_IN_LINE: tuple[tuple[Callable[..., int], int, str], ...] = (
    (lambda datatype, x: datatype.absolute(x), 1, "IABS:II ABS:RR DABS:DD"),
    (lambda datatype, x: datatype.truncated(x), 1, "AINT:RR"),
    (_same, 1, "INT:RI IFIX:RI IDINT:DI HFIX:RH FLOAT:IR DFLOAT:ID SNGL:DR DBLE:RD"),
    (_remainder, 2, "MOD:II AMOD:RR DMOD:DD"),
    (_with_sign, 2, "ISIGN:II SIGN:RR DSIGN:DD"),
    (_excess, 2, "IDIM:II DIM:RR"),
    (_greatest, 0, "MAX0:II AMAX0:IR MAX1:RI AMAX1:RR DMAX1:DD"),
    (_least, 0, "MIN0:II AMIN0:IR MIN1:RI AMIN1:RR DMIN1:DD"),
)
# The library's routines, for REAL*4 and REAL*8. `machines` has the first table's, by these names.
_MODELLED = {
    "EXP DEXP": "exp",
    "ALOG DLOG": "log",
    "ALOG10 DLOG10": "log10",
    "SQRT DSQRT": "sqrt",
    "SIN DSIN": "sin",
    "COS DCOS": "cos",
    "TANH DTANH": "tanh",
    "ATAN DATAN": "arctan",
    "ATAN2 DATAN2": "arctan2",
}
_NOT_MODELLED: dict[str, Callable[[float], float]] = {
    "TAN DTAN": math.tan,
    "COTAN DCOTAN": lambda x: 1 / math.tan(x),
    "ARSIN DARSIN": math.asin,
    "ARCOS DARCOS": math.acos,
    "SINH DSINH": math.sinh,
    "COSH DCOSH": math.cosh,
    "ERF DERF": math.erf,
    "ERFC DERFC": math.erfc,
    "GAMMA DGAMMA": math.gamma,
    "ALGAMA DLGAMA": math.lgamma,
}


class Function(NamedTuple):
    compute: Callable[..., int]
    argument: Number
    arity: int  # 0 for two or more arguments
    result: Number
    is_in_line: bool = False
    is_guessed: bool = False  # the machine had a routine of its own, which we do not model

    def check_count(self, name: str, count: int) -> None:
        if count != (self.arity or max(count, 2)):
            wanted = counted(self.arity, "argument") if self.arity else "2 or more arguments"
            raise InputError(f"{name} takes {wanted}")


def library(compiler: Compiler) -> dict[str, Function]:
    found: dict[str, Function] = {}
    types = {c: cast(Number, compiler.types[t]) for c, t in _LETTERS.items() if t in compiler.types}
    for formula, arity, entries in _IN_LINE:
        for name, letters in (entry.split(":") for entry in entries.split()):
            if set(letters) <= set(types):
                argument, result = types[letters[0]], types[letters[1]]
                compute = _converted(partial(formula, argument), conversion(argument, result))
                found[name] = Function(compute, argument, arity, result, is_in_line=True)
    for i, datatype in enumerate(cast(Real, types[letter]) for letter in "RD" if letter in types):
        for names, name in _MODELLED.items():
            arity = 2 if name == "arctan2" else 1
            found[names.split()[i]] = Function(datatype.function(name), datatype, arity, datatype)
        for names, on_floats in _NOT_MODELLED.items():
            compute, is_guessed = (
                partial(_in_double, datatype, on_floats),
                isinstance(datatype, MachineReal),
            )
            found[names.split()[i]] = Function(
                compute, datatype, 1, datatype, is_guessed=is_guessed
            )
    return found


def needs_double(name: str) -> bool:
    """Whether it is a function of the library that takes or gives a REAL*8."""
    function = library(G).get(name)
    return function is not None and 8 in (function.argument.size, function.result.size)


def _converted(
    function: Callable[..., int], convert: Callable[[int], int] | None
) -> Callable[..., int]:
    return function if convert is None else lambda *words: convert(function(*words))


def _in_double(datatype: Real, function: Callable[[float], float], x: int) -> int:
    try:
        value = function(datatype.to_float(x))
    except (ArithmeticError, ValueError):
        raise InputError(f"the function has no finite value at {datatype.to_float(x):g}") from None
    return datatype.from_float(value)
