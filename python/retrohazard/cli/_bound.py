"""The bound and plan commands."""

from argparse import Namespace
from decimal import ROUND_CEILING, Context

from .. import modern
from .._core.english import counted
from .._core.errors import InputError
from ..data import LifeData
from ..modern._internal import suited_bound
from ._life_data import analyse
from ._output import Answer, show
from ._wording import chance, number, paragraph, percent, sentence

_WEAR_OUT = "If units wear out, the mean life can be far shorter than this says."
_CAUTIOUS = "the cautious chi-square bound, which counts one failure more than was seen"


def bound(args: Namespace) -> None:
    analyse(args, _bound)


def _bound(args: Namespace, data: LifeData) -> Answer:
    result, cautious, no_plan, ties = suited_bound(
        data, args.duration, args.confidence, conditional=args.conditional, two_sided=args.two_sided
    )
    plan = "" if no_plan else _plan_in_words(args, data, result)
    reason = no_plan or ties
    text = f"With {percent(args.confidence)} confidence, {_limits(result)}. "
    if result.rate_lower == 0:
        text += "The data set no upper limit on the mean life. "
    if result.theta_hat is None:
        text += "With no failures, there is no point estimate."
    else:
        text += f"The mean life is estimated at {number(result.theta_hat)}."
    blocks = [text]
    # With no failures, the two bounds are the same.
    beside = not no_plan and args.duration is None and data.n_failures > 0
    if no_plan:
        blocks.append(f"{sentence(no_plan)} So the bound is not exact: it is {_CAUTIOUS}.")
        blocks[-1] += " Even that can be too bold, as the warning says." if ties else ""
    elif ties:
        blocks.append(f"{sentence(ties)} So the bound is not exact: see the warning.")
    elif beside:
        blocks.append(
            "That is exact only for the plan below, which was inferred from the data. If the test "
            f"stopped in another way, or failures were only found at inspections, use {_CAUTIOUS}: "
            f"{_limits(cautious)}."
        )
    blocks.append(
        f"This assumes a constant failure rate{plan}. {_WEAR_OUT} If the rate falls with age, the "
        "upper limit on it still holds at the end of the test."
    )
    fields = {"exact": not reason, "reason": reason, "cautious": cautious if beside else None}
    return Answer(result.to_dict() | fields, list(map(paragraph, blocks)))


def _limits(result: modern.Bound) -> str:
    mean, rate = f"at least {number(result.mean_lower)}", f"at most {number(result.rate_upper)}"
    if result.rate_lower:
        mean = f"between {number(result.mean_lower)} and {number(result.mean_upper)}"
        rate = f"between {number(result.rate_lower)} and {number(result.rate_upper)}"
    return f"the mean life is {mean}, and the failure rate is {rate}"


def _plan_in_words(args: Namespace, data: LifeData, result: modern.Bound) -> str:
    stop = f"{', exact failure times' if data.n_failures else ''}, and a test planned to stop at "
    if result.plan == "failure-censored":
        return f"{stop}failure number {data.n_failures} (if at a set time, give --duration)"
    given = ", given at least one failure" if args.conditional else ""
    return f"{stop}time {number(args.duration or data.last_time)}{given}"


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
