"""Deciding what separates the cells."""

import csv
import re

from .._errors import InputError
from ._cells import GROUPED, looks_numeric
from ._names import role
from ._source import option

_DELIMITERS = ("\t", ";", "|", ",", " ")  # the likeliest to be meant comes first
ONE_COLUMN = "\0"  # never in the text
# Between spaces, a quoted text, a unit in brackets and a trailing + stay with their cell.
_WORD = re.compile(r'"[^"]*"|\S+(?: +[(\[][^()\[\]]*[)\]])?(?: \+(?!\S))?')
_COMMA_NUMBER = re.compile(r"-?[0-9.]+(?:,[0-9]+)*(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)? ?\+?")


def split_line(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return [word.strip('"') for word in _WORD.findall(line)]
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return [line]


def find_delimiter(lines: list[str], decimal: str | None) -> str:
    """Return the delimiter of a file that starts with these lines."""
    chosen = _voted(lines)
    return ONE_COLUMN if chosen == "," and _commas_are_in_numbers(lines, decimal) else chosen


def _voted(lines: list[str]) -> str:
    """The delimiter that sets numbers apart on most lines."""
    split = {d: [split_line(line, d) for line in lines] for d in _DELIMITERS}
    votes = {
        d: sum(len(cells) > 1 and any(map(looks_numeric, cells)) for cells in rows)
        for d, rows in split.items()
    }
    for d in _DELIMITERS[:-1]:
        if votes[d] and any(sum(bool(role(c)) for c in cells) > 1 for cells in split[d]):
            return d  # a header says so
    alone = sum(len(cells) == 1 and looks_numeric(cells[0]) for cells in split[" "])
    most = max(votes.values())
    chosen = next(d for d in _DELIMITERS if 2 * votes[d] >= most)
    return ONE_COLUMN if most == 0 or (alone > most and chosen != ",") else chosen


def _commas_are_in_numbers(lines: list[str], decimal: str | None) -> bool:
    """Whether lines like 4,5 are one number each, and not two cells."""
    lines = [line.strip() for line in lines]
    first = next((i for i, line in enumerate(lines) if _COMMA_NUMBER.fullmatch(line)), None)
    if first is None:
        return False
    whole = [line for line in lines[first:] if _COMMA_NUMBER.fullmatch(line)]
    if 2 * len(whole) <= len(lines) - first:
        return False
    numbers = [line for line in whole if "," in line]
    if not numbers:
        return True
    if first and len(split_line(lines[first - 1], ",")) > 1:
        return False
    if decimal:
        return decimal == "," or all(GROUPED["."].fullmatch(n.rstrip("+ ")) for n in numbers)
    codes = all(re.search(r",[012](,|$)", number) for number in numbers)
    ragged = len(numbers) < len(whole) or any(n.endswith("+") for n in numbers)
    if ragged or (first and not codes):
        return True
    raise InputError(
        f"{numbers[0]!r} could be one number or two cells; settle it with {option('decimal')}: "
        "',' for one number, '.' for two cells"
    )
