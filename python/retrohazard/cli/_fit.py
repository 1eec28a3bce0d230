"""The fit command."""

from argparse import Namespace

import numpy as np

from .. import modern
from .._core.errors import InputError
from ..data import LifeData
from ..modern._internal import coarse_ties_in, kind_of_bounds, ties_told_once
from ._life_data import analyse
from ._output import Answer
from ._wording import chance, number, paragraph, percent, sentence, table

_PARAMETERS = {
    "exponential": ("mean", "rate"),
    "linear": ("a", "b"),
    "lomax": ("shape", "scale"),
    "power-decay": ("initial_hazard", "alpha", "beta"),
}
_ASSUMPTIONS = {
    "exponential": "the failure rate does not change with age",
    "linear": "the failure rate rises in a straight line with age, or is constant",
    "lomax": "each unit has its own constant failure rate, and these are gamma distributed",
    "power-decay": "the failure rate falls as a power of age",
    "increasing": "the failure rate never falls with age",
    "decreasing": "the failure rate never rises with age",
}
_HOW_SURE = {
    "profile": "The limits are approximate (profile likelihood).",
    "exact": "The limits are exact (chi-square), since the test ran until every unit had failed.",
    "cautious": "The limits are cautious (chi-square). The data do not show for certain how the "
    "test stopped, so the upper limit on the failure rate counts one failure more than was seen.",
}
_MOST_STEPS = 30


def fit(args: Namespace) -> None:
    for name, model in (("method", "linear"), ("shape", "lomax"), ("scale", "lomax")):
        if getattr(args, name) is not None and args.model != model:
            raise InputError(f"--{name} applies only to --model {model}")
    if args.intervals and args.model not in _PARAMETERS:
        raise InputError(f"--model {args.model} has no parameters, and so no --intervals")
    analyse(args, _fit)


@ties_told_once()
def _fit(args: Namespace, data: LifeData) -> Answer:
    known = {name: getattr(args, name) for name in ("shape", "scale")}
    result = fitted(data, args.model, args.method, **known)
    fields = {"model": args.model, **result.to_dict()}
    blocks = [paragraph(_description(result))]
    if isinstance(result, modern.MonotoneFit):
        blocks.append(_steps(result))
    if args.intervals:
        names = [name for name in _PARAMETERS[args.model] if known.get(name) is None]
        found = [result.interval(name, confidence=args.confidence) for name in names]  # type: ignore[attr-defined]
        fields["intervals"] = {interval.parameter: interval for interval in found}
        rows = [[i.parameter, number(i.lower), "to", number(i.upper)] for i in found]
        kind = "profile-likelihood" if kind_of_bounds(result) == "profile" else "chi-square"
        blocks.append(f"{percent(args.confidence)} {kind} intervals:\n{table(rows, '<>><')}")
    if isinstance(result, modern.Lomax | modern.LinearHazard | modern.PowerDecayFit):
        fields["mean"] = result.mean()
    if args.at:
        fields["at"] = at = _at(result, args.at, args.confidence)
        rows = [["time", "reliability", f"{percent(args.confidence)} lower bound", "failure rate"]]
        for t, sf, lower, hazard in map(dict.values, at):
            rows.append([number(t), chance(sf), chance(lower), number(hazard)])
        blocks.append(table(rows, ">>>>"))
        if max(args.at) > data.last_time:
            blocks[-1] += f"\nThe data end at {number(data.last_time)}."
    if (args.at or args.intervals) and (bounds := kind_of_bounds(result)):
        blocks[-1] += f"\n{paragraph(_how_sure(result, bounds))}"
    blocks.append(assuming(assumption(args.model, result)))
    return Answer(fields, blocks, result.plot)


def _at(fit: modern.Fit, times: list[float], confidence: float) -> list[dict[str, float]]:
    reliability, lower = [float(fit.sf(t)) for t in times], np.full(len(times), np.nan)
    if kind_of_bounds(fit) and confidence > 0.5:  # a lower level serves only for --intervals
        lower[:] = modern.mission_survival(fit, mission=times, confidence=confidence)
    return [
        {"time": t, "reliability": sf, "reliability_lower": low, "hazard": float(fit.hazard(t))}
        for t, sf, low in zip(times, reliability, lower.tolist(), strict=True)
    ]


def _how_sure(fit: modern.Fit, bounds: str) -> str:
    if ties := coarse_ties_in(fit):
        return f"{sentence(ties)} So the limits can be too bold: see the warning."
    return _HOW_SURE[bounds]


def assumption(model: str, fit: modern.Fit) -> str:
    """What a model assumes. A power decay may have taken the form of one of its limits."""
    form = getattr(fit, "form", None)
    if form == "exponential decay":
        return "the failure rate falls exponentially with age, so that some units never fail"
    return _ASSUMPTIONS["exponential" if form == "constant" else model]


def assuming(assumption: str) -> str:
    return paragraph(
        f"This assumes that {assumption}; that units fail independently; and that censoring says "
        "nothing about a unit's remaining life."
    )


def fitted(
    data: LifeData,
    model: str,
    method: str | None = None,
    shape: float | None = None,
    scale: float | None = None,
) -> modern.Fit:
    match model:
        case "exponential":
            return modern.fit_exponential(data)
        case "linear":
            return modern.fit_linear_hazard(data, method=(method or "mle").replace("-", "_"))  # type: ignore[arg-type]
        case "lomax":
            return modern.fit_lomax(data, shape=shape, scale=scale)
        case "power-decay":
            return modern.fit_power_decay(data)
        case "increasing":
            return modern.fit_monotone_hazard(data, direction="increasing")
    return modern.fit_monotone_hazard(data, direction="decreasing")


def _description(fit: modern.Fit) -> str:
    start = number(float(fit.hazard(0)))
    match fit:
        case modern.ExponentialFit():
            text = f"The mean life is estimated at {number(fit.mean)}, a failure rate of {start}."
        case modern.LinearHazardFit():
            names = {"mle": "maximum likelihood", "farmelo": "Farmelo's estimator"}
            method = names.get(fit.method, fit.method.replace("_", " "))
            text = (
                f"The failure rate at age t is estimated as a + 2bt, with a = {start} and "
                f"b = {number(fit.b)} ({method})."
            ) + ("" if fit.b else " The data show no rise with age.")
        case modern.LomaxFit(exponential_limit=True):
            text = (
                "There is no finite Lomax estimate: the data show no fall in the failure rate, "
                f"and only the exponential limit fits, with a constant rate of {start}."
            )
        case modern.LomaxFit():
            text = (
                f"The Lomax fit has shape {number(fit.shape)} and scale {number(fit.scale)}. The "
                f"failure rate starts at {start}, and has halved at age {number(fit.scale)}."
            )
        case modern.PowerDecayFit(form="constant"):
            text = f"The data show no decay: the best fit is a constant failure rate of {start}."
        case modern.PowerDecayFit(form="exponential decay"):
            text = (
                "There is no finite estimate of beta: the best fit is the limit as it grows, in "
                f"which the failure rate at age t is {start} exp(-{number(fit.decay)} t)."
            )
        case modern.PowerDecayFit():
            text = (
                "The failure rate at age t is estimated as lambda / (1 + alpha t)^(1 + beta), with "
                f"lambda = {start}, alpha = {number(fit.alpha)} and beta = {number(fit.beta)}."
            )
        case _:
            return "The maximum-likelihood estimate of the failure rate is a step function:"
    if not isinstance(fit, modern.ExponentialFit):
        text += f" The mean life is {number(fit.mean()) if fit.mean() < np.inf else 'infinite'}."
    return f"{text} The log-likelihood is {fit.log_likelihood:.4f}."


def _steps(fit: modern.MonotoneFit) -> str:
    columns = np.column_stack([fit.edges[:-1], fit.edges[1:], fit.rates])
    rows = [[number(value) for value in step] for step in columns[:_MOST_STEPS]]
    lines = [table([["from", "to", "failure rate"], *rows], ">>>")]
    if len(columns) > _MOST_STEPS:
        lines.append(f"  ... and {len(columns) - _MOST_STEPS} more steps, which --json lists")
    if fit.rates[0] == 0:
        lines.append("The first rate is 0 only because no earlier failure was seen.")
    if np.isfinite(fit.edges[-1]):
        if np.isinf(fit.rates[-1]):
            left = chance(float(fit.sf(fit.edges[-1])))
            lines.append(f"At the last failure, the reliability drops at once to {left}.")
        lines.append(f"The data say nothing past {number(fit.edges[-1])}.")
    elif fit.rates[-1] == 0:
        lines.append("The last rate is 0 only because no later failure was seen.")
    else:
        lines.append("The last rate is infinite only because no unit was seen to live longer.")
    return "\n".join(lines)
