"""How often a 95% bound is wrong, with no warning, when failures are only found at inspections.

A design is drawn at random: 5 to 2,000 units, 2 to 50 inspections, and the share of the units that
fail by the last. The inspections are even, or widen, or are at random times. Each failure is
recorded at the inspection that finds it, and the last inspection ends the test.
"""

from typing import NamedTuple

import numpy as np

from retrohazard import InputError, LifeData, NoEstimateError, modern
from retrohazard._core.errors import collected

END = 1000.0


class Design(NamedTuple):
    units: int
    inspections: np.ndarray
    share: float  # of the units, that fail by the end


def design(rng):
    def spread(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high)))

    units, k = round(spread(5, 2000)), round(spread(2, 50))
    schedules = (
        np.linspace(0, END, k + 1)[1:],
        np.geomspace(END / spread(3, 300), END, k),
        np.append(rng.uniform(0, END, k - 1), END),
    )
    hazard = spread(max(0.01, 2 / units), 4)
    return Design(
        units, np.unique(np.ceil(schedules[rng.integers(3)].round(6))), -np.expm1(-hazard)
    )


def inspected(life, plan, rng):
    place = np.searchsorted(plan.inspections, life.rvs(plan.units, rng=rng))
    counts = np.bincount(place, minlength=plan.inspections.size + 1)
    failed = np.arange(counts.size) < plan.inspections.size
    return LifeData.from_events(np.append(plan.inspections, END), failed, counts)


def constant(share):
    return modern.LinearHazard(a=-np.log1p(-share) / END, b=0)


def rising(share):
    hazard = -np.log1p(-share)
    return modern.LinearHazard(a=hazard / 3 / END, b=2 * hazard / 3 / END**2)


def falling(share):
    return modern.Lomax(shape=-np.log1p(-share) / np.log(11), scale=END / 10)


# Each of these says whether a bound is wrong, given the true distribution.


def stated_plan(life, data):
    return modern.time_censored_bound(data, duration=END).mean_lower > life.mean()


def inferred_plan(life, data):
    """As the command `bound` chooses, with no --duration."""
    at_a_failure = data.failures.max(initial=0) == data.last_time
    method = modern.failure_censored_bound if at_a_failure else modern.time_censored_bound
    return method(data).mean_lower > life.mean()


def cautious(life, data):
    return modern.censored_bound(data).mean_lower > life.mean()


def reliability(fitter):
    def wrong(life, data):
        lower = modern.mission_survival(fitter(data), mission=END / 7, confidence=0.95)
        return lower > life.sf(END / 7)

    return wrong


def growth(life, data):
    return modern.reliability_growth([data]).final_bound(END / 7) > life.sf(END / 7)


METHODS = {
    "`bound --duration`": (stated_plan, constant),
    "`bound`, inferring the plan": (inferred_plan, constant),
    "`censored_bound`": (cautious, constant),
    "Exponential, bound": (reliability(modern.fit_exponential), constant),
    "Linear, bound": (reliability(modern.fit_linear_hazard), rising),
    "Lomax, bound": (reliability(modern.fit_lomax), falling),
    "`growth --at`": (growth, constant),
}


def miss_rates(name, plan, replicates, rng):
    """The shares of tests on which the bound is wrong, and is wrong with no warning."""
    is_wrong, model = METHODS[name]
    life, outcomes = model(plan.share), []
    for _ in range(replicates):
        with collected() as advice:
            try:
                wrong = is_wrong(life, inspected(life, plan, rng))
            except (NoEstimateError, InputError):
                wrong = False
        text = " ".join(map(str, advice))
        # The warning of a cautious bound in place of an exact one casts no doubt on it.
        doubted = "too bold" in text or "too narrow" in text
        outcomes.append((wrong, wrong and not doubted))
    return np.mean(outcomes, axis=0)
