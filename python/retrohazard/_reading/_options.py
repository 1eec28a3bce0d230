"""What a user can tell the reader."""

from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

from .._core.errors import Option

Choice = str | int | None
Values = str | float | Sequence[str | float]


class Options(TypedDict, total=False):
    """The options of `read`."""

    time: Choice
    status: Choice
    count: Choice
    failures: Choice
    censored: Choice
    ignore: str | int | Sequence[str | int] | None
    failed_value: Values | None
    where: Mapping[str | int, Values] | None
    skip_rows: int | None
    decimal: Literal[".", ","] | None
    delimiter: str | None
    encoding: str | None
    sheet: str | None


class Flag(Option):
    """One of those, in a remedy. Python's wording gives the flag too, as the manual lists flags."""

    def __str__(self) -> str:
        return f"{super().__str__()} (--{self.name.replace('_', '-')})"


SKIP_ROWS = "if the table starts further down, use ", Flag("skip_rows")


def as_texts(values: Values | None) -> list[str]:
    several = values if isinstance(values, list | tuple | set) else [values]
    return [] if values is None else [str(value) for value in several]
