"""The recomputed ledger, made ready for a terminal or a page."""

from collections import Counter
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

from ._cases import KINDS, VERDICTS, Case, Row, rounding_remark, rows, short_title
from ._digits import decimal, in_last_places
from ._reproduce import Entry, Reproduction


class Line(NamedTuple):
    """An entry, with its values as text."""

    entry: Entry
    row: Row
    cells: dict[str, str]  # by "machine", "fortran", "numpy" and "modern"; "-" for none
    judged: float  # the value that the verdict is on

    @property
    def title(self) -> str:
        """Its paper's, in short."""
        return short_title(self.entry.paper)

    @property
    def rounding_remark(self) -> str:
        """Why the value counts as the printed one, if the two look different."""
        return rounding_remark(self.row.case, self.judged)

    @property
    def to_printed_places(self) -> str:
        places = -int(decimal(self.entry.printed).as_tuple().exponent)
        return f"{self.judged:.{places}f}".removeprefix("0")


def displayed(result: Reproduction) -> list[Line]:
    by_id = {row.case.id: row for row in rows()}
    found = []
    for entry in result.entries:
        row, values = by_id[entry.id], {"machine": entry.machine_value} | entry.computed
        cells = {source: _shown(value, row.case) for source, value in values.items()}
        judged = next((x for x in entry.computed.values() if x is not None), float("nan"))
        found.append(Line(entry, row, cells, judged))
    return found


def tally(entries: Iterable[Entry]) -> dict[str, dict[str, int]]:
    """How many numbers of each kind have each verdict. Kinds with no numbers are left out."""
    counts = Counter((entry.kind, entry.verdict) for entry in entries)
    table = {kind: {verdict: counts[kind, verdict] for verdict in VERDICTS} for kind in KINDS}
    return {kind: row for kind, row in table.items() if any(row.values())}


def _shown(value: float | None, case: Case) -> str:
    """A value to two more digits than were printed, or enough to round as it does."""
    if value is None:
        return "-"
    least = max(len(decimal(case.printed).as_tuple().digits) + 2, 4)
    wanted = in_last_places(value, case.printed, case.rounding)
    texts = (f"{value:.{digits}g}" for digits in count(least))
    return next(t for t in texts if in_last_places(float(t), case.printed, case.rounding) == wanted)
