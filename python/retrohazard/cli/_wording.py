"""Turning results and messages into text for a terminal."""

import math
import textwrap
from collections.abc import Iterable, Sequence

from .._core.errors import Advice, Function, Option, Part

WIDTH = 80

# The command that does the work of each function that a remedy can point to.
_COMMANDS = {
    "censored_bound": "the 'bound' command",
    "failure_censored_bound": "the 'bound' command",
    "time_censored_bound": "the 'bound' command",
    "fit_exponential": "'fit --model exponential'",
    "fit_linear_hazard": "'fit --model linear'",
    "trend_test": "--test proschan-pyke",
    "total_time_test": "--test total-time",
}


def for_the_shell(message: BaseException) -> str:
    """An error or a warning, with its remedy in terms of commands and flags."""
    return printable(message.worded(_word) if isinstance(message, Advice) else str(message))


def _word(part: Part) -> str:
    match part:
        case Function(name):
            return _COMMANDS[name]
        case Option(name, value):
            flag = f"--{name.replace('_', '-')}"
            if value is False:
                return f"the same command without {flag}"
            return flag if value is None else f"{flag} {str(value).replace('_', '-')}"
    return part


def printable(text: str) -> str:
    """Escape control characters, so that a user's text cannot drive the terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def number(value: float | None, digits: int = 5) -> str:
    if value is None or math.isnan(value):
        return "-"
    return f"{value:.0f}" if 10**digits <= abs(value) < 1e9 else f"{value + 0:.{digits}g}"


def percent(value: float) -> str:
    return f"{100 * value:.10g}%"


def chance(value: float) -> str:
    """A probability, with enough digits to tell it from 1."""
    nines = -math.floor(math.log10(1 - value)) if 0.99 < value < 1 else 1
    return number(value, min(3 + nines, 16))


def paragraph(text: str, indent: str = "") -> str:
    return textwrap.fill(
        text, WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )


def item(mark: str, text: str, indent: str = "  ") -> str:
    """An item of a list, whose later lines start below its text."""
    hanging = indent + " " * (len(mark) + 1)
    return indent + mark + paragraph(text, hanging)[len(hanging) - 1 :]


def sentence(clause: str) -> str:
    return f"{clause[0].upper()}{clause[1:]}."


def table(rows: Iterable[Sequence[str]], align: str, indent: str = "  ") -> str:
    """Line up rows of cells. `align` has "<" or ">" for each column. A wide table is set close."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    gap = "  " if len(indent) + sum(widths) + 2 * len(widths[1:]) <= WIDTH else " "
    lines = (
        gap.join(f"{c:{side}{width}}" for c, side, width in zip(row, align, widths, strict=True))
        for row in cells
    )
    return "\n".join(indent + line.rstrip() for line in lines)
