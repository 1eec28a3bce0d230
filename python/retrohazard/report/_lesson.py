"""The parts of a lesson. All words are plain text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Control(NamedTuple):
    """A slider. The figure is drawn once for each value."""

    label: str
    values: Sequence[int]
    start: int


class Figure(NamedTuple):
    """`draw` takes the control's value, if there is one, and `ax`."""

    draw: Callable[..., object]
    caption: str
    control: Control | None = None


@dataclass(frozen=True)
class Lesson:
    """`code` is run when the page is written, and shown with what it prints."""

    title: str
    question: str
    figures: Sequence[Figure]
    answer: Sequence[str]
    code: str
    exercise: str


def scientific(value: float) -> str:
    """One significant figure, as in 3×10⁻⁵."""
    digit, exponent = f"{abs(value):.0e}".split("e")
    return f"{digit}×10" + str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
