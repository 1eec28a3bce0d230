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
    if printed is None and not args.digits:
        _run(args, program, cards)
        return 0
    match = None
    if printed is not None:
        match = program.against(printed, cards, arithmetic=args.arithmetic, timeout=args.timeout)
    if args.digits:
        _digits(args, program, cards, match)
    else:
        _show(args, match, None)
    return int(match is not None and match.compared not in match.matched.values())


def _run(args: Namespace, program: listings.Program, cards: str | None) -> None:
    try:
        page = program.run(cards, arithmetic=args.arithmetic or "ibm360", timeout=args.timeout)
    except (listings.RunError, KeyboardInterrupt) as end:
        _show(args, None, getattr(end, "page", None))
        raise
    _show(args, None, page)


def _digits(
    args: Namespace, program: listings.Program, cards: str | None, match: listings.PageMatch | None
) -> None:
    counts = match.matched if match else {args.arithmetic or "ibm360": 0}
    arithmetic: Any = max(counts, key=counts.__getitem__)
    try:
        found = program.digits(cards, arithmetic=arithmetic, timeout=args.timeout)
    except listings.RunError as fault:
        _show(args, match, getattr(fault, "digits", fault.page))
        raise
    _show(args, match, found)


def _show(
    args: Namespace,
    match: listings.PageMatch | None,
    outcome: listings.Page | listings.RightDigits | None,
) -> None:
    fields, blocks = (match.to_dict(), _verdict(match)) if match else ({}, [])
    if isinstance(outcome, listings.RightDigits):
        blocks += [f"The digits in {outcome.page.arithmetic}:"] if match else []
        blocks += _marked(args, outcome)
    elif outcome and outcome.lines:
        blocks.append(_on_paper(args, outcome))
    fields |= outcome.to_dict() if outcome else {}
    if fields if args.json else blocks:
        show(args, fields, blocks)
    sys.stdout.flush()  # the page comes before any message


def _text(file: str | None) -> str | None:
    if file is None:
        return None
    with located(name_of(file)):
        return decoded(file, _LARGEST_FILE)


def _on_paper(args: Namespace, page: listings.Page) -> str:
    return "\n".join(page.lines) if args.raw else str(page)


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
