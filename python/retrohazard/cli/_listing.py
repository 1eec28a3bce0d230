"""The listing command."""

import sys
from argparse import Namespace
from typing import Any

from .. import listings
from .._core.english import counted
from .._core.errors import InputError, located
from .._core.source import decoded, name_of
from ._output import show
from ._wording import paragraph, printable, table

_LARGEST_FILE = 4 * 10**6  # bytes; `Program` has the same limit in characters


def listing(args: Namespace) -> int:
    if [*args.files, args.cards, args.against].count("-") > 1:
        raise InputError("standard input can be read only once")
    program, cards, printed = listings.load(*args.files), _text(args.cards), _text(args.against)
    match = digits = None
    try:
        if printed is not None:
            match = program.against(
                printed, cards, arithmetic=args.arithmetic, timeout=args.timeout
            )
        arithmetic: Any = args.arithmetic or next(iter(match.best if match else ()), "ibm360")
        if args.digits:
            digits = program.digits(cards, arithmetic=arithmetic, timeout=args.timeout)
        elif not match:
            _show_page(args, program.run(cards, arithmetic=arithmetic, timeout=args.timeout))
            return 0
    except (listings.RunError, KeyboardInterrupt) as end:
        if printed is None and (page_so_far := getattr(end, "page", None)):
            _show_page(args, page_so_far)
        raise
    fields = (match.to_dict() if match else {}) | (digits.to_dict() if digits else {})
    blocks = (_verdict(match) if match else []) + (_marked(args, digits) if digits else [])
    show(args, fields, blocks)
    return int(bool(match and match.compared not in match.matched.values()))


def _text(file: str | None) -> str | None:
    if file is None:
        return None
    with located(name_of(file)):
        return decoded(file, _LARGEST_FILE)


def _on_paper(args: Namespace, page: listings.Page) -> str:
    return "\n".join(page.lines) if args.raw else str(page)


def _show_page(args: Namespace, page: listings.Page) -> None:
    if page.lines or args.json:
        show(args, page.to_dict(), [_on_paper(args, page)])
    sys.stdout.flush()  # the page comes before any message


def _verdict(match: listings.PageMatch) -> list[str]:
    rows = [
        [name, f"{match.matched[name]:,} of {match.compared:,}" if name in match.matched else "-"]
        for name in match.matched | match.problems
    ]
    blocks = [table([["arithmetic", "numbers"], *rows], "<>", indent="")]
    for name, problem in match.problems.items():
        what = "fails, and is compared as far as it prints" if name in match.matched else "fails"
        blocks.append(paragraph(printable(f"{name} {what}: {problem}")))
    if not match.best:
        return [*blocks, "The page has no number in common with any run."]

    *others, last = match.best
    names = f"{', '.join(others)} and {last}" if others else last
    tie = " The page cannot tell them apart." if others else ""
    if not (first := match.mismatch):
        return [*blocks, paragraph(f"The page is reproduced by {names}.{tie}")]
    missed = counted(match.compared - match.matched[last], "number")
    nearest = f"The nearest {'are' if others else 'is'} {names}, with {missed} missed."
    where = f"The first that {match.best[0]} misses is on line {first.line:,} of the page:"
    pair = [["the page has", first.printed], ["the run has", first.computed or "no number there"]]
    return [
        *blocks,
        paragraph(f"The page is not reproduced. {nearest}{tie}"),
        f"{where}\n\n  {printable(first.text.expandtabs())}",
        table(pair, "<<"),
    ]


def _marked(args: Namespace, found: listings.RightDigits) -> list[str]:
    rows = [
        [str(n.line), n.printed, *("?" if x is None else f"{x:g}" for x in (n.true, n.digits))]
        for n in found.numbers
    ]
    heads = ["line", "printed", "true", "right digits"]
    return [
        _on_paper(args, found.marked()),
        table([heads, *rows], ">><>", indent="") if rows else "The program prints no real number.",
        *(paragraph(printable(note)) for note in found.notes),
    ]
