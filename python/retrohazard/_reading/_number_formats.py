"""What a spreadsheet's number format, such as 0"+", shows beside the number."""

import operator
import re
from functools import lru_cache

from ._names import STATUS_WORDS

# A format has up to four sections, for different values. These are the pieces of each.
_PIECE = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|[Ee][+-]|.', re.IGNORECASE)
_DIGITS = re.compile(r"[0#?]|General", re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?[0-9]+(?:\.[0-9]*)?)\]")
_TESTS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_SIGNS = re.compile("[<>*†≥≤]")


def text_after(code: str, value: float) -> str:
    """The text that a format shows after this value's digits."""
    return _texts(_section_for(code, value))[1] if "+" in code else ""


def shows_a_mark(code: str) -> bool:
    """Whether a format shows something other than + that could say how a life ended."""
    text = " ".join(" ".join(_texts(section)) for section in _sections(code)).casefold()
    words = set(re.findall(r"(?<![°\w])[a-z]+", text))
    is_seconds = words == {"s"} and "(" not in text and "S" not in code
    return bool(_SIGNS.search(text) or (words & STATUS_WORDS and not is_seconds))


@lru_cache(1000)
def _sections(code: str) -> list[tuple[str, ...]]:
    sections: list[list[str]] = [[]]
    for piece in _PIECE.findall(code[:255]):  # Excel's limit
        if piece == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    return [tuple(section) for section in sections[:3]]  # the fourth is for text


def _section_for(code: str, value: float) -> tuple[str, ...]:
    """Unless they have conditions, the sections are for positive, negative and zero values."""
    sections = _sections(code)
    usual = ["[>=0]"] if len(sections) == 2 else ["[>0]", "[<0]"]
    for section, default in zip(sections[:-1], usual, strict=False):
        test, limit = next(filter(None, map(_CONDITION.fullmatch, (*section, default)))).groups()
        if _TESTS[test](value, float(limit)):
            return section
    return sections[-1]


@lru_cache(1000)
def _texts(section: tuple[str, ...]) -> tuple[str, str]:
    """The text before the digits, and after. Colours, conditions and padding show nothing."""
    shown = ["" if piece[0] in "[_*" else piece.strip('"\\') for piece in section]
    places = [i for i, piece in enumerate(section) if _DIGITS.fullmatch(piece)]
    if not places:
        return "", "".join(shown)
    return "".join(shown[: places[0]]), "".join(shown[places[-1] + 1 :])
