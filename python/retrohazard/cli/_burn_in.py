"""The burn-in command."""

import math
from argparse import Namespace
from functools import partial
from typing import Any

from .. import modern
from .._core import checks as check
from .._core.errors import DataWarning, InputError, issue
from ..data import LifeData
from ..modern._internal import Checked, Goal, Review, kind_of_bounds, ties_told_once
from ._fit import assuming, assumption, fitted
from ._life_data import analyse
from ._output import Answer, Draw
from ._wording import chance, number, paragraph, percent

Part = tuple[dict[str, Any], str]  # fields for --json, and the same in words


def burn_in(args: Namespace) -> None:
    check.positive("mission", args.mission)
    check.probability("confidence", args.confidence)
    if args.costs:
        check.positive("the first of --costs", args.costs[0])
        check.non_negative("--costs", args.costs)
    if args.costs and args.units != 1:
        raise InputError("--costs are for each unit, so --units does not apply")
    analyse(args, _burn_in)


@ties_told_once()
def _burn_in(args: Namespace, data: LifeData) -> Answer:
    fit, goal = fitted(data, args.model), Goal(args.mission, args.units, args.target, args.costs)
    if args.burn_in is None:
        plan = goal.plan(fit)
        fields = plan.to_dict()
        if isinstance(plan, modern.BurnInPlan):
            text = _shortest(goal, plan)
        else:
            text = _cheapest(goal, plan)
        _warn_of_rivals(fit, goal, plan.burn_in)
    else:
        fields, text = _given(args, fit, goal)
    length, without = fields["burn_in"], goal.survival(fit, 0)
    found = goal.review(fit, length, args.confidence)
    if found.contrary:
        shown = f"the failure rate is {found.contrary[0]} (p = {number(found.contrary[1], 2)})"
        issue(DataWarning(f"{shown}, which contradicts --model {args.model}"))
    upper = found.upper
    fields |= {
        "probability_without": without,
        "mission": args.mission,
        "units": args.units,
        "lost": None if length is None else found.estimate.lost,
        "extrapolated": found.estimate.extrapolated,
        "confidence": args.confidence,
        "probability_lower": found.probability_lower,
        "burn_in_upper": upper.length if upper else None,
        "burn_in_upper_lost": upper.lost if upper else None,
        "burn_in_upper_extrapolated": upper.extrapolated if upper else None,
    }
    if length or args.target is not None:  # otherwise the text has given this chance
        text += f" With no burn-in the chance is {chance(without)}."
    text += _checks(found.estimate, data, "burn-in") + _cautions(args.model, found)
    assumed = f"{assumption(args.model, fit)}; that burn-in ages a unit as service does"
    return Answer(
        {"model": args.model, **fields},
        [paragraph(text), paragraph(_bounds(args, fit, length, found)), assuming(assumed)],
        _drawing(args, fit, goal),
    )


def _chance_of(goal: Goal) -> str:
    who = "a unit survives" if goal.units == 1 else f"all {goal.units:,} units survive"
    return f"the chance that {who} a mission of {number(goal.mission)}"


def _given(args: Namespace, fit: modern.Fit, goal: Goal) -> Part:
    after = goal.survival(fit, args.burn_in)
    if math.isnan(after):
        raise InputError(f"--model {args.model} says nothing past the end of the data")
    text = f"After a burn-in of {number(args.burn_in)}, {_chance_of(goal)} is {chance(after)}."
    return {"burn_in": args.burn_in, "probability": after}, text


def _shortest(goal: Goal, plan: modern.BurnInPlan) -> str:
    aim = f"The target is {plan.target:.15g} for {_chance_of(goal)}."
    if plan.burn_in is None:
        best = f"the best that any burn-in gives is {chance(plan.probability)}"
        return f"{aim} It is out of reach: {best}."
    if plan.burn_in == 0:
        return f"{aim} No burn-in is needed to reach it."
    return f"{aim} The shortest burn-in that reaches it is estimated at {number(plan.burn_in)}."


def _cheapest(goal: Goal, plan: modern.BurnInCost) -> str:
    if not plan.burn_in:
        return (
            "No burn-in pays for itself. With none, each unit in service costs "
            f"{number(plan.cost)} in failures, and {_chance_of(goal)} is "
            f"{chance(plan.probability)}."
        )
    return (
        f"The cheapest burn-in is estimated at {number(plan.burn_in)}. Each unit in "
        f"service then costs {number(plan.cost)}, against {number(plan.cost_without)} "
        f"with none, and {_chance_of(goal)} is {chance(plan.probability)}."
    )


def _bounds(args: Namespace, fit: modern.Fit, length: float | None, found: Review) -> str:
    if found.probability_lower is None:
        return "These are estimates. For confidence bounds, use a model with parameters."
    by_profile = kind_of_bounds(fit) == "profile"
    about, method = ("about ", "profile likelihood") if by_profile else ("", "chi-square")
    when = f"after a burn-in of {number(length)}" if length else "with no burn-in"
    text = (
        f"With {about}{percent(args.confidence)} confidence, the chance {when} is at least "
        f"{chance(found.probability_lower)} ({method})."
    )
    if args.target is None or length is None:
        return text
    if (upper := found.upper) is None:
        return f"{text} With that confidence, the target may be out of reach of any burn-in."
    if not upper.length:
        return text
    needed = f"a burn-in of {number(upper.length)} is long enough"
    if upper.extrapolated or upper.loses_nearly_all:
        needed = f"the model needs a burn-in of {number(upper.length)}"
    checks = _checks(upper, fit.data, "that burn-in")
    return f"{text} To be as sure of the target, {needed}.{checks}"


def _checks(burn_in: Checked, data: LifeData, name: str) -> str:
    text = ""
    if burn_in.length:
        share = "Over 99.9" if burn_in.lost > 0.999 else f"About {number(100 * burn_in.lost, 3)}"
        text += f" {share}% of units will fail in {name}"
        text += ", so nearly all are lost." if burn_in.loses_nearly_all else "."
    if burn_in.extrapolated:
        text += f" The mission then ends beyond the data, which stop at {number(data.last_time)}."
    return text


def _cautions(model: str, found: Review) -> str:
    text = ""
    if found.constant:
        text += (
            f" The {model} fit is just a constant rate, so that model may not suit these "
            "data; 'trend' shows whether the rate rises or falls."
        )
    if side := found.zero_rate:
        text += f" The rate is 0 at the mission's end only because no {side} failure was seen."
    return text


def _warn_of_rivals(fit: modern.Fit, goal: Goal, length: float | None) -> None:
    for model, other in goal.rival_plans(fit, length).items():
        plan = f"the burn-in is {number(other)}"
        if other is None:
            plan = "the target is out of reach, however long the burn-in"
        problem = f"the {model} model fits these data about as well or better"
        issue(DataWarning(f"{problem}, and under it {plan}: the plan rests on the model"))


def _drawing(args: Namespace, fit: modern.Fit, goal: Goal) -> Draw:
    level = args.confidence if kind_of_bounds(fit) else None
    if args.burn_in is not None:
        return partial(goal.plot_given, fit, args.burn_in, level)
    return lambda ax: goal.plan(fit, level).plot(ax)
