"""FORTRAN's types: how each lies in storage, how it computes, and how it meets a FORMAT field.

Every value is the integer of its bits, as it is inside `machines`. Storage is a list of words. An
address counts bytes, four to a word, and the first byte of a word is its highest.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from .._core.errors import InputError
from ..machines._internal import (
    IBM7094,
    Machine,
    fields,
    top,
    widened,
)

Memory = list[int]
HALF = 2**32  # a REAL*8 is its first word times this, plus its second
NOT_MODELLED: dict[str, Callable[[float], float]] = {  # the functions that `machines` lacks
    "arcsin": math.asin,
    "arccos": math.acos,
    "cot": lambda x: 1 / math.tan(x),
    "loggamma": math.lgamma,
    **{name: getattr(math, name) for name in ("tan", "sinh", "cosh", "erf", "erfc", "gamma")},
}


class Type:
    """LOGICAL is just this. `machine` says how characters and fields are coded."""

    def __init__(self, kind: str, size: int, machine: Machine) -> None:
        self.kind, self.size, self.machine = kind, size, machine
        self.name = kind if size == 4 else f"{kind}*{size}"
        self.words = size // 4  # 0 for LOGICAL*1 and INTEGER*2, which are part of a word
        self.is_in_line = size >= 4  # if so, the code reaches its words without `load` and `store`
        self.characters = size if size < 4 else fields.characters_in(machine)

    def load(self, memory: Memory, address: int) -> int:
        word = memory[address // 4]
        if self.words:
            return word if self.words == 1 else word * HALF + memory[address // 4 + 1]
        part = (word >> self._shift(address)) % (1 << (8 * self.size))
        return part + HALF - 2**16 if part >= 2**15 else part  # INTEGER*2 extends its sign

    def store(self, memory: Memory, address: int, bits: int) -> None:
        cell = address // 4
        if self.words == 1:
            memory[cell] = bits
        elif self.words == 2:
            memory[cell], memory[cell + 1] = divmod(bits, HALF)
        else:
            mask = (256**self.size - 1) << self._shift(address)
            memory[cell] = (memory[cell] & ~mask) | ((bits << self._shift(address)) & mask)

    def _shift(self, address: int) -> int:
        """The bits to the right of a part of a word."""
        return 8 * (4 - self.size - address % 4 // self.size * self.size)

    def write(self, field: fields.Field, bits: int) -> str:
        width = field.width
        if self.size < 4 and field.kind == "A":
            field, bits = field._replace(width=min(width, self.size)), bits << self._shift(0)
        elif self.size < 4 and field.kind == "Z":
            field = field._replace(width=min(width, 2 * self.size))
        bits %= 2 * self.machine.unit.sign
        return fields.write(self._suited(field), self.machine, bits).rjust(width)

    def read(self, field: fields.Field, columns: str) -> int:
        if field.kind != "A" or self.machine is IBM7094:  # which had no lower case
            columns = columns.upper()
        if self.size < 4 and field.kind == "A":
            columns = columns.ljust(field.width)[-self.size :]
            return fields.read(field._replace(width=4), self.machine, columns) >> self._shift(0)
        return fields.read(self._suited(field), self.machine, columns)

    def _suited(self, field: fields.Field) -> fields.Field:
        """For an integer G stands for I, and for a truth it stands for L."""
        is_general = field.kind == "G" and self.kind != "REAL"
        return field._replace(kind=self.kind[0]) if is_general else field

    def store_text(self, memory: Memory, address: int, text: str) -> None:
        """Fill as many elements as the text needs, the last with blanks behind it."""
        field = fields.Field("A", self.characters)
        for i, start in enumerate(range(0, len(text), self.characters)):
            bits = self.read(field, text[start : start + self.characters])
            self.store(memory, address + i * self.size, bits)


class Number(Type):
    """What integers and reals both do. Each kind of number supplies the methods named here."""

    add: Callable[[int, int], int]
    subtract: Callable[[int, int], int]
    multiply: Callable[[int, int], int]
    divide: Callable[[int, int], int]
    negative: Callable[[int], int]
    constant: Callable[[str], int]  # from its text
    rank: Callable[[int], float]  # a Python number that is ordered as the values are
    parts: Callable[[int], tuple[bool, int]]  # whether it is negative, and its whole part's size
    whole: Callable[[bool, int], int]  # the number with those parts
    whole_power: Callable[[int, int], int]  # to a Python int

    def is_negative(self, x: int) -> bool:
        """Only the 7094 took notice of a zero's sign."""
        return x >= self.machine.unit.sign if self.machine is IBM7094 else self.rank(x) < 0

    def absolute(self, x: int) -> int:
        return self.negative(x) if self.is_negative(x) else x

    def truncated(self, x: int) -> int:
        return self.whole(*self.parts(x))


class Integer(Number):
    """A sign and a size, as on the 7094. A result that is too large loses its high bits."""

    wraps = False  # if so, a negative word serves as a subscript, since addresses wrap too

    def __init__(self, machine: Machine, size: int = 4) -> None:
        super().__init__("INTEGER", size, machine)
        self._sign = machine.unit.sign

    def parts(self, x: int) -> tuple[bool, int]:
        return fields.integer_of(self.machine, x)

    def whole(self, negative: bool, size: int) -> int:
        return fields.integer_bits(self.machine, negative, size)

    def constant(self, text: str) -> int:
        digits, largest = text.lstrip("+-0") or "0", self.machine.largest_integer
        if len(digits) > 20 or int(digits) > largest:
            raise InputError(f"{text[:20]} is past the largest integer, {largest:,}")
        return self.whole(text.startswith("-"), int(digits))

    def rank(self, x: int) -> int:
        return x if x < self._sign else self._sign - x

    def negative(self, x: int) -> int:
        negative, size = self.parts(x)
        return self.whole(not negative, size)

    def add(self, x: int, y: int) -> int:
        """A zero sum has the sign of x."""
        if x + y < self._sign:  # the usual case, with no sign and no overflow
            return x + y
        total = self.rank(x) + self.rank(y)
        return self.whole(total < 0 if total else self.is_negative(x), abs(total))

    def subtract(self, x: int, y: int) -> int:
        return self.add(x, self.negative(y))

    def multiply(self, x: int, y: int) -> int:
        (x_negative, x_size), (y_negative, y_size) = self.parts(x), self.parts(y)
        return self.whole(x_negative != y_negative, x_size * y_size)

    def divide(self, x: int, y: int) -> int:
        (x_negative, x_size), (y_negative, y_size) = self.parts(x), self.parts(y)
        if y_size == 0:
            raise InputError("an integer is divided by zero")
        return self.whole(x_negative != y_negative, x_size // y_size)

    def whole_power(self, x: int, n: int) -> int:
        negative, size = self.parts(x)
        if size == 0:
            return self.machine.power_of_zero(0, positive=n > 0)
        if size > 1 and n < 0:
            return 0
        return self.whole(negative and n % 2 == 1, pow(size, abs(n), 2 * self._sign))


class WrappingInteger(Integer):
    """The System/360's two's complement, in which the usual operations need no parts."""

    wraps = True

    def rank(self, x: int) -> int:
        return x if x < 2**31 else x - 2**32

    def add(self, x: int, y: int) -> int:
        return (x + y) % 2**32

    def subtract(self, x: int, y: int) -> int:
        return (x - y) % 2**32

    def multiply(self, x: int, y: int) -> int:
        return x * y % 2**32


class Real(Number):
    """What reals do besides. A function is named as in `machines.Word`."""

    real_power: Callable[[int, int], int]
    exact: Callable[[int], Fraction]
    to_float: Callable[[int], float]
    from_float: Callable[[float], int]
    widened: Callable[[int], int]  # a REAL*4 as a REAL*8
    narrowed: Callable[[int], int]  # and back

    def function(self, name: str) -> Callable[..., int]:
        """One that is not modelled is computed in IEEE double."""

        def in_double(x: int) -> int:
            try:
                value = NOT_MODELLED[name](self.to_float(x))
            except (ArithmeticError, ValueError):
                problem = f"the function has no finite value at {self.to_float(x):g}"
                raise InputError(problem) from None
            return self.from_float(value)

        return in_double


class MachineReal(Real):
    """One of the three kinds of word in `machines`."""

    def __init__(self, machine: Machine, size: int = 4) -> None:
        super().__init__("REAL", size, machine)
        self._unit = unit = machine.unit
        self.add, self.subtract = unit.add, unit.subtract
        self.multiply, self.divide = unit.multiply, unit.divide
        self.constant, self.rank = lru_cache(1024)(machine.compiled_word), unit.rank
        self.whole_power = machine.whole_power
        self.real_power = self._checked(machine.real_power)
        self.exact, self.to_float = unit.value, unit.nearest_double
        self.widened, self.narrowed = widened, top

    def negative(self, x: int) -> int:
        return x ^ self._unit.sign

    def absolute(self, x: int) -> int:
        return x & self._unit.largest

    def parts(self, x: int) -> tuple[bool, int]:
        return x >= self._unit.sign, abs(int(self._unit.value(x)))

    def whole(self, negative: bool, size: int) -> int:
        unit = self._unit
        return unit.normalised(negative * unit.sign, unit.excess + unit.digits, size)

    def from_float(self, x: float) -> int:
        smallest, largest = self._unit.ends
        if not abs(x) <= largest:
            raise InputError(f"the function has no value in the {self._unit.title}'s range")
        return self.machine.nearest_word(x) if abs(x) >= smallest else 0

    def function(self, name: str) -> Callable[..., int]:
        if name in NOT_MODELLED:
            return super().function(name)
        return self._checked(getattr(self.machine.library, name))

    def _checked(self, function: Callable[..., int]) -> Callable[..., int]:
        """The library is modelled only for words whose fraction does not start with 0."""
        unit = self._unit

        def checked(*words: int) -> int:
            for x in words:
                if not unit.is_normalised(x):
                    raise InputError(f"the word {unit.text(x)} is not a real number")
            return function(*words)

        return checked


@lru_cache(256)
def conversion(source: Number, target: Number) -> Callable[[int], int] | None:
    """What an assignment does between two types, if it does anything."""
    if source.kind != target.kind:
        return lambda x: target.whole(*source.parts(x))
    if isinstance(source, Real) and isinstance(target, Real) and source is not target:
        return source.widened if source.size == 4 else target.narrowed
    return None
