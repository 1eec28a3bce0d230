"""The deck and compare commands."""

import sys
from argparse import Namespace
from typing import Any

from .._core.errors import DataWarning, InputError, issue, located
from .._reading import decoded, name_of
from ..data import LifeData
from ..legacy._internal import fortran_trouble, run_until_fault, select
from ._life_data import analyse
from ._output import Answer, progress_bar, show
from ._wording import number, paragraph, table

_LARGEST_DECK = 10**6
_OWNERS = {
    "duration": "tcfdd",
    "confidence": "tcfdd",
    "root_finder": "tcfdd",
    "t0": "truncated-normal",
}


def deck(args: Namespace) -> None:
    options = program_options(args)
    with located(name_of(args.file)):
        cards = decoded(args.file, _LARGEST_DECK)
        with progress_bar("Reading cards") as progress:
            printout, fault = run_until_fault(args.program, cards, progress=progress, **options)
        show(args, printout.to_dict(), [str(printout)])
        if fault:
            sys.stdout.flush()  # the results come before any message
            raise fault


def compare(args: Namespace) -> None:
    options = program_options(args)
    analyse(args, lambda args, data: _comparison(args, data, options))


def _comparison(args: Namespace, data: LifeData, options: dict[str, Any]) -> Answer:
    from .. import comparison

    result = getattr(comparison, args.program.replace("-", "_"))(data, **options)
    differences = result.differences
    rows = [["", *(d.quantity for d in differences)]]
    rows.append(["modern", *(number(d.modern, 7) for d in differences)])
    for cause in differences[0].budget:
        rows.append([f"  + {cause}", *(f"{d.budget[cause] + 0:+.3e}" for d in differences)])
    rows.append(["legacy", *(number(d.legacy, 7) for d in differences)])
    rows.append(["difference", *(number(d.difference, 4) for d in differences)])
    verdict = "can be trusted" if result.trusted else "cannot be trusted"
    text = f"The old answer {verdict} here: {'; '.join(result.reasons)}."
    if result.condition_number is not None:
        text += f" The condition number of AUX's sum is {number(result.condition_number, 3)}."
    return Answer(result.to_dict(), [table(rows, "<" + ">" * len(differences)), paragraph(text)])


def program_options(args: Namespace) -> dict[str, Any]:
    """The options given for an old program. It says so if only NumPy can run it."""
    engine = select(args.engine)[0]  # by name, so that no later call warns about it again
    if args.engine == "auto" and (trouble := fortran_trouble()):
        issue(DataWarning(trouble))
    options = {name: value for name in _OWNERS if (value := getattr(args, name, None)) is not None}
    for name in options:
        if _OWNERS[name] != args.program:
            raise InputError(f"--{name.replace('_', '-')} applies only to {_OWNERS[name]}")
    if getattr(args, "arithmetic", None) is not None:
        options["arithmetic"] = args.arithmetic
    return options | {"engine": engine}
