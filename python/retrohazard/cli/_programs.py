"""The deck command, and the options of every command that runs an old program."""

import sys
from argparse import Namespace
from typing import Any

from .._core.errors import DataWarning, InputError, NoEstimateError, issue, located
from .._core.source import decoded, name_of
from ..legacy import run_deck
from ..legacy._internal import fortran_trouble, select
from ._output import progress_bar, show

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
        try:
            with progress_bar("Reading cards") as progress:
                printout = run_deck(args.program, cards, progress=progress, **options)
        except (InputError, NoEstimateError) as fault:
            if so_far := getattr(fault, "printout", None):
                show(args, so_far.to_dict(), [str(so_far)])
                sys.stdout.flush()  # the results come before any message
            raise
    show(args, printout.to_dict(), [str(printout)])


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
