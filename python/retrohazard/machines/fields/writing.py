"""Laying out one field. Each machine's own routine supplies the digits."""

import math
from fractions import Fraction

from ..._core.errors import InputError
from .._digits import Digits, correct, half_up
from .._machine import IBM7094, Machine
from ..ibm360 import conversion
from ..ibm360.words import LONG, widened
from ..ibm7094 import printing
from . import storage
from .descriptor import Field

_EXPONENT = len("E 00")


def write(field: Field, machine: Machine, bits: int) -> str:
    """A word's bits in a field of any kind. Under L, any word but 0 is true."""
    if field.kind == "I":
        negative, size = storage.integer_of(machine, bits)
        return _fitted("-" * negative + str(size), field, machine)
    if field.kind == "L":
        return ("T" if bits else "F").rjust(field.width)
    if field.kind == "A":
        return storage.text_of(machine, bits)[: field.width].rjust(field.width)
    if field.kind in "OZ":
        return machine.unit.text(bits)[-field.width :].rjust(field.width)
    negative, size = bits >= machine.unit.sign, bits & machine.unit.largest
    if size & machine.unit.max_fraction == 0:
        return _zero(field, machine, negative)
    if machine is IBM7094:
        # D went through double precision, whose errors do not reach a single word's digits.
        digits = correct(machine.unit.value(size)) if field.kind == "D" else printing.digits(size)
        return _real(field, machine, negative, digits, plain=False)
    size = size if machine.unit is LONG else widened(size)
    plain = field.kind == "G" and conversion.is_plain(size, field.decimals)
    return _real(field, machine, negative, conversion.digits(size), plain=plain)


def write_number(field: Field, machine: Machine, bits: int) -> str:
    """A real word, as a number. Under I it must be whole, and prints as that integer would."""
    if field.kind in "LAOZ":
        raise InputError(f"a word is a number, so it is not printed under {field.kind}")
    if field.kind != "I":
        return write(field, machine, bits)
    value = machine.unit.value(bits)
    if value.denominator != 1 or abs(value) > machine.largest_integer:
        raise InputError(f"an I field takes the machine's integers, got {float(value):g}")
    negative = bits >= machine.unit.sign
    return write(field, machine, storage.integer_bits(machine, negative, abs(int(value))))


def write_float(
    field: Field, machine: Machine, x: float | Fraction, *, ties_to_even: bool = False
) -> str:
    """An IEEE number or a ratio in a machine's layout, with correctly rounded digits."""
    negative = math.copysign(1, x) < 0
    if not math.isfinite(x):
        return _fitted("NaN" if math.isnan(x) else "-" * negative + "Infinity", field, machine)
    if x == 0:
        return _zero(field, machine, negative)
    size = abs(Fraction(x))
    in_range = Fraction(1, 10) <= size <= 10**field.decimals
    plain = field.kind == "G" and machine is not IBM7094 and in_range
    digits = correct(size, round if ties_to_even else half_up)
    return _real(field, machine, negative, digits, plain=plain)


def _real(field: Field, machine: Machine, negative: bool, digits: Digits, *, plain: bool) -> str:
    """`plain` says that a G field needs no exponent. On the 7094 it always had one."""
    if field.kind == "F":
        text = _pointed(digits.scaled(field.scale, field.decimals), field.decimals)
    elif plain:
        whole, exponent = _scientific(digits, field.decimals, 0, machine)
        decimals = (
            field.decimals - exponent
        )  # -1 if rounding has added a digit, which takes a blank
        text = _pointed(whole, decimals) if decimals >= 0 else f"{whole}0."
        text += " " * (_EXPONENT + min(decimals, 0))
    else:
        whole, exponent = _scientific(digits, field.decimals, field.scale, machine)
        is_double = field.kind == "D" if machine is IBM7094 else machine.unit is LONG
        text = f"{_pointed(whole, field.decimals)}{'D' if is_double else 'E'}{exponent: 03}"
    return _fitted("-" * negative + text, field, machine)


def _scientific(digits: Digits, decimals: int, scale: int, machine: Machine) -> tuple[int, int]:
    """The digits, of which `scale` stand before the point, and the exponent."""
    # After a negative scale's zeros, the 7094 let a carry stand.
    too_many = Fraction(10) ** (decimals + (max(scale, 0) if machine is IBM7094 else scale))
    exponent = digits.exponent - scale
    while (whole := digits.scaled(-exponent, decimals)) >= too_many:
        exponent += 1
    return whole, exponent


def _pointed(whole: int, decimals: int) -> str:
    text = str(whole).zfill(decimals + 1)
    return f"{text[: len(text) - decimals]}.{text[len(text) - decimals :]}"


def _zero(field: Field, machine: Machine, negative: bool) -> str:
    text = "-" * negative + "0." if machine is IBM7094 else "0." + "0" * (field.decimals > 0)
    if field.width == 1 and machine is not IBM7094:
        return "*"
    blanks = field.decimals - (text[-1] == "0") + _EXPONENT * (field.kind != "F")
    return _fitted(text + " " * blanks, field, machine)


def _fitted(text: str, field: Field, machine: Machine) -> str:
    """Too wide, it loses its left end on the 7094, and on the System/360 is a row of stars."""
    if machine is IBM7094:
        return text.rjust(field.width)[-field.width :]
    if len(text) > field.width and text.lstrip("-").startswith("0."):
        text = text.replace("0.", ".", 1)
    return text.rjust(field.width) if len(text) <= field.width else "*" * field.width
