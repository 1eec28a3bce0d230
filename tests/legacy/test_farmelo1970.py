import math
from fractions import Fraction

import mpmath as mp
import numpy as np
import pytest
from scipy import stats

from retrohazard import InputError, LegacyWarning, NoEstimateError, ledger, legacy, modern
from support import ENGINES, expect_legacy_warnings, rows

pytestmark = expect_legacy_warnings
ESTIMATORS = [legacy.moments, legacy.truncated_normal]


def six_hex_digits(x):
    unit = Fraction(16) ** -20
    while x >= 16**6 * unit:
        unit *= 16
    return x // unit * unit


def cells(quantity, estimate, engine, n=None, **options):
    for case in ledger.cases("farmelo1970", quantity=quantity):
        i = case.inputs
        if estimate in (None, i["estimate"]):
            times = legacy.simulate(i["a"], i["b"], n or i["n"], engine=engine)
            result = getattr(legacy, quantity)(times, engine=engine, **options)
            yield case, getattr(result, i["estimate"])


@pytest.mark.parametrize("seed", [1, 659, 65539, 2**31 - 1])
def test_randu_against_integers(engine, seed):
    states = [seed * pow(65539, k, 2**31) % 2**31 for k in range(1, 17001)]  # over a slice
    uniforms = [six_hex_digits(six_hex_digits(x) * Fraction(1, 2**31)) for x in states[::17]]
    assert legacy.randu(17000, seed=seed, engine=engine)[::17].tolist() == uniforms


def test_lifetimes_invert_the_survival_function(engine):
    t = legacy.simulate(0.01, 0.005, 500, engine=engine)
    np.testing.assert_allclose(np.exp(-0.01 * t - 0.005 * t**2), legacy.randu(500), rtol=1e-13)


@pytest.mark.parametrize("name", ["normal", "cohen"])
def test_tables_hold_the_transcribed_entries(engine, name):
    table, transcribed = legacy.table(name, engine=engine), rows("farmelo1970", f"{name}_table.csv")
    assert table.values.tolist() == [six_hex_digits(Fraction(r["value"])) for r in transcribed]


def test_the_normal_table_against_scipy():
    table, true = legacy.table("normal"), stats.norm.sf(0.1 * np.arange(1, 31) - 0.05)
    assert (np.flatnonzero(np.abs(table.values - true) > 0.00005) + 1).tolist() == [9, 28]


def test_cohens_table_against_mpmath():
    def hazard(xi):
        return mp.npdf(xi) / mp.ncdf(-xi)

    def theta(gamma):
        def excess(xi):
            return (1 - hazard(xi) * (hazard(xi) - xi)) / (hazard(xi) - xi) ** 2 - gamma

        xi = mp.findroot(excess, (-12, 6), solver="illinois")
        return float(hazard(xi) / (hazard(xi) - xi))

    table, true = legacy.table("cohen"), np.array([theta(j / 100) for j in range(1, 89)])
    # Rebuilt entries have four figures or so. Read ones stray by up to 3%, but for the first 17.
    np.testing.assert_allclose(
        table.values[table.rebuilt], true[table.rebuilt], rtol=3e-4, atol=5e-5
    )
    np.testing.assert_allclose(table.values[17:], true[17:], rtol=0.03)


def test_table_one(engine):
    assert sum(case.equal_as_printed(b) for case, b in cells("moments", "b", engine)) == 24
    intercepts = list(cells("moments", "a", engine))
    assert all(a < 0 for _, a in intercepts)
    assert sum(abs(a + case.value) <= 0.001 for case, a in intercepts) == 24


def test_table_two_and_the_readings_that_fail(engine):
    def matches(**options):
        return sum(
            c.equal_as_printed(x) for c, x in cells("truncated_normal", None, engine, **options)
        )

    assert all(abs(x - c.value) <= 0.001 for c, x in cells("truncated_normal", None, engine))
    assert (matches(), matches(stdev="sbar"), matches(n=100)) == (55, 4, 1)


def test_the_hexadecimal_step(engine):
    assert (
        legacy.moments(legacy.simulate(0.01, 0.005, 100), engine=engine).b == 6 * 0x418937 / 2**32
    )


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_engines_agree_on_batches(estimator):
    rng = np.random.default_rng(1970)
    batch = rng.weibull(rng.uniform(0.8, 5, (2000, 1)), (2000, 30)) * rng.uniform(1, 20, (2000, 1))
    fortran, numpy = (estimator(batch, engine=engine) for engine in ENGINES)
    assert 0 < np.isnan(fortran.a).sum() < 1500
    # Only EXP may differ, by an ulp; BHAT is a difference of two such values.
    np.testing.assert_allclose([fortran.a, fortran.b], [numpy.a, numpy.b], rtol=1e-12)


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_a_batch_is_its_rows(engine, estimator):
    batch = modern.LinearHazard(0.01, 0.005).rvs((50, 5), rng=1).T  # not contiguous
    with pytest.warns(LegacyWarning, match="fit_linear_hazard"):
        whole = estimator(batch, engine=engine)
    assert whole.b.tolist() == [estimator(row, engine=engine).b for row in batch]


@pytest.mark.parametrize(
    ("estimator", "times", "options", "message"),
    [
        (legacy.moments, [0.1, 0.2, 0.3], {}, "reached .25"),
        (legacy.truncated_normal, [1, 1, 100], {}, "CORR"),
        (legacy.truncated_normal, [0.059, 1.941], {}, "PHE"),  # JARG is 88, the last of CORR
        (legacy.truncated_normal, [0.056, 1.944], {}, "CORR"),
        (legacy.truncated_normal, [5, 5, 5], {}, "CORR"),
        (legacy.truncated_normal, [1, 4, 9], {"t0": 1e300}, "PHE"),
    ],
)
def test_stops(engine, estimator, times, options, message):
    with pytest.raises(NoEstimateError, match=message):
        estimator(times, engine=engine, **options)
    with pytest.warns(LegacyWarning, match=f"1 of 1 samples.*{message}"):
        assert math.isnan(estimator([times], engine=engine, **options).a[0])


@pytest.mark.parametrize("times", [[], [0, 0], [[[1.0]]], [1, -2], [[1, 2], [3]], ["1"]])
def test_bad_samples(times):
    with pytest.raises(InputError, match="times"):
        legacy.moments(times)
