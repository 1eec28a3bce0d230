"""Times, statuses and counts, from the columns that were kept."""

from difflib import get_close_matches

import numpy as np

from .._core.checks import LARGEST_TIME, MAX_UNITS, SMALLEST_TIME, Floats
from .._core.english import listed, quoted
from .._core.errors import DataWarning, InputError, issue
from ._body import Body, Coded, Places
from ._names import CENSORED, FAILED, FALSE, MISSING, TRUE, legend, role, token, words_of
from ._numbers import Mask, decimal_mark, readings
from ._options import SKIP_ROWS, Flag
from ._rows import UNSAVED
from ._unsupported import TALLIES, not_a_time

_MOST_GROUPS = 1000
_NAME_THE_VALUE = "name each value that means failed with ", Flag("failed_value")


def find_decimal_mark(body: Body) -> str:
    """The mark that the numbers show, or failing that the other columns' numbers."""
    found = decimal_mark(list(body.numbers.values()), body.table.rows.delimiter)
    if isinstance(found, str):
        return found
    others = (readings(cell) for column in body.coded.values() for cell in column.labels[:100])
    if len(marks := {mark for other in others if len(other) == 1 for mark in other}) == 1:
        return marks.pop()
    row, cell = found
    small, large = sorted(readings(cell).values())
    problem = f"{quoted(cell)} could be {small:.10g} or {large:.10g}"
    raise body.table.rows.error(body.lines[row], problem, "settle it with ", Flag("decimal"))


def times(body: Body, j: int, mark: str, *, optional: bool = False) -> tuple[Floats, Mask]:
    """A column's times, with NaN for a blank that is allowed; and which of them end in +."""
    values, blank, marked = body.numbers[j].values(mark)
    valid = (values == 0) | ((values >= SMALLEST_TIME) & (values <= LARGEST_TIME))
    if (bad := ~(valid | (blank & optional))).any():
        if np.isnan(values[i := int(bad.argmax())]):
            cell = next(cell for row, cell in enumerate(body.numbers[j].cells()) if row == i)
            is_a_name = token(cell).isalpha() or not body.table.names[j]
            problem, *remedy = not_a_time(cell.strip())
            top = SKIP_ROWS if is_a_name and i == 0 and token(cell) not in MISSING else ()
            body.refuse(bad, problem, *remedy, *(["; or "] if remedy and top else []), *top)
        limits = f"outside {SMALLEST_TIME:g} to {LARGEST_TIME:g}"
        body.refuse(bad, f"the time is {'negative' if values[i] < 0 else limits}")
    return values, marked


def two_lists(body: Body, used: dict[str, int], mark: str) -> tuple[Floats, Mask, Places]:
    """Side-by-side times as one column, which are failures, and the row of each."""
    sides = np.full((2, body.lines.size), np.nan)
    if "failures" in used:
        sides[0], marked = times(body, used["failures"], mark, optional=True)
        body.refuse(marked, "a failure time ends in +")
    if "censored" in used:
        sides[1], _ = times(body, used["censored"], mark, optional=True)
    present = ~np.isnan(sides)
    body.refuse(~present.any(axis=0), "the time is missing")
    if present.all(axis=0).any() and "by" not in used:  # two lists, so a gap is a lost time
        more_below = np.logical_or.accumulate(present[:, ::-1], axis=1)[:, ::-1]
        body.refuse((more_below & ~present).any(axis=0), "the time is missing")
    return sides[present], np.nonzero(present)[0] == 0, np.nonzero(present)[1]


def counts(body: Body, j: int, mark: str) -> Floats:
    values, blank, marked = body.numbers[j].values(mark)
    body.refuse(blank, "the count is missing")
    whole = (values >= 0) & (values <= MAX_UNITS) & (values == np.floor(values)) & ~marked
    body.refuse(~whole, f"the count is not a whole number from 0 to {MAX_UNITS:.0e}")
    return values


def labels(body: Body, j: int, what: str) -> Coded:
    """A status, a stage or a group for every row."""
    column = body.coded[j]
    if len(column.labels) > _MOST_GROUPS or column.codes.size < body.lines.size:
        raise InputError(f"the {what} has more values than the limit of {_MOST_GROUPS:,}")
    body.refuse(column.where(lambda label: not label), f"the {what} is missing")
    formula, remedy = UNSAVED.split(": ")
    body.refuse(column.where(lambda label: label == UNSAVED), f"the {what} is {formula}", remedy)
    return column


def failed_rows(body: Body, column: Coded, name: str, failed_values: list[str]) -> Mask:
    if failed_values:
        meanings = _by_value(column.labels, failed_values)
    else:
        rows = [body.table.names, *(cells for _, cells in body.table.titles), *body.table.head[:20]]
        keys = set().union(*(legend(cell) for cells in rows for cell in cells))
        meanings = _by_name(column.labels, name, keys)
    if unknown := [label for label in column.labels if token(label) not in meanings]:
        problem = f"the status {quoted(unknown[0])} is not understood"
        body.refuse(column.where(lambda label: label == unknown[0]), problem, *_NAME_THE_VALUE)
    return column.where(lambda label: meanings[token(label)])


def _by_name(labels: list[str], name: str, keys: set[bool]) -> dict[str, bool]:
    """Whether each token that is understood means failed. `keys` is what legends say of 1."""
    tokens = set(map(token, labels))
    false = FALSE | {"f"} if "t" in tokens else FALSE  # R writes T and F
    meanings = dict.fromkeys(FAILED - false, True) | dict.fromkeys(CENSORED | {"right"}, False)
    column = f"column {quoted(name)}" if name else "the status column"
    kind, codes = role(name), tokens & (TRUE | false)
    if kind != "status" and all(map(str.isdecimal, tokens)) and tokens - {"0", "1"}:
        problem = f"{column} may hold counts: {TALLIES[0]}; {TALLIES[1]}"
        raise InputError(problem, "only if it holds codes, ", *_NAME_THE_VALUE)
    if "2" in tokens and tokens <= {"1", "2"}:
        problem = f"{column} holds codes 1/2, which packages read both ways"
    elif codes and kind not in ("status", "failed", "censored"):
        problem = f"{column} holds {'/'.join(sorted(codes))} but does not say which is failed"
    elif codes and keys - {kind != "censored"}:
        problem = f"a legend in the file contradicts the name of {column}"
    else:
        if tokens == {"f"} and kind == "failed" and not words_of(name) & {"event", "status"}:
            problem = f"{column} holds only F, which was read as failed but may mean false"
            settle = Flag("failed_value", "F"), " if all failed, or ", Flag("failed_value", "T")
            issue(DataWarning(problem, "give ", *settle, " if none did"))
        return meanings | {code: (code in TRUE) != (kind == "censored") for code in codes}
    raise InputError(problem, *_NAME_THE_VALUE)


def _by_value(labels: list[str], failed_values: list[str]) -> dict[str, bool]:
    """The chosen values and their synonyms mean failed, and every other means censored."""
    tokens = {token(label): label for label in labels if label}
    failed: set[str] = set()
    for value in failed_values:
        chosen = token(value)
        if chosen not in tokens and not _nothing_failed(chosen, list(tokens)):
            raise InputError(f"the failed value {value!r} is not among {listed(labels)}")
        failed |= next((g for g in (TRUE, FALSE, FAILED) if chosen in g), {chosen})
    spellings = [text for text in failed | FAILED if len(text) > 3 and not text[-1].isdigit()]
    others = [text for text in tokens if text not in failed | CENSORED | TRUE | FALSE]
    if odd := [tokens[text] for text in others if get_close_matches(text, spellings, cutoff=0.8)]:
        problem = f"{listed(odd)} was taken as censored"
        issue(DataWarning(problem, "if it is not, ", *_NAME_THE_VALUE))
    return {text: text in failed for text in tokens}


def _nothing_failed(chosen: str, tokens: list[str]) -> bool:
    """Whether a test with no failures is a likelier story than a mistyped option."""
    pair, groups = {chosen, *tokens}, (TRUE, FALSE, FAILED, CENSORED)
    known = pair <= frozenset({"2"}).union(*groups)
    return len(tokens) == 1 and known and not any(pair <= group for group in groups)
