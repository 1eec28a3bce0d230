"""The constants of the plain port, and the wrong values that a porter could give them."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ._tables import printed_table
from ._variants import Edit, plain_source

_DIGITS = "0123456789"


class Constant(NamedTuple):
    """A constant as it is printed, and how to give it another value in the plain port."""

    routine: str
    name: str
    text: str
    target: str  # what is assigned to: a table's cell, or the variable that `edit` puts in place
    edit: Edit | None = None

    def edits(self, value: str) -> Sequence[Edit]:
        return [*([self.edit] if self.edit else []), [f"{self.target} = {value}"]]


def constants() -> Iterator[Constant]:
    source = plain_source()
    side = "below the mean"
    for line in source[source.index("def chisq") : source.index("def tail")].splitlines():
        side = "above the mean" if "sqrt(u)" in line else side
        for found in re.finditer(r"0\.\d+", line):
            name = f"{found[0][1:]} in {line.split()[0].upper()} {side}"
            changed = f"{line[: found.start()]}TYPO{line[found.end() :]}"
            yield Constant("chisq", name, found[0], "TYPO", (line, changed))
    for routine, name, text, context in (
        ("aux", "10**20", "1e20", "real({})"),
        ("randu", "the multiplier 65539", "65539", "= {} *"),
        ("moments", "the step .001", "0.001", "constant({})"),
        ("moments", "the stop at .25", "0.25", "< {}:"),
        ("moments", "the cap of 160 on POWER", "160", ", {})"),
        ("moments", "3.1417, the program's pi", "3.1417", "constant({})"),
        ("truncated_normal", "6.28, the program's 2 pi", "6.28", "constant({})"),
    ):
        yield Constant(routine, name, text, "TYPO", (context.format(text), context.format("TYPO")))
    for routine, name, table in (
        ("moments", "PHE", "normal"),
        ("truncated_normal", "PHE", "normal"),
        ("truncated_normal", "CORR", "cohen"),
    ):
        for i, text in enumerate(printed_table(table)):
            yield Constant(routine, f"{name}({i + 1})", text, f"{name}[{i}]")


def slips(text: str) -> list[str]:
    """The values that one slip makes of a number: a digit wrong, lost, added or out of place."""
    found = [f"-{text}", *beside(text, last_place(text))]
    for i, character in enumerate(text):
        head, tail = text[:i], text[i + 1 :]
        found += [head + tail[:1] + character + tail[1:], head + tail, head]
        if character in _DIGITS:
            found += [head + digit + tail for digit in (*_DIGITS, character * 2, f"0{character}")]
    numbers = (x for x in found if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?(e\d\d?)?", x))
    values = {float(x): x for x in sorted(numbers, key=lambda x: len(x) == len(text))}
    return [x for value, x in values.items() if value != float(text)]


def beside(text: str, step: float) -> list[str]:
    """The two values that lie this far from a number."""
    return [f"{float(text) + side * step:.12g}" for side in (1, -1)]


def last_place(text: str) -> float:
    return float(f"1e{Decimal(text).as_tuple().exponent}")
