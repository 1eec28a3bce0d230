"""The command line. It is the only part of the package that prints."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from .._core.errors import InputError, NoEstimateError, collected
from ._parser import parser
from ._words import for_the_shell

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = _run(argv)
        sys.stdout.flush()
    except (InputError, NoEstimateError, ModuleNotFoundError) as error:
        _say(f"error: {for_the_shell(error)}")
        return 2
    except KeyboardInterrupt:
        _say("stopped")
        return 130
    except BrokenPipeError:  # the reader, such as head, has what it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status


def _run(argv: Sequence[str] | None) -> int:
    commands = parser()
    args = commands.parse_args(argv)
    if args.command is None:
        commands.print_help()
        return 0
    module, function = args.handler
    with collected() as advice:
        status = getattr(import_module(module, __name__), function)(args)
    sys.stdout.flush()
    for warning in advice:
        _say(f"warning: {for_the_shell(warning)}")
    return int(status or 0)


def _say(message: str) -> None:
    print(f"retrohazard: {message}", file=sys.stderr)
