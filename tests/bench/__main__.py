"""Time each job against its rival, and print Markdown. Words given select jobs by name.

If the first word is "calibration", print the error rates behind docs/methods.md instead. Any
further words select their rows. The word "unseen" prints the trial of `check` in docs/porting.md.
"""

import os
import platform
import subprocess
import sys
import time
import tracemalloc
import warnings
from contextlib import contextmanager
from functools import partial
from importlib.metadata import version
from importlib.util import find_spec
from unittest.mock import patch

import numpy as np
from threadpoolctl import threadpool_limits

from . import jobs, listing, others, sizes, unseen

# name, job, size, rival, and the least speed-up wanted (0.5 is "at most twice the time").
TARGETS = [
    ("Lomax fit, n = 14", jobs.lomax, 14, "`lomax.fit`", 100),
    ("Lomax fit, n = 1,000", jobs.lomax, 10**3, "`lomax.fit`", 50),
    ("Lomax fit, n = 100,000", jobs.lomax, 10**5, "`lomax.fit`", 25),
    (
        "Fit, plan and bound a burn-in, n = 1,000",
        jobs.burn_in_with_its_bound,
        10**3,
        "`lomax.fit`",
        5,
    ),
    ("Linear MLE, n = 100", jobs.linear, 100, "L-BFGS-B", 10),
    ("Linear MLE, n = 100,000", jobs.linear, 10**5, "L-BFGS-B", 5),
    ("Linear MLE, 10,000 samples of 100", jobs.linear_batch, 10**4, "a loop of L-BFGS-B", 100),
    ("Fortran CHISQ, 10^6 values", jobs.chisq, 10**6, "`chdtr`", 4),
    (
        "`legacy.aux`, 1,000 rates, 10 units",
        jobs.aux_with_its_check,
        1000,
        "its engine alone",
        1 / 15,
    ),
    ("Exact bound, 100 units", jobs.bound, 100, "Bartholomew's sum in mpmath", 100),
    ("Exact bound, 10^6 units", jobs.bound_scaling, 10**6, "itself at 100 units", 0.1),
    ("Monotone MLE, n = 10^6", jobs.monotone, 10**6, "sort, `isotonic_regression`", 0.5),
    ("Trend test, n = 10^6", jobs.trend, 10**6, "sort, `kendalltau`", 0.5),
    ("Reading 10^6 CSV rows", jobs.read_csv, 10**6, "`csv.reader` with `float`", 1 / 4),
    (
        "Reading a wide table, 3 rows of 1,000",
        jobs.read_wide,
        1000,
        "itself at 100 columns",
        1 / 15,
    ),
    ("`check` of the example port in C", jobs.check_port, "chisq.c", "`import numpy`", 1 / 1.5),
    (
        "`import retrohazard`",
        partial(jobs.start_up, "-c"),
        "import retrohazard",
        "`import numpy`",
        0.5,
    ),
    (
        "`retrohazard --help`",
        partial(jobs.start_up, "-m", "retrohazard"),
        "--help",
        "`import numpy`",
        0.5,
    ),
    *(
        (
            f"Start-up: `{command}` on one line of data",
            jobs.command,
            command,
            "`import numpy`",
            1 / 5,
        )
        for command in ("bound", "trend", "compare tcfdd", "compare moments")
    ),
]
# Each may take this many times as long with a BLAS thread for each core as with one.
BUSY_TARGET = 3
BUSY = [
    ("Linear MLE, n = 100,000", jobs.linear, 10**5),
    ("Lomax fit, n = 100,000", jobs.lomax, 10**5),
    ("Monotone MLE, n = 100,000", jobs.monotone, 10**5),
    ("Power-decay fit, n = 20,000", jobs.power_decay, 2 * 10**4),
]
WORD_TARGET, ARRAY_TARGET = 5, 100  # times as long as on Fractions, and on float64
CORES = os.cpu_count()


@contextmanager
def threads(count):
    """Give BLAS this many threads, here and in any process that is started."""
    variables = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"], str(count))
    with threadpool_limits(count), patch.dict(os.environ, variables):
        yield


@contextmanager
def every_core_busy():
    loops = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(CORES)]
    try:
        yield
    finally:
        for loop in loops:
            loop.kill()
            loop.wait()


def best_times(*calls):
    """The least time of each call, with whichever suits it: one BLAS thread, or one a core."""
    found = []
    for count in sorted({1, CORES}):
        with threads(count):
            found.append(least_times(calls))
    return np.min(found, axis=0)


def mean_time(call, count):
    """On a busy machine the waits are the subject, and the least time would hide them."""
    with threads(count):
        calls, started = 0, time.perf_counter()
        while time.perf_counter() - started < 0.5:
            call()
            calls += 1
        return (time.perf_counter() - started) / calls


def least_times(calls):
    """The least time of each call, over rounds in which they take turns."""
    best, started = [np.inf] * len(calls), time.perf_counter()
    for round_ in range(15):
        for i, call in enumerate(calls):
            stop = time.perf_counter() + 0.03
            while (before := time.perf_counter()) < stop:
                call()
                best[i] = min(best[i], time.perf_counter() - before)
        if round_ >= 2 and time.perf_counter() - started > 3:
            break
    return best


def race(ours, theirs, agree):
    agree(ours(), theirs())
    return best_times(ours, theirs)


def peak_memory(call):
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{peak / 1e6:.2g} MB" if peak < 1e7 else f"{peak / 1e6:.0f} MB"


def seconds(t):
    unit, size = ("s", 1) if t >= 1 else ("ms", 1e-3) if t >= 1e-3 else ("µs", 1e-6)
    return f"{t / size:.3g} {unit}"


def times(ratio):
    return f"{ratio:.0f}x" if ratio >= 100 else f"{ratio:.3g}x"


def table(title, headings, rows):
    print(f"\n## {title}\n\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def wanted(name):
    return any(word.lower() in name.lower() for word in sys.argv[1:] or [""])


def against_targets():
    for name, job, size, rival, target in TARGETS:
        if wanted(name):
            ours, theirs = race(*job(size))
            if target > 1:
                result, goal = f"{times(theirs / ours)} faster", f"{times(target)} faster"
            else:
                result, goal = f"{times(ours / theirs)} the time", f"at most {times(1 / target)}"
            met = "met" if theirs / ours >= target else "**missed**"
            yield name, rival, seconds(ours), seconds(theirs), result, f"{goal}: {met}"


def machine_arithmetic():
    for machine in ("ibm7094", "ibm360", "ibm360-single"):
        if wanted(f"words {machine}"):
            races = [race(*jobs.two_words(machine, symbol)) for symbol in "+*/"]
            races.append(race(*jobs.product_of_arrays(machine)))
            ratios = [ours / theirs for ours, theirs in races]
            met = max(ratios[:3]) <= WORD_TARGET and ratios[3] <= ARRAY_TARGET
            yield f'`"{machine}"`', *map(times, ratios), "met" if met else "**missed**"


def loops_of_a_listing():
    for arithmetic in listing.WORDS:
        if wanted(f"listing {arithmetic}"):
            ours, words = race(*listing.against_words(arithmetic))
            compiled = best_times(listing.compiled())[0] / listing.MORE_TRIPS
            met = "met" if ours <= words else "**missed**"
            ratios = f"{times(words / ours)} faster: {met}", f"{times(ours / compiled)} the time"
            yield f'`"{arithmetic}"`', seconds(ours / listing.TRIPS), *ratios


def starts_of_a_listing():
    for lines in (5_000, 10_000, 20_000) if wanted("listing start") else ():
        yield f"{lines:,}", seconds(least_times([listing.start(lines)])[0])


def old_pages():
    for rows in (2_000, 20_000) if wanted("listing against") else ():
        whole, runs = least_times(listing.against(rows))
        met = "met" if whole <= runs + 1 else "**missed**"
        yield f"{5 * rows:,}", seconds(runs), f"{times(whole / runs)} the time: {met}"


def on_a_busy_machine():
    for name, job, size in BUSY:
        if wanted(f"busy {name}"):
            call = job(size)[0]
            call()
            with every_core_busy():
                rounds = [[mean_time(call, count) for count in (CORES, 1)] for _ in range(4)]
            many, one = np.mean(rounds, axis=0)
            met = "met" if many / one <= BUSY_TARGET else "**missed**"
            goal = f"at most {times(BUSY_TARGET)}: {met}"
            yield name, seconds(many), seconds(one), f"{times(many / one)} the time", goal


def against_packages():
    for package in filter(wanted, others.PACKAGES):
        if not find_spec(package):
            yield package, "not installed", "", "", ""
            continue
        for name, job, n in (("Lomax", others.lomax, 10**3), ("Linear", others.linear, 100)):
            ours, theirs = race(*job(package, n))
            label = f"{package} {version(package)}"
            yield label, f"{name}, n = {n:,}", seconds(ours), seconds(theirs), times(theirs / ours)


def between_engines():
    for name, call in jobs.legacy_routines().items():
        if wanted(f"engines {name}"):
            fortran, numpy = race(
                partial(call, "fortran"), partial(call, "numpy"), jobs.close(1e-6)
            )
            yield name, seconds(fortran), seconds(numpy), times(numpy / fortran)


def at_ten_times():
    largest = {job: (name, size) for name, job, size, *_ in TARGETS if isinstance(size, int)}
    for job, (name, size) in largest.items():
        if wanted(f"scaling {name}") and job not in (jobs.bound, jobs.read_csv, jobs.read_wide):
            cells = []
            for factor in (1, 10):
                call = job(size * factor)[0]
                cells += [seconds(best_times(call)[0]), peak_memory(call)]
            yield name, *cells


warnings.simplefilter("ignore")
if sys.argv[1:2] == ["calibration"]:
    for part in sizes.tables(sys.argv[2:]):
        table(*part)
    sys.exit()
if sys.argv[1:] == ["unseen"]:
    for part in unseen.tables():
        table(*part)
    sys.exit()
versions = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "pandas", "mpmath"))
print(f"{platform.machine()}, {CORES} cores; Python {platform.python_version()}, {versions}")
table("Targets", ("Job", "Against", "Ours", "Theirs", "Ratio", "Target"), against_targets())
table(
    "With every core busy",
    ("Job", "A BLAS thread a core", "One thread", "Ratio", "Target"),
    on_a_busy_machine(),
)
table(
    "The machines' arithmetic",
    ("Machine", "Word + Word", "Word * Word", "Word / Word", "Product of arrays", "Targets"),
    machine_arithmetic(),
)
table(
    "A listing's loop",
    ("Arithmetic", "A trip", "Against Words", "Against gfortran -O0"),
    loops_of_a_listing(),
)
table("Starting a listing", ("Lines", "The whole command"), starts_of_a_listing())
table("An old page", ("Numbers printed", "The runs", "With the comparison"), old_pages())
table("Other packages", ("Package", "Fit", "Ours", "Theirs", "Speed-up"), against_packages())
table("Fortran against NumPy", ("Routine", "Fortran", "NumPy", "Speed-up"), between_engines())
table(
    "Ten times the size", ("Job", "Time", "Memory", "Time at 10x", "Memory at 10x"), at_ten_times()
)
