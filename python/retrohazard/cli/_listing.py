"""The listing command."""

import sys
from argparse import Namespace

from .. import listings
from .._core.errors import InputError, located
from .._core.source import decoded, name_of
from ._output import show

_LARGEST_DECK = 4 * 10**6  # bytes; `Program.run` has the same limit in characters


def listing(args: Namespace) -> None:
    if [*args.files, args.cards].count("-") > 1:
        raise InputError("standard input can be read only once")
    program, cards = listings.load(*args.files), None
    if args.cards is not None:
        with located(name_of(args.cards)):
            cards = decoded(args.cards, _LARGEST_DECK)
    try:
        page = program.run(cards, arithmetic=args.arithmetic, timeout=args.timeout)
    except (listings.RunError, KeyboardInterrupt) as end:
        if page_so_far := getattr(end, "page", None):
            _show(args, page_so_far)
        raise
    _show(args, page)


def _show(args: Namespace, page: listings.Page) -> None:
    if page.lines or args.json:
        show(args, page.to_dict(), ["\n".join(page.lines) if args.raw else str(page)])
    sys.stdout.flush()  # the page comes before any message
