"""What the rest of the package uses of `ledger`, beside its public names."""

from ._cases import KINDS, VERDICTS
from ._display import Line, displayed, tally

__all__ = ["KINDS", "VERDICTS", "Line", "displayed", "tally"]
