"""Every number that the five papers print: its digits, place, inputs and verdict.

`cases` hands them to your own tests. `reproduce` recomputes them.
"""

# The names that are not in __all__ serve the command line and the report, and are not public.
from ._cases import KINDS as KINDS
from ._cases import PAPERS as PAPERS
from ._cases import VERDICTS as VERDICTS
from ._cases import Case, cases
from ._cases import citation as citation
from ._cases import short_title as short_title
from ._display import Line as Line
from ._display import lines as lines
from ._display import tally as tally
from ._reproduce import Entry, Reproduction, reproduce

__all__ = ["Case", "Entry", "Reproduction", "cases", "reproduce"]
