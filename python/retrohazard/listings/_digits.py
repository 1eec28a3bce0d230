"""Running a listing again in high precision, for the true value of each real that it printed."""

from __future__ import annotations

import math
from array import array
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from decimal import Context, Decimal, localcontext
from typing import NamedTuple

from .._core.english import counted
from .._core.errors import InputError, collected
from . import _precise
from ._compilers import COMPILERS, Compiler
from ._devices import READER
from ._page import Page, RunError
from ._right_digits import PrintedReal, RightDigits, figures_in, judged
from ._route import Route
from ._run import Printed, Run
from ._submission import Submission

_BITS = 256, 512  # of the two precisions
_CONFIRMED = 20  # digits, at the least; and five more than were printed
# From one precision to the other, rounding noise shrinks by 77 digits. A value that is already this
# small, and shrinks by nearly that, is noise around 0.
_SMALL, _SHRINKING = Decimal("1e-30"), Decimal("1e-70")
_TRIFLE = 1e-20  # two sums that differ by no more than this may both be noise around 0
_ENOUGH = "it has printed all that is needed"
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


def digits(submission: Submission, arithmetic: str) -> RightDigits:
    """After a fault, the error has the result for the page so far, for the command line."""
    _precise.load_mpmath()
    old = _trace(submission, arithmetic, COMPILERS[arithmetic], Route())
    if old.end and not (isinstance(old.end, RunError) and old.reals):
        raise old.end
    with collected(), localcontext(Context(prec=200)):
        first, second = _in_both_precisions(submission, arithmetic, old)
        true = dict(_confirmed(old, first, second))
        numbers = {key: judged(printed, true.get(key)) for key, printed in old.reals.items()}
        after_parting = dict(list(numbers.items())[first.before_parting :])
        withheld = _owed_to_the_path(submission, arithmetic, old, after_parting)
        numbers |= {key: judged(old.reals[key], None) for key in withheld}
    found = tuple(numbers.values())
    notes = *_notes_on_runs(old, first, second), *_notes_on_numbers(found, [*withheld.values()])
    result = RightDigits(found, notes, old.page)
    if old.end:
        vars(old.end)["digits"] = result
        raise old.end
    return result


def _in_both_precisions(
    submission: Submission, arithmetic: str, old: _Trace
) -> tuple[_Trace, _Trace]:
    """The runs in high precision, each as far as the one before it got.

    An unstable program can ruin both, and bring them to the same wrong value. On the way their sums
    differ, so the second is stopped there.
    """

    def trace(bits: int, on_sum: Callable[[float], None], route: Route, before: _Trace) -> _Trace:
        compiler = _precise.precise(COMPILERS[arithmetic], bits, on_sum)
        most = len(before.reals) if before.end else None
        return _trace(submission, arithmetic, compiler, route, most)

    sums = array("d")
    first = trace(_BITS[0], sums.append, Route(old.route), old)
    if first.end and not first.reals:
        return first, first._replace(route=Route())
    route, first_sums = Route(first.route), iter(sums)

    def compare(total: float) -> None:
        other = next(first_sums, total)
        if total and other and not (route.parted or math.isclose(total, other, abs_tol=_TRIFLE)):
            raise InputError("the errors have grown so large that they spoil even 77 digits")

    return first, trace(_BITS[1], compare, route, first)


def _owed_to_the_path(
    submission: Submission, arithmetic: str, old: _Trace, numbers: dict[Hashable, PrintedReal]
) -> dict[Hashable, PrintedReal]:
    """The numbers that seem wholly wrong, yet are right if high precision follows the old path.

    An epsilon is such a number. What the other path gives is then no better a value of it.
    """
    if not (wrong := [key for key, number in numbers.items() if number.digits == 0]):
        return {}
    compiler = _precise.precise(COMPILERS[arithmetic], _BITS[0], lambda _: None)
    led = _trace(submission, arithmetic, compiler, Route(old.route, obeys=True)).reals
    right = (k for k in wrong if k in led and judged(old.reals[k], _value(led[k])).digits)
    return {key: numbers[key] for key in right}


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
                raise InputError(_ENOUGH)

    page, end = submission.attempt(arithmetic, compiler, keep, route)
    return _Trace(page, route, reals, before_parting, end)


def _value(printed: Printed) -> Decimal | None:
    assert isinstance(printed.type, _precise.PreciseReal)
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


def _notes_on_runs(old: _Trace, first: _Trace, second: _Trace) -> Iterator[str]:
    if first.route.parted:
        yield (
            f"The paths part at {first.route.parted}, where the run in high precision decides "
            "otherwise. From there on, only numbers from the same trip of each loop are compared."
        )
    if second.route.parted:
        yield (
            f"The decision at {second.route.parted} depends on the length of the word. That is so "
            "in a search for epsilon, and in an iteration that runs until nothing changes."
        )
    news: dict[str, str] = {}  # for each problem, the first of its warnings
    for warning in first.page.warnings:
        if (problem := warning.partition(", line ")[2]) and warning not in old.page.warnings:
            news.setdefault(problem.partition(": ")[2], warning)
    yield from (f"In high precision, at {warning}." for warning in news.values())
    for end in (first.end, second.end):
        if end and not end.problem.endswith(_ENOUGH):
            yield f"A run in high precision ends early, at {end.problem}."
            break


def _notes_on_numbers(numbers: Sequence[PrintedReal], withheld: list[PrintedReal]) -> Iterator[str]:
    if unknown := sum(number.true is None for number in numbers) - len(withheld):
        yield (
            f"No true value is known for {counted(unknown, 'number')}, marked with ?. The runs in "
            "high precision have nothing in its place, or they disagree."
        )
    if withheld:
        first = withheld[0]
        yield (
            f"No true value is given for {counted(len(withheld), 'number')}, marked with ?, which "
            f"the path decides: in place of {first.printed}, the other path gives {first.true:.7g}."
            " Either rounding sent the program the wrong way, or it measures the length of the "
            "word, as a search for epsilon does."
        )
    if cut := sum(number.digits is None and number.true is not None for number in numbers):
        yield f"There is no count for {counted(cut, 'number')} that did not fit, marked with ?."
    yield _ONLY_ROUNDING
