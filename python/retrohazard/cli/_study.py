"""The study command."""

import csv
import io
import math
from argparse import Namespace
from itertools import groupby
from os.path import realpath

from .. import comparison
from .._core.english import counted
from .._core.errors import InputError
from ..comparison import Conclusion, Performance, Study
from ..comparison._internal import LEGACY_MLE_UP_TO, medians
from ._output import check_output, check_plot, progress_bar, show, write
from ._programs import program_options
from ._wording import number, paragraph, table

_FEW_CASES = 3
_ERRORS = "bias_a", "rmse_a", "bias_b", "rmse_b"
_TERMS = (
    "An estimator fails on a sample if it gives no answer. Over the other samples, bias is its "
    "average error, and RMSE is the root of its average squared error."
)


def study(args: Namespace) -> None:
    if args.csv == "-" and args.json:
        raise InputError("--csv and --json cannot both be printed; give --csv a file")
    if args.csv not in (None, "-"):
        check_output(args, args.csv)
        if args.plot and realpath(args.csv) == realpath(args.plot):
            raise InputError("--csv and --plot name the same file")
    check_plot(args)
    with progress_bar("Simulating") as progress:
        result = comparison.study(
            args.case or f"table{args.table or 1}",
            replicates=args.replicates,
            generator=args.generator,
            rng=args.seed,
            workers=args.workers,
            farmelo=args.farmelo,
            progress=progress,
            **program_options(args),
        )
    if args.csv not in (None, "-"):
        write(args.csv, _csv(result).encode())
    blocks = [_csv(result).rstrip()] if args.csv == "-" else _text(result, args.all)
    show(args, result.to_dict(), blocks, {"": result.plot})


def _csv(result: Study) -> str:
    rows, text = [row.to_dict() for row in result.rows], io.StringIO()
    writer = csv.DictWriter(text, rows[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def _text(result: Study, every_case: bool) -> list[str]:
    cases = [list(group) for _, group in groupby(result.rows, lambda row: row.case)]
    blocks = [
        paragraph(
            f"{counted(len(cases), 'case')}, {result.replicates:,} samples each, from the "
            f"generator {result.generator} with seed {result.seed}. A case is a true a and b in "
            "the failure rate a + 2bt, and a sample size n. A legacy estimator is a 1970 "
            "program, and a modern one is its method done correctly. MLE is maximum likelihood."
        )
    ]
    if every_case or len(cases) <= _FEW_CASES:
        blocks += map(_case, cases)
        note = "Brackets hold the simulation's standard error: .012(3) is .012 +/- .003."
    else:
        blocks.append(_medians(result))
        note = "--all shows each case, with the simulation's standard errors."
    note = f"{_TERMS} {note}"
    if any(case[0].n > LEGACY_MLE_UP_TO for case in cases):
        note += f" The legacy MLE is slow, so it is run only where n <= {LEGACY_MLE_UP_TO}."
    blocks.append(paragraph(note))
    blocks += ["Do the thesis's three claims hold up?", *map(_conclusion, result.conclusions)]
    if any(conclusion.holds is None for conclusion in result.conclusions):
        blocks.append("To settle a close call, run that claim's cases with more --replicates.")
    return blocks


def _conclusion(conclusion: Conclusion) -> str:
    verdict = {True: "yes", False: "no", None: "too close to call"}[conclusion.holds]
    details = f'The thesis: "{conclusion.quotation}".', conclusion.evidence
    return "\n".join([f"{conclusion.claim}: {verdict}.", *(paragraph(d, "  ") for d in details)])


def _case(rows: list[Performance]) -> str:
    lines = [["", "fails, %", "bias a", "RMSE a", "bias b", "RMSE b"]]
    for row in rows:
        cells = [_measured(100 * row.failure_rate, 100 * row.failure_rate_se)]
        for name in _ERRORS:
            cells.append(_measured(getattr(row, name), getattr(row, f"{name}_se")))
        lines.append([row.estimator.replace("truncated", "trunc."), *cells])
    first = rows[0]
    title = f"Case {first.case}: a = {first.a:g}, b = {first.b:g}, n = {first.n}"
    return f"{title}\n{table(lines, '<>>>>>', indent='')}"


def _measured(value: float, error: float) -> str:
    """A value to the first digit of its standard error, as in .0123(4)."""
    if not error > 0:
        return number(value, 3)
    digit, exponent = f"{error:.0e}".split("e")
    places = -int(exponent)
    if -3 <= places < 0:
        return f"{round(value, places):.0f}({digit}{'0' * -places})"
    if not 0 <= places <= 7:
        return f"{value / 10**-places:.0f}({digit})e{-places}"
    sign = "-" if round(value, places) < 0 else ""
    text = f"{abs(value):.{places}f}"
    return f"{sign}{text.removeprefix('0') if places else text}({digit})"


def _medians(result: Study) -> str:
    lines = [["", "fails", "bias a", "RMSE a", "bias b", "RMSE b"]]
    for name, values in medians(result.rows, _ERRORS).items():
        lines.append([name, *("-" if math.isnan(x) else f"{round(100 * x)}%" for x in values)])
    sizes = {row.n for row in result.rows}
    cases = f"the cases, each with n = {sizes.pop()}" if len(sizes) == 1 else "the cases"
    return f"Medians over {cases}; errors as a share of the true value:\n" + table(lines, "<>>>>>")
