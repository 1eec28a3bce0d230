"""The catalogue of mistakes, and finding those that explain a port's replies."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from decimal import Context, Decimal, localcontext
from typing import NamedTuple

from .._core import resources
from ._protocol import ROUTINES
from ._tables import printed_table
from ._variants import Edit, plain_port, plain_source
from ._vectors import Reply, Vector, departure, first_outside, padded


class Mistake(NamedTuple):
    """A change to the plain port, and the routine that it belongs to."""

    routine: str
    name: str
    edits: Sequence[Edit]
    constant: str | None = None  # for a typo, the constant that has it


def catalogue() -> list[Mistake]:
    document = tomllib.loads(resources.text("conformance", "mistakes.toml"))
    return [
        Mistake(routine, name, edits)
        for routine, mistakes in document.items()
        for name, edits in mistakes.items()
    ]


def typos() -> Iterator[Mistake]:
    """Every constant, with its last digit one higher and one lower."""
    source = plain_source()
    side = "below the mean"
    for line in source[source.index("def chisq") : source.index("def tail")].splitlines():
        side = "above the mean" if "sqrt(u)" in line else side
        for found in re.finditer(r"0\.\d+", line):
            name = f"{found[0][1:]} in {line.split()[0].upper()} {side}"
            for wrong in _neighbours(found[0]):
                changed = line[: found.start()] + wrong + line[found.end() :]
                yield Mistake("chisq", f"{wrong[1:]} for {name}", [(line, changed)], name)
    for routine, text, context in (
        ("aux", "1e20", "real({})"),
        ("randu", "65539", "= {} *"),
        ("moments", "0.001", "constant({})"),
        ("moments", "0.25", "< {}:"),
        ("moments", "160", ", {})"),
        ("moments", "3.1417", "constant({})"),
        ("truncated_normal", "6.28", "constant({})"),
    ):
        for wrong in _neighbours(text):
            edit = context.format(text), context.format(wrong)
            yield Mistake(routine, f"{wrong} for {text}", [edit], text)
    for routine, name, table in (
        ("moments", "PHE", "normal"),
        ("truncated_normal", "PHE", "normal"),
        ("truncated_normal", "CORR", "cohen"),
    ):
        for i, text in enumerate(printed_table(table)):
            for wrong in _neighbours(text):
                cell, edits = f"{name}({i + 1})", [[f"{name}[{i}] = {wrong}"]]
                yield Mistake(routine, f"{wrong} for {text} in {cell}", edits, cell)


def explanations(routine: str, answers: Sequence[tuple[Vector, Reply]]) -> tuple[str, ...]:
    """The known mistakes that would give these replies. Typos are tried only if no other fits."""
    involved = (routine, *ROUTINES[routine].calls)
    # A wrong guess is dropped soonest on a short request that the port got wrong.
    answers = sorted(answers, key=lambda pair: (not departure(*pair), len(pair[0].request)))
    for mistakes in (catalogue(), typos()):
        found = [m for m in mistakes if m.routine in involved and _explains(m, answers)]
        if found:
            return tuple(
                m.name if m.routine == routine else f"in {m.routine}, {m.name}" for m in found
            )
    return ()


def _explains(mistake: Mistake, answers: Sequence[tuple[Vector, Reply]]) -> bool:
    port, explained = plain_port(mistake.edits), False
    for vector, reply in answers:
        predicted = port(vector.request)
        if isinstance(predicted, str):  # it raised, and another language might do anything
            continue
        if isinstance(reply, str) or not _alike(padded(reply, vector), predicted, vector):
            return False
        explained = explained or bool(departure(vector, reply) and departure(vector, predicted))
    return explained


def _alike(reply: tuple[float, ...], predicted: tuple[float, ...], vector: Vector) -> bool:
    """Whether a reply is a mistake's, to the vector's tolerance.

    That tolerance was derived for the right answer. Where a mistake leaves that far behind, three
    digits in common are taken to be enough.
    """
    if len(reply) != len(predicted):
        return False
    tolerances = [1e-3 * abs(x) for x in predicted]
    if len(predicted) == len(vector.expected):
        for i, (right, tolerance) in enumerate(
            zip(vector.expected, vector.tolerances, strict=True)
        ):
            near = abs(predicted[i] - right) <= 0.1 * abs(right)
            tolerances[i] = tolerance if near else tolerances[i] + tolerance
    return first_outside(reply, predicted, tolerances) is None


def _neighbours(text: str) -> list[str]:
    value = Decimal(text)
    with localcontext(Context(prec=28)):
        unit = Decimal(1).scaleb(int(value.as_tuple().exponent))
        return [str(value + step) for step in (unit, -unit) if value + step > 0]
