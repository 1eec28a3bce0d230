"""The compare command."""

from argparse import Namespace
from typing import Any

from .. import comparison
from ..comparison import Comparison
from ..comparison._internal import causes
from ..data import LifeData
from ._life_data import analyse
from ._output import Answer
from ._programs import program_options
from ._wording import item, number, paragraph, percent, sentence, table

_NOISY_SUM = 1e13  # the condition number past which double precision is itself noise
_ESTIMATES = "estimates a and b in the failure rate a + 2bt, where t is age"
_QUESTIONS = {
    "tcfdd": "The 1966 program solves an equation for a {confidence} upper confidence bound on the "
    "failure rate, and the modern answer solves it exactly. The equation takes as given that some "
    "unit fails. The 'bound' command does not, so with very few failures its bound is higher.",
    "moments": f"The 1970 moments program {_ESTIMATES}, by matching the sample's mean and mean "
    "square, with the help of a table of the normal distribution. The modern answer solves those "
    "two moment equations exactly, even if that makes a negative.",
    "truncated-normal": f"The 1970 truncated-normal program {_ESTIMATES}, from a normal "
    "distribution that is cut off at 0, with the help of two tables. The modern answer is the "
    "maximum-likelihood estimate.",
    "mle": f"The 1970 maximum-likelihood program {_ESTIMATES}, from the roots of a polynomial. The "
    "modern answer is the true maximum of the likelihood.",
}


def compare(args: Namespace) -> None:
    options = program_options(args)
    analyse(args, lambda args, data: _comparison(args.program, data, options))


def _comparison(program: str, data: LifeData, options: dict[str, Any]) -> Answer:
    result = getattr(comparison, program.replace("-", "_"))(data, **options)
    question = _QUESTIONS[program].format(confidence=percent(options.get("confidence", 0.95)))
    blocks = [paragraph(question), *_budget(result), _verdict(result)]
    if result.condition_number is not None:
        blocks.append(paragraph(_conditioning(result.condition_number)))
    return Answer(result.to_dict(), blocks)


def _budget(result: Comparison) -> list[str]:
    """A table from the modern answer to the old one, and the causes that play no part in it."""
    columns, idle = result.differences, []
    rows = [["", *("bound" if d.quantity == "rate_upper" else d.quantity for d in columns)]]
    rows.append(["modern answer", *(_answer(d.modern) for d in columns)])
    for words, parts in causes(result):
        if not any(parts):
            idle += words
            continue
        *joined, last = words
        rows += [[f"+ {cause}, with", *[""] * len(columns)] for cause in joined]
        rows.append(
            [f"{' ' if joined else '+'} {last}", *(f"{x:+.4g}" if x else "0" for x in parts)]
        )
    differs = len(rows) > 2
    rows.append([f"{'= ' * differs}old answer", *(_answer(d.legacy) for d in columns)])
    if differs:
        rows.append(["difference, old - modern", *(f"{d.difference:+.4g}" for d in columns)])
    blocks = [table(rows, "<" + ">" * len(columns))]
    if idle:
        blocks.append(paragraph(f"No difference comes from {', or from '.join(idle)}."))
    return blocks


def _answer(value: float | None) -> str:
    return "none" if value is None else number(value, 7)


def _verdict(result: Comparison) -> str:
    if result.trusted:
        return paragraph(f"The old answer can be trusted here: {result.reasons[0]}.")
    verdict = "The old answer cannot be trusted here."
    if result.differences[0].legacy is None:
        verdict = "The old program gives no answer here."
    return "\n".join([verdict, *(item("-", sentence(reason)) for reason in result.reasons)])


def _conditioning(condition: float) -> str:
    text = (
        "The program's equation is a sum of terms with alternating signs. Here that sum can "
        f"magnify their errors by a factor of {number(condition, 3)}, its condition number."
    )
    if condition > _NOISY_SUM:
        text += (
            " At that size even double precision gives noise, so the effects of the chi-square "
            "approximation and of rounding cannot be told apart."
        )
    return text
