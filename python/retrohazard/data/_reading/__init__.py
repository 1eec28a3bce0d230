"""Reading life-test files as people save them."""

import os
from typing import Unpack

from .._lifedata import LifeData
from ._assemble import Options, read_described, read_stages_described


def read(path: str | os.PathLike[str], **options: Unpack[Options]) -> LifeData:
    r"""Read a life test from CSV, TSV, plain text or xlsx.

    Anything that could change the answer is never guessed: the error names the option that
    settles it. The limits are 10 million rows and 500 MB.

    Parameters
    ----------
    path : str or path
        "-" is standard input.
    time, status, count : str or int, optional
        Columns, by name or by number from 1. "none" says there is no status, or no count.
    failures, censored : str or int, optional
        Side-by-side columns of times.
    failed_value : str or int, optional
        The status that means failed.
    decimal : {".", ","}, optional
    delimiter, encoding, sheet : str, optional

    Examples
    --------
    >>> _ = Path("pumps.csv").write_text("Hours;Status\n4,5;failed\n9;suspended\n")
    >>> read("pumps.csv")
    LifeData(1 failure, 1 censored, total time 13.5)
    """
    return read_described(path, options)[0]


def read_stages(
    path: str | os.PathLike[str], *, stage: str | int | None = None, **options: Unpack[Options]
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
    return read_stages_described(path, stage, options)[0]
