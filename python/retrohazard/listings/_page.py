"""What a run has printed."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import zip_longest

from .._core.errors import InputError
from .._core.result import Result

_BLANK_LINES = {"0": 1, "-": 2}


@dataclass(frozen=True, eq=False)
class Page(Result):
    """What a program printed. ``print(page)`` shows it as it stood on the paper.

    Attributes
    ----------
    lines : tuple of str
        The lines, without trailing blanks. The first character of each is its *carriage control*,
        which the printer obeyed and did not print: a blank for the next line, 0 to skip one, - to
        skip two, 1 for a new sheet, and + to print over the line before.
    arithmetic : str
        The arithmetic of the run.
    warnings : tuple of str
        The warnings that reading and running the listing gave.

    Notes
    -----
    When it is printed, a new sheet starts with a form feed. A line with + is merged into the line
    before, unless that would hide a character.
    """

    lines: tuple[str, ...]
    arithmetic: str
    warnings: tuple[str, ...]

    def __str__(self) -> str:
        paper: list[str] = []
        for line in self.lines:
            control, text = line[:1], line[1:]
            if control == "+" and paper and (both := _overprinted(paper[-1], text)) is not None:
                paper[-1] = both
                continue
            paper += ["\f"] if control == "1" and paper else [""] * _BLANK_LINES.get(control, 0)
            paper.append(text)
        return "\n".join(paper).replace("\f\n", "\f")


def _overprinted(under: str, over: str) -> str | None:
    pairs = list(zip_longest(under, over, fillvalue=" "))
    if any(a != b and " " not in (a, b) for a, b in pairs):
        return None
    return "".join(b if a == " " else a for a, b in pairs)


class RunError(InputError):
    """A run has failed. The message names the cause and the line.

    Attributes
    ----------
    page : Page
        What had been printed until then.
    """

    page: Page
