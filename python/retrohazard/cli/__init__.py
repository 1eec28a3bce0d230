"""The command line. It is the only part of the package that prints."""

from __future__ import annotations

import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import TextIO

from .._core.errors import InputError, NoEstimateError, collected
from ._parser import parser
from ._wording import for_the_shell

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command.

    Parameters
    ----------
    argv : sequence of str, optional
        The words after the program's name. By default, those of `sys.argv`.

    Returns
    -------
    int
        The exit status, as ``retrohazard --help`` explains it.
    """
    if sys.stdout is None:
        _say("error: standard output is closed")
        return 2
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        try:
            return _run(argv)
        finally:
            sys.stdout.flush()
    except (InputError, NoEstimateError) as error:
        problem = for_the_shell(error)
    except ImportError as error:  # an extra is missing, or a library cannot be loaded
        problem = for_the_shell(ImportError(str(error).strip().rpartition("\n")[2]))
    except MemoryError:
        problem = "there is not enough memory for this"
    except KeyboardInterrupt:
        _say("stopped")
        return 130
    except BrokenPipeError:  # the reader, such as head, has what it wants
        _discard(sys.stdout)
        return 141
    except OSError as error:
        _discard(sys.stdout)
        problem = f"the system refused to read or write: {for_the_shell(error)}"
    _say(f"error: {problem}")
    return 2


def _run(argv: Sequence[str] | None) -> int:
    commands = parser()
    args = commands.parse_args(argv)
    if args.command is None:
        commands.print_help()
        return 0
    module, function = args.handler
    # openpyxl warns of styles and other things that it would lose in saving, and we only read.
    warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")
    try:
        with collected() as advice:
            status = getattr(import_module(module, __name__), function)(args)
        sys.stdout.flush()
    finally:  # after a failure too, since a warning may name its cause
        for warning in advice:
            _say(f"warning: {for_the_shell(warning)}")
    return int(status or 0)


def _say(message: str) -> None:
    if sys.stderr is not None:
        try:
            print(f"retrohazard: {message}", file=sys.stderr, flush=True)
        except OSError:
            _discard(sys.stderr)


def _discard(stream: TextIO) -> None:
    """Drop what could not be written, or Python would try again as it exits."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
