"""The life tests that come with the package. sets/README.md gives the source of each."""

from __future__ import annotations

from .._core import checks as check
from .._core import resources
from ._lifedata import LifeData


def dataset_names() -> tuple[str, ...]:
    """Return the names of the data sets that come with the package.

    Returns
    -------
    tuple of str
        The names that `load_dataset` takes, in alphabetical order.

    Examples
    --------
    >>> from retrohazard import dataset_names
    >>> dataset_names()[:3]
    ('farmelo1970-simulated', 'meeker-ic', 'myhre1982')
    """
    return resources.dataset_names()


def load_dataset(name: str) -> LifeData:
    """Return one of the data sets that come with the package.

    Parameters
    ----------
    name : str
        One of `dataset_names`.

    Returns
    -------
    LifeData
        Its failure times and censored times.

    Notes
    -----
    "rand1966-failure-censored", "rand1966-time-censored"
        The two examples of Barlow, Proschan and Scheuer (1966), RAND RM-5109-NASA.
    "farmelo1970-simulated"
        ``legacy.simulate(0.020, 0.005, 10)``, rounded to one decimal place. The thesis prints no
        lifetimes. This case of its Table I was chosen so that all three 1970 programs answer.
    "myhre1982"
        Flight-control packages, in minutes; attributed to Myhre and Saunders (1982).
    "smiriga1976", "smiriga1976-screened"
        Xenon flashlamps, in shots; Smiriga (1976). The second leaves out the first 100 shots, and
        the three lamps that failed in them.
    "proschan-aircon"
        Air conditioners, in hours; Proschan (1963), Technometrics 5, 375-383.
    "meeker-ic"
        Integrated circuits, in hours; Meeker (1987), Technometrics 29, 51-65.

    The last two were not checked against the printed originals.

    Examples
    --------
    >>> from retrohazard import load_dataset
    >>> load_dataset("myhre1982")
    LifeData(3 failures, 11 censored, total time 1529)
    """
    rows = resources.rows("data", "sets", f"{check.choice('name', name, dataset_names())}.csv")
    columns = ([float(row[key]) for row in rows] for key in ("time", "failed", "count"))
    return LifeData.from_events(*columns)
