"""Finding the numbers in a printed line, however it was spaced, retyped or scanned.

The same rules read the user's page and the pages of the runs, so a true copy always agrees.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from decimal import MAX_PREC, Context
from itertools import pairwise
from typing import NamedTuple

_NUMERAL = re.compile(
    r"""(?<![\w.]) (?P<word>(?=[A-F]*\d) (?=\d*[A-F]) (?:[0-9A-F]{8})+) (?![\w.+-])  # under Z
    | (?P<digits>[+-]? (?:\d+\.?\d* | \.\d+))
      (?: [EDed] \s* (?P<power>[+-]? \s* \d{1,3}) (?![\dA-Za-z])
        | \s+ [ED] \s* (?P<parted>[+-]? \s* \d\d) (?![\w.])
        | (?P<damage>(?:(?:[A-Za-z?]|[ED]\s[OIl]) \.? \d [\d.]*)+ (?:[ED][\s+-]\d\d)?)
      )?""",
    re.VERBOSE | re.ASCII,
)
_CLUMP = re.compile(r"[0-9.]+")
_SHAPE = str.maketrans("012345678", "9" * 9)
_DASHES = str.maketrans("\u2010\u2011\u2012\u2013\u2212", "-" * 5)
_EXACT = Context(MAX_PREC)


class Numeral(NamedTuple):
    text: str
    key: str  # the same for all ways to write the value; or if it has none, the text
    starts_line: bool

    @property
    def may_be_control(self) -> bool:
        return self.starts_line and len(self.text) == 1


def count_in(text: str) -> int:
    return sum(1 for _ in _NUMERAL.finditer(text))


class Reader:
    """It learns from the runs where fields touch, as in 12.5013.25, and parts them there."""

    def __init__(self, lines: Iterable[tuple[str, set[int]]]) -> None:
        """Each line has its carriage control, and comes with the columns where fields start."""
        self._known: dict[str, list[Numeral]] = {}
        lines = list(lines)
        # For a clump of digits and points, and for its shape, each way in which it was made up.
        ways: dict[str, set[tuple[int, ...]]] = defaultdict(set)
        for line, starts in lines if any(starts for _, starts in lines) else ():
            for clump in {m.span(): m for i in (0, 1) for m in _CLUMP.finditer(line, i)}.values():
                first, text = clump.start(), clump[0]
                cuts = tuple(i for i in range(1, len(text)) if first + i in starts)
                for part, way in [
                    (text, cuts),
                    *((part, ()) for part in _parts(text, cuts) if cuts),
                ]:
                    ways[part].add(way)
                    ways["#" + part.translate(_SHAPE)].add(way)
        self._cuts = {clump: way.pop() for clump, way in ways.items() if len(way) == 1}

    def numerals(self, line: str) -> list[Numeral]:
        if line not in self._known:
            text = _CLUMP.sub(self._parted, line) if self._cuts else line
            text = text if text.isascii() else text.translate(_DASHES)
            self._known[line] = list(map(_numeral, _NUMERAL.finditer(text)))
        return self._known[line]

    def _parted(self, clump: re.Match[str]) -> str:
        text = clump[0]
        cuts = self._cuts.get(text, self._cuts.get("#" + text.translate(_SHAPE), ()))
        return " ".join(_parts(text, cuts)) if cuts else text


def _parts(text: str, cuts: tuple[int, ...]) -> list[str]:
    return [text[start:stop] for start, stop in pairwise((0, *cuts, len(text)))]


def _numeral(match: re.Match[str]) -> Numeral:
    key = match[0]
    if not (match["word"] or match["damage"]):
        power = "".join((match["power"] or match["parted"] or "0").split())
        key = str(_EXACT.normalize(_EXACT.create_decimal(f"{match['digits']}E{power}")))
    return Numeral(match[0], key, starts_line=match.start() == 0)
