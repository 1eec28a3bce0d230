"""Run your own FORTRAN IV listing, and get the page that the old machine printed.

`load` and `parse` read a listing, and `Program.run` runs it as the IBM 7094 or the System/360 did.
`Program.against` finds which machine printed an old page, `Program.digits` finds which of its
digits were right, and `Program.call` calls one routine. No Fortran compiler is needed. The manual's
page "Run an old listing" says what is covered.
"""

from ._against import Mismatch, PageMatch
from ._call import Returned
from ._page import Page, RunError
from ._program import Program, load, parse
from ._right_digits import PrintedReal, RightDigits

__all__ = [
    "Mismatch",
    "Page",
    "PageMatch",
    "PrintedReal",
    "Program",
    "Returned",
    "RightDigits",
    "RunError",
    "load",
    "parse",
]
