"""What the rest of the package uses of `ledger`, beside its public names."""

from ._cases import KINDS, PAPERS, VERDICTS, short_title
from ._display import Line, displayed, tally

__all__ = ["KINDS", "PAPERS", "VERDICTS", "Line", "displayed", "short_title", "tally"]
