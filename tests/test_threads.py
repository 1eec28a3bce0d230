"""The same answers whatever else the process is doing, and the process left as it was found."""

import decimal
import io
import random
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import matplotlib as mpl
import numpy as np
import openpyxl
import pytest
from threadpoolctl import threadpool_limits

from retrohazard import (
    DataWarning,
    LegacyWarning,
    LifeData,
    comparison,
    conformance,
    ledger,
    legacy,
    listings,
    load_dataset,
    machines,
    modern,
    read,
    read_groups,
    read_stages,
    report,
)
from retrohazard._core.errors import collected, issue
from retrohazard.report import _lesson, _page
from support import ARITHMETICS, ENGINES, FAILURES, OUTPUTS, punched

TIMED, PACKAGES = load_dataset("rand1966-time-censored"), load_dataset("myhre1982")
LIVES = modern.LinearHazard(0.01, 0.005).rvs(14, rng=1)
MANY_UNITS = LifeData(FAILURES, [50] * 24)  # too many for TCFDD
LOTS = "stage,hours,status\n1,10,F\n2,20,F\n1,30,S\n1,45,F\n2,60,S\n"
PATIENCE = 60  # seconds, after which a thread that waits for another gives up


def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["hours"], [4], [9]):
        book.active.append(row)
    book.active.row_dimensions[2].hidden = True  # which is worth a warning
    book.save(file)
    return file.getvalue()


def reading_and_data():
    content = workbook()
    return [
        lambda: read(io.StringIO(LOTS)),
        lambda: read(io.BytesIO(content)),
        lambda: read_groups(io.StringIO(LOTS), by="stage"),
        lambda: read_stages(io.StringIO(LOTS)),
        lambda: load_dataset("meeker-ic"),
        lambda: LifeData([4, 9], [0, 1]),
    ]


def modern_methods():
    on_packages = (
        *(modern.fit_lomax, modern.fit_exponential, modern.fit_power_decay, modern.censored_bound),
        *(modern.trend_test, modern.total_time_test, modern.f_test, modern.spacings),
        partial(modern.fit_monotone_hazard, direction="decreasing"),
    )
    fit = modern.fit_lomax(PACKAGES)
    return [
        *(partial(method, PACKAGES) for method in on_packages),
        partial(modern.variation_test, LIVES),
        partial(modern.time_censored_bound, TIMED, two_sided=True),
        partial(modern.plan_demonstration, mean=100, units=10, duration=50, true_mean=300),
        partial(modern.shortest_burn_in, fit, mission=20, target=0.99),
        lambda: modern.fit_linear_hazard(LIVES).interval("b"),
        lambda: modern.fit_linear_hazard_batch([LIVES, LIVES + 1], method="truncated_normal"),
        lambda: modern.reliability_growth([LIVES, LIVES + 1]).final_band([5, 9]),
    ]


def programs_of_1966(engine):
    test = {"n": 10, "duration": 50, "confidence": 0.95}
    deck = (OUTPUTS / "decks" / "tcfdd-95.deck").read_text()
    calls = [
        partial(legacy.chisq, [0.5, 3, 20], 4),
        partial(legacy.aux, [0.02, 0.04], theta_hat=51, **test),
        partial(legacy.tcfdd, FAILURES, **test),
        partial(legacy.run_deck, "tcfdd", deck),
    ]
    return [partial(c, arithmetic=kind, engine=engine) for c in calls for kind in ARITHMETICS]


def programs_of_1970(engine):
    calls = [
        partial(legacy.simulate, 0.01, 0.005, 20),
        partial(legacy.moments, LIVES),
        partial(legacy.truncated_normal, LIVES),
        partial(legacy.mle, LIVES[:6]),
        partial(legacy.mle, LIVES[:6] * 1e7),  # the System/360 counts its overflows here
    ]
    kinds = ("double", "ibm360")
    return [
        *(partial(c, arithmetic=kind, engine=engine) for c in calls for kind in kinds),
        partial(legacy.randu, 50, engine=engine),
    ]


def words():
    """An overflow warns the caller, even while another thread's program is counting its own."""
    x = machines.array(LIVES, "ibm360")
    return [
        lambda: [word.bits for word in np.exp(-x).cumsum()],
        lambda: [word.bits for word in x * 1e75],
        lambda: legacy.moments([1e60 * LIVES, LIVES], arithmetic="ibm360", engine="numpy"),
        lambda: f"{machines.Word('0.1', 'ibm360-single') ** 2.5:.9e}",
    ]


def runs_of_a_listing():
    """Each has its own storage, FORMATs, tapes and warnings."""
    program = listings.parse(
        punched(
            "COMMON S|READ 2, X|DO 1 I = 1, 200|1 S = S + X*X|WRITE (8) S|REWIND 8|READ (8) T"
            "|PRINT 2, T|2 FORMAT (3HOLD, E14.7)|END"
        )
    )
    cards = "ONE 1.", "TWO 2.", "BIG         9.E37"
    kinds = "ibm360", "ibm7094", "single"
    runs = [partial(program.run, card, arithmetic=kind) for card in cards for kind in kinds]
    return [*runs, partial(program.digits, "ONE .1"), partial(program.against, "800.", "TWO 2.")]


def comparisons():
    return [
        partial(comparison.tcfdd, TIMED),
        partial(comparison.tcfdd, MANY_UNITS),
        partial(comparison.mle, [1, 4, 9, 11]),
        partial(comparison.mle, LIVES),
        partial(comparison.moments, LIVES),
        partial(comparison.truncated_normal, LIVES),
        partial(comparison.tcfdd_map, [5, 30], [0.3], tests=2),
        partial(comparison.study, [(0.01, 0.005, 12)], replicates=5, workers=2),
    ]


def printed_numbers():
    return [partial(ledger.reproduce, paper) for paper in ("rand1966", "farmelo1970", "myhre1982")]


def ports():
    def too_low(u, df):
        return 0.99 * legacy.chisq(u, df)

    return [partial(conformance.check, chisq=port) for port in (legacy.chisq, too_low)]


# Each family's calls, and how many times each is made.
FAMILIES = {
    "reading and data": (reading_and_data, 8),
    "modern": (modern_methods, 4),
    **{f"1966, {engine}": (partial(programs_of_1966, engine), 3) for engine in ENGINES},
    **{f"1970, {engine}": (partial(programs_of_1970, engine), 4) for engine in ENGINES},
    "machines": (words, 8),
    "listings": (runs_of_a_listing, 4),
    "comparison": (comparisons, 12),
    "ledger": (printed_numbers, 2),
    "conformance": (ports, 3),
}


@pytest.fixture
def hurried():
    """Make threads take turns often, so that they meet inside short calls."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    yield
    sys.setswitchinterval(usual)


def outcome(call):
    with collected() as warned:
        result = call()
    return result.tolist() if isinstance(result, np.ndarray) else result, list(map(str, warned))


@pytest.mark.parametrize("family", FAMILIES)
def test_threads_give_the_serial_answers_and_warnings(family, hurried):
    make, repeats = FAMILIES[family]
    calls = make()
    serial = list(map(outcome, calls))
    filters, order = list(warnings.filters), list(range(len(calls))) * repeats
    random.Random(0).shuffle(order)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(outcome, [calls[i] for i in order])) == [serial[i] for i in order]
    assert warnings.filters == filters
    with pytest.raises(LegacyWarning):  # the tests' filter makes every warning an error
        legacy.chisq(1, 1)


def test_another_threads_warning_is_shown_and_is_no_part_of_a_verdict(monkeypatch):
    expected, mle = comparison.mle([1, 4, 9, 11]), legacy.mle

    def interrupted(*times, **options):
        other = threading.Thread(target=legacy.chisq, args=(1, 1))
        other.start()
        other.join()
        return mle(*times, **options)

    monkeypatch.setattr(legacy, "mle", interrupted)
    with pytest.warns(LegacyWarning, match="pole"):
        assert comparison.mle([1, 4, 9, 11]) == expected


@pytest.mark.parametrize(
    "call", [partial(comparison.tcfdd, TIMED), partial(ledger.reproduce, "rand1966")]
)
def test_another_librarys_warning_is_not_swallowed(call, monkeypatch):
    tcfdd = legacy.tcfdd

    def noisy(*times, **options):
        warnings.warn("this is going away", FutureWarning, stacklevel=1)
        return tcfdd(*times, **options)

    monkeypatch.setattr(legacy, "tcfdd", noisy)
    with pytest.warns(FutureWarning, match="going away"):
        call()


def test_the_innermost_block_gets_each_warning_once():
    with collected() as outer:
        issue(DataWarning("before"))
        with collected() as inner:
            for text in "aba":
                issue(DataWarning(text))
        issue(DataWarning("after"))
    assert [list(map(str, x)) for x in (outer, inner)] == [["before", "after"], ["a", "b"]]


def test_pages_drawn_at_once_are_alike_and_leave_matplotlibs_settings(monkeypatch, hurried):
    """The course is cut to one figure."""
    source = "# One\n```figure\ndraw = 'hastings_error'\ncaption = 'A figure'\n```\n"
    monkeypatch.setattr(_page, "lessons", lambda _: [_lesson.parsed("1-one", source)])
    numbers, together = ledger.reproduce("rand1966"), threading.Barrier(3, timeout=PATIENCE)
    monkeypatch.setattr(ledger, "reproduce", lambda: numbers)

    def page(_):
        together.wait()
        return report.html()

    with mpl.rc_context({"font.size": 30}):
        serial = report.html()
        with ThreadPoolExecutor(3) as pool:
            assert [text == serial for text in pool.map(page, range(3))] == [True] * 3
        assert mpl.rcParams["font.size"] == 30


def test_the_callers_decimal_precision_does_not_matter():
    calls = [partial(ledger.reproduce, "rand1966"), partial(modern.time_censored_bound, TIMED)]
    expected = [call() for call in calls]
    with decimal.localcontext(prec=2):
        assert [call() for call in calls] == expected


MANY = modern.Lomax(shape=3, scale=100).rvs(30000, rng=0)


@pytest.mark.parametrize(
    "method",
    [
        lambda t: LifeData(t).total_time,
        lambda t: modern.fit_linear_hazard(np.sqrt(t)),
        lambda t: modern.fit_linear_hazard(np.sqrt(t), method="truncated_normal"),
        partial(modern.fit_monotone_hazard, direction="decreasing"),
        modern.fit_lomax,
        modern.fit_power_decay,
        modern.total_time_test,
        modern.variation_test,
    ],
)
def test_no_sum_is_shared_among_blas_threads(method):
    """A shared sum is added in another order, which shows in its last bits."""
    results = []
    for count in (1, 2, 3):
        with threadpool_limits(count):
            results.append(method(MANY))
    assert results[0] == results[1] == results[2]


def test_a_deck_is_printed_alike_at_any_decimal_precision():
    cards = (OUTPUTS / "decks" / "tcfdd-95.deck").read_text()
    with decimal.localcontext(prec=2):
        assert "0.51166667E 02" in str(legacy.run_deck("tcfdd", cards, arithmetic="double"))
        assert ledger.equal_as_printed(307 / 6, "51.166667")


def test_one_threads_tally_does_not_lock_out_anothers(monkeypatch):
    """A lock held there would stay held for good in a forked child."""
    both_inside, argsort = threading.Barrier(2, timeout=10), np.argsort

    def meet(times):
        both_inside.wait()
        return argsort(times)

    monkeypatch.setattr(np, "argsort", meet)
    with ThreadPoolExecutor(2) as pool:
        tallies = list(pool.map(lambda t: LifeData([t], [9]).tally, [1, 2]))
    assert [tally.times.tolist() for tally in tallies] == [[1, 9], [2, 9]]
