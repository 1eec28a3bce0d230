"""The row just above the data is not dropped as a header if it could be a damaged row of data."""

import re

from .._core.english import quoted
from .._core.errors import DataWarning, issue
from ._names import PROSE, STATUS_WORDS, UNITS, names_a_label, names_an_amount, token, words_of
from ._numbers import looks_numeric
from ._options import SKIP_ROWS
from ._rows import Row, Rows

_STARS = re.compile(r"(?<![*\w])\*{2,40}(?!\*)")  # a field too narrow for its number
_STARTS_A_NUMBER = re.compile(r"(?i)(?:[+*\s]*|(?:ca|circa|about|approx|est)[.\s]+)\.?[0-9]")
_NUMBER_THEN_A_WORD = re.compile(r"[0-9][\w.°]*\s+(?:[-:]\s+)?[^\W\d]")
_YEAR_FIRST = re.compile(r"(19|20)[0-9]{2}(?![0-9.])")


def check_the_row_above(rows: Rows, above: list[Row], below: list[str]) -> None:
    """`above` is all that comes before the first row of data, `below`."""
    line, cells = above[-1]
    cells = [cell.strip() for cell in cells]
    column = next((j for j, cell in enumerate(below) if looks_numeric(cell)), 0)
    text = " ".join(cells[column:])[:1000].strip()
    has_a_number = bool(_STARTS_A_NUMBER.match(text))
    has_stars = _has_stars(cells, above[:-1])
    is_a_title = has_a_number and _reads_as_a_title(text, cells, below)
    # Under a title, and above numbers that no F or E field printed, stars are likely a rule.
    is_a_rule = has_stars and set(text) == {"*"} and _is_titled(above) and "." not in below[column]
    if is_a_title or is_a_rule:
        problem = f"line {line}, {quoted(text)}, was taken as a title, and not as a time"
        issue(DataWarning(problem, "if it is a time, write its row like the others"))
    elif has_a_number or has_stars or _ends_alike(cells, below):
        problem = "this could be a row of data, but its time cannot be read"
        raise rows.error(line, problem, "mend it; or ", *SKIP_ROWS)


def _reads_as_a_title(text: str, cells: list[str], below: list[str]) -> bool:
    """Whether words after a number are likelier to be a title, "20 pumps on test", than a note."""
    words = words_of(text) - UNITS
    tells = any(word in PROSE or names_an_amount(word) or names_a_label(word) for word in words)
    has_status = [any(token(cell) in STATUS_WORDS for cell in row) for row in (cells, below)]
    tells = tells or has_status == [False, True] or bool(_YEAR_FIRST.match(text))
    return bool((_NUMBER_THEN_A_WORD.match(text) and tells) or _YEAR_FIRST.fullmatch(text))


def _is_titled(above: list[Row]) -> bool:
    return len(above) > 1 and any(map(str.isalpha, "".join(above[-2][1])))


def _has_stars(cells: list[str], higher: list[Row]) -> bool:
    """Whether stars stand for a number. They may also underline a title exactly, or close a box."""
    text, lines = " ".join(cells).strip(), [" ".join(row).strip() for _, row in higher]
    if lines and lines[-1] != text and (len(lines[-1]) == len(text) or text in lines):
        return False
    rest, count = _STARS.subn(" ", text)
    return count > 0 and all(map(_is_a_field, rest.split()))


def _is_a_field(word: str) -> bool:
    return token(word) in STATUS_WORDS or any(map(str.isdigit, word))


def _ends_alike(cells: list[str], below: list[str]) -> bool:
    """Whether a row with digits in it ends in a status, as the next does."""
    both = {token(cells[-1]), token(below[-1])} <= STATUS_WORDS - {"event"}
    return both and len(cells) < len(below) and all(map(_is_a_field, cells))
