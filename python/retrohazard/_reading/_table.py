"""Finding the table within the rows: its header, what stands above it, and its body."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, pairwise

from .._core.errors import InputError
from .._core.source import check_size
from ._first_row import check_the_row_above
from ._names import MISSING, PROSE, STATUS_WORDS, SUMMARY, TIMES, UNITS, role, token, words_of
from ._numbers import looks_numeric, readings
from ._options import SKIP_ROWS
from ._rows import HEAD_ROWS, Block, Row, Rows, filled, in_blocks
from ._text import DELIMITERS, split_line

MAX_COLUMNS = 1000
_RULE = re.compile(r"(?=.*[-=_]{3})[-=_+|:~ ]*")
_YEAR = re.compile(r"(19|20)[0-9]{2}")
_NOT_DATA = {"", "---", "===", "___"}  # how an empty row or a ruled line starts


@dataclass
class FoundTable:
    """`names` has "" for a column with none, and `head` is the first rows of `body`."""

    rows: Rows
    names: list[str]
    start: int  # the line of the first row of data
    titles: list[Row] = field(default_factory=list)
    is_list: bool = False  # every cell is a time, so each is a row of its own
    has_margin: bool = False  # cells to the right of the last column are no part of the table

    def __post_init__(self) -> None:
        if len(self.names) > MAX_COLUMNS:
            raise InputError(f"the table has more columns than the limit of {MAX_COLUMNS:,}")
        self.head = list(islice((c for _, rows in self.body() for c in rows), 5 * HEAD_ROWS))
        if not self.head:
            raise InputError("there are no rows below the header")
        if self.head[1:] and SUMMARY.fullmatch(token(self.head[-1][0])):
            self.head.pop()  # a row of totals would make a status look like a count

    def body(self) -> Iterator[Block]:
        """The rows of data, each with one cell for each name."""
        width, size = len(self.names), 0
        for lines, rows in self.rows.blocks():
            check_size(0, size := size + width * len(rows))
            regular = set(map(len, rows)) == {width} and lines[0] >= self.start and not self.is_list
            if regular and _NOT_DATA.isdisjoint([cells[0][:3].strip() for cells in rows]):
                yield lines, rows
            else:
                yield from in_blocks(self._tidied(filled((lines, rows))))

    def _tidied(self, rows: Iterator[Row]) -> Iterator[Row]:
        for line, cells in rows:
            if line < self.start or _is_rule(cells):
                continue
            if self.is_list:
                yield from ((line, [cell]) for cell in cells[: _width(cells)])
            elif any(cells := self._fitted(line, cells)):
                yield line, cells

    def _fitted(self, line: int, cells: list[str]) -> list[str]:
        width = len(self.names)
        is_short = len(cells) < width and self.rows.delimiter == " "  # spaces do not show where
        is_long = "".join(cells[width:]).strip() and self.rows.delimiter is not None
        if not is_short and (self.has_margin or not is_long):
            return cells[:width] + [""] * (width - len(cells))
        if self.rows.delimiter == "\t" and len(_squeezed(cells)) == width:  # tabs line columns up
            return _squeezed(cells)
        more = f"the row has more cells than the {width} expected"
        remedy = "separate the cells with commas, and put quotes round a cell that holds one"
        top = ("; or ", *SKIP_ROWS) if line == self.start or not any(self.names) else ()
        raise self.rows.error(line, "a cell is missing" if is_short else more, remedy, *top)


def find_table(rows: Rows, wanted: set[str], all_times: bool) -> FoundTable:
    """`wanted` holds the names of the columns that the user chose."""
    head = list(islice(rows.each(), HEAD_ROWS))
    if not head:
        raise InputError("the file is empty")
    titles, head = _cut_at_a_rule(head)
    if rows.delimiter == "\t" and _tabs_line_up(head):
        each = rows.each
        rows = Rows(lambda: in_blocks((line, _squeezed(cells)) for line, cells in each()), " ")
        head = [(line, _squeezed(cells)) for line, cells in head]

    found = _named_header(head, wanted)
    if found is None:
        found = _first_data(rows, head) - 1
        if found >= 0 and not _is_from_pandas(head[found][1]):
            check_the_row_above(rows, head[: found + 1], head[found + 1][1])
    for line, cells in head[: max(found, 0)]:
        if _is_record(cells):
            problem = f"data come before the header on line {head[found][0]}"
            raise rows.error(line, problem, *SKIP_ROWS)
    below = head[found + 1 :]
    if found >= 0 and below and _is_units_row(below[0][1]):
        below = below[1:]
    if not below:
        raise rows.error(head[found][0], "there are no rows below the header")

    widths = [_width(cells) for _, cells in below]
    names = _names(head[found][1], below, rows.delimiter) if found >= 0 else None
    titles += head[: found + 1 if names is None else found]
    if all_times or (names is None and _is_one_list(rows, below)):
        return FoundTable(rows, [""], below[0][0], titles, is_list=True)
    if names is None:
        return FoundTable(rows, [""] * max(widths), below[0][0], titles)
    margin = _margin(names)
    return FoundTable(rows, names[:margin], below[0][0], titles, has_margin=margin < len(names))


def _width(cells: Sequence[str]) -> int:
    return max((j + 1 for j, cell in enumerate(cells) if cell.strip()), default=0)


def _squeezed(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell.strip()]


def _is_rule(cells: list[str]) -> bool:
    return bool(_RULE.fullmatch(text := " ".join(cells)[:1000])) and len(text) > 3


def _cut_at_a_rule(head: list[Row]) -> tuple[list[Row], list[Row]]:
    """The row above the last ruled line, before any data, is the header. The rest are titles."""
    data = next((i for i, (_, cells) in enumerate(head) if _is_record(cells)), len(head))
    rules = [i for i, (_, cells) in enumerate(head[:data]) if _is_rule(cells)]
    if not rules or rules[-1] == len(head) - 1:
        return [], [row for row in head if not _is_rule(row[1])] or head
    top = max(rules[-1] - 1, 0) if any(map(looks_numeric, head[rules[-1] + 1][1])) else rules[-1]
    return head[:top], [row for row in head[top:] if not _is_rule(row[1])]


def _tabs_line_up(head: list[Row]) -> bool:
    """Whether rows have the same number of cells only once runs of tabs are taken as one."""
    rows = [cells for _, cells in head if _width(cells) > 1]
    sizes, widths = {len(_squeezed(cells)) for cells in rows}, set(map(_width, rows))
    return len(sizes) == 1 and len(widths) > 1


def _named_header(head: list[Row], wanted: set[str]) -> int | None:
    """The last row, before any data, that names a column of times or one that is `wanted`."""
    found: int | None = None
    times: list[int] = []
    widest = max(_width(cells) for _, cells in head[len(head) // 2 :])
    for i, (_, row) in enumerate(head):
        if any(looks_numeric(row[j]) for j in times if j < len(row)):
            break
        cells, below = row[: _margin(row)], head[i + 1][1] if i + 1 < len(head) else []
        names = [cell.strip().casefold() for cell in cells]
        named = [j for j, cell in enumerate(cells) if role(cell) in TIMES or names[j] in wanted]
        is_prose = _width(cells) > widest and not any(map(looks_numeric, below[:widest]))
        rival = None if found is None else head[found][1]
        if named and not (is_prose and below) and _is_header(cells, below, rival):
            found, times = i, named
    return found


def _is_header(cells: list[str], below: list[str], rival: list[str] | None) -> bool:
    if any(looks_numeric(cell) or token(cell) in MISSING for cell in cells):
        return False
    roles = {role(cell) for cell in cells}
    if roles & (TIMES - {"failed", "censored"}) and not rival:
        return True
    if _shares_a_status(cells, below):  # "x,failed" above "4,failed" is a row with a bad time
        return bool(roles & {"time", "failure times"})
    # "hours" under "time" is its unit, but under a title it is the header.
    return not (rival and _is_units_row(cells) and (_width(rival) > 1 or _names_a_time(rival[0])))


def _shares_a_status(cells: list[str], below: list[str]) -> bool:
    pairs = [(token(upper), token(lower)) for upper, lower in zip(cells, below, strict=False)]
    return any({a, b} <= STATUS_WORDS and (a != "event" or a == b) for a, b in pairs)


def _first_data(rows: Rows, head: list[Row]) -> int:
    """With no header known by name, the first row that holds data."""
    last = [cells[:MAX_COLUMNS] for _, cells in head[len(head) // 2 :]]
    usual = max(last, key=lambda cells: sum(map(looks_numeric, cells)))
    places = [j for j, cell in enumerate(usual) if looks_numeric(cell)]

    def fits(cells: list[str]) -> bool:
        return all(j < len(cells) and looks_numeric(cells[j]) for j in places)

    for i, (_, cells) in enumerate(head):
        below = head[i + 1][1] if i + 1 < len(head) else []
        # Cut at its spaces, prose can hold numbers too. A row of data shows two of these signs.
        signs = fits(cells) + fits(below) + (len(cells) == len(usual))
        is_prose = rows.delimiter == " " and signs < 2 and not _is_record(cells)
        is_a_year = len(cells) == 1 < len(usual) and _YEAR.fullmatch(cells[0])
        if _holds_data(cells, below) and not (is_prose or _is_from_pandas(cells) or is_a_year):
            return i
    raise rows.error(head[-1][0], "no times were found")


def _is_from_pandas(cells: list[str]) -> bool:
    """Whether a row is the header that pandas writes for columns with no names."""
    return cells[:3] in (["", "0"], ["", "0", "1"])


def _holds_data(cells: list[str], below: list[str]) -> bool:
    """Whether a row holds data, however badly."""
    bad_number = r"([<>~=+.-]*|[ol][.,]?)[0-9]\S* ?\S{0,9}"
    if _is_record(cells) or _shares_a_status(cells, below) or any(map(looks_numeric, cells)):
        return True
    return any(text in MISSING or re.fullmatch(bad_number, text) for text in map(token, cells))


def _is_record(cells: list[str]) -> bool:
    """Whether a row holds only numbers and statuses. A year alone may be a title."""
    texts = [cell for cell in cells[:MAX_COLUMNS] if cell.strip() and not looks_numeric(cell)]
    if len(cells) == 1 and (texts or _YEAR.fullmatch(cells[0])):
        return False
    has_a_number = len(texts) < len(_squeezed(cells))
    lost_its_time = len(texts) == 1 and not cells[0].strip()
    return (has_a_number or lost_its_time) and all(token(t) in STATUS_WORDS for t in texts)


def _is_units_row(cells: list[str]) -> bool:
    """Whether a row holds only units, such as "h" or "(min)", for the names above it."""
    texts = [cell.strip().casefold() for cell in cells if cell.strip(" -")]
    units = [t in UNITS - {"s"} or bool(re.fullmatch(r"[(\[][^0-9]*[)\]]", t)) for t in texts]
    return bool(units) and all(units)


def _names_a_time(name: str) -> bool:
    """Whether a lone cell is a column's name, rather than a title that mentions time."""
    return role(name) is not None and len(words_of(name)) == 1


def _margin(cells: list[str]) -> int:
    """Where a header ends, if a summary such as "Mean, 545" stands beside it after a gap."""
    for j in range(1, len(cells)):
        if cells[j - 1].strip() and not cells[j].strip():
            beside = any(map(looks_numeric, cells[j:])) and not any(map(looks_numeric, cells[:j]))
            return j if beside else len(cells)
    return len(cells)


def _names(header: list[str], below: list[Row], delimiter: str | None) -> list[str] | None:
    """The columns' names, or None if the row above the data is only a title."""
    names, widths = [cell.strip() for cell in header], [_width(cells) for _, cells in below]
    if names[0] == "#" and len(names) == max(widths) + 1:  # NumPy's header
        return names[1:]
    numbered = all(cells[0] == str(i) for i, (_, cells) in enumerate(below, 1))
    if numbered and len(names) == min(widths) - 1 > 1:
        return ["", *names]  # R leaves its row numbers without a name
    if _width(names) < min(widths) and delimiter is not None:  # it may be spaced in another way
        text = (delimiter or ",").join(names)
        for cells in [re.split(r"\s{2,}|\t", text), *(split_line(text, d) for d in DELIMITERS)]:
            is_title = any(looks_numeric(cell) or cell.casefold() in PROSE for cell in cells)
            if len(cells) == max(widths) and TIMES & set(map(role, cells)) and not is_title:
                return [cell.strip() for cell in cells]
    if _width(names) == 1 < min(widths) and not _names_a_time(names[0]):
        return None
    return None if delimiter == " " and len(names) > max(widths) else names


def _is_one_list(rows: Rows, below: list[Row]) -> bool:
    """Whether rows of over three numbers are one list: a single line, or lines that run on."""
    cells = [cell for _, row in below for cell in row[: _width(row)]]
    if _width(below[0][1]) <= 3:
        return False
    if len(below) > 1:
        values = [min(readings(cell).values(), default=-1) for cell in cells]
        return values[0] >= 0 and all(a <= b for a, b in pairwise(values))
    for codes in (cells[1::2], cells[::2]):
        if {token(cell) for cell in codes} <= {"0", "1"} and len(cells) % 2 == 0:
            problem = "every other value is 0 or 1, so these may be pairs of a time and a status"
            raise rows.error(below[0][0], problem, "put each unit on a line of its own")
    return True
