"""Every number that the five papers print: its digits, place, inputs and verdict.

`cases` hands them to your own tests. `reproduce` recomputes them. `equal_as_printed` holds a value
to the digits of any other page.
"""

from ._cases import Case, cases, citation
from ._digits import equal_as_printed
from ._reproduce import Entry, Reproduction, reproduce

__all__ = ["Case", "Entry", "Reproduction", "cases", "citation", "equal_as_printed", "reproduce"]
