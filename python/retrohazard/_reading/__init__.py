"""Reading life-test files as people save them.

It is one forward pass, with a module for each step:

    _core.source               bytes, and their encoding
    _text, _workbook           rows of cells
    _table                     the table within the rows
    _roles                     what each column is for, going by _names
    _body, _values             the columns that are needed, and their values
    _unsupported, _unused, _passed_over    what we cannot treat, and what was not used
"""

from __future__ import annotations

from typing import Unpack

from .._core.source import Source
from ..data import LifeData, is_scipy_data
from ._options import Choice, Options
from ._reading import reading
from ._result import Reading

__all__ = [
    "Options",
    "Reading",
    "read",
    "read_groups",
    "read_stages",
    "reading",
]


def read(path: Source, **options: Unpack[Options]) -> LifeData:
    r"""Read a life test from CSV, TSV, plain text, xlsx or a DataFrame.

    The file lists units. Each either *failed* at its time, or was *censored*: it was still working
    when last seen. The Notes say what is refused or warned of, and not guessed.

    Parameters
    ----------
    path : str, path, open file, pandas.DataFrame or scipy.stats.CensoredData
        What to read. "-" is standard input. A workbook needs the ``excel`` extra.
    **options
        Any of the keywords below. The commands take the same as flags, such as ``--failed-value``.

    Returns
    -------
    LifeData
        The failure times and the censored times, with their counts.

    Other Parameters
    ----------------
    time, status, count : str or int, optional
        A column: its name, the first four or more characters of that, or its number from 1. "none"
        says that there is no status, or no count, and ``time="all"`` that every cell is a time.
    failures, censored : str or int, optional
        Side-by-side columns of times.
    ignore : str, int, or a list of them, optional
        Columns that do not matter. They are neither used nor warned about.
    failed_value : str, int, or a list of them, optional
        The statuses that mean failed, such as some of several failure modes. Every other is then
        censored.
    where : dict, optional
        Keep only the rows in which each of these columns has this value, or one of these values.
    skip_rows : int, optional
        The number of lines above the table. By default the table is found.
    decimal : {".", ","}, optional
        The decimal mark. By default the numbers must show it.
    delimiter : {",", ";", "|", ":", "tab", "space"}, optional
        What separates the cells. By default it is detected.
    encoding : str, optional
        By default it is detected, and bytes that are not UTF-8 are read as Windows-1252. It is
        needed only to name a column that is written in another code page.
    sheet : str, optional
        The name of a workbook's sheet.

    Raises
    ------
    InputError
        If the file cannot be read, or could be read in two ways. The message names the option
        that settles it.

    Warns
    -----
    DataWarning
        If something that was passed over could change the answer.

    See Also
    --------
    read_groups, read_stages

    Notes
    -----
    **Layouts.** Titles above the table, empty rows and letter case make no difference. There are
    three layouts:

    - One column of times, in which a trailing ``+`` marks a censored one, as in ``50+``. Four or
      more times may also share one line.
    - A time, a status and perhaps a count of units, as in ``50,S,4``. Without a header, the columns
      are taken in this order.
    - Failure times and censored times side by side, under a header such as ``failures,censored``.
      The two lists may differ in length.

    =======================================  ====================================================
    Column                                   Names that are recognised include
    =======================================  ====================================================
    Time                                     time, life, duration, hours, cycles; also age, days,
                                             minutes, miles, shots, unless a column is "time"
    Status: 1, true or yes means failed      failed, failure, event, status
    Status: 1, true or yes means censored    censored, suspended, alive
    Count                                    count, n, qty, quantity, frequency
    =======================================  ====================================================

    Under any header, F and failed mean a failure, and S, C, suspended, censored and alive mean a
    censored time. A legend in the header, as in ``status (0 = failed)``, overrides its name.

    **Numbers** may be as FORTRAN printed them, such as ``0.1200E 03``, ``1.2D+02`` or ``1.2+2``.

    **Columns that are not used.** Unless it is harmless, such a column is named in a warning, or in
    an error as described further down. These are harmless:

    - a row number, which rises by 1 in each row;
    - an identifier or a condition, known by a name such as serial, lot, temperature or inches;
    - a constant, if the column has a name;
    - text, once the status is known;
    - any column that you name with `ignore`.

    Two kinds are reported all the same, unless you `ignore` them. If there is no status column,
    one that holds 0 and 1, or a word such as "broken", is reported under any name. And one whose
    name speaks of how many or how long, such as "bulbs" or "lot count", is reported even if it
    holds 1, 2, 3 or a constant. Beware that under a name such as "k", a count that is the same in
    every row passes as a harmless constant: name it with `count`.

    The warning says what a column could be, from its values, and which option would settle it:

    - 0, 1 and 2 could be a status (`status`). With no status column, so could a few words or small
      numbers.
    - Whole numbers could count the units that each lasted the row's time (`count`). With no status
      column, they could be the failures in an interval or in a total time, which is not supported.
    - Numbers that are not negative could be the time (`time`), or censored times beside a list of
      failures (`censored`).
    - With no status column, a constant equal to the longest time could be the test's end. Put a
      ``+`` after each survivor's time.
    - Numbers below the times could be the ages at which units were first watched, or the lower ends
      of intervals. Numbers above the times could be their upper ends. Neither is supported.

    **What is never guessed.** Each of these raises `InputError`:

    - 0 and 1 under a header such as censor, flag or code, or under none; and the codes 1 and 2
      under any header. Give `failed_value`.
    - A number such as ``1,234``, or ``1.234`` between semicolons, or ``1.200`` beside ``950``,
      unless another number in the file shows the decimal mark. Give `decimal`.
    - Two columns with equally good names for the time or the status; and whole numbers under a name
      such as weight, which may or may not be a count.
    - With no status column, any other that holds only codes such as 0 and 1, or words such as
      "survived". ``status="none"`` says that every unit failed.
    - ``1.5-3``, which could be a range; and ``1.5E 3`` between spaces, which could be two cells.
    - A first row that could be a header or damaged data: stars, fields that touch, or a number
      with a carriage control or a note. Mend it, or give `skip_rows`.
    - A workbook with numbers on several sheets. Give `sheet`.
    - A formula that was never calculated. Recalculate and save the workbook.

    No row below the header is dropped. One with a missing, negative or unreadable time, a missing
    status or a fractional count is refused, with its line and text. So are a gap within a
    side-by-side list, a row of totals, a row that is commented out, and a note below the table.

    **Other warnings** say that:

    - a line above the table speaks of units that the table lacks, or starts with a number;
    - a column named such as "failed" holds only F, which was read as failed but may mean false;
    - an unnamed third column was taken as a count, although it holds no 1, or although lines above
      the table may have named it as something else;
    - a workbook's hidden rows or sheets were read, or a number format in it shows a mark. Only
      ``+`` is read as censored;
    - an unused column splits the units into groups whose lives differ; see `read_groups`.

    openpyxl may add warnings of its own, about styles and other parts of a workbook that are not
    read. The commands leave those out.

    **Data that are not supported** are refused by name, with advice on where to go:

    - inspection intervals, and units that were found already failed (left censoring);
    - units that entered the test at some age (truncation);
    - the histories of systems that were repaired and run again;
    - dates without durations, and times in mixed units, since no unit is converted;
    - tables with separate counts of failed and censored units.

    **Limits.** A file may hold 10 million rows, 1,000 columns, 50 million cells and 500 MB, and a
    workbook may unpack to 200 MB. The header must be within the first 200 rows. A time is 0, or
    from 1e-100 to 1e100. Counts add up to at most 10**15. There may be 1,000 groups or stages.

    Examples
    --------
    >>> from pathlib import Path
    >>> from retrohazard import read
    >>> _ = Path("pumps.csv").write_text("Hours;Status\n4,5;failed\n9;suspended\n")
    >>> read("pumps.csv")
    LifeData(1 failure, 1 censored, total time 13.5)
    """
    if is_scipy_data(path) and not options:
        return LifeData(path)  # type: ignore[arg-type]
    return reading(path, options).data()


def read_groups(path: Source, *, by: str | int, **options: Unpack[Options]) -> dict[str, LifeData]:
    r"""Read a separate life test for each value of a column.

    Parameters
    ----------
    path : str, path, open file or pandas.DataFrame
        What to read, as in `read`.
    by : str or int
        The column that names the groups: its name, or its number from 1.
    **options
        The options of `read`, which also gives the layouts, rules and limits.

    Returns
    -------
    dict of str to LifeData
        The life test of each group, ordered as in `read_stages`.

    Notes
    -----
    Pooling groups with different lives can mislead: two constant failure rates together look like
    one falling rate. So the readers warn when an unused column splits the units into groups whose
    lives clearly differ, by a log-rank test at the 0.1% level.

    Examples
    --------
    >>> from pathlib import Path
    >>> from retrohazard import read_groups
    >>> _ = Path("lamps.csv").write_text("volts,hours\n40,9\n20,130\n40,12\n")
    >>> read_groups("lamps.csv", by="volts")["40"]
    LifeData(2 failures, 0 censored, total time 21)
    """
    return {name: part.data() for name, part in reading(path, options, by=by).split("by").items()}


def read_stages(
    path: Source, *, stage: Choice = None, **options: Unpack[Options]
) -> dict[str, LifeData]:
    r"""Read a life test for each stage of development, for `modern.reliability_growth`.

    Parameters
    ----------
    path : str, path, open file or pandas.DataFrame
        What to read, as in `read`.
    stage : str or int, optional
        The column that names the stages. By default, the one called stage or phase.
    **options
        The options of `read`, which also gives the layouts, rules and limits.

    Returns
    -------
    dict of str to LifeData
        The life test of each stage, earliest first.

    Notes
    -----
    Stages whose names differ only in a number are put in numerical order, and others in order of
    first appearance. Names such as 1.9 and 1.10, which have one order as decimals and another as
    version numbers, also keep their order of appearance.

    Examples
    --------
    >>> from pathlib import Path
    >>> from retrohazard import read_stages
    >>> _ = Path("stages.csv").write_text("stage,time\n2,9\n1,4\n")
    >>> list(read_stages("stages.csv"))
    ['1', '2']
    """
    stages = reading(path, options, stage=stage).split("stage")
    return {name: part.data() for name, part in stages.items()}
