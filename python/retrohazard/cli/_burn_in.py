"""The burn-in command."""

import math
from argparse import Namespace
from contextlib import suppress
from functools import partial
from typing import Any

from scipy import special

from .. import modern
from .._core import checks as check
from .._core.errors import DataWarning, InputError, NoEstimateError, issue
from ..data import LifeData
from ..modern._internal import has_bounds, plot_survival
from ._fit import assuming, assumption, fitted
from ._life_data import analyse
from ._output import Answer, Draw
from ._wording import chance, number, paragraph, percent

Part = tuple[dict[str, Any], str]  # fields for --json, and the same in words

_VERY_DIFFERENT = 10  # the ratio of two burn-ins


def burn_in(args: Namespace) -> None:
    check.positive("mission", args.mission)
    check.probability("confidence", args.confidence)
    if args.costs:
        check.positive("the first of --costs", args.costs[0])
        check.non_negative("--costs", args.costs)
    if args.costs and args.units != 1:
        raise InputError("--costs are for each unit, so --units does not apply")
    analyse(args, _burn_in)


def _burn_in(args: Namespace, data: LifeData) -> Answer:
    fit = fitted(data, args.model)
    ask = _cheapest if args.costs else _given if args.target is None else _shortest
    fields, text = ask(args, fit)
    length, without = fields["burn_in"], _survival(args, fit, 0)
    text += f" With no burn-in the chance is {chance(without)}."
    if length:
        text += f" About {number(100 * float(fit.cdf(length)), 3)}% of units will fail in burn-in."
    if args.burn_in is None:
        _warn_of_rivals(args, fit, length)
    _warn_of_a_contrary_trend(args, data)
    end = (length or 0) + args.mission
    fields |= {"probability_without": without, "mission": args.mission, "units": args.units}
    fields["extrapolated"] = _is_past(end, data)
    bounds, sureness = _bounds(args, fit, length)
    blocks = [text + _cautions(args, fit, end), sureness]
    assumed = f"{assumption(args.model, fit)}; that burn-in ages a unit as service does"
    return Answer(
        {"model": args.model, **fields, **bounds},
        [*map(paragraph, blocks), assuming(assumed)],
        _drawing(args, fit, length, bounds),
    )


def _is_past(time: float, data: LifeData) -> bool:
    return time > data.last_time * (1 + 1e-8)  # a plan is found to about this


def _goal(args: Namespace) -> str:
    who = "a unit survives" if args.units == 1 else f"all {args.units:,} units survive"
    return f"the chance that {who} a mission of {number(args.mission)}"


def _survival(args: Namespace, fit: modern.Fit, length: float, level: float | None = None) -> float:
    options = {"mission": args.mission, "units": args.units, "confidence": level}
    return float(modern.mission_survival(fit, burn_in=length, **options))


def _plan(args: Namespace, fit: modern.Fit, level: float | None = None) -> modern.BurnInPlan:
    options = {"mission": args.mission, "units": args.units, "confidence": level}
    return modern.shortest_burn_in(fit, target=args.target, **options)


def _costed(args: Namespace, fit: modern.Fit) -> modern.BurnInCost:
    costs = dict(zip(("time_cost", "unit_cost", "failure_cost"), args.costs, strict=True))
    return modern.cheapest_burn_in(fit, mission=args.mission, **costs)


def _given(args: Namespace, fit: modern.Fit) -> Part:
    after = _survival(args, fit, args.burn_in)
    if math.isnan(after):
        raise InputError(f"--model {args.model} says nothing past the end of the data")
    text = f"After a burn-in of {number(args.burn_in)}, {_goal(args)} is {chance(after)}."
    return {"burn_in": args.burn_in, "probability": after}, text


def _shortest(args: Namespace, fit: modern.Fit) -> Part:
    plan, goal, target = _plan(args, fit), _goal(args), f"{args.target:.15g}"
    if plan.burn_in is None:
        text = f"No burn-in can raise {goal} to {target}. "
        text += f"The best that any gives is {chance(plan.probability)}."
    elif plan.burn_in == 0:
        text = f"No burn-in is needed for {goal} to reach {target}."
    else:
        text = f"The shortest burn-in that raises {goal} to {target} is estimated at "
        text += f"{number(plan.burn_in)}."
    return plan.to_dict(), text


def _cheapest(args: Namespace, fit: modern.Fit) -> Part:
    plan = _costed(args, fit)
    text = f"No burn-in pays. Each unit in service then costs {number(plan.cost)} in failures."
    if plan.burn_in:
        text = (
            f"The cheapest burn-in is estimated at {number(plan.burn_in)}. Each unit in "
            f"service then costs {number(plan.cost)}, against {number(plan.cost_without)} "
            f"with none, and {_goal(args)} is {chance(plan.probability)}."
        )
    return plan.to_dict(), text


def _bounds(args: Namespace, fit: modern.Fit, length: float | None) -> Part:
    fields = {"confidence": args.confidence, "probability_lower": None, "burn_in_upper": None}
    if not has_bounds(fit):
        return fields, "These are estimates. For confidence bounds, use a model with parameters."
    fields["probability_lower"] = lower = _survival(args, fit, length or 0, args.confidence)
    when = f"after a burn-in of {number(length)}" if length else "with no burn-in"
    text = f"With about {percent(args.confidence)} confidence, the chance {when} is at least "
    text += chance(lower)
    if args.target is not None and length is not None:
        fields["burn_in_upper"] = upper = _plan(args, fit, args.confidence).burn_in
        if upper is None:
            text += ", and no burn-in is sure to reach the target"
        elif upper:
            text += f", and a burn-in of {number(upper)} is long enough"
    return fields, f"{text} (profile likelihood)."


def _cautions(args: Namespace, fit: modern.Fit, end: float) -> str:
    data, text = fit.data, ""
    if _is_past(end, data):
        text += f" This goes beyond the data, which end at {number(data.last_time)}."
    if args.model != "exponential" and fit.hazard(0) == fit.hazard(data.last_time):
        text += (
            f" The {args.model} fit is just a constant rate, so that model may not suit these "
            "data; 'trend' shows whether the rate rises or falls."
        )
    if fit.hazard(end) == 0:
        side = "earlier" if end < data.failures.min() else "later"
        text += f" The rate is 0 at the mission's end only because no {side} failure was seen."
    return text


def _warn_of_rivals(args: Namespace, fit: modern.Fit, length: float | None) -> None:
    """Warn of each model of a falling rate that fits about as well, yet plans very differently."""
    if not has_bounds(fit):
        return
    plausible = fit.log_likelihood - special.chdtri(1, 0.05) / 2
    for model in ("exponential", "lomax", "power-decay"):
        with suppress(NoEstimateError):
            rival = fit if model == args.model else fitted(fit.data, model)
            other = (_costed if args.costs else _plan)(args, rival).burn_in
            # A burn-in far shorter than the mission is as good as none.
            short, long = sorted(math.inf if x is None else x for x in (length, other))
            differs = long > _VERY_DIFFERENT * max(short, args.mission / _VERY_DIFFERENT)
            if rival.log_likelihood >= plausible and differs:
                plan = (
                    "no burn-in is enough" if other is None else f"the burn-in is {number(other)}"
                )
                problem = f"the {model} model fits these data about as well or better"
                issue(DataWarning(f"{problem}, and under it {plan}: the plan rests on the model"))


def _warn_of_a_contrary_trend(args: Namespace, data: LifeData) -> None:
    """A step function follows any data, so it gives no sign of having the wrong direction."""
    if contrary := {"increasing": "decreasing", "decreasing": "increasing"}.get(args.model):
        with suppress(NoEstimateError):
            trend = modern.total_time_test(data)
            if trend.direction == contrary and trend.pvalue <= 0.05:
                shown = f"the failure rate is {contrary} (p = {number(trend.pvalue, 2)})"
                issue(DataWarning(f"{shown}, which contradicts --model {args.model}"))


def _drawing(
    args: Namespace, fit: modern.Fit, length: float | None, bounds: dict[str, Any]
) -> Draw:
    if args.costs:
        return lambda ax: _costed(args, fit).plot(ax)
    level = args.confidence if has_bounds(fit) else None
    if args.target is None:
        return partial(plot_survival, fit, length, args.mission, args.units, confidence=level)
    return lambda ax: _plan(args, fit, level if bounds["burn_in_upper"] else None).plot(ax)
