"""What the rest of the package uses of `comparison`, beside its public names."""

from ._budget import causes
from ._performance import medians
from ._trials import LEGACY_MLE_UP_TO

__all__ = ["LEGACY_MLE_UP_TO", "causes", "medians"]
