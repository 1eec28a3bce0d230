"""What the rest of the package uses of `comparison`, beside its public names."""

from ._budget import NOISY_SUM, felt_parts, in_words
from ._trials import ESTIMATORS, FARMELO, LEGACY_MLE_UP_TO

__all__ = ["ESTIMATORS", "FARMELO", "LEGACY_MLE_UP_TO", "NOISY_SUM", "felt_parts", "in_words"]
