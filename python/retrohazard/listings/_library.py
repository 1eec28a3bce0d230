"""The functions that came with the compilers."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, cast

from .._core.english import counted
from .._core.errors import InputError
from ._compilers import Compiler, G
from ._types import NOT_MODELLED, MachineReal, Number, Real, conversion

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
# The library's routines, for REAL*4 and REAL*8, and the name by which a `Real` knows each.
_ROUTINES = {
    "EXP DEXP": "exp",
    "ALOG DLOG": "log",
    "ALOG10 DLOG10": "log10",
    "SQRT DSQRT": "sqrt",
    "SIN DSIN": "sin",
    "COS DCOS": "cos",
    "TANH DTANH": "tanh",
    "ATAN DATAN": "arctan",
    "ATAN2 DATAN2": "arctan2",
    "TAN DTAN": "tan",
    "COTAN DCOTAN": "cot",
    "ARSIN DARSIN": "arcsin",
    "ARCOS DARCOS": "arccos",
    "SINH DSINH": "sinh",
    "COSH DCOSH": "cosh",
    "ERF DERF": "erf",
    "ERFC DERFC": "erfc",
    "GAMMA DGAMMA": "gamma",
    "ALGAMA DLGAMA": "loggamma",
}


class Function(NamedTuple):
    compute: Callable[..., int]
    argument: Number
    arity: int  # 0 for two or more arguments
    result: Number
    is_in_line: bool = False
    caveat: str = ""  # what is done, if we do not have the machine's own routine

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
        for names, routine in _ROUTINES.items():
            name, arity = names.split()[i], 2 if routine == "arctan2" else 1
            caveat = _caveat(compiler, datatype, routine)
            compute = datatype.function(routine)
            found[name] = Function(compute, datatype, arity, datatype, caveat=caveat)
    return found


def needs_double(name: str) -> bool:
    """Whether it is a function of the library that takes or gives a REAL*8."""
    function = library(G).get(name)
    return function is not None and 8 in (function.argument.size, function.result.size)


def _converted(
    function: Callable[..., int], convert: Callable[[int], int] | None
) -> Callable[..., int]:
    return function if convert is None else lambda *words: convert(function(*words))


def _caveat(compiler: Compiler, datatype: Real, routine: str) -> str:
    if routine in compiler.borrowed:
        return "is taken from the library of Release 21"
    is_guessed = isinstance(datatype, MachineReal) and routine in NOT_MODELLED
    return "is computed in IEEE double" if is_guessed else ""
