"""The bound and plan commands."""

from argparse import Namespace
from decimal import ROUND_CEILING, Context

from .. import modern
from .._core.english import counted
from .._core.errors import InputError
from ..data import LifeData
from ._life_data import analyse
from ._output import Answer, show
from ._wording import chance, number, paragraph, percent

_WEAR_OUT = "If units wear out, the mean life can be far shorter than this bound says."


def bound(args: Namespace) -> None:
    analyse(args, _bound)


def _bound(args: Namespace, data: LifeData) -> Answer:
    result, plan = _under_its_plan(args, data)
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
        f"This assumes a constant failure rate{plan}. {_WEAR_OUT} If the rate falls with age, the "
        "upper limit on it still holds at the end of the test."
    )
    if data.n_censored and data.n_failures and data.failures.min() == data.last_time:
        caveat += " If the failures were only found at a final inspection, this bound is too high."
    fields = result.to_dict() | {"exact": result.plan != "right-censored"}
    return Answer(fields, [paragraph(text), paragraph(caveat)])


def _under_its_plan(args: Namespace, data: LifeData) -> tuple[modern.Bound, str]:
    """The bound for the plan that the data and the options show, and that plan in words."""
    options = {"confidence": args.confidence, "two_sided": args.two_sided}
    stop = ", and a test planned to stop at "
    if args.duration is None and not args.conditional:
        if (data.right_censored < data.last_time).any():
            return modern.censored_bound(data, **options), (
                ". Units left the test at different ages, so the bound is not exact: it is the "
                "cautious chi-square bound, which counts one failure more than was seen"
            )
        if data.failures.max(initial=0) == data.last_time:
            return modern.failure_censored_bound(data, **options), (
                f"{stop}failure number {data.n_failures} (if at a set time, give --duration)"
            )
    result = modern.time_censored_bound(
        data, duration=args.duration, conditional=args.conditional, **options
    )
    given = ", given at least one failure" if args.conditional else ""
    return result, f"{stop}time {number(args.duration or data.last_time)}{given}"


def plan(args: Namespace) -> None:
    if args.chance is not None and (args.true_mean is None or (args.units and args.duration)):
        raise InputError("--chance needs --true-mean, and only one of --units and --duration")
    names = "mean", "units", "duration", "true_mean", "chance", "confidence"
    given = {name: value for name in names if (value := getattr(args, name)) is not None}
    test = modern.plan_demonstration(**given)
    text = (
        f"To show with {percent(test.confidence)} confidence that the mean life is at least "
        f"{number(test.mean)}, run {counted(test.units, 'unit')} until time "
        f"{_rounded_up(test.duration)}. The test passes if nothing fails"
    )
    if test.least_estimate < test.units * test.duration * (1 - 1e-9):
        text += ", or if the total time on test, divided by the number of failures, is at least "
        text += _rounded_up(test.least_estimate)
    text += ". "
    if test.chance is None:
        text += "Give --true-mean to find its chance of passing."
    else:
        text += f"If the mean life is {number(test.true_mean)}, the chance of passing is "
        text += f"{chance(test.chance)}."
    caveat = (
        f"This assumes a constant failure rate, and that failed units are not replaced. {_WEAR_OUT}"
    )
    show(args, test.to_dict(), [paragraph(text), paragraph(caveat)])


def _rounded_up(x: float) -> str:
    """To five digits, and upward, so that a test which follows the printed plan can pass."""
    return f"{float(Context(prec=5, rounding=ROUND_CEILING).create_decimal(repr(x))):.10g}"
