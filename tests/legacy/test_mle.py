import math
from itertools import combinations

import numpy as np
import pytest
from scipy import stats

from retrohazard import InputError, LegacyWarning, NoEstimateError, legacy, modern
from retrohazard.legacy._engines.choice import select
from retrohazard.legacy._engines.numpy.farmelo1970 import maximum_likelihood
from support import ENGINES, expect_legacy_warnings

pytestmark = expect_legacy_warnings


def interior_samples(n, count=20):
    samples = modern.LinearHazard(0.1, 0.005).rvs((2000, n), rng=n)
    fits = modern.fit_linear_hazard_batch(samples)
    inside = np.flatnonzero((fits.a > 0) & (fits.b > 0))[:count]
    assert inside.size == count
    return zip(samples[inside], fits.a[inside], fits.b[inside], strict=True)


def distance(roots, value):
    return np.abs(roots / value - 1).min()


@pytest.mark.parametrize("n", range(2, 11))
def test_roots_include_the_mle_up_to_ten(engine, n):
    for times, a, b in interior_samples(n):
        result = legacy.mle(times, engine=engine)
        assert max(distance(result.a_roots, a), distance(result.b_roots, b)) < 1e-6
        assert 0 in result.b_roots
        assert result.converged
        assert not result.integer_overflow


def test_eleven_breaks_in_one_coefficient(engine):
    for times, _, b in interior_samples(11, 5):
        with pytest.warns(LegacyWarning, match="32-bit"):
            result = legacy.mle(times, engine=engine)
        c = 2 * times * times.sum() - times @ times
        factors = [
            result.b_coefficients[j] / sum(map(math.prod, combinations(c, 11 - j)))
            for j in range(1, 11)
        ]
        true = [11**j - j * 11 ** (j - 1) for j in range(1, 11)]
        np.testing.assert_allclose(
            factors, [*true[:-1], true[-1] - 2**32], rtol=1e-9
        )  # cancellation
        assert distance(result.b_roots, b) > 0.01


def test_exponent_range(engine):
    results = [
        legacy.mle(legacy.simulate(0.01, 0.005, n, seed=659), engine=engine) for n in (22, 23)
    ]
    assert [result.exponent_range for result in results] == [False, True]
    for scale in (1e60, 1e-60):
        with pytest.raises(NoEstimateError, match="exponent range"):
            legacy.mle(scale * np.arange(1, 6), engine=engine)


def test_the_rule_in_the_text_can_pick_a_root_that_is_no_maximum():
    picked_wrongly = 0
    for times, _, b in interior_samples(8):
        result = legacy.mle(times)
        roots = result.b_roots.real[result.b_roots.real > 0]
        a = (8 - roots * (times @ times)) / times.sum()
        density = [
            np.prod((x + 2 * y * times) * np.exp(-x * times - y * times**2))
            for x, y in zip(a, roots, strict=True)
        ]
        assert result.b == roots[np.argmax(density)]
        if result.b != pytest.approx(b):
            picked_wrongly += 1
            with pytest.warns(LegacyWarning, match="negative"):
                legacy.mle(times)
    assert 0 < picked_wrongly < 20


def test_no_positive_root():
    with pytest.warns(LegacyWarning, match="no real, positive root"):
        assert math.isnan(legacy.mle(legacy.simulate(0.01, 0.01, 5, seed=659)).b)


def test_a_root_finder_that_gives_up_is_reported(engine, monkeypatch):
    routines = select(engine)[1]
    true = routines.rtplsb
    monkeypatch.setattr(routines, "rtplsb", lambda a: (true(a)[0], False))
    with pytest.warns(LegacyWarning, match="root finder did not converge"):
        assert not legacy.mle([1, 4, 9, 11], engine=engine).converged


def test_the_joint_density_adds(engine):
    times = np.array([1.0, 4, 9, 11])
    result = legacy.mle(times, true_a=0.05, engine=engine)
    densities = [
        modern.LinearHazard(0.05, b).pdf(times).sum() if b > 0 else 0 for b in result.b_roots.real
    ]
    np.testing.assert_allclose(result.joint, densities, rtol=1e-13)


@pytest.mark.parametrize("n", [3, 7, 10, 11, 14, 18])
def test_engines_agree(n):
    for times, *_ in interior_samples(n, 10):
        fortran, numpy = (legacy.mle(times, engine=engine) for engine in ENGINES)
        assert fortran.converged
        assert numpy.converged
        # CHOOZ's sums cancel, and close roots magnify that: 1e-9 and 1e-6 leave room for both.
        np.testing.assert_allclose(fortran.b_coefficients, numpy.b_coefficients, rtol=1e-9)
        np.testing.assert_allclose([fortran.a, fortran.b], [numpy.a, numpy.b], rtol=1e-6)


@pytest.mark.parametrize("degree", [1, 2, 5, 12, 25])
def test_rtplsb_against_lapack(engine, degree):
    for coefficients in stats.norm.rvs(size=(30, degree + 1), random_state=degree):
        roots, converged = select(engine)[1].rtplsb(coefficients * 1e3 ** np.arange(degree + 1))
        assert converged
        assert all(distance(roots, 1e3 * root) < 1e-9 for root in np.roots(coefficients))


@pytest.mark.parametrize("decades", [0.3, 2, 5])
def test_numpys_rtplsb_finds_roots_of_very_different_sizes(decades):
    true = [(-1) ** k * 10.0 ** (decades * (k - 6)) for k in range(13)]
    roots, converged = select("numpy")[1].rtplsb(np.poly(true))
    assert converged
    assert all(distance(roots, root) < 1e-12 for root in true)  # such roots are well conditioned


def test_the_numpy_chooz_adds_in_the_listings_order(monkeypatch):
    """In double it takes a short cut, which is turned off here."""
    monkeypatch.setattr(
        maximum_likelihood, "_by_recurrence", maximum_likelihood.in_dictionary_order
    )
    times = legacy.simulate(0.01, 0.005, 18, seed=659)
    a, aa = maximum_likelihood.polynomials(times)
    fortran = legacy.mle(times, engine="fortran")
    assert (a.tolist(), aa.tolist()) == (
        fortran.b_coefficients.tolist(),
        fortran.a_coefficients.tolist(),
    )


@pytest.mark.parametrize("times", [[5, 5, 5], [1, 1, 2, 2], [1, 3, 3, 3, 4, 4, 6]])
def test_ties_do_not_upset_it(engine, times):
    assert legacy.mle(times, engine=engine).b_roots.size in (len(times), len(times) - 1)


@pytest.mark.parametrize(
    ("times", "message"), [([1], "2 to 25"), (range(1, 27), "2\\^n"), ([0, 1], "positive")]
)
def test_bad_input(times, message):
    with pytest.raises(InputError, match=message):
        legacy.mle(times)
