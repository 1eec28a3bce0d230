"""Pairing the numbers of an old page with those of a run."""

import operator
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from itertools import accumulate, pairwise

from .._core.lazy import lazy
from ._alignment import Aligner
from ._numerals import Numeral

Partners = list[int | None]  # for each number of the page, the index of its partner in the run


class Sheet:
    """The numbers of a page or of a run, in rows: one for each line."""

    def __init__(self, rows: Iterable[list[Numeral]]) -> None:
        self.rows = list(rows)
        self.numerals = [numeral for row in self.rows for numeral in row]
        self.keys = [numeral.key for numeral in self.numerals]
        self.row_of = [i for i, row in enumerate(self.rows) for _ in row]

    def without(self, indices: Iterable[int]) -> "Sheet":
        """Less these numbers, each of which is the first of its row."""
        shorter = {self.row_of[i] for i in indices}
        return Sheet(row[1:] if i in shorter else row for i, row in enumerate(self.rows))

    @lazy
    def keys_by_row(self) -> list[tuple[str, ...]]:
        return [tuple(numeral.key for numeral in row) for row in self.rows]

    def has_together(self, keys: tuple[str, ...]) -> bool:
        """Whether these stand in one row, in this order; or anywhere with nothing between them."""
        rows = min((self._rows_with[key] for key in keys), key=len)
        if keys in rows or any(all(key in rest for key in keys) for rest in map(iter, rows)):
            return True
        return f"|{'|'.join(keys)}|" in self._joined

    @lazy
    def _rows_with(self) -> dict[str, set[tuple[str, ...]]]:
        found = defaultdict(set)
        for row in self.keys_by_row:
            for key in row:
                found[key].add(row)
        return found

    @lazy
    def _joined(self) -> str:
        return f"|{'|'.join(self.keys)}|"


def in_one_form(
    page: Sheet, on_paper: dict[str, Sheet], raw: dict[str, Sheet]
) -> tuple[Sheet, dict[str, Sheet]]:
    """The page and the runs, less any digit that is a carriage control.

    A page has its controls if it is more like the runs' raw lines than like their paper. Whole rows
    decide that, and single numbers break a tie.
    """

    def key(numeral: Numeral) -> Hashable:
        return ("control", numeral.key) if numeral.may_be_control else numeral.key

    def rows_in(runs: dict[str, Sheet]) -> int:
        rows = {row for run in runs.values() for row in run.keys_by_row}
        return sum(row in rows for row in page.keys_by_row if row)

    rows_on_paper, raw_rows = rows_in(on_paper), rows_in(raw)
    if raw_rows < rows_on_paper:
        return page, on_paper
    aligner = Aligner([[numeral.key, key(numeral)] for numeral in page.numerals])
    raw_keys = {name: list(map(key, run.numerals)) for name, run in raw.items()}
    most_raw, best = max((aligner.count(keys), name) for name, keys in raw_keys.items())
    as_many_on_paper = (aligner.count(run.keys) >= most_raw for run in on_paper.values())
    if raw_rows == rows_on_paper and any(as_many_on_paper):
        return page, on_paper

    def controls(run: Sheet) -> set[int]:
        return {i for i, numeral in enumerate(run.numerals) if numeral.may_be_control}

    of_best, partners = controls(raw[best]), aligner.pairs(raw_keys[best])
    page = page.without(i for i, partner in enumerate(partners) if partner in of_best)
    return page, {name: run.without(controls(run)) for name, run in raw.items()}


def paired(page: Sheet, runs: dict[str, Sheet]) -> dict[str, Partners]:
    aligner = Aligner([[key] for key in page.keys])
    return {name: _unscattered(aligner.pairs(run.keys), page, run) for name, run in runs.items()}


def _unscattered(partners: Partners, page: Sheet, run: Sheet) -> Partners:
    """Take one pair from each line of the page that is scattered over the run.

    That happens when a misprint equals a number of a missing row. A line that is longer than any of
    the run's has been joined from several, and is left alone.
    """
    longest = max(map(len, run.rows), default=0)
    starts = accumulate(map(len, page.rows), initial=0)
    for keys, (start, stop) in zip(page.keys_by_row, pairwise(starts), strict=True):
        line = [i for i in partners[start:stop] if i is not None]
        leaps = any(_is_leap(run, *pair) for pair in pairwise(line))
        if leaps and len(line) == len(keys) <= longest and not run.has_together(keys):
            company = Counter(run.row_of[i] for i in line)
            stray = min(reversed(line), key=lambda i: company[run.row_of[i]])
            partners[start + line.index(stray)] = None
    return partners


def _is_leap(run: Sheet, i: int, j: int) -> bool:
    """Whether the way from one number to a later one changes rows, and skips a part of a row."""
    rows = run.row_of
    return rows[i] != rows[j] and (rows[i] == rows[i + 1] or rows[j - 1] == rows[j])


def in_place_of(here: int, page: Sheet, run: Sheet, partners: Partners) -> str | None:
    """What the run has for the page's first number without a partner. Rows may be missing there."""
    before = partners[here - 1] if here else None
    start = 0 if before is None else before + 1
    later = ((k, i) for k, i in enumerate(partners) if k > here and i is not None)
    after, stop = next(later, (len(partners), len(run.keys)))
    if stop - start == after - here:
        return run.numerals[start].text

    def likeness(numeral: Numeral) -> int:
        is_other = numeral.key != page.keys[here]  # as a stray's partner was not
        return sum(map(operator.eq, page.keys[here], numeral.key)) if is_other else -1

    return max(run.numerals[start:stop], key=likeness).text if start < stop else None
