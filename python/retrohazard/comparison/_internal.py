"""What the rest of the package uses of `comparison`, beside its public names."""

from ._budget import NOISY_SUM, felt_parts, in_words
from ._performance import by_estimator, median_failure_rate, median_share
from ._trials import LEGACY_MLE_UP_TO

__all__ = [
    "LEGACY_MLE_UP_TO",
    "NOISY_SUM",
    "by_estimator",
    "felt_parts",
    "in_words",
    "median_failure_rate",
    "median_share",
]
