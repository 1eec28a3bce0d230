"""The growth command."""

from argparse import Namespace
from functools import partial

import numpy as np

from .. import modern
from .._core import checks as check
from .._core.errors import InputError
from ..data import LifeData
from ..modern._internal import ties_told_once
from ._fit import assuming
from ._life_data import analyse_stages
from ._output import Answer
from ._wording import chance, number, paragraph, percent, table


def growth(args: Namespace) -> None:
    analyse_stages(args, _growth)


@ties_told_once()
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
    text = "The band is a lower confidence bound that holds at all times at once. "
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
