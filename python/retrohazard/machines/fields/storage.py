"""Integers and characters, as the bits of a word."""

from ..._core.errors import InputError
from .._machine import IBM7094, Machine

# The 7094's characters, in the order of their six-bit codes. Those marked ? are not modelled.
_BCD = "0123456789?='???+ABCDEFGHI?.)???-JKLMNOPQR?$*??? /STUVWXYZ?,(???"
_EBCDIC = "cp037"


def integer_of(machine: Machine, bits: int) -> tuple[bool, int]:
    """Whether an integer is negative, and its size. The 7094 had a minus zero."""
    sign = machine.largest_integer + 1
    negative, rest = bool(bits & sign), bits % sign
    return negative, sign - rest if negative and machine is not IBM7094 else rest


def integer_bits(machine: Machine, negative: bool, size: int) -> int:
    """An integer that is too large loses its high bits."""
    sign = machine.largest_integer + 1
    if machine is IBM7094:
        return negative * sign | size % sign
    return (-size if negative else size) % (2 * sign)


def characters_in(machine: Machine) -> int:
    return machine.unit.width // 2


def text_of(machine: Machine, bits: int) -> str:
    """A code with no printable character is a blank."""
    if machine is IBM7094:
        return "".join(_BCD[bits >> shift & 63] for shift in range(30, -1, -6)).replace("?", " ")
    text = bits.to_bytes(characters_in(machine)).decode(_EBCDIC)
    return "".join(c if c.isprintable() else " " for c in text)


def text_bits(machine: Machine, text: str) -> int:
    """The text must fill the word."""
    for c in text:
        if (c == "?" or c not in _BCD) if machine is IBM7094 else ord(c) > 255:
            raise InputError(f"the {machine.unit.title} had no character {c!r}")
    if machine is IBM7094:
        return int("".join(f"{_BCD.index(c):02o}" for c in text), 8)
    return int.from_bytes(text.encode(_EBCDIC))
