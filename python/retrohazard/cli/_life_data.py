"""Running an analysis on the life data that a command names, or on each group of them."""

import os
from argparse import Namespace
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, cast

from .._core.english import listed, quoted
from .._core.errors import DataWarning, InputError, NoEstimateError, collected, issue
from .._reading import Options, Reading, reading
from ..data import LifeData, dataset_names, load_dataset
from ._output import Answer, check_plot, show
from ._wording import for_the_shell, paragraph, printable

_MOST_PANELS = 12


def analyse(args: Namespace, analysis: Callable[[Namespace, LifeData], Answer]) -> None:
    """Read FILE, once the outputs are known to be safe. A real file wins over a data set."""
    check_plot(args)
    options = _options(args)
    if args.file == "-" or os.path.lexists(args.file) or Path(args.file).suffix:
        _each(
            args, reading(args.file, options, by=args.by), lambda part: analysis(args, part.data())
        )
        return
    if args.file not in dataset_names():
        names = ", ".join(dataset_names())
        raise InputError(f"{args.file}: no such file, and not one of the data sets: {names}")
    if given := [*options, *(["by"] if args.by else [])]:
        raise InputError(f"--{given[0].replace('_', '-')} does not apply to a data set")
    data = load_dataset(args.file)
    answer = analysis(args, data)
    show(
        args,
        {**answer.fields, "data": data.to_dict()},
        [f"Read {data}.", *answer.blocks],
        {"": answer.draw},
    )


def analyse_stages(
    args: Namespace, analysis: Callable[[Namespace, dict[str, LifeData]], Answer]
) -> None:
    check_plot(args)
    whole = reading(args.file, _options(args), by=args.by, stage=args.stage)
    _each(
        args,
        whole,
        lambda part: analysis(args, {k: s.data() for k, s in part.split("stage").items()}),
    )


def _options(args: Namespace) -> Options:
    given = {name: getattr(args, name) for name in Options.__annotations__}
    if args.where:
        given["where"] = {}
        for condition in args.where:
            column, equals, value = condition.partition("=")
            if not equals:
                raise InputError(f"--where takes COLUMN=VALUE, got {quoted(condition)}")
            given["where"].setdefault(column.strip().casefold(), []).append(value)
    return cast(Options, {name: value for name, value in given.items() if value is not None})


def _each(args: Namespace, whole: Reading, run: Callable[[Reading], Answer]) -> None:
    data = whole.data()
    summary = {"data": data.to_dict(), "columns": whole.account}
    read_in = "\n".join([f"Read {data}.", *map(paragraph, _account(whole.account))])
    if args.by is None:
        answer = run(whole)
        show(args, {**answer.fields, **summary}, [read_in, *answer.blocks], {"": answer.draw})
        return
    parts, column = whole.split("by"), whole.account["used"]["by"]
    if getattr(args, "plot", None) and len(parts) > _MOST_PANELS:
        raise InputError(f"--plot draws up to {_MOST_PANELS} groups, and there are {len(parts)}")
    groups, blocks, panels = [], [read_in], {}
    for label, part in parts.items():
        title = printable(f"{column} = {label}")
        answer = _attempt(title, run, part)
        groups.append({"group": label, **answer.fields, "data": part.data().to_dict()})
        blocks += [f"== {title}: {part.data()} ==", *answer.blocks]
        panels[title] = answer.draw
    if all("error" in group for group in groups):
        raise NoEstimateError(
            f"no group has an answer; for {next(iter(panels))}, {groups[0]['error']}"
        )
    show(args, {"by": column, "groups": groups, **summary}, blocks, panels)


def _attempt(title: str, run: Callable[[Reading], Answer], part: Reading) -> Answer:
    """One group's answer. A group with none does not stop the others. Warnings name it."""
    with collected() as advice:
        try:
            answer = run(part)
        except (InputError, NoEstimateError) as error:
            why = for_the_shell(error)
            answer = Answer({"error": why}, [paragraph(f"There is no answer: {why}.")])
            advice.append(error)
    for item in advice:
        issue(DataWarning(f"{title}: {item.problem}", *item.remedy))
    return answer


def _account(account: dict[str, Any]) -> Iterator[str]:
    """Which column was taken for what; nothing if there was no choice."""

    def label(column: str | int) -> str:
        return quoted(column) if isinstance(column, str) else str(column)

    used, ignored = account["used"], account["ignored"]
    if len(used) > 1 or ignored:
        parts = [", ".join(f"{key} {label(column)}" for key, column in used.items())]
        if ignored:
            more = f" and {len(ignored) - 10} more" if len(ignored) > 10 else ""
            parts.append(f"ignored {', '.join(map(label, ignored[:10]))}{more}")
        yield f"Columns: {'; '.join(parts)}."
    for column, values in account["where"].items():
        yield f"Only rows in which {quoted(column)} is {' or '.join(map(quoted, values))}."
    if account.get("censored_values"):
        yield f"Taken as censored: {listed(account['censored_values'], 50)}."
