"""The trend command."""

from argparse import Namespace

from .. import modern
from .._core import checks as check
from ..data import LifeData
from ._fit import assuming
from ._life_data import analyse
from ._output import Answer
from ._wording import number, paragraph, percent

_SPACING = "A spacing is the total time on test from one failure to the next"
_TESTS = {
    "proschan-pyke": (modern.trend_test, "Proschan-Pyke test", "V"),
    "total-time": (modern.total_time_test, "total-time test", "W"),
    "variation": (modern.variation_test, "coefficient-of-variation test", "CV"),
    "f": (modern.f_test, "F test on the first half of the failures", "F"),
}
_MEANINGS = {
    "V": f"counts the pairs of spacings in which the earlier is longer. {_SPACING}",
    "W": "adds up the shares of the total time on test that had passed at the failures",
    "CV": "is the lives' standard deviation over their mean",
    "F": f"is the mean early spacing over the mean late one. {_SPACING}",
}
_METHODS = {
    "normal": "by the normal approximation",
    "simulated": "by simulation",
    "three-moment": "by an approximation that matches three moments",
    "Irwin-Hall": "by the distribution of a sum of uniform numbers",
}


def trend(args: Namespace) -> None:
    analyse(args, _trend)


def _trend(args: Namespace, data: LifeData) -> Answer:
    level = 1 - check.probability("confidence", args.confidence)
    options = {"alternative": args.alternative, "resolution": args.resolution, "rng": args.seed}
    result = _TESTS[args.test][0](data, **options)
    fields, blocks = result.to_dict(), [paragraph(_finding(args.test, result, level))]
    if args.test == "proschan-pyke":
        fields["total_time_test"] = second = modern.total_time_test(data, **options)
        why = " That test also uses the time after the last failure."
        blocks.append(paragraph(_finding("total-time", second, level) + why))
    if result.resolution:
        blocks.append(paragraph(_rounding(result, data)))
    blocks.append(assuming("any change in the failure rate is in one direction"))
    return Answer(fields, blocks, lambda ax: modern.spacings(data).plot(ax))


def _rounding(result: modern.TrendResult, data: LifeData) -> str:
    text = (
        f"The times were taken as rounded to steps of {number(result.resolution)} (--resolution). "
        "So that ties do not look like a trend, each statistic is an average over the times that "
        "this rounding allows, rescaled to vary as much as it would with exact times."
    )
    if result.failures_used != data.n_failures:
        text += (
            f" It uses {result.failures_used} of the {data.n_failures} failures. The rest are in "
            "a step of unknown width: the one at time 0, or the one in which the test stopped."
        )
    return text


def _finding(test: str, result: modern.TrendResult, level: float) -> str:
    _, name, symbol = _TESTS[test]
    two_sided = result.alternative == "two-sided"
    if result.pvalue <= level:
        finding = f"finds evidence that the failure rate is {result.direction}"
    else:
        wanted = "changing" if two_sided else result.alternative
        finding = f"does not show that the failure rate is {wanted}"
    z = "" if result.z is None else f", or z = {result.z:.2f} in standard deviations"
    statistic = number(result.statistic)
    if symbol == "V":  # a count, or an average of counts, whose z may rest on its last digits
        statistic = f"{round(result.statistic, 1):.15g}"
    method = _METHODS.get(result.method, result.method)
    return (
        f"At the {percent(level)} level, the {name} {finding} with age: p = "
        f"{number(result.pvalue, 3)} ({'two' if two_sided else 'one'}-sided, {method}). Its "
        f"statistic is {symbol} = {statistic}{z}. {symbol} {_MEANINGS[symbol]}."
    )
