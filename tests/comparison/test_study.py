import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest

from retrohazard import InputError, comparison, legacy, modern
from support import expect_legacy_warnings

CASES = [(0.01, 0.005, 300), (0, 0.05, 20)]


@pytest.mark.parametrize("generator", ["pcg64", "randu"])
def test_workers_do_not_change_the_result(generator):
    def study(workers):
        return comparison.study(CASES, replicates=3000, generator=generator, rng=7, workers=workers)

    with ThreadPoolExecutor() as pool:
        futures = study(lambda function, items: [pool.submit(function, item) for item in items])
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert study(1) == study(3) == study(-1) == study(pool.map) == futures


@expect_legacy_warnings
def test_against_a_plain_loop_over_randu():
    replicates, n = 3000, 8  # more than one chunk
    result = comparison.study([(0.01, 0.005, n)], replicates=replicates, generator="randu")
    samples = legacy.simulate(0.01, 0.005, replicates * n).reshape(-1, n)
    estimates = {
        "legacy truncated normal": legacy.truncated_normal(samples).b,
        "legacy MLE": np.array([legacy.mle(row).b for row in samples]),
        "modern MLE": np.array([modern.fit_linear_hazard(row).b for row in samples]),
    }
    for row in result.rows:
        if (b := estimates.get(row.estimator)) is not None:
            error = b[~np.isnan(b)] - 0.005
            expected = [
                np.isnan(b).mean(),
                error.mean(),
                error.std(ddof=1) / error.size**0.5,
                np.mean(error**2) ** 0.5,
            ]
            assert [row.failure_rate, row.bias_b, row.bias_b_se, row.rmse_b] == pytest.approx(
                expected, rel=1e-6
            )


def test_standard_errors_match_the_scatter():
    rows = [
        comparison.study([(0.01, 0.005, 50)], replicates=200, rng=seed).rows[-1]
        for seed in range(60)
    ]
    for name in ("bias_a", "rmse_b"):
        scatter = np.std([getattr(row, name) for row in rows], ddof=1)
        # A standard deviation from 60 values is good to 9%.
        assert np.mean([getattr(row, f"{name}_se") for row in rows]) == pytest.approx(
            scatter, rel=0.32
        )


def test_the_default_is_table_one():
    seen = []
    result = comparison.study(replicates=300, progress=lambda *counts: seen.append(counts))
    assert len(result.rows) == 30 * 5
    assert seen[-1] == (9000, 9000)
    moments, normal, _ = result.conclusions
    assert (moments.holds, normal.holds) == (False, True)


def test_each_claim_is_judged_on_its_own_table_whichever_is_shown():
    first, second = (comparison.study(table, replicates=10) for table in ("table1", "table2"))
    assert first.conclusions == second.conclusions
    tables = [conclusion.evidence.partition(",")[0] for conclusion in first.conclusions]
    assert tables == ["On Table I", "On Table II", "On Table I"]


def test_a_tie_is_too_close_to_call_whatever_the_seed():
    """With 100 lifetimes, this case's RMSE is very near 20% of b."""
    cases = [(0.02, 0.033, 100)]
    results = [comparison.study(cases, replicates=200, rng=seed) for seed in range(20)]
    assert {result.rows[1].rmse_b < 0.0066 for result in results} == {True, False}
    assert {result.conclusions[1].holds for result in results} == {None}


def test_memory_does_not_grow_with_replicates():
    def stop(done, _):
        if done > 20000:
            raise KeyboardInterrupt

    tracemalloc.start()
    with pytest.raises(KeyboardInterrupt):
        comparison.study(replicates=10**6, workers=2, progress=stop)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100e6


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cases": [(0, 0, 10)]}, "a and b"),
        ({"cases": [(1, 1, 1.5)]}, "n must"),
        ({"cases": (1, 1, 10)}, "triples"),
        ({"workers": 0}, "workers"),
        ({"generator": "randu", "rng": 2}, "odd"),
        ({"generator": "randu", "replicates": 10**7}, "repeats"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(InputError, match=message):
        comparison.study(**options)


def test_a_map_may_return_results_in_any_order():
    def backwards(function, items):
        return map(function, reversed(items))

    cases, options = [(0.01, 0.005, 30), (0.03, 0.05, 40)], {"replicates": 6000}
    assert comparison.study(cases, workers=backwards, **options) == comparison.study(
        cases, **options
    )
    with pytest.raises(InputError, match="one result for each"):
        comparison.study(cases, workers=lambda f, items: [f(items[0])] * len(items), **options)


def test_days_of_work_are_refused():
    with pytest.raises(InputError, match="allows 3,333,333 replicates"):  # 1e10 / (30 * 100)
        comparison.study(replicates=10**12)


def test_farmelos_estimator_on_request():
    default, more = (
        comparison.study([(0.03, 0.005, 50)], replicates=200, farmelo=wanted).rows
        for wanted in (False, True)
    )
    assert (more[:-1], more[-1].estimator, more[-1].case) == (default, "modern Farmelo", 1)
    stream = np.random.default_rng(np.random.SeedSequence(65539, spawn_key=(0, 0)))
    t = modern.LinearHazard(0.03, 0.005).rvs((200, 50), rng=stream)
    b = modern.fit_linear_hazard_batch(t, method="truncated_normal", t0=1.5).b
    a = (50 - b * (t * t).sum(axis=1)) / t.sum(axis=1)
    assert more[-1].bias_a == pytest.approx(a[a >= 0].mean() - 0.03)


def test_a_slope_is_accurate_within_a_fifth():
    result = comparison.study([(0.01, 0.005, n) for n in (10, 30, 500)], replicates=100)
    rows = [row for row in result.rows if row.estimator == "legacy truncated normal"]
    good = sum(row.rmse_b <= 0.001 for row in rows)
    assert 0 < good < 3
    assert f"of b in {good} of 3 cases" in result.conclusions[1].evidence
