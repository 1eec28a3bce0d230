"""The report command."""

from argparse import Namespace

from ..report import html
from ._output import check_output, write
from ._words import printable


def report(args: Namespace) -> None:
    check_output(args, args.output)
    page = html().encode()
    write(args.output, page)
    print(f"Wrote {printable(args.output)} ({len(page) / 1e6:.1f} MB). Open it in a browser.")
