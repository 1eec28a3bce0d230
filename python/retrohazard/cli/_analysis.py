"""The bound, trend, burn-in and growth commands."""

import warnings
from argparse import Namespace
from collections.abc import Callable
from functools import partial

import numpy as np

from .. import modern
from .._core import checks as check
from .._core.errors import DataWarning, InputError
from ..data import LifeData
from ..modern import plot_survival
from ._fit import ASSUMPTIONS, assuming, fitted
from ._life_data import analyse, analyse_stages
from ._output import Answer
from ._words import chance, number, paragraph, percent, table


def bound(args: Namespace) -> None:
    analyse(args, _bound)


def _bound(args: Namespace, data: LifeData) -> Answer:
    options = {"confidence": args.confidence, "two_sided": args.two_sided}
    at_a_failure = data.n_failures and data.failures.max() == data.last_time
    if at_a_failure and args.duration is None and not args.conditional:
        result = modern.failure_censored_bound(data, **options)
        plan = f"at failure number {data.n_failures} (if at a set time, give --duration)"
    else:
        result = modern.time_censored_bound(
            data, duration=args.duration, conditional=args.conditional, **options
        )
        plan = f"at time {number(args.duration or data.last_time)}"
    mean, rate = f"at least {number(result.mean_lower)}", f"at most {number(result.rate_upper)}"
    if result.rate_lower:
        mean = f"between {number(result.mean_lower)} and {number(result.mean_upper)}"
        rate = f"between {number(result.rate_lower)} and {number(result.rate_upper)}"
    text = f"With {percent(args.confidence)} confidence, the mean life is {mean}, and the "
    text += f"failure rate is {rate}. "
    if result.rate_lower == 0:
        text += "The data set no upper limit on the mean life. "
    if result.theta_hat is None:
        text += "With no failures, there is no point estimate."
    else:
        text += f"The mean life is estimated at {number(result.theta_hat)}."
    caveat = (
        f"This assumes a constant failure rate, and a test planned to stop {plan}"
        f"{', given at least one failure' * result.conditional}. If the rate falls with age, "
        "the upper limit on it still holds at the end of the test."
    )
    return Answer(result.to_dict(), [paragraph(text), paragraph(caveat)])


def trend(args: Namespace) -> None:
    analyse(args, _trend)


def _trend(args: Namespace, data: LifeData) -> Answer:
    level = 1 - check.probability("confidence", args.confidence)
    test, name, symbol = {
        "proschan-pyke": (modern.trend_test, "Proschan-Pyke test", "V"),
        "variation": (modern.variation_test, "coefficient-of-variation test", "CV"),
        "f": (modern.f_test, "F test on the first half of the failures", "F"),
    }[args.test]
    result = test(data, alternative=args.alternative)
    if result.pvalue <= level:
        finding = f"There is evidence that the failure rate is {result.direction} with age"
    else:
        wanted = "changing" if args.alternative == "two-sided" else args.alternative
        finding = f"The data do not show that the failure rate is {wanted} with age"
    tied = data.n_failures - np.unique(data.failures).size
    biased = args.test == "proschan-pyke" and tied > 8 * data.n_failures**0.5  # z by about 1
    mostly_tied = 2 * tied > data.n_failures
    if biased or mostly_tied:
        instead = "compare the increasing and decreasing fits" if mostly_tied else "use --test f"
        warnings.warn(
            DataWarning(
                f"{tied} of the {data.n_failures} failures are tied with an earlier one, so this test "
                f"is unreliable; {instead} instead"
            ),
            stacklevel=1,
        )
    z = "" if result.z is None else f", z = {result.z:.2f}"
    sides = "two-sided" if args.alternative == "two-sided" else "one-sided"
    statistic = f"{result.statistic:.15g}" if symbol == "V" else number(result.statistic)
    text = (
        f"{finding}, at the {percent(level)} level. The {name} gives {symbol} = {statistic}{z}, "
        f"p = {number(result.pvalue, 3)} ({sides}, {result.method})."
    )
    blocks = [paragraph(text), assuming("any change in the failure rate is in one direction")]
    return Answer(result.to_dict(), blocks, lambda ax: modern.spacings(data).plot(ax))


def burn_in(args: Namespace) -> None:
    analyse(args, _burn_in)


def _burn_in(args: Namespace, data: LifeData) -> Answer:
    fit = fitted(data, args.model)
    mission, units = check.positive("mission", args.mission), args.units
    who = "a unit survives" if units == 1 else f"all {units:,} units survive"
    goal = f"the chance that {who} a mission of {number(mission)}"
    survival = partial(modern.mission_survival, fit, mission=mission, units=units)
    without = float(survival())
    if args.target is None:
        length, after = args.burn_in, float(survival(burn_in=args.burn_in))
        if np.isnan(after):
            raise InputError(f"--model {args.model} says nothing past the end of the data")
        fields = {"burn_in": length, "probability": after, "probability_without": without}
        fields |= {"mission": mission, "units": units}
        text = f"After a burn-in of {number(length)}, {goal} is {chance(after)}."
        draw: Callable[..., object] = partial(plot_survival, fit, length, mission, units)
    else:
        plan = modern.shortest_burn_in(fit, mission=mission, target=args.target, units=units)
        length, fields, draw = plan.burn_in, plan.to_dict(), plan.plot
        if length is None:
            text = f"No burn-in can raise {goal} to {args.target:.15g}. "
            text += f"The best that any gives is {chance(plan.probability)}."
        elif length == 0:
            text = f"No burn-in is needed for {goal} to reach {args.target:.15g}."
        else:
            text = f"The shortest burn-in that raises {goal} to {args.target:.15g} is "
            text += f"{number(length)}."
    text += f" With no burn-in the chance is {chance(without)}."
    if length:
        text += f" About {number(100 * float(fit.cdf(length)), 3)}% of units will fail in burn-in."
    fields["extrapolated"] = (length or 0) + mission > data.last_time
    if fields["extrapolated"]:
        text += f" This goes beyond the data, which end at {number(data.last_time)}."
    if args.model != "exponential" and fit.hazard(0) == fit.hazard(data.last_time):
        text += (
            f" The {args.model} fit is just a constant rate, so that model may not suit these "
            "data; 'trend' shows whether the rate rises or falls."
        )
    if fit.hazard((length or 0) + mission) == 0:
        text += " The fitted rate is 0 there only because no later failure was seen."
    assumption = f"{ASSUMPTIONS[args.model]}; that burn-in ages a unit as service does"
    blocks = [paragraph(f"{text} These are estimates, not bounds."), assuming(assumption)]
    return Answer({"model": args.model, **fields}, blocks, draw)


def growth(args: Namespace) -> None:
    analyse_stages(args, _growth)


def _growth(args: Namespace, stages: dict[str, LifeData]) -> Answer:
    result = modern.reliability_growth(stages)
    level = args.confidence
    if args.at is None:  # the band, unlike the bound, holds at times picked from the data
        seen = np.unique(np.concatenate([data.tally.times for data in stages.values()]))
        seen = seen[seen <= result.horizon]
        times = np.unique(np.quantile(seen, [0.25, 0.5, 0.75], method="lower"))
    else:
        times = np.array([check.number("--at", args.at)])
        if args.at > result.horizon:
            raise InputError(f"--at is past {result.horizon:g}, when the first unit was censored")
    reliability, band = result.sf(times), np.asarray(result.final_band(times, confidence=level))
    lower = None if args.at is None else float(result.final_bound(args.at, confidence=level))

    rows = [["stage", "units", *(f"at {number(t)}" for t in times)]]
    for name, units, values in zip(result.stages, result.units, reliability, strict=True):
        rows.append([name[:30], f"{units:.0f}", *map(chance, values)])
    rows.append([f"{percent(level)} lower band, last stage", "", *map(chance, band)])
    text = "The band holds at all times at once. "
    if lower is None:
        text += "For a tighter bound at one time chosen in advance, give --at."
    else:
        text += (
            f"For the one time {number(args.at)}: with at least {percent(level)} confidence, the "
            f"last stage's reliability is at least {chance(lower)}."
        )
    blocks = [
        "Estimated reliability, earliest stage first:\n" + table(rows, "<>" + ">" * times.size),
        paragraph(text),
        assuming("no stage is less reliable than the one before it, at any age"),
    ]
    fields = result.to_dict() | {"confidence": level, "times": times, "reliability": reliability}
    fields |= {"final_bound": lower, "final_band": band}
    fields["band_width"] = result.band_width(confidence=level)
    return Answer(fields, blocks, partial(result.plot, confidence=level))
