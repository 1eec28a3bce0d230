"""Life-test data, and published sets of them. The public names are in `retrohazard`."""

from ._datasets import dataset_names, load_dataset
from ._lifedata import LifeData, as_life_data, is_scipy_data

__all__ = ["LifeData", "as_life_data", "dataset_names", "is_scipy_data", "load_dataset"]
