"""Running a listing again in high precision, for the true value of each real that it printed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from decimal import Context, Decimal, localcontext
from itertools import groupby
from typing import NamedTuple

from .._core.english import counted
from .._core.errors import InputError, collected
from ._compilers import COMPILERS, Compiler
from ._devices import READER
from ._page import Page
from ._precise import PreciseReal, precise
from ._right_digits import RightDigits, figures_in, judged
from ._route import Route
from ._run import Printed, Run
from ._submission import Submission

_BITS = 256, 512  # of the two precisions
_CONFIRMED = 20  # digits, at the least; and five more than were printed
# From one precision to the other, rounding noise shrinks by 77 digits. A value that is already this
# small, and shrinks by nearly that, is noise around 0.
_SMALL, _SHRINKING = Decimal("1e-30"), Decimal("1e-70")
_ONLY_ROUNDING = (
    "These are errors of rounding only. A true value is what the same program gives in exact "
    "arithmetic, so any error of its method, its constants or its data is in that too."
)


class _Trace(NamedTuple):
    """What one run did."""

    page: Page
    route: Route
    reals: dict[Hashable, Printed]  # each under its position in the run
    before_parting: int  # how many of them came before it left its guide's route
    end: InputError | None  # if that was early


class _Enough(InputError):
    """A run has printed all that it is needed for."""


def digits(submission: Submission, arithmetic: str) -> RightDigits:
    compiler = COMPILERS[arithmetic]
    high, higher = (precise(compiler, bits) for bits in _BITS)
    old = _trace(submission, arithmetic, compiler, Route())
    if old.end:
        raise old.end
    with collected(), localcontext(Context(prec=200)):
        first = _trace(submission, arithmetic, high, Route(old.route))
        second = first._replace(route=Route())  # if there is nothing to confirm, it is not run
        if first.reals or not first.end:
            most = len(first.reals) if first.end else None
            second = _trace(submission, arithmetic, higher, Route(first.route), most)
        true = dict(_confirmed(old, first, second))
        numbers = {key: judged(printed, true.get(key)) for key, printed in old.reals.items()}

        later = list(old.reals)[first.before_parting :]
        other = []  # right for the machine's own route, as an epsilon is, so no error of rounding
        if suspects := [key for key in later if numbers[key].digits == 0]:
            led = _trace(submission, arithmetic, high, Route(old.route, obeys=True)).reals
            other = [
                k for k in suspects if k in led and judged(old.reals[k], _value(led[k])).digits
            ]
        numbers |= {key: judged(old.reals[key], None) for key in other}
    notes = _notes(old, first, second, unconfirmed=len(old.reals) - len(true), other=len(other))
    return RightDigits(tuple(numbers.values()), tuple(notes), old.page)


def _trace(
    submission: Submission,
    arithmetic: str,
    compiler: Compiler,
    route: Route,
    most: int | None = None,
) -> _Trace:
    """Run it, up to the `most` reals that are wanted.

    Two runs' reals correspond if the same statement printed them, from the same variable, after the
    same cards, by way of the same calls, and on the same trip of each loop.
    """
    reals: dict[Hashable, Printed] = {}
    repeats, before_parting = Counter[Hashable](), 0

    def keep(run: Run, printed: Printed) -> None:
        nonlocal before_parting
        if printed.type.kind == "REAL" and printed.field.kind in "FEDG":
            key = route.position(run.places()), printed.address, run.devices.tapes[READER].position
            repeats[key] += 1
            reals[key, repeats[key]] = printed
            before_parting += not route.parted
            if len(reals) == most:
                raise _Enough

    page, end = submission.attempt(arithmetic, compiler, keep, route)
    return _Trace(page, route, reals, before_parting, end)


def _value(printed: Printed) -> Decimal | None:
    assert isinstance(printed.type, PreciseReal)
    return printed.type.decimal(printed.bits)


def _confirmed(old: _Trace, first: _Trace, second: _Trace) -> Iterator[tuple[Hashable, Decimal]]:
    """The values on which both precisions agree."""
    for i, (key, printed) in enumerate(second.reals.items()):
        if key not in old.reals or key not in first.reals:
            continue
        rough, fine = _value(first.reals[key]), _value(printed)
        if rough is None or fine is None:
            continue
        figures = max(_CONFIRMED, figures_in(old.reals[key].text) + 5)
        if abs(rough - fine) <= abs(fine).scaleb(-figures - 1):
            yield key, Context(prec=figures).normalize(fine)
        elif (
            i < second.before_parting and abs(fine) < _SHRINKING * abs(rough) < _SHRINKING * _SMALL
        ):
            yield key, Decimal(0)


def _notes(
    old: _Trace, first: _Trace, second: _Trace, *, unconfirmed: int, other: int
) -> Iterator[str]:
    if first.route.parted:
        yield (
            f"The paths part at {first.route.parted}, where the run in high precision decides "
            "otherwise. From there on, only numbers from the same trip of each loop are compared."
        )
    if second.route.parted:
        yield (
            f"At {second.route.parted}, the two high precisions decide differently. So the path "
            "depends on the length of the word, as a search for epsilon does."
        )
    news = (warning for warning in first.page.warnings if warning not in old.page.warnings)
    for _, alike in groupby(sorted(news, key=_problem), _problem):
        yield f"In high precision, at {next(alike)}."
    if end := first.end or second.end:
        yield f"A run in high precision ends early, at {end.problem}."
    if unconfirmed:
        yield (
            f"No true value is known for {counted(unconfirmed, 'number')}, marked with ?. The two "
            "high precisions do not both print such a number, or they disagree on it."
        )
    if other:
        yield (
            f"No true value is given for {counted(other, 'number')}, marked with ?. Such a number "
            "is right for the machine's own path, and wholly different on the other. So it depends "
            "on the length of the word, as a search for epsilon does."
        )
    yield _ONLY_ROUNDING


def _problem(warning: str) -> str:
    """Without its place."""
    return warning.rpartition(": ")[2]
