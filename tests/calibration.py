"""Simulated life tests under each plan, and how often each test and each limit is wrong on them."""

import warnings
from functools import partial

import numpy as np

from retrohazard import InputError, LifeData, NoEstimateError, modern
from retrohazard.modern._peaks import Sample
from retrohazard.modern._power_decay import _at, _best
from retrohazard.modern._profile import cutoff

CONSTANT = modern.LinearHazard(a=0.05, b=0)
RISING = modern.LinearHazard(a=0.02, b=0.002)
FALLING = modern.Lomax(shape=0.5, scale=10)
STEEP = modern.Lomax(shape=0.05, scale=1)
MISSION = 5
PLANS = ("stopped at a time", "stopped at a failure", "staggered", "rounded")
SIZES = ((3, 14), (10, 30), (50, 100))  # failures expected, and units


def simulated(plan, model, failures, units, rng):
    lives, stop = model.rvs(units, rng=rng), model.ppf(failures / units)
    if plan == "stopped at a failure":
        stop = np.sort(lives)[failures - 1]
    elif plan == "staggered":
        stop *= rng.uniform(0, 2, units)
    times = np.minimum(lives, stop)
    if plan == "rounded":  # stopped at a time, and read to a tenth of the test
        times = np.rint(10 * times / stop) * stop / 10
    return LifeData.from_events(times, lives <= stop)


def rejects(test, data):
    return test(data).pvalue <= 0.05


def ratio_test(simpler, richer, data):
    return rejects(partial(modern.likelihood_ratio_test, simpler(data)), richer(data))


def bound_misses(bound, data):
    return bound(data).rate_upper < CONSTANT.a


def interval_misses(fit, parameter, truth, data):
    interval = fit(data).interval(parameter)
    return not interval.lower <= truth <= interval.upper


def profile_misses(profile, data, **truth):
    """A power decay's interval is slow to find, so only its profile at the truth is looked at."""
    floor, sample = cutoff(decay(data).log_likelihood, 0.95), Sample.of(data)
    scaled = {name: x if name == "power" else x * sample.unit for name, x in truth.items()}
    return profile(sample, **scaled).value < floor


def survival_misses(fit, model, data):
    lower = modern.mission_survival(fit(data), mission=MISSION, confidence=0.95)
    return lower > model.sf(MISSION)


def burn_in_misses(model, target, data):
    plan = modern.shortest_burn_in(lomax(data), mission=MISSION, target=target, confidence=0.95)
    needed = modern.shortest_burn_in(model, mission=MISSION, target=target).burn_in
    return plan.attainable and plan.burn_in < needed


exponential, linear = modern.fit_exponential, modern.fit_linear_hazard
lomax, decay = modern.fit_lomax, modern.fit_power_decay
# Each check has the true model, and a function that says whether the method was wrong on a test.
CHECKS = {
    "`trend_test`": (CONSTANT, partial(rejects, modern.trend_test)),
    "`total_time_test`": (CONSTANT, partial(rejects, modern.total_time_test)),
    "`f_test`": (CONSTANT, partial(rejects, modern.f_test)),
    "Likelihood ratio, linear": (CONSTANT, partial(ratio_test, exponential, linear)),
    "Likelihood ratio, Lomax": (CONSTANT, partial(ratio_test, exponential, lomax)),
    "Likelihood ratio, power decay": (FALLING, partial(ratio_test, lomax, decay)),
    "`time_censored_bound`": (CONSTANT, partial(bound_misses, modern.time_censored_bound)),
    "`failure_censored_bound`": (CONSTANT, partial(bound_misses, modern.failure_censored_bound)),
    "`censored_bound`": (CONSTANT, partial(bound_misses, modern.censored_bound)),
    "Exponential rate": (CONSTANT, partial(interval_misses, exponential, "rate", CONSTANT.a)),
    "Linear a": (RISING, partial(interval_misses, linear, "a", RISING.a)),
    "Linear b": (RISING, partial(interval_misses, linear, "b", RISING.b)),
    "Lomax shape": (FALLING, partial(interval_misses, lomax, "shape", FALLING.shape)),
    "Lomax scale": (FALLING, partial(interval_misses, lomax, "scale", FALLING.scale)),
    "Lomax shape, steep": (STEEP, partial(interval_misses, lomax, "shape", STEEP.shape)),
    "Lomax scale, steep": (STEEP, partial(interval_misses, lomax, "scale", STEEP.scale)),
    "Power decay lambda": (FALLING, partial(profile_misses, _best, rate=0.05)),
    "Power decay alpha": (FALLING, partial(profile_misses, _at, alpha=0.1)),
    "Power decay beta": (FALLING, partial(profile_misses, _best, power=1)),
    "Reliability, exponential": (CONSTANT, partial(survival_misses, exponential, CONSTANT)),
    "Reliability, linear": (RISING, partial(survival_misses, linear, RISING)),
    "Reliability, Lomax": (FALLING, partial(survival_misses, lomax, FALLING)),
    "Reliability, Lomax, steep": (STEEP, partial(survival_misses, lomax, STEEP)),
    "Reliability, power decay": (FALLING, partial(survival_misses, decay, FALLING)),
    "Burn-in, Lomax": (FALLING, partial(burn_in_misses, FALLING, 0.95)),
    "Burn-in, Lomax, steep": (STEEP, partial(burn_in_misses, STEEP, 0.997)),
}
ONLY_UNDER = {"`time_censored_bound`": PLANS[0], "`failure_censored_bound`": PLANS[1]}


def errors(wrong, samples):
    """For each sample on which the method answers, whether it was wrong."""
    outcomes = []
    with warnings.catch_warnings(action="ignore"):
        for data in samples:
            try:
                outcomes.append(wrong(data))
            except (NoEstimateError, InputError):
                continue
    return np.array(outcomes)


def errors_under(name, plan, size, replicates):
    (model, wrong), rng = CHECKS[name], np.random.default_rng(1966)
    return errors(wrong, (simulated(plan, model, *size, rng) for _ in range(replicates)))


ROUNDINGS = {
    "none": lambda t: t,
    "nearest 0.1": lambda t: np.round(t, 1),
    "nearest 1": np.rint,
    "nearest 5": lambda t: 5 * np.rint(t / 5),
    "nearest 20": lambda t: 20 * np.rint(t / 20),
    "nearest 50": lambda t: 50 * np.rint(t / 50),
    "down to 5": lambda t: 5 * np.floor(t / 5),
    "up to 5": lambda t: 5 * np.ceil(t / 5),
    "two figures": lambda t: [float(f"{x:.1e}") for x in t],
}


def errors_when_rounded(test, rounding, units, replicates):
    """The same for a test on complete samples with the mean life 20."""
    lives = CONSTANT.rvs((replicates, units), rng=1970)
    return errors(partial(rejects, test), map(ROUNDINGS[rounding], lives))
