"""The grammar of FORMAT. It is read from the raw text, since a program can build one as it runs."""

import re
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from .._core.errors import InputError
from ..machines._internal import fields
from ._scanner import Unexpected, hollerith, quotation

_DEEPEST = 10
# A count, and the character that says what is counted. A field has its width and decimals too.
_ITEM = re.compile(r"[ ,]*+([-+]?[0-9 ]*+)([IFEDGLAOZT][0-9 ]*+(?:\.[0-9 ]*+)?|.|$)", re.IGNORECASE)
_NOT_FORTRAN_IV = {
    **dict.fromkeys(":SB", "FORTRAN 77"),
    **dict.fromkeys("$*RQX", "another maker's dialect"),
}


@dataclass
class Text:
    """Characters to print. A READ puts those of its card in their place."""

    characters: str


class Edit(NamedTuple):
    """X to skip, T to go to a column, P for a scale factor, or / for a new line."""

    letter: str
    number: int = 0


class Fields(NamedTuple):
    repeats: int
    field: fields.Field


class Format(NamedTuple):
    """The items between two parentheses, which may be repeated."""

    repeats: int
    items: tuple["Item", ...]

    def letters(self) -> set[str]:
        """The kinds of field in it."""
        inner = (item.letters() for item in self.items if isinstance(item, Format))
        return {item.field.kind for item in self.items if isinstance(item, Fields)}.union(*inner)


Item: TypeAlias = Fields | Text | Edit | Format


def parse(text: str, *, whole: bool) -> Format:
    """If not `whole`, anything may follow the closing parenthesis, as it does in an array."""
    text = text.lstrip(" ")
    if not text.startswith("("):
        raise Unexpected("a FORMAT starts with '('")
    items, end = _group(text, 1, depth=1)
    if whole and text[end:].strip(" "):
        raise Unexpected(f"{text[end:].strip()[:12]!r} follows the FORMAT's last parenthesis")
    return Format(1, items)


def _group(text: str, at: int, depth: int) -> tuple[tuple[Item, ...], int]:
    """The items up to the closing parenthesis, and where that ends."""
    if depth > _DEEPEST:
        raise InputError(f"the FORMAT is nested deeper than the limit of {_DEEPEST}")
    items: list[Item] = []
    while (match := _ITEM.match(text, at)) and match[2]:
        count, code, at = match[1].replace(" ", ""), match[2].replace(" ", "").upper(), match.end()
        if not re.fullmatch(r"[-+]?[0-9]{1,2}" if code == "P" else r"(0*[1-9][0-9]{0,5})?", count):
            raise Unexpected(f"{(count + code)[:12]!r} has no proper count")
        number = int(count or 1)
        if code == ")" and not count and (items or depth == 1):
            return tuple(items), at
        if code == "(":
            inner, at = _group(text, at, depth + 1)
            items.append(Format(number, inner))
        elif code == "H" and count:
            characters, at = hollerith(text, at, count)
            items.append(Text(characters))
        elif code in ("'", '"') and not count:
            characters, at = quotation(text, at - 1)
            items.append(Text(characters))
        elif (code in ("X", "P") and count) or (code == "/" and not count):
            items.append(Edit(code, number))
        elif re.fullmatch(r"T0*[1-9][0-9]{0,4}", count + code):
            items.append(Edit("T", int(code[1:])))
        else:
            items.append(Fields(number, _field(code)))
    raise Unexpected("the FORMAT is not closed; is the count before an H too large?")


def _field(code: str) -> fields.Field:
    dialect = "FORTRAN 77" if re.fullmatch(r"[AT]|I\d+\.\d+", code) else _NOT_FORTRAN_IV.get(code)
    if dialect:
        raise InputError(f"{code!r} in a FORMAT is {dialect}, not FORTRAN IV")
    if not (field := fields.parse(code + ".0" if re.fullmatch(r"G\d+", code) else code)):
        raise Unexpected(f"{code[:12]!r} is not an item of a FORMAT")
    return field
