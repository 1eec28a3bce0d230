"""Reading one field from its columns of a card."""

import re
from decimal import Decimal
from fractions import Fraction

from ..._core.errors import InputError
from .. import _interrupts as interrupts
from .._machine import IBM7094, Machine
from ..ibm360 import conversion
from ..ibm360.words import LONG, top
from . import storage
from .descriptor import Field

_EXPONENT = re.compile(r"(?<=.)(?:[ED]([+-]?)|([+-]))([0-9]*)$")
_FAR_OUT_OF_RANGE = 1000  # a power of ten


def read(field: Field, machine: Machine, columns: str) -> int:
    """The bits that a field stores. Columns past the end of a card are blank. True is 1."""
    text = columns[: field.width].ljust(field.width)
    if field.kind == "A":
        room = storage.characters_in(machine)
        return storage.text_bits(machine, text[-room:].ljust(room))
    if field.kind == "L":
        if (letter := text.lstrip(" ")[:1]) not in ("T", "F", ""):
            raise InputError(f"{text!r} under L{field.width} starts with neither T nor F")
        return int(letter == "T")

    negative, number = _signed(machine, text)
    if field.kind == "I":
        return storage.integer_bits(machine, negative, _whole(number, text))
    if field.kind in "OZ":
        digit, base = ("[0-7]", 8) if field.kind == "O" else ("[0-9A-F]", 16)
        if not re.fullmatch(f"{digit}*", number):
            raise InputError(f"{text!r} has a character that {field.kind} does not take")
        return negative * machine.unit.sign | int("0" + number[-machine.unit.width :], base)
    return negative * machine.unit.sign | _size(machine, *_real(field, machine, number, text))


def read_decimal(field: Field, machine: Machine, columns: str) -> Decimal:
    """The exact number in an F, E, D or G field."""
    text = columns[: field.width].ljust(field.width)
    negative, number = _signed(machine, text)
    whole, power = _real(field, machine, number, text)
    return Decimal(f"{'-' * negative}{whole}e{_within_reach(power)}")


def _signed(machine: Machine, text: str) -> tuple[bool, str]:
    """Whether a number is negative, and what follows its sign."""
    number = text.lstrip(" ").replace(" ", "0")  # after the first character, blanks are zeros
    negative = number.startswith("-") or (not number and machine is IBM7094)
    return negative, number[1:] if number.startswith(("+", "-")) else number


def _within_reach(power: int) -> int:
    return max(-_FAR_OUT_OF_RANGE, min(power, _FAR_OUT_OF_RANGE))


def _real(field: Field, machine: Machine, number: str, text: str) -> tuple[int, int]:
    """The digits as a whole number, and the power of ten to multiply it by."""
    # The 7094 took an exponent only under E, D and G, and a scale factor only under F.
    takes_exponent = machine is not IBM7094 or field.kind != "F"
    power = 0 if machine is IBM7094 and takes_exponent else -field.scale
    if takes_exponent and (exponent := _EXPONENT.search(number)):
        power = int("".join(exponent.groups("")[:2]) + "0" + exponent[3])
        number = number[: exponent.start()]
    before, point, after = number.partition(".")
    return _whole(before + after, text), power - (len(after) if point else field.decimals)


def _whole(digits: str, text: str) -> int:
    legal = re.sub("[^0-9]", "0", digits)
    if legal != digits:
        interrupts.went_on(
            f"{text!r} has a character that its field does not take, which counts as 0"
        )
    return int(legal or 0)


def _size(machine: Machine, whole: int, power: int) -> int:
    if machine is not IBM7094:
        word = conversion.long_word(whole, power)
        return word if machine.unit is LONG else top(word)
    size = whole * Fraction(10) ** _within_reach(power)
    if size > machine.unit.ends[1]:
        raise InputError("a field is past the IBM 7094's range (blanks are read as zeros)")
    return machine.word(size) if size >= machine.unit.ends[0] else 0
