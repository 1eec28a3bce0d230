"""Results at the prompt, in a notebook and in pandas."""

import pandas as pd
import pytest

from retrohazard import comparison, conformance, ledger, legacy, load_dataset, modern
from support import FAILURES

PACKAGES = load_dataset("myhre1982")
TIMED = load_dataset("rand1966-time-censored")
# Each result, the rows of its DataFrame, and one of the columns.
RESULTS = {
    "ledger": (
        lambda: ledger.reproduce("farmelo1970"),
        len(ledger.cases("farmelo1970")),
        "computed.numpy",
    ),
    "study": (lambda: comparison.study([(0.01, 0.005, 20)] * 3, replicates=20), 15, "rmse_b_se"),
    "map": (lambda: comparison.tcfdd_map([5, 6], [0.3, 0.5, 0.9], tests=5), 6, "coverage"),
    "comparison": (lambda: comparison.tcfdd(TIMED), 1, "budget.rounding"),
    "port": (lambda: conformance.check(chisq=legacy.chisq), 8, "status"),
    "search": (
        lambda: legacy.tcfdd(FAILURES, n=10, duration=50, arithmetic="double"),
        10,
        "residuals",
    ),
    "steps": (lambda: modern.fit_monotone_hazard(PACKAGES, direction="decreasing"), 3, "rate"),
    "spacings": (lambda: modern.spacings(range(1, 10**4)), 9999, "exposure"),
    "growth": (lambda: modern.reliability_growth([[1]] * 500), 500, "stage"),
    "fit": (lambda: modern.fit_lomax(PACKAGES), 1, "shape"),
}


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_is_a_short_table(name):
    make, rows, column = RESULTS[name]
    result = make()
    lines = repr(result).splitlines()
    assert (lines[0], len(lines) < 30, len(repr(result)) < 2000) == (
        type(result).__name__,
        True,
        True,
    )
    assert len(result._repr_html_()) < 8000
    frame = result.to_frame()
    assert (len(frame), column in frame) == (rows, True)


def test_the_values_in_a_frame():
    chart = comparison.tcfdd_map([5, 6], [0.3, 0.9], tests=5)
    cell = chart.to_frame().set_index(["units", "fraction"]).loc[6, 0.3]
    assert cell["relative_error"] == chart.relative_error[1, 0]
    result = ledger.reproduce("rand1966")
    assert pd.DataFrame(result.entries)["printed"].equals(result.to_frame()["printed"])


def test_a_users_text_stays_text():
    growth = modern.reliability_growth({"<script>\x1b[2J": [1]})
    assert "<script>" not in growth._repr_html_()
    assert "\x1b" not in repr(growth)


def test_help_lists_the_data_sets(run):
    assert all("  smiriga1976-screened\n" in run(line)[1] for line in ("--help", "fit --help"))
