import warnings

import mpmath as mp
import numpy as np
import pytest

from references import bartholomew_above
from retrohazard import InputError, LegacyWarning, LifeData, NoEstimateError, legacy, modern
from retrohazard.legacy._programs.audit import audit
from support import ARITHMETICS, ENGINES, FAILURES, expect_legacy_warnings, tied_for_brevity


def random_tests(count, most_units, seed):
    rng = np.random.default_rng(seed)
    while count:
        n = int(rng.integers(1, most_units + 1))
        lives = rng.exponential(50 * np.exp(rng.uniform(-2, 2)), n)
        if (lives <= 50).any():
            count -= 1
            yield lives[lives <= 50], n


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
@pytest.mark.parametrize(("confidence", "printed"), [(0.95, "0.03510"), (0.90, "0.03116")])
def test_the_printed_bounds(engine, arithmetic, confidence, printed):
    options = {"confidence": confidence, "arithmetic": arithmetic, "engine": engine}
    result = legacy.tcfdd(FAILURES, n=10, duration=50, **options)  # a warning would be an error
    assert f"{result.rate_upper:.5f}" == printed
    assert result.converged
    assert result.iterates[2] == pytest.approx(6 / 307, rel=2e-7)  # two roundings in single


@pytest.mark.parametrize(
    ("n", "theta_hat", "low", "high"),
    [(15, 250, 0.955, 0.957), (20, 50, 0.942, 0.944), (30, 50, 1.03, 1.05), (40, 50, -4, -2)],
)
@tied_for_brevity
def test_aux_goes_wrong_and_warns(engine, n, theta_hat, low, high):
    r = round(n / (theta_hat / 50 + 1) + 0.49)
    # Failures on the duration itself would get the cautious bound.
    time = min((r * theta_hat - (n - r) * 50) / r, 50 - 1e-9)
    data = LifeData([time] * r, [50] * (n - r))
    rate = modern.time_censored_bound(data, duration=50, conditional=True).rate_upper
    with pytest.warns(LegacyWarning, match="time_censored_bound"):
        value = legacy.aux(rate, n=n, theta_hat=theta_hat, duration=50, confidence=0, engine=engine)
    assert low < value < high  # the truth is .95


def test_aux_pushes_grt_off_rates_that_are_not_positive(engine):
    values = legacy.aux([0, -1], n=3, theta_hat=5, duration=5, confidence=1, engine=engine)
    assert list(values) == [np.float32(1e20)] * 2


@expect_legacy_warnings
@pytest.mark.parametrize(
    ("arithmetic", "eps"), [("single", 2**-23), ("double", 2**-52), ("ibm7094", 0)]
)
def test_aux_agrees_within_its_cancellation(arithmetic, eps):
    # The engines differ only if their EXP or ALOG does, by an ulp. CHISQ's fourth powers turn
    # that into some 30 ulps of a term, and the sum magnifies it by the size of its terms.
    for failures, n in random_tests(60, 40, seed=1):
        theta_hat = (failures.sum() + (n - failures.size) * 50) / failures.size
        test = {"n": n, "theta_hat": theta_hat, "duration": 50, "confidence": 0.95}
        rate = 1.5 / theta_hat
        fortran, numpy = (
            legacy.aux(rate, **test, arithmetic=arithmetic, engine=e) for e in ENGINES
        )
        assert abs(fortran - numpy) <= 64 * eps * (1 + audit(rate, n, theta_hat, 50).magnitude)


@expect_legacy_warnings
@pytest.mark.parametrize("root_finder", ["bracketed", "frank"])
@pytest.mark.parametrize("arithmetic", ["single", "ibm7094"])
def test_every_iterate_agrees_to_the_bit(arithmetic, root_finder):
    def search(failures, n, engine):
        options = {"arithmetic": arithmetic, "root_finder": root_finder, "engine": engine}
        try:
            return legacy.tcfdd(failures, n=n, duration=50, **options)
        except legacy.NoRootError as error:
            return error.result

    for failures, n in [*random_tests(25, 25, seed=2), ([0], 1)]:
        fortran, numpy = (search(failures, n, engine) for engine in ENGINES)
        assert fortran.to_dict() | {"engine": "numpy"} == numpy.to_dict()


@pytest.mark.parametrize("root_finder", ["bracketed", "frank"])
@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_no_answer_more_than_one_percent_off_passes_in_silence(arithmetic, root_finder):
    options = {"duration": 50, "arithmetic": arithmetic, "root_finder": root_finder}
    silent = wrong = 0
    for failures, n in random_tests(150, 40, seed=3):
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                old = legacy.tcfdd(failures, n=n, **options).rate_upper
                data = LifeData(failures, [50] * (n - failures.size))
                exact = modern.time_censored_bound(data, duration=50, conditional=True).rate_upper
            except NoEstimateError:
                assert caught
                continue
        off = not abs(old / exact - 1) <= 0.01
        assert caught or not off
        silent, wrong = silent + (not caught), wrong + off
    assert silent > 50
    assert wrong > 5


def test_the_audit_is_within_its_own_error():
    for failures, n in random_tests(15, 45, seed=4):
        theta_hat = (failures.sum() + (n - failures.size) * 50) / failures.size
        rate = 1.4 / theta_hat
        with mp.workdps(60):
            exact = (1 - bartholomew_above(rate, n, theta_hat, 50)) / -mp.expm1(-n * rate * 50)
        found = audit(rate, n, theta_hat, 50)
        assert abs(found.value - exact) <= found.error


def test_franks_rules_return_what_they_end_on(engine):
    options = {"arithmetic": "ibm7094", "root_finder": "frank", "engine": engine}
    with pytest.warns(LegacyWarning, match="meaningless.*no safeguard"):
        result = legacy.tcfdd([26.34], n=10, duration=50, **options)
    assert (result.converged, result.root_finder) == (False, "frank")
    assert result.mean_lower == pytest.approx(1 / result.rate_upper, rel=2**-26)


def test_the_warning_names_the_first_bad_rate_of_a_long_array():
    test = {"n": 15, "theta_hat": 250, "duration": 50, "confidence": 0}
    legacy.aux(np.full(2000, 0.05), **test)  # no warning
    with pytest.warns(LegacyWarning, match="at rate 0.003 "):
        legacy.aux([-1, *[0.05] * 2000, 0.003, 0.002], **test)


def test_no_root(engine):
    with (
        pytest.warns(LegacyWarning),
        pytest.raises(legacy.NoRootError, match="this late") as caught,
    ):
        legacy.tcfdd([49], n=3, duration=50, engine=engine)
    assert not caught.value.result.converged


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"failures": []}, "1 to 100"),
        ({"failures": [1] * 101, "n": 150}, "1 to 100"),
        ({"failures": [51]}, "within the duration"),
        ({"n": 5}, "from 6 to 200"),
        ({"n": 10**6}, "at most 200 units"),
        ({"confidence": 95}, "between 0 and 1"),
        ({"duration": 0}, "positive"),
        ({"arithmetic": "quad"}, "arithmetic must be"),
        ({"root_finder": "muller"}, "root_finder must be"),
        ({"engine": "c"}, "engine must be"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises(InputError, match=message):
        legacy.tcfdd(**{"failures": FAILURES, "n": 10, "duration": 50} | change)


def test_aux_warns_where_it_is_only_right_by_luck():
    rates = np.linspace(0.0083, 0.0085, 200)
    test = {"n": 20, "theta_hat": 250, "duration": 50, "confidence": 0.95}
    with pytest.warns(LegacyWarning):
        luckiest = rates[np.abs(legacy.aux(rates, **test)).argmin()]
    with pytest.warns(LegacyWarning):
        assert abs(legacy.aux(luckiest, **test)) < 0.002
