"""Cutting lines of text into cells."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from .._core.english import quoted
from .._core.errors import InputError
from .._core.source import Text, check_size
from ._names import TIMED, role
from ._numbers import GROUPED, looks_numeric
from ._options import Flag
from ._rows import HEAD_ROWS, Row, Rows, in_blocks

DELIMITERS = ("\t", ";", "|", ",", " ")  # the likeliest to be meant comes first
# As an E field printed a number, with a blank for the exponent's plus sign.
_PRINTED = r"[+-]?(?:0?\.[0-9]+|[0-9]\.[0-9]{3,})[ED] [0-9]{2}\+?(?!\S)"
# Between spaces, a quoted text, a unit in brackets and a trailing + stay with their cell.
_WORD = re.compile(rf'"[^"]*"|(?:{_PRINTED}|\S+)(?: +[(\[][^()\[\]]*[)\]])?(?: \+(?!\S))?')
_SPLIT_EXPONENT = re.compile(r"\.[0-9]*[EDe][+-]?\n[0-9]|[0-9][ED]\n0[0-9]")  # a cell to a line
_COMMA_NUMBER = re.compile(r"-?[0-9.]+(?:,[0-9]+)*(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)? ?\+?")


def text_rows(text: Text, skipped: int, delimiter: str | None, decimal: str | None) -> Rows:
    first = next(text.lines(skipped), "")
    if declared := re.fullmatch(r'"?sep=([!-~\t])"?[\r\n]+', first):  # Excel's way to name it
        delimiter, skipped = delimiter or declared[1], skipped + 1
    filled = (line for line in text.lines(skipped) if line.strip(' \t,;"\r\n'))
    head = [line.rstrip("\r\n")[: 10**4] for line in islice(filled, HEAD_ROWS)]
    if not head:
        raise InputError("the file is empty")
    chosen = delimiter or _voted(head)
    if not delimiter and chosen == "," and _commas_are_in_numbers(head, decimal):
        chosen = ""
    if not delimiter and chosen == " ":
        _refuse_split_exponents(head)
    if chosen.strip() or chosen == "\t":
        check_size(0, text.content.count(chosen.encode()))
    return Rows(lambda: in_blocks(_rows(text.lines(skipped), skipped, chosen)), chosen)


def split_line(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        if '"' in line or "+" in line or "(" in line or "[" in line or "E " in line or "D " in line:
            return [word.strip('"') for word in _WORD.findall(line)]
        return line.split()
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return [line]


def _refuse_split_exponents(lines: list[str]) -> None:
    """A blank within 1.5E 3 may be part of the number, unless a header names both halves."""
    rows = [split_line(line, " ") for line in lines]
    named = {len(cells) for cells in rows if any(role(cell) in TIMED for cell in cells)}
    for line, cells in list(zip(lines, rows, strict=True))[len(lines) // 2 :]:
        if len(cells) not in named and _SPLIT_EXPONENT.search("\n".join(cells)):
            raise InputError(
                f"in {quoted(line.strip())}, a blank could start an exponent or a new cell",
                "write exponents with a sign, as in 1.5E+3; or for a new cell, use ",
                Flag("delimiter", "space"),
            )


def _rows(lines: Iterator[str], above: int, delimiter: str) -> Iterator[Row]:
    """`above` is the number of lines that come before `lines`."""
    if delimiter == " ":
        yield from enumerate((split_line(text, " ") for text in lines), above + 1)
        return
    if not delimiter:  # pandas writes a lone missing value as "", which is not an empty line
        lines = ("NaN\n" if text.strip() == '""' else text for text in lines)
    # Strict, because an unclosed quote would otherwise swallow the rows below it.
    reader = csv.reader(lines, delimiter=delimiter or "\0", skipinitialspace=True, strict=True)
    line = above
    try:
        for cells in reader:
            yield (line := above + reader.line_num), cells
    except csv.Error as error:
        raise InputError(f"line {line + 1}: a quoted cell is malformed ({error})") from None


def _voted(lines: list[str]) -> str:
    """The delimiter that sets numbers apart on most lines; "" if there is one column."""
    split = {d: [split_line(line, d) for line in lines] for d in DELIMITERS}
    votes = {
        d: sum(len(cells) > 1 and any(map(looks_numeric, cells)) for cells in rows)
        for d, rows in split.items()
    }
    for d in DELIMITERS[:-1]:
        named = any(sum(bool(role(cell)) for cell in cells) > 1 for cells in split[d])
        if named and (2 * votes[d] > votes[" "] or len(split[d][-1]) > 1):
            return d  # a header says so
    alone = sum(len(cells) == 1 and looks_numeric(cells[0]) for cells in split[" "])
    most = max(votes.values())
    chosen = next(d for d in DELIMITERS if 2 * votes[d] >= most)
    if most == 0:
        return next((d for d in DELIMITERS[:-1] if all(d in x for x in lines)), "")
    return "" if alone > most and chosen != "," else chosen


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
    above = lines[: lines.index(numbers[0])]
    has_a_header = any(len(split_line(line, ",")) > 1 for line in above[-1:])
    if has_a_header or not all(map(looks_numeric, numbers)):
        return False
    if decimal:
        return decimal == "," or all(GROUPED["."].fullmatch(n.rstrip("+ ")) for n in numbers)
    codes = all(re.search(r",[012](,|$)", number) for number in numbers)
    ragged = len(numbers) < len(whole) or any(n.endswith("+") for n in numbers)
    if ragged or (first and not codes):
        return True
    raise InputError(
        f"{numbers[0]!r} could be one number or two cells",
        *("settle it with ", Flag("decimal"), ": ',' for one number, '.' for two cells"),
    )
