"""Comparing a page that the user holds with the page of each arithmetic."""

from __future__ import annotations

import textwrap
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from .._core.errors import Advice, InputError, collected, issue
from .._core.result import Result
from ._cards import lines_of
from ._compilers import COMPILERS
from ._numerals import Reader, count_in
from ._page import Page
from ._pairing import Sheet, in_one_form, in_place_of, paired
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

    def sheet(lines: Iterable[str]) -> Sheet:
        return Sheet(map(reader.numerals, lines))

    on_paper = {name: sheet(str(trial.page).split("\n")) for name, trial in trials.items()}
    raw = {name: sheet(trial.page.lines) for name, trial in trials.items()}
    page = sheet(lines)
    _check_size(len(page.keys))
    page, runs = in_one_form(page, on_paper, raw)
    _check_size(compared := len(page.keys))

    partners = paired(page, runs)
    matched = {name: compared - found.count(None) for name, found in partners.items()}
    first = max(matched, key=matched.__getitem__)
    best = tuple(name for name, count in matched.items() if count == matched[first] > 0)
    mismatch = None
    if best and matched[first] < compared:
        here = partners[first].index(None)
        row, computed = page.row_of[here], in_place_of(here, page, runs[first], partners[first])
        mismatch = Mismatch(row + 1, lines[row].rstrip(), page.numerals[here].text, computed)
    trials[first].warn()
    return PageMatch(compared, matched, best, mismatch, problems, trials[first].page.warnings)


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
