"""Each option reaches the library, and the words agree with the numbers."""

import json
from functools import partial
from pathlib import Path

import pytest

from retrohazard import comparison, load_dataset, modern, read, read_stages
from retrohazard._core.result import plain
from support import expect_few_failures, expect_legacy_warnings

pytestmark = [expect_legacy_warnings, expect_few_failures]
PACKAGES, AIRCON = load_dataset("myhre1982"), load_dataset("proschan-aircon")
TIMED, COUNTED = load_dataset("rand1966-time-censored"), load_dataset("rand1966-failure-censored")
WEAR = [1, 2, 4, 9, 11, 12]
LOMAX = modern.fit_lomax(PACKAGES)
monotone, linear = modern.fit_monotone_hazard, partial(modern.fit_linear_hazard, WEAR)
BURN, CASE = "burn-in myhre1982 --mission 20", "study --case 0.01 0.005 20 --replicates 30"
study = partial(comparison.study, [(0.01, 0.005, 20)], replicates=30)
CALLS = {
    "fit myhre1982 --model exponential": lambda: modern.fit_exponential(PACKAGES),
    "fit myhre1982 --model increasing": lambda: monotone(PACKAGES, direction="increasing"),
    "fit myhre1982 --model decreasing": lambda: monotone(PACKAGES, direction="decreasing"),
    "fit myhre1982 --model power-decay": lambda: modern.fit_power_decay(PACKAGES),
    "fit myhre1982 --model lomax --at 5 --confidence 0.5": lambda: LOMAX,
    "fit myhre1982 --model lomax --shape 2": lambda: modern.fit_lomax(PACKAGES, shape=2),
    "fit myhre1982 --model lomax --scale 2": lambda: modern.fit_lomax(PACKAGES, scale=2),
    "fit wear.txt --model linear": lambda: linear().to_dict() | {"mean": linear().mean()},
    "fit wear.txt --model linear --method moments": lambda: linear(method="moments"),
    "fit wear.txt --model linear --method farmelo": lambda: linear(method="farmelo"),
    "fit wear.txt --model linear --method truncated-normal": lambda: linear(
        method="truncated_normal"
    ),
    "fit myhre1982 --model lomax --intervals --at 7 --confidence 0.8": lambda: {
        "intervals": {name: LOMAX.interval(name, confidence=0.8) for name in ("shape", "scale")},
        "at": [
            {
                "time": 7,
                "reliability": LOMAX.sf(7),
                "reliability_lower": modern.mission_survival(LOMAX, mission=7, confidence=0.8),
                "hazard": LOMAX.hazard(7),
            }
        ],
    },
    "bound myhre1982 --confidence 0.8 --two-sided": lambda: (
        modern.censored_bound(PACKAGES, confidence=0.8, two_sided=True).to_dict() | {"exact": False}
    ),
    "bound rand1966-time-censored --confidence 0.8 --two-sided --conditional": lambda: (
        modern.time_censored_bound(TIMED, confidence=0.8, two_sided=True, conditional=True)
    ),
    "bound rand1966-failure-censored --confidence 0.8 --two-sided": lambda: (
        modern.failure_censored_bound(COUNTED, confidence=0.8, two_sided=True)
    ),
    "bound wear.txt --duration 15": lambda: (
        modern.time_censored_bound(WEAR, duration=15).to_dict() | {"exact": True}
    ),
    "plan --mean 9 --units 20 --true-mean 30 --chance 0.7 --confidence 0.8": lambda: (
        modern.plan_demonstration(mean=9, units=20, true_mean=30, chance=0.7, confidence=0.8)
    ),
    "plan --mean 9 --duration 2": lambda: modern.plan_demonstration(mean=9, duration=2),
    "trend proschan-aircon --alternative increasing --resolution 5 --seed 3": lambda: (
        modern.trend_test(AIRCON, alternative="increasing", resolution=5, rng=3).to_dict()
        | {
            "total_time_test": modern.total_time_test(
                AIRCON, alternative="increasing", resolution=5, rng=3
            )
        }
    ),
    "trend myhre1982 --test total-time": lambda: modern.total_time_test(PACKAGES),
    "trend myhre1982 --test f": lambda: modern.f_test(PACKAGES),
    "trend wear.txt --test variation --seed 4": lambda: modern.variation_test(WEAR, rng=4),
    f"{BURN} --target 0.9 --units 3 --confidence 0.8": lambda: (
        modern.shortest_burn_in(LOMAX, mission=20, target=0.9, units=3).to_dict()
        | {
            "confidence": 0.8,
            "burn_in_upper": modern.shortest_burn_in(
                LOMAX, mission=20, target=0.9, units=3, confidence=0.8
            ).burn_in,
        }
    ),
    f"{BURN} --burn-in 301 --units 3": lambda: {
        "probability": modern.mission_survival(LOMAX, burn_in=301, mission=20, units=3),
        "probability_without": modern.mission_survival(LOMAX, mission=20, units=3),
        "probability_lower": modern.mission_survival(
            LOMAX, burn_in=301, mission=20, units=3, confidence=0.95
        ),
        "extrapolated": True,
    },
    f"{BURN} --costs 1 100 5000": lambda: modern.cheapest_burn_in(
        LOMAX, mission=20, time_cost=1, unit_cost=100, failure_cost=5000
    ),
    f"{BURN} --target 0.99 --model decreasing": lambda: {
        "burn_in": modern.shortest_burn_in(
            monotone(PACKAGES, direction="decreasing"), mission=20, target=0.99
        ).burn_in,
        "burn_in_upper": None,
        "extrapolated": False,
    },
    "growth stages.csv --at 10 --confidence 0.8": lambda: {
        "reliability": (growth := modern.reliability_growth(read_stages("stages.csv"))).sf([10]),
        "final_bound": growth.final_bound(10, confidence=0.8),
        "final_band": growth.final_band([10], confidence=0.8),
        "band_width": growth.band_width(confidence=0.8),
    },
    "compare tcfdd wear.txt --duration 15 --confidence 0.8 --arithmetic ibm7094 --engine numpy "
    "--root-finder frank": lambda: comparison.tcfdd(
        WEAR, duration=15, confidence=0.8, arithmetic="ibm7094", engine="numpy", root_finder="frank"
    ),
    "compare truncated-normal wear.txt --t0 4 --arithmetic ibm360": lambda: (
        comparison.truncated_normal(read("wear.txt"), t0=4, arithmetic="ibm360")
    ),
    "compare moments wear.txt": lambda: comparison.moments(WEAR),
    "compare mle wear.txt": lambda: comparison.mle(WEAR),
    f"{CASE} --seed 7 --generator randu": lambda: study(rng=7, generator="randu"),
    f"{CASE} --farmelo --workers 2": lambda: study(farmelo=True),
    "study --table 2 --replicates 2": lambda: comparison.study("table2", replicates=2),
}


@pytest.fixture(autouse=True)
def files(run):
    Path("wear.txt").write_text("\n".join(map(str, WEAR)))
    Path("stages.csv").write_text("stage,time\n1,2\n1,12\n1,13\n2,11\n2,14\n2,20+\n")
    Path("last.txt").write_text("100\n100+\n")
    Path("quiet.txt").write_text("100+\n120+\n150+\n")


@pytest.mark.parametrize("line", CALLS)
def test_json_is_the_library_call(run, line):
    shown, expected = json.loads(run(f"{line} --json")[1]), plain(CALLS[line]())
    assert {key: shown[key] for key in expected} == expected


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (
            "bound quiet.txt",
            "mean life is at least 123.51, and the failure rate is at most 0.0080966",
        ),
        ("bound quiet.txt", "not exact"),
        ("bound wear.txt --duration 15", "stop at time 15."),
        ("bound last.txt", "only found at inspections, use the cautious"),
        ("plan --mean 9 --units 20 --chance 0.5", "--chance needs --true-mean"),
        (f"{BURN} --burn-in 300", "fail in burn-in. With about 95%"),  # not beyond the data
        (
            "study --replicates 20 --case 0 1 20 --case 0 2 20 --case 0 3 20 --case 0 4 20",
            "modern MLE 0% - -",
        ),
        ("bound quiet.txt --two-sided", "no upper limit on the mean life"),
        ("bound rand1966-failure-censored", "stop at failure number 6"),
        ("bound rand1966-time-censored", "If units wear out"),
        # 2 * 259 over the chi-square points 21.026 and 5.226
        (
            "bound rand1966-failure-censored --two-sided --confidence 0.9",
            "between 24.636 and 99.119",
        ),
        ("trend myhre1982", "Proschan-Pyke test does not show that the failure rate is changing"),
        ("trend myhre1982", "finds evidence that the failure rate is decreasing with age: p"),
        (
            "trend myhre1982 --test total-time --confidence 0.999",
            "0.1% level, the total-time test does not",
        ),
        ("trend proschan-aircon", "rounded to steps of 1 "),
        ("fit myhre1982 --model power-decay", "assumes that the failure rate falls exponentially"),
        ("fit wear.txt --model power-decay", "assumes that the failure rate does not change"),
        ("fit myhre1982 --model lomax", "mean life is infinite"),
        ("fit wear.txt --model increasing", "no earlier failure"),
        ("burn-in wear.txt --model increasing --mission 0.5 --burn-in 0", "no earlier failure"),
        (f"{BURN} --model decreasing --burn-in 50", "no later failure"),
        (f"{BURN} --target 0.99", "About 20.7% of units will fail in burn-in"),
        (f"{BURN} --target 0.99", "a burn-in of 299.38 is long enough"),
        (f"{BURN} --costs 1 100 5000 --model exponential", "warning: the lomax model fits"),
        (f"{BURN} --burn-in 5 --model increasing", "contradicts --model increasing"),
        ("plan --mean 100 --units 10", "until time 29.958. The test passes if nothing fails. "),
        ("fit myhre1982 --model lomax --at 400", "The data end at 320"),
        (f"{BURN} --target 0.5", "No burn-in is needed"),
        (f"{BURN} --target 0.99 --model exponential", "It is out of reach"),
        (f"{BURN} --costs 1 100 10", "No burn-in pays"),
        (
            f"{BURN} --target 0.999999",
            "warning: the power-decay model fits these data about as well",
        ),
    ],
)
def test_the_words(run, line, words):
    assert words in " ".join(" ".join(run(line)[1:]).split())
