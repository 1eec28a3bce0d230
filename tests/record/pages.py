"""The pages of docs/ that are made from the code and the ledger."""

import argparse
import dataclasses
import inspect
import re
from itertools import groupby

import retrohazard
from retrohazard import ledger
from retrohazard._core.result import Result
from retrohazard.cli._parser import parser
from retrohazard.ledger._internal import VERDICTS, displayed
from retrohazard.report import figures
from support import ROOT

MODULES = (
    retrohazard,
    retrohazard.legacy,
    retrohazard.machines,
    retrohazard.modern,
    ledger,
    retrohazard.comparison,
    retrohazard.conformance,
    retrohazard.report,
    figures,
)
NOTICE = "<!-- Written by ./run record. -->"


def pages():
    for name, lines in (("errata", errata()), ("api", api()), ("commands", commands())):
        yield ROOT / "docs" / f"{name}.md", "\n".join([NOTICE, *lines]) + "\n"


def errata():
    yield "# Errata\n"
    yield "Every printed number that is not reproduced. The papers were read from scans, so a"
    yield "mismatch can be the author's, the typist's or the scanner's. Errors in equations are in"
    yield "each program's page and in [Methods](methods.md#errors-in-the-papers-formulas)."
    yield ""
    yield from (f"- **{name}**: {meaning}." for name, meaning in list(VERDICTS.items())[1:])
    lines = [x for x in displayed(ledger.reproduce()) if x.entry.verdict != "reproduced"]
    for paper, of_paper in groupby(lines, lambda line: line.entry.paper):
        yield f"\n## {paper}\n\n{ledger.citation(paper)}"
        findings = {}
        for line in of_paper:
            findings.setdefault(line.entry.note, []).append(line)
        for note, group in findings.items():
            yield f"\n{note}\n"
            yield "| Number | Where | Kind | Printed | Recomputed | Verdict |"
            yield "|---|---|---|---|---|---|"
            for line in group:
                e, value = line.entry, next(text for text in line.cells.values() if text != "-")
                cells = [line.name, e.where, e.kind, e.printed, value, e.verdict]
                yield f"| {' | '.join(cells)} |"


def public(module):
    return [
        (n, getattr(module, n)) for n in module.__all__ if not inspect.ismodule(getattr(module, n))
    ]


def api():
    yield "# API reference\n"
    yield "These are all the public names. `help()` on each gives its parameters and an example."
    yield "Results are frozen, and display as a short table. `to_frame()` gives a DataFrame if"
    yield "you have pandas,"
    yield "and `to_dict()` gives strict JSON data"
    yield "with `None` for NaN and infinity. Bad input raises `InputError`, and valid data for"
    yield "which a method has no answer raise `NoEstimateError`. Both are a `ValueError`."
    for module in MODULES:
        yield f"\n## {module.__name__}\n\n| Name | What it is |\n|---|---|"
        for name, item in sorted(public(module), key=lambda pair: inspect.isclass(pair[1])):
            if inspect.isclass(item):
                yield f"| `{name}` | {_summary(item)}{_members(item)} |"
            else:
                yield f"| `{name}{_signature(item)}` | {_summary(item)} |"


def _summary(item):
    return inspect.getdoc(item).partition("\n")[0].replace("``", "`")


def _signature(function):
    parameters = inspect.signature(function).parameters.values()
    bare = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return str(inspect.Signature(bare))


def _members(kind):
    if not dataclasses.is_dataclass(kind):
        return ""
    names = [field.name for field in dataclasses.fields(kind)]
    shared = set(dir(Result)) | _model_names(kind)
    for name in sorted(set(dir(kind)) - shared - set(names)):
        member = getattr(kind, name)
        names.append(name + _signature(member) if callable(member) else name)
    listed = ", ".join(f"`{name}`" for name in names if not name.startswith("_"))
    return f" {'A `LifeModel`, with' if _model_names(kind) else 'It has'} {listed}."


def _model_names(kind):
    model = retrohazard.modern.LifeModel
    return set(dir(model)) if issubclass(kind, model) and kind is not model else set()


def commands():
    yield "# Command reference\n"
    yield "Run these as `./run COMMAND`, `retrohazard COMMAND` or `python -m retrohazard COMMAND`."
    yield "Those that read life data also take the [reading options](input.md#options).\n"
    yield "The exit status is 0; 1 when a recomputed number has drifted or the engines disagree,"
    yield "or when a routine of a port fails `check`;"
    yield "2 for bad input or a fault such as a full disk, with one message on stderr; and 130"
    yield "after Ctrl-C. `--json` prints one"
    yield "strict JSON object, with `null` for NaN and infinity. No file is replaced without"
    yield "`--force`, and the input never is."
    (group,) = (a for a in parser()._actions if isinstance(a, argparse._SubParsersAction))
    for name, command in group.choices.items():
        example = command.epilog.splitlines()[-1].strip()
        yield f"\n## {name}\n\n{command.description} For example: `{example}`\n"
        yield "| Argument | Meaning |\n|---|---|"
        for section in command._action_groups[:2]:
            for action in section._group_actions:
                if action.dest != "help":
                    yield f"| `{_usage(action)}` | {_meaning(action)} |"


def _usage(action):
    value = action.metavar or ("" if action.nargs == 0 else action.dest.upper())
    value = " ".join(value) if isinstance(value, tuple) else value
    value = f"[{value}]" if action.nargs == "?" else value
    return " ".join([*action.option_strings[-1:], value]).strip()


def _meaning(action):
    choices = ", ".join(action.choices or ())
    required = "required" * bool(action.required and action.option_strings)
    text = re.sub(r"%\(default\)s", str(action.default), action.help or "")
    return "; ".join(filter(None, [text, choices, required]))
