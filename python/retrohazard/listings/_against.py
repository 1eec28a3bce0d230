"""Comparing a page that the user holds with the page of each arithmetic."""

from __future__ import annotations

import operator
import textwrap
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .._core.errors import Advice, InputError, collected, issue
from .._core.result import Result
from ._alignment import Aligner
from ._cards import lines_of
from ._compilers import COMPILERS
from ._numerals import Numeral, Reader, count_in
from ._page import Page
from ._run import Printed, Run
from ._submission import Submission

MOST_NUMBERS = 50_000  # of the user's page. The alignment's memory grows as their square
_DIGITS = frozenset("0123456789.")


@dataclass(frozen=True, eq=False)
class Mismatch(Result):
    """A number of the page that a run did not give.

    Attributes
    ----------
    line : int
        Its line of the page, counted from 1.
    text : str
        That line.
    printed : str
        The number.
    computed : str or None
        What the run printed in its place, if anything.
    """

    line: int
    text: str
    printed: str
    computed: str | None


@dataclass(frozen=True, eq=False)
class PageMatch(Result):
    """How much of an old page each arithmetic reproduces.

    Attributes
    ----------
    compared : int
        How many numbers the page has. It is never 0.
    matched : dict of str to int
        For each arithmetic that can run the listing, how many of them it gives.
    best : tuple of str
        The arithmetics that give the most. If there are several, the page cannot tell them apart.
        It is empty if the page has no number in common with any run.
    mismatch : Mismatch or None
        The first number that the first of the best does not give.
    problems : dict of str to str
        Why an arithmetic cannot run the listing, or why its run failed. The page of a run that
        failed is compared as far as it goes.
    warnings : tuple of str
        The warnings of the first of the best.
    """

    compared: int
    matched: dict[str, int]
    best: tuple[str, ...]
    mismatch: Mismatch | None
    problems: dict[str, str]
    warnings: tuple[str, ...]


class _Trial(NamedTuple):
    page: Page
    error: InputError | None
    starts: dict[str, list[int]]  # for each line, the columns where a field touches a digit
    advice: list[Advice]

    def warn(self) -> None:
        for warning in self.advice:
            issue(warning)  # type: ignore[arg-type]


def against(submission: Submission, text: str, arithmetics: Iterable[str]) -> PageMatch:
    _check_size(count_in(text))
    trials, problems = _trials(submission, arithmetics)
    reader = Reader({line: starts for t in trials.values() for line, starts in t.starts.items()})
    lines = textwrap.dedent("\n".join(lines_of(text.replace("\f", " ")))).split("\n")
    page = [(i, numeral) for i, line in enumerate(lines) for numeral in reader.numerals(line)]
    _check_size(len(page))
    page, runs = _in_one_form(page, {name: trial.page for name, trial in trials.items()}, reader)

    aligner = Aligner([[numeral.key] for _, numeral in page])
    matched = {name: aligner.count([n.key for n in run]) for name, run in runs.items()}
    first = max(matched, key=matched.__getitem__)
    best = tuple(name for name, count in matched.items() if count == matched[first] > 0)
    mismatch = None
    if best and matched[first] < len(page):
        partners = aligner.pairs([numeral.key for numeral in runs[first]])
        i, numeral = page[partners.index(None)]
        computed = _in_its_place(numeral, partners, runs[first])
        mismatch = Mismatch(i + 1, lines[i].rstrip(), numeral.text, computed)
    trials[first].warn()
    return PageMatch(len(page), matched, best, mismatch, problems, trials[first].page.warnings)


def _check_size(numbers: int) -> None:
    if not numbers:
        raise InputError("the page has no number to compare")
    if numbers > MOST_NUMBERS:
        raise InputError(f"the page is past the limit of {MOST_NUMBERS:,} numbers")


def _trials(
    submission: Submission, arithmetics: Iterable[str]
) -> tuple[dict[str, _Trial], dict[str, str]]:
    """The runs that end well or print something, and the problems. There must be such a run."""
    trials = {name: _trial(submission, name) for name in arithmetics}
    errors = {name: trial.error for name, trial in trials.items() if trial.error}
    usable = {name: t for name, t in trials.items() if t.page.lines or not t.error}
    if not usable:
        name, error = next(iter(errors.items()))
        trials[name].warn()
        raise error
    return usable, {name: error.problem for name, error in errors.items()}


def _trial(submission: Submission, arithmetic: str) -> _Trial:
    columns = defaultdict[int, list[int]](list)

    def note_column(_: Run, printed: Printed) -> None:
        if printed.text[0] in _DIGITS and printed.column > 1:
            columns[printed.line].append(printed.column)

    with collected() as advice:
        page, error = submission.attempt(arithmetic, COMPILERS[arithmetic], note_column)
    starts = {
        line: [column for column in columns[i] if line[column - 1 : column] in _DIGITS]
        for i, line in enumerate(page.lines)
    }
    return _Trial(page, error, starts, advice)


def _in_one_form(
    page: list[tuple[int, Numeral]], runs: dict[str, Page], reader: Reader
) -> tuple[list[tuple[int, Numeral]], dict[str, list[Numeral]]]:
    """The numbers of the page and of each run, without any digit that is a carriage control.

    The runs are read as they stood on paper, unless the page agrees better with their raw lines.
    """

    def numerals(lines: Sequence[str]) -> list[Numeral]:
        return [numeral for line in lines for numeral in reader.numerals(line)]

    def raw_keys(run: list[Numeral]) -> list[Hashable]:
        return [("control", n.key) if n.may_be_control else n.key for n in run]

    on_paper = {name: numerals(str(run).split("\n")) for name, run in runs.items()}
    raw = {name: numerals(run.lines) for name, run in runs.items()}
    aligner = Aligner([[n.key, *raw_keys([n])] for _, n in page])
    most_on_paper = max(aligner.count([n.key for n in run]) for run in on_paper.values())
    counts = {name: aligner.count(raw_keys(run)) for name, run in raw.items()}
    if max(counts.values()) <= most_on_paper:
        return page, on_paper
    best = raw[max(counts, key=counts.__getitem__)]
    partners = aligner.pairs(raw_keys(best))
    page = [
        x for x, i in zip(page, partners, strict=True) if i is None or not best[i].may_be_control
    ]
    _check_size(len(page))
    return page, {name: [n for n in run if not n.may_be_control] for name, run in raw.items()}


def _in_its_place(numeral: Numeral, partners: list[int | None], run: list[Numeral]) -> str | None:
    """The run's number where the first without a partner stands. Rows may be missing there."""
    here = partners.index(None)
    before = partners[here - 1] if here else None
    start = 0 if before is None else before + 1
    later = ((k, i) for k, i in enumerate(partners) if k > here and i is not None)
    after, stop = next(later, (len(partners), len(run)))
    if stop - start == after - here:
        return run[start].text
    likest = max(run[start:stop], key=lambda other: _likeness(numeral, other), default=None)
    return likest.text if likest else None


def _likeness(one: Numeral, other: Numeral) -> int:
    return sum(map(operator.eq, one.key, other.key))
