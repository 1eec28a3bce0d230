"""What is timed. Each job makes its data, and returns our call, a rival's, and a check."""

import csv
import operator
import subprocess
import sys
import tempfile
from fractions import Fraction
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import retrohazard
from references import bartholomew_root
from retrohazard import LifeData, legacy, machines, modern
from retrohazard.legacy._engines.choice import select
from support import ROOT

SCRATCH = tempfile.TemporaryDirectory()


def close(rtol):
    return lambda ours, theirs: np.testing.assert_allclose(ours, theirs, rtol=rtol)


def lomax_data(n):
    if n == 14:
        data = retrohazard.load_dataset("myhre1982")
        return data.failures, data.right_censored
    rng = np.random.default_rng(n)
    life, stop = 100 * rng.pareto(1.5, n), rng.exponential(300, n)
    return life[life <= stop], stop[life > stop]


def linear_data(shape):
    return modern.LinearHazard(0.03, 0.005).rvs(shape, rng=1970)


def lomax(n):
    failures, censored = lomax_data(n)

    def ours():
        fit = modern.fit_lomax(LifeData(failures, censored))
        return fit.shape, fit.scale

    def theirs():
        return stats.lomax.fit(stats.CensoredData(failures, right=censored), floc=0)[::2]

    return ours, theirs, close(1e-3)  # SciPy's simplex stops at 1e-4


def burn_in_with_its_bound(n):
    failures, censored = lomax_data(n)

    def ours():
        fit = modern.fit_lomax(LifeData(failures, censored))
        return [
            modern.shortest_burn_in(fit, mission=20, target=0.9, confidence=level).burn_in
            for level in (None, 0.95)
        ]

    def agree(plans, parameters):
        shape, scale = parameters
        close(1e-3)(plans[0], 20 / (0.9 ** (-1 / shape) - 1) - scale)
        assert plans[1] > plans[0]

    return ours, lomax(n)[1], agree


def power_decay(n):
    """It has no rival."""
    data = LifeData(*lomax_data(n))
    return (lambda: modern.fit_power_decay(data),)


def lbfgsb(t):
    sums = np.array([t.sum(), t @ t])

    def cost(p):  # in units of expected failures, which suits the optimiser best
        a, b = p * t.size / sums
        rates = a + 2 * b * t
        inverse = 1 / rates
        slopes = np.array([inverse.sum(), 2 * (inverse @ t)]) / sums
        return t.size * p.sum() - np.log(rates).sum(), t.size * (1 - slopes)

    bounds = [(1e-12, None)] * 2
    return optimize.minimize(cost, [0.5, 0.5], jac=True, method="L-BFGS-B", bounds=bounds).x * (
        t.size / sums
    )


def same_linear_fit(ours, theirs):
    # L-BFGS-B stops on the likelihood, which leaves the estimates good to about 1e-3.
    scale = np.array([0.03, 0.005])
    np.testing.assert_allclose(np.array(ours) / scale, np.array(theirs) / scale, atol=5e-3)


def linear(n):
    t = linear_data(n)

    def ours():
        fit = modern.fit_linear_hazard(t)
        return fit.a, fit.b

    return ours, lambda: lbfgsb(t), same_linear_fit


def linear_batch(rows):
    samples = linear_data((rows, 100))

    def ours():
        fit = modern.fit_linear_hazard_batch(samples)
        return np.column_stack([fit.a, fit.b])

    return ours, lambda: [lbfgsb(t) for t in samples], same_linear_fit


def chisq(n):
    u = np.random.default_rng(0).chisquare(12, n)
    return (
        lambda: legacy.chisq(u, 12, engine="fortran"),
        lambda: special.chdtr(12, u),
        lambda ours, theirs: np.testing.assert_allclose(ours, theirs, atol=3e-4),  # Hastings'
    )


def aux_with_its_check(size, arithmetic="single"):
    """The whole call against the engine's part of it, at rates that raise no warning."""
    rates, engine = np.linspace(0.02, 0.05, size), select("fortran")[1]
    test = {"n": 10, "theta_hat": 307 / 6, "duration": 50, "confidence": 0.95}
    return (
        lambda: legacy.aux(rates, **test, arithmetic=arithmetic, engine="fortran"),
        lambda: engine.aux(rates, *test.values(), arithmetic),
        close(0),
    )


def two_words(machine, symbol):
    """Each side has the same two values."""
    x, y = machines.Word(1, machine) / 3, machines.Word(2, machine) / 7
    operation = {"+": operator.add, "*": operator.mul, "/": operator.truediv}[symbol]

    def many_times(a, b):
        return lambda: [operation(a, b) for _ in range(1000)][-1]

    exact = [Fraction(*word.as_integer_ratio()) for word in (x, y)]
    return many_times(x, y), many_times(*exact), lambda a, b: close(1e-6)(float(a), float(b))


def product_of_arrays(machine):
    x, y = np.random.default_rng(5).normal(size=(2, 10**6))
    a, b = machines.array(x, machine), machines.array(y, machine)
    # A short word may have only 21 bits, and is cut three times.
    return (
        lambda: a * b,
        lambda: x * y,
        lambda ours, theirs: close(3e-6)(ours.astype(float), theirs),
    )


def bound_data(n):
    """A test of length 50 in which 40% of the units fail."""
    times = -98 * np.log1p(-(np.arange(40) + 0.5) / 100)
    return np.append(times, 50), np.arange(41) < 40, [n // 100] * 40 + [n * 6 // 10]


def bound(n):
    columns = bound_data(n)
    data = LifeData.from_events(*columns)
    theta_hat = data.total_time / data.n_failures
    start = special.chdtri(2 * data.n_failures + 1, 0.05) / (2 * data.total_time)
    return (
        lambda: modern.time_censored_bound(LifeData.from_events(*columns)).rate_upper,
        lambda: bartholomew_root(n, theta_hat, 50, 0.05, start),
        close(1e-9),
    )


def bound_scaling(n):
    # The chi-square approximation's relative error is of the order of 1/sqrt(failures) / 10.
    data = LifeData.from_events(*bound_data(n))
    rough = special.chdtri(2 * data.n_failures + 1, 0.05) / (2 * data.total_time)
    return bound(n)[0], bound(100)[0], lambda ours, _: close(n**-0.5)(ours, rough)


def normalized_spacings(t):
    return np.diff(np.sort(t), prepend=0) * np.arange(t.size, 0, -1)


def monotone(n):
    t = np.random.default_rng(1).weibull(0.8, n)
    return (
        lambda: modern.fit_monotone_hazard(t, direction="decreasing"),
        lambda: 1 / optimize.isotonic_regression(normalized_spacings(t)).x,
        lambda ours, theirs: close(1e-9)(ours.hazard(np.sort(t)), theirs),
    )


def trend(n):
    t = np.random.default_rng(2).weibull(0.99, n)
    return (
        lambda: modern.trend_test(t).statistic,
        lambda: (1 - stats.kendalltau(np.arange(n), normalized_spacings(t))[0]) * n * (n - 1) / 4,
        close(1e-8),  # we count spacings that are equal to rounding as ties
    )


def start_up(*words):
    def python(*arguments):
        return lambda: subprocess.run([sys.executable, *arguments], capture_output=True).returncode

    def both_ran(ours, theirs):
        assert ours == theirs == 0

    return python(*words), python("-c", "import numpy"), both_ran


def command(words):
    path = Path(SCRATCH.name, "lives.txt")
    path.write_text("4 9 11 18 27 38" + ("" if "moments" in words else " 50+" * 4))
    return start_up("-m", "retrohazard", *words.split(), path)


def check_port(source):
    port = Path(SCRATCH.name, "port")
    subprocess.run(
        ["cc", "-O2", ROOT / "docs" / "examples" / source, "-lm", "-o", port], check=True
    )
    return start_up("-m", "retrohazard", "check", "--", port)


def read_csv(rows, form="%.3f"):
    rng, path = np.random.default_rng(3), Path(SCRATCH.name, "life.csv")
    columns = {"time": rng.exponential(1000, rows), "failed": rng.integers(0, 2, rows)}
    pd.DataFrame(columns).to_csv(path, index=False, float_format=form)

    def bare_loop():
        times, failed = [], []
        with path.open(newline="") as file:
            for time, flag in islice(csv.reader(file), 1, None):
                times.append(float(time))
                failed.append(float(flag))
        return times, failed

    def agree(ours, theirs):
        close(0)(ours.failures, np.compress(theirs[1], theirs[0]))

    return lambda: retrohazard.read(path), bare_loop, agree


def read_wide(columns):
    """Three units, and many readings of each, against a tenth as many."""

    def reader(width):
        path = Path(SCRATCH.name, f"wide-{width}.csv")
        rows = np.random.default_rng(4).uniform(10, 99, (3, width))
        rows[:, 0] = 4, 9, 11
        names = ["hours", *(f"sensor {j}" for j in range(1, width))]
        pd.DataFrame(rows, columns=names).to_csv(path, index=False, float_format="%.2f")
        return lambda: retrohazard.read(path)

    def agree(wide, narrow):
        assert wide == narrow == LifeData([4, 9, 11])

    return reader(columns), reader(columns // 10), agree


def legacy_routines():
    """For each routine, a call that takes `engine` and returns numbers."""
    u, rates = np.random.default_rng(0).chisquare(12, 10**6), np.linspace(0.02, 0.05, 100)
    batch, times = linear_data((10**4, 100)), linear_data(10)
    test = {"n": 10, "duration": 50, "confidence": 0.95}
    return {
        "CHISQ, 10^6 values": lambda e: legacy.chisq(u, 12, engine=e),
        "AUX, 100 rates, 10 units": lambda e: legacy.aux(rates, theta_hat=51, **test, engine=e),
        "TCFDD, the paper's example": lambda e: (
            legacy.tcfdd([4, 9, 11, 18, 27, 38], **test, engine=e).rate_upper
        ),
        "Simulation, 10^6 lifetimes": lambda e: legacy.simulate(0.01, 0.005, 10**6, engine=e),
        "Moments, 10,000 samples of 100": lambda e: legacy.moments(batch, engine=e).b,
        "Truncated normal, the same": lambda e: legacy.truncated_normal(batch, engine=e).b,
        "AUX on the 7094, the same 100 rates": lambda e: legacy.aux(
            rates, theta_hat=51, **test, arithmetic="ibm7094", engine=e
        ),
        "Simulation on the System/360, 500 lifetimes": lambda e: legacy.simulate(
            0.01, 0.005, 500, arithmetic="ibm360", engine=e
        ),
        "MLE, n = 10": lambda e: legacy.mle(times, engine=e).b_roots,
        "MLE, n = 20": lambda e: legacy.mle(linear_data(20), engine=e).b_coefficients,
    }
