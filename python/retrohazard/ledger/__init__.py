"""Every number that the five papers print: its digits, place, inputs and verdict.

`cases` hands them to your own tests. `reproduce` recomputes them.
"""

from ._cases import Case, cases, citation
from ._reproduce import Entry, Reproduction, reproduce

__all__ = ["Case", "Entry", "Reproduction", "cases", "citation", "reproduce"]
