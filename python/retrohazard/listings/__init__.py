"""Run your own FORTRAN IV listing, and get the page that the old machine printed.

`load` and `parse` read a listing, and `Program.run` runs it as the IBM 7094 or the System/360 did.
No Fortran compiler is needed. The manual's page "Run an old listing" says what is covered.
"""

from ._call import Returned
from ._page import Page, RunError
from ._program import Program, load, parse

__all__ = ["Page", "Program", "Returned", "RunError", "load", "parse"]
