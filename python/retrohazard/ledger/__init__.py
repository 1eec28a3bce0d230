"""Every number that the five papers print: its digits, place, inputs and verdict.

`cases` hands these numbers to your own tests. `reproduce` recomputes them, with the old programs
and with modern methods. `equal_as_printed` holds any value to the digits on any page.

The papers are known by the keys "rand1966", "farmelo1970", "proschan1965", "myhre1982" and
"smiriga1976", and `citation` gives each in full. They were read from scans, so a mismatch can be
the author's, the typist's or the scanner's. Each number has one of four verdicts:

"reproduced"
    The recomputed value gives the printed digits, under one rounding rule for the whole table.
"near"
    It is within one unit of the last printed digit.
"erratum"
    A computation shows that the printed value is wrong.
"unexplained"
    The two differ, and nothing shows which is wrong.
"""

from ._cases import Case, cases, citation
from ._digits import equal_as_printed
from ._reproduce import Entry, Reproduction, reproduce

__all__ = ["Case", "Entry", "Reproduction", "cases", "citation", "equal_as_printed", "reproduce"]
