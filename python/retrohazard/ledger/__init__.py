"""Every number that the five papers print: its digits, place, inputs and verdict.

`cases` hands them to your own tests. `reproduce` recomputes them.
"""

from ._cases import KINDS as KINDS
from ._cases import PAPERS as PAPERS
from ._cases import VERDICTS as VERDICTS
from ._cases import Case, cases, citation
from ._cases import short_title as short_title
from ._display import Line as Line
from ._display import lines as lines
from ._display import tally as tally
from ._reproduce import Entry, Reproduction, reproduce

# The other names above serve the rest of the package, and are not public.
__all__ = ["Case", "Entry", "Reproduction", "cases", "citation", "reproduce"]
