"""The life tests that come with the package. sets/README.md gives the source of each."""

from .._core import checks as check
from .._core import resources
from ._lifedata import LifeData


def dataset_names() -> tuple[str, ...]:
    """Return the names of the data sets that come with the package.

    Examples
    --------
    >>> dataset_names()[:3]
    ('farmelo1970-simulated', 'meeker-ic', 'myhre1982')
    """
    return resources.dataset_names()


def load_dataset(name: str) -> LifeData:
    """Return one of `dataset_names`.

    Examples
    --------
    >>> load_dataset("myhre1982")
    LifeData(3 failures, 11 censored, total time 1529)
    """
    rows = resources.rows("data", "sets", f"{check.choice('name', name, dataset_names())}.csv")
    columns = ([float(row[key]) for row in rows] for key in ("time", "failed", "count"))
    return LifeData.from_events(*columns)
