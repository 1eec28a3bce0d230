from datetime import timedelta
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from retrohazard import DataWarning, InputError, LifeData, dataset_names, load_dataset, modern


@pytest.mark.parametrize(
    "times",
    [
        (9, 4),
        np.float32([4, 9]),
        pd.Series([4, 9], index=[7, 3]),
        pd.Series([4, 9], dtype="Int64"),
        np.ma.array([4, 9]),
        [Decimal(4), 9],
    ],
)
def test_containers(times):
    assert LifeData(times) == LifeData([4.0, 9.0])


@pytest.mark.parametrize(
    ("times", "message"),
    [
        ([1, -2], r"failures\[1\].*-2"),
        ([np.nan], "nan"),
        ([np.inf], "inf"),
        ([1e200], "1e\\+100"),
        (np.ma.array([1, 2], mask=[0, 1]), "masked"),
        (np.array([1], dtype="m8[h]"), "divide by a unit"),
        (pd.Series(pd.to_timedelta([1], unit="h")), "divide by a unit"),
        ([timedelta(1)], "divide by a unit"),
        (pd.Series([1, None], dtype="Int64"), "failures"),
        (["4"], "numeric"),
        ([True], "numeric"),
        ([1j], "numeric"),
        (4, "1-D"),
        ([[4, 9]], "1-D"),
        ([], "0 units"),
    ],
)
def test_bad_times(times, message):
    with pytest.raises(InputError, match=message):
        LifeData(times)


@pytest.mark.parametrize(
    "failed", [[1, 0], [True, False], pd.Series([True, False], dtype="boolean"), [1.0, 0.0]]
)
def test_from_events(failed):
    assert LifeData.from_events([4, 9], failed, [1, 2]) == LifeData([4], [9, 9])


@pytest.mark.parametrize(
    ("failed", "counts", "message"),
    [
        ([1, 2], None, "recode 1/2"),
        (["F", "S"], None, "numeric"),
        (np.ma.array([True, False], mask=[0, 1]), None, "masked"),
        ([[1], [0, 1]], None, "lengths"),
        ([1], None, "shape"),
        ([1, 0], [1, 1.5], "whole"),
        ([1, 0], [1, -1], "whole"),
        ([1, 0], [0, 0], "0 units"),
    ],
)
def test_bad_events(failed, counts, message):
    with pytest.raises(InputError, match=message):
        LifeData.from_events([4, 9], failed, counts)


def test_the_callers_array_is_neither_kept_nor_frozen():
    times = np.array([9.0, 4.0])
    data = LifeData(times)
    times[0] = 1
    assert data.total_time == 13
    assert not data.failures.flags.writeable


def test_the_data_sets_have_their_published_sizes():
    sizes = {
        name: (load_dataset(name).n_failures, load_dataset(name).n_units)
        for name in dataset_names()
    }
    assert sizes == {
        "farmelo1970-simulated": (10, 10),
        "meeker-ic": (28, 4156),
        "myhre1982": (3, 14),
        "proschan-aircon": (213, 213),
        "rand1966-failure-censored": (6, 10),
        "rand1966-time-censored": (6, 10),
        "smiriga1976": (6, 142),
        "smiriga1976-screened": (3, 139),
    }


def test_to_and_from_scipy():
    data = LifeData.from_events([4, 9, 50], [1, 1, 0], [1, 2, 3])
    theirs = data.to_scipy()
    assert (len(theirs), theirs.num_censored()) == (6, 3)
    assert stats.expon.fit(theirs, floc=0)[1] == pytest.approx(172 / 3, rel=1e-4)  # its optimiser's
    assert LifeData(theirs) == data
    assert modern.fit_exponential(theirs).mean == 172 / 3
    for other in ({"left": [2]}, {"interval": [[1, 2]]}):
        with pytest.raises(InputError, match="left or interval"):
            modern.fit_exponential(stats.CensoredData([1], **other))
    with pytest.raises(InputError, match="limit"):
        LifeData.from_events([1], [1], [10**12]).to_scipy()


def test_series_are_not_paired_by_position():
    frame = pd.DataFrame({"time": [50, 4, 9], "failed": [0, 1, 1]})
    assert LifeData.from_events(frame.time, frame.failed) == LifeData([4, 9], [50])
    with pytest.raises(InputError, match="times and failed are Series with different indexes"):
        LifeData.from_events(frame.time.sort_values(), frame.failed)
    with pytest.raises(InputError, match=r"retrohazard\.read"):
        modern.fit_exponential(frame)


def test_flags_given_as_censored_times():
    with pytest.warns(DataWarning, match="from_events"):
        assert LifeData([4, 9, 50], [0, 0, 1]).n_censored == 3
