"""How often each test and each limit is wrong, at every expected number of failures.

The true failure rate is a known shape times a factor c, which sets the failures expected. The
chance of a miss jumps as c moves, so a few values of c can hide its peaks. But a method's answer
on a simulated test does not depend on c, and the test's likelihood is c**r exp(-c H), with r
failures and the shape's integral H over all units. So one pool of tests, weighted by that, gives
the chance of a miss at every c (multiple importance sampling).

Each figure is the worst over these plans, among the tests on which the method has an answer:

- 1,000 units stopped at a set time, over a grid of 400 expected numbers of failures;
- 100 units, each stopped at its own age, over the same grid;
- for the trend tests, 100 units stopped at a set time, with times rounded to a tenth of it;
- 100 units stopped at their 1st, 2nd, 3rd, 5th or 20th failure;
- for the exponential and `censored_bound`, 10**9 units, where only the count matters, exactly.

The true model is of the kind that is fitted, with a mild and a steep fall for the Lomax. A bound is
on the reliability early in the test and at its end, and on survival after a burn-in as long as the
test. The power decay is slow to fit, so it is not run with each unit stopped at its own age, and
its intervals are run only on tests that stop at a failure.

The rows for rounded times are for complete samples with the mean 20. Each is the worst of eight
ways to record them: exactly; to the nearest 0.1, 1, 5 or 20; down or up to a multiple of 5; and to
two figures.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import special, stats

from retrohazard import InputError, LifeData, NoEstimateError, modern
from retrohazard._core.errors import collected
from retrohazard.modern._fits.peaks import Sample
from retrohazard.modern._fits.power_decay import _at, _best
from retrohazard.modern._fits.profile import cutoff

# The shapes. A test lasts for about the time 1.
CONSTANT = modern.LinearHazard(a=1, b=0)
RISING = modern.LinearHazard(a=1, b=2)
FALLING = modern.Lomax(shape=1, scale=1 / 3)
STEEP = modern.Lomax(shape=1, scale=1 / 1000)
# The age at which each unit is stopped, under each plan that fixes it in advance.
STOPS = {"time": np.ones(1000), "staggered": np.linspace(0.02, 2, 100), "rounded": np.ones(100)}
PLANS = ("time", "staggered", "failure")
EXPECTED = np.linspace(0.7, 8.5, 400) ** 2  # failures; an even grid in their standard deviations
STOPPING_FAILURES = (1, 2, 3, 5, 20)  # the chance of a miss is smooth in these
UNITS = 100  # in a test that stops at a failure
BANDS = ((1, 5), (5, 20), (20, 60))


# Each of these takes the shape and a test, and gives a list: for each thing that the method
# claims, the least and the greatest c at which that claim is true.


def whatever_the_factor(right):
    return (0, np.inf) if right else (np.inf, 0)


def accepts(test, shape, data):
    return [whatever_the_factor(test(data).pvalue > 0.05)]


def ratio_test(simpler, richer, data):
    return modern.likelihood_ratio_test(simpler(data), richer(data))


def rate_bound(bound, shape, data):
    return [(0, bound(data).rate_upper)]


def survival_bounds(fitter, shape, data):
    """Reliability early and at the end of the test, and survival after a burn-in as long as it."""
    starts, lengths = np.array([0, 0, 1]), np.array([0.1, 1, 0.1])
    lower = modern.mission_survival(fitter(data), burn_in=starts, mission=lengths, confidence=0.95)
    accrued = shape.cumulative_hazard(starts + lengths) - shape.cumulative_hazard(starts)
    with np.errstate(divide="ignore"):
        return [(0, c) for c in -np.log(lower) / accrued]


def ends(fit, parameter, unit=1):
    interval = fit.interval(parameter)
    return interval.lower / unit, interval.upper / unit


def exponential_interval(shape, data):
    return [ends(exponential(data), "rate")]


def linear_intervals(shape, data):
    fit = linear(data)
    return [ends(fit, "a", shape.a), ends(fit, "b", shape.b)]


def lomax_intervals(shape, data):
    fit = lomax(data)
    low, high = ends(fit, "scale")
    return [ends(fit, "shape"), whatever_the_factor(low <= shape.scale <= high)]


def decay_intervals(shape, data):
    """These are slow to find, so only the profile at the truth is looked at.

    That needs the factor, which is known in a test that stops at a failure.
    """
    floor, sample = cutoff(decay(data).log_likelihood, 0.95), Sample.of(data)
    rate = factor_to_stop_at(data.n_failures, shape) * shape.hazard(0)
    at_the_truth = (
        _best(sample, rate=rate * sample.unit),
        _at(sample, sample.unit / shape.scale),
        _best(sample, power=1),
    )
    return [whatever_the_factor(point.value >= floor) for point in at_the_truth]


class Method(NamedTuple):
    claims: Callable
    replicates: int  # for each shape and plan
    shapes: tuple = (CONSTANT,)
    plans: tuple = PLANS


exponential, linear = modern.fit_exponential, modern.fit_linear_hazard
lomax, decay = modern.fit_lomax, modern.fit_power_decay
METHODS = {
    "Mean life, `time_censored_bound`": Method(
        partial(rate_bound, modern.time_censored_bound), 6000, plans=("time",)
    ),
    "Mean life, `failure_censored_bound`": Method(
        partial(rate_bound, modern.failure_censored_bound), 30000, plans=("failure",)
    ),
    "Mean life, `censored_bound`": Method(
        partial(rate_bound, modern.censored_bound), 30000, plans=(*PLANS, "count")
    ),
    **{
        f"Trend, `{test.__name__}`": Method(partial(accepts, test), 9000, plans=(*PLANS, "rounded"))
        for test in (modern.trend_test, modern.total_time_test, modern.f_test)
    },
    "Exponential, interval": Method(exponential_interval, 30000, plans=(*PLANS, "count")),
    "Exponential, bound": Method(
        partial(survival_bounds, exponential), 30000, plans=(*PLANS, "count")
    ),
    "Linear, intervals": Method(linear_intervals, 6000, (RISING,)),
    "Linear, bound": Method(partial(survival_bounds, linear), 6000, (RISING,)),
    "Lomax, intervals": Method(lomax_intervals, 3000, (FALLING, STEEP)),
    "Lomax, bound": Method(partial(survival_bounds, lomax), 3000, (FALLING, STEEP)),
    "Power decay, intervals": Method(decay_intervals, 900, (FALLING, STEEP), ("failure",)),
    "Power decay, bound": Method(
        partial(survival_bounds, decay), 600, (STEEP,), ("time", "failure")
    ),
    "Likelihood ratio, linear": Method(
        partial(accepts, partial(ratio_test, exponential, linear)), 9000
    ),
    "Likelihood ratio, Lomax": Method(
        partial(accepts, partial(ratio_test, exponential, lomax)), 9000
    ),
    "Likelihood ratio, power decay": Method(
        partial(accepts, partial(ratio_test, lomax, decay)), 2400, (STEEP,), ("time", "failure")
    ),
}


def answers(method, samples):
    """Which samples the method answers on, and its answers."""
    found = {}
    with collected():
        for i, data in enumerate(samples):
            try:
                found[i] = method(data)
            except (NoEstimateError, InputError):
                continue
    return list(found), np.array(list(found.values()))


def miss_rates(ranges, factors, weights):
    """At each factor, the weighted share of tests with a false claim, for the worst claim."""
    rates = [
        np.sum(weights * ((factors < low[:, None]) | (factors > high[:, None])), axis=0)
        for low, high in np.moveaxis(ranges, 0, -1)
    ]
    return np.max(rates, axis=0) / weights.sum(axis=0)


def life_test(times, failed):
    """The same as LifeData.from_events, with like survivors in one row, which is quicker to fit."""
    alive, counts = np.unique(times[~failed], return_counts=True)
    r = failed.sum()
    return LifeData.from_events(
        np.append(times[failed], alive), np.arange(r + alive.size) < r, np.append([1] * r, counts)
    )


def lives(shape, factor, units, rng):
    with np.errstate(over="ignore"):
        return shape._time_at(rng.standard_exponential(units) / factor)


def stopped_at_a_failure(shape, factor, r, units, rng):
    times = np.sort(lives(shape, factor, units, rng))
    return life_test(np.minimum(times, times[r - 1]), np.arange(units) < r)


def under_set_stops(claims, shape, plan, replicates, rng):
    stops, trial = STOPS[plan], np.geomspace(1e-5, 10, 1000)
    expected = -np.expm1(-np.outer(trial, shape.cumulative_hazard(stops))).sum(axis=1)
    factors = np.interp(EXPECTED, expected, trial)
    samples, log_likelihoods = [], []
    for factor in rng.choice(factors, replicates):
        times = np.minimum(lives(shape, factor, stops.size, rng), stops)
        failed, exposure = times < stops, shape.cumulative_hazard(times).sum()
        log_likelihoods.append(failed.sum() * np.log(factors) - factors * exposure)
        samples.append(life_test(np.round(times, 1) if plan == "rounded" else times, failed))
    answered, ranges = answers(partial(claims, shape), samples)
    weights = special.softmax(log_likelihoods, axis=1)
    # A rate among the few tests that have an answer would say little.
    enough = 2 * weights[answered].sum(axis=0) > weights.sum(axis=0)
    return EXPECTED[enough], miss_rates(ranges, factors[enough], weights[answered][:, enough])


def factor_to_stop_at(r, shape):
    """The factor at which failure number r is due at the time 1."""
    return -np.log1p(-r / UNITS) / shape.cumulative_hazard(1)


def under_set_failures(claims, shape, replicates, rng):
    rates = {}
    for r in STOPPING_FAILURES:
        factor = factor_to_stop_at(r, shape)
        samples = [
            stopped_at_a_failure(shape, factor, r, UNITS, rng) for _ in range(replicates // 3)
        ]
        answered, ranges = answers(partial(claims, shape), samples)
        if 2 * len(answered) > len(samples):
            [rates[r]] = miss_rates(ranges, factor, np.ones((len(answered), 1)))
    return np.array(list(rates)), np.array(list(rates.values()))


def by_the_count(claims, units=10**9):
    """Exactly, for a constant rate and so many units that only the count of failures matters.

    The chance of a miss peaks just outside the limits, so those are the factors looked at.
    """
    counts = np.arange(150)
    samples = [LifeData.from_events([0.5, 1], [True, False], [r, units - r]) for r in counts]
    answered, ranges = answers(partial(claims, CONSTANT), samples)
    outside = (ranges * [1 - 1e-9, 1 + 1e-9]).ravel()
    factors = outside[(BANDS[0][0] <= units * outside) & (units * outside < BANDS[-1][1])]
    weights = stats.poisson.pmf(counts[answered, None], units * factors)
    return units * factors, miss_rates(ranges, factors, weights)


def curve(name, shape, plan, replicates=None, seed=1966):
    """Expected numbers of failures, and the chance that a method is wrong at each."""
    method, rng = METHODS[name], np.random.default_rng(seed)
    replicates = replicates or method.replicates
    if plan == "count":
        return by_the_count(method.claims)
    if plan == "failure":
        return under_set_failures(method.claims, shape, replicates, rng)
    return under_set_stops(method.claims, shape, plan, replicates, rng)


def worst_in_each_band(curves):
    expected, rates = np.hstack(curves)
    bands = (rates[(low <= expected) & (expected < high)] for low, high in BANDS)
    return [band.max() if band.size else np.nan for band in bands]


ROUNDINGS = {
    "none": lambda t: t,
    "nearest 0.1": lambda t: np.round(t, 1),
    "nearest 1": np.rint,
    "nearest 5": lambda t: 5 * np.rint(t / 5),
    "nearest 20": lambda t: 20 * np.rint(t / 20),
    "down to 5": lambda t: 5 * np.floor(t / 5),
    "up to 5": lambda t: 5 * np.ceil(t / 5),
    "two figures": lambda t: [float(f"{x:.1e}") for x in t],
}


def errors_when_rounded(test, rounding, units, replicates):
    """Whether a test rejects, on each complete sample with the mean life 20 that it answers."""
    samples = modern.LinearHazard(a=0.05, b=0).rvs((replicates, units), rng=1970)
    return answers(lambda data: test(data).pvalue <= 0.05, map(ROUNDINGS[rounding], samples))[1]
