"""Reading life-test files as people save them.

It is one forward pass, with a module for each step:

    _source                    bytes, and their encoding
    _text, _workbook           rows of cells
    _table                     the table within the rows
    _roles                     what each column is for, going by _names
    _body, _values             the columns that are needed, and their values
    _unsupported, _unused, _passed_over    what we cannot treat, and what was not used
"""

from typing import Unpack

from ..data import LifeData, is_scipy_data
from ._options import Choice, Options
from ._reading import reading
from ._result import Reading
from ._source import Source, decoded, name_of

__all__ = [
    "Options",
    "Reading",
    "decoded",
    "name_of",
    "read",
    "read_groups",
    "read_stages",
    "reading",
]


def read(path: Source, **options: Unpack[Options]) -> LifeData:
    r"""Read a life test from CSV, TSV, plain text, xlsx or a DataFrame.

    Nothing that could change the answer is guessed in silence. Either the error names the option
    that settles it, or a `DataWarning` says what was passed over. The limits are 10 million rows
    and 500 MB.

    Parameters
    ----------
    path : str, path, open file, pandas.DataFrame or scipy.stats.CensoredData
        "-" is standard input.
    time, status, count : str or int, optional
        Columns, by name or by number from 1. "none" says there is no status, or no count, and
        ``time="all"`` that every cell is a time.
    failures, censored : str or int, optional
        Side-by-side columns of times.
    ignore : list of str or int, optional
        Columns that do not matter. They are neither used nor warned about.
    failed_value : str, int, or a list of them, optional
        The statuses that mean failed. Every other is then censored.
    where : dict, optional
        Keep only the rows in which each of these columns has this value, or one of these values.
    skip_rows : int, optional
        The number of lines above the table.
    decimal : {".", ","}, optional
    delimiter, encoding, sheet : str, optional

    Examples
    --------
    >>> _ = Path("pumps.csv").write_text("Hours;Status\n4,5;failed\n9;suspended\n")
    >>> read("pumps.csv")
    LifeData(1 failure, 1 censored, total time 13.5)
    """
    if is_scipy_data(path) and not options:
        return LifeData(path)  # type: ignore[arg-type]
    return reading(path, options).data()


def read_groups(path: Source, *, by: str | int, **options: Unpack[Options]) -> dict[str, LifeData]:
    r"""Read a separate life test for each value of the column `by`. The options are `read`'s.

    Examples
    --------
    >>> _ = Path("lamps.csv").write_text("volts,hours\n40,9\n20,130\n40,12\n")
    >>> read_groups("lamps.csv", by="volts")["40"]
    LifeData(2 failures, 0 censored, total time 21)
    """
    return {name: part.data() for name, part in reading(path, options, by=by).split("by").items()}


def read_stages(
    path: Source, *, stage: Choice = None, **options: Unpack[Options]
) -> dict[str, LifeData]:
    r"""Read a file with a stage column, for `modern.reliability_growth`.

    Stages are put in order of their numbers if they differ only in a number, and otherwise
    in order of first appearance. So are numbers with two orders, such as 1.9 and 1.10. The
    other options are those of `read`.

    Examples
    --------
    >>> _ = Path("stages.csv").write_text("stage,time\n2,9\n1,4\n")
    >>> list(read_stages("stages.csv"))
    ['1', '2']
    """
    stages = reading(path, options, stage=stage).split("stage")
    return {name: part.data() for name, part in stages.items()}
