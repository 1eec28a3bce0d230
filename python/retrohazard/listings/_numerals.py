"""Finding the numbers in a printed line, however it was spaced, retyped or scanned.

The same rules read the user's page and the pages of the runs, so a true copy always agrees.
"""

import re
import string
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from functools import cache
from itertools import pairwise
from typing import NamedTuple

_MISREAD = "[A-CF-Za-cf-z?]"  # a digit, scanned as any letter but an exponent's
_NUMERAL = re.compile(
    r"""(?=[-+.0-9A-F]) (
      (?<![\w.]) (?=[A-F]*\d) (?=\d*[A-F]) (?:[0-9A-F]{8})+ (?![\w.+-])    # a word under Z
    | [+-]? \d? \.\d{3,} \s+ [EDed] \s* (?:[+-]\s*\d)? \d? \d? (?<=[-+\d]\d) (?![\w.])  # 1.234 E 02
    | [+-]? (?=\.?\d) (?:\d+ (?:MISREAD (?=\.?\d) \d*)*)? (?:\. \d* (?:MISREAD \d+ (?![\d.]))*)?
      (?: [EDed] \s* (?:[+-]\s*)? (?:\d{1,3} | \d[A-Z] | [OIl]\d) (?![\w.]) )?
    )""".replace("MISREAD", _MISREAD),
    re.VERBOSE | re.ASCII,
)
_DECIMAL = re.compile(r"[+-]?(\d+|(\d+\.\d*|\.\d+)(E\d+)?)|[+-]?(\d+\.?\d*|\.\d+)E[+-]\d+")
_DASHES = str.maketrans("\u2010\u2011\u2012\u2013\u2212", "-" * 5)

# A clump is digits and points with nothing between them, but perhaps for a misread digit.
_CLUMP = re.compile(f"[0-9.]+(?:{_MISREAD}[0-9.]+)*")
_SHAPE = str.maketrans(dict.fromkeys(string.digits + string.ascii_letters + "?", "#"))


class Numeral(NamedTuple):
    text: str
    key: str  # the same for all ways to write these digits; or if one is misread, the text
    may_be_control: bool = False  # it is a lone digit at the start of its line


def count_in(text: str) -> int:
    return sum(1 for _ in _NUMERAL.finditer(text))


class Reader:
    """It learns from the runs where fields touch, as in 12.5013.25, and parts them there."""

    def __init__(self, starts: Mapping[str, Collection[int]]) -> None:
        """For each line of the runs, `starts` has the columns where a field touches a digit."""
        self.numerals, self._numeral = cache(self._numerals), cache(_numeral)
        ways = defaultdict[str, set[tuple[int, ...]]](set)
        for line in starts if any(starts.values()) else ():
            for clump, cuts in _clumps(line, starts[line]):
                ways[clump].add(cuts)
                ways[clump.translate(_SHAPE)].add(cuts)
        self._cuts = {clump: way.pop() for clump, way in ways.items() if len(way) == 1}

    def _numerals(self, line: str) -> list[Numeral]:
        line = _CLUMP.sub(self._parted, line) if self._cuts else line
        line = line if line.isascii() else line.translate(_DASHES)
        found = list(map(self._numeral, _NUMERAL.findall(line)))
        if line[:1].isdigit() and found and found[0].text == line[0]:
            found[0] = found[0]._replace(may_be_control=True)
        return found

    def _parted(self, clump: re.Match[str]) -> str:
        """A clump with a misprint is known by its shape."""
        text = clump[0]
        cuts = self._cuts[text] if text in self._cuts else self._cuts.get(text.translate(_SHAPE))
        return " ".join(_parts(text, cuts)) if cuts else text


def _clumps(line: str, starts: Collection[int]) -> Iterator[tuple[str, tuple[int, ...]]]:
    """Each clump with its cuts, with and without the carriage control; and its parts, with none."""
    for clump in filter(None, (_CLUMP.match(line), *_CLUMP.finditer(line, 1))):
        first, end = clump.span()
        cuts = tuple(sorted(column - first for column in starts if first < column < end))
        yield clump[0], cuts
        if cuts:
            yield from ((part, ()) for part in _parts(clump[0], cuts))


def _parts(text: str, cuts: tuple[int, ...]) -> list[str]:
    return [text[start:stop] for start, stop in pairwise((0, *cuts, len(text)))]


def _numeral(text: str) -> Numeral:
    plain = "".join(text.split()).upper().replace("D", "E")
    if not _DECIMAL.fullmatch(plain):
        return Numeral(text, text)
    value = Decimal(plain)
    is_real_zero = "." in text and not value  # each machine had its own way to print that
    return Numeral(text, f"{value:.1f}" if is_real_zero else str(value))
