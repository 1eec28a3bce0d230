"""The commands and their options. Nothing heavy is imported, so that help comes at once."""

import argparse
import textwrap
from functools import cache
from typing import Any, NoReturn

from .._core.errors import InputError
from .._core.resources import dataset_names

PROGRAMS = ("tcfdd", "moments", "truncated-normal", "mle")
MODELS = ("exponential", "linear", "lomax", "power-decay", "increasing", "decreasing")
Parser = argparse.ArgumentParser

_ABOUT = """Reliability programs of 1966 and 1970, beside correct modern methods.

The exit status is 0 on success. It is 1 when 'reproduce' finds that a number has drifted from its
record or that the engines disagree, when a port fails 'check', or when no arithmetic reproduces the
page of 'listing --against'. It is 2 for bad input or a fault such as a full disk, with one message
on standard error; and 130 after Ctrl-C.

--json prints one strict JSON object, with null for NaN and infinity. No file is replaced without
--force, and the input never is."""

_DETAILS = {
    "deck": """Each line of FILE is one card, with its numbers in fixed columns.

    For tcfdd, the first card has the numbers of failures and of units, in 5 columns each, and the
    test's duration in 10. The failure times follow, eight to a card in 10 columns each, and then a
    card with the confidence. It prints the units, the failures, the duration, the confidence, the
    estimated mean life and its lower confidence limit.

    For the 1970 programs, each card has a true a and b (AZERO and BZERO) in 5 columns each, after
    the sample size for mle. The program simulates lifetimes with the failure rate a + 2bt, and
    prints its estimates (AHAT and BHAT). mle also prints each root of its polynomials, as a real
    part U and an imaginary part V, with a score (XJOINT) for each root b. A card with a = .9999, or
    for mle a size of 50, ends the deck.""",
    "listing": "The page goes to standard output, and warnings to standard error. After a fault "
    "in the run, the page so far is printed. See docs/listings.md.",
    "check": "A port is a version of them that you have written, in any language.",
    "fit": "The exponential model has a constant rate, and the linear one the rate a + 2bt at age "
    "t. In lomax and power-decay the rate falls smoothly. The increasing and decreasing models "
    "assume only a direction, and give a step function.",
    "burn-in": "That is a time for which new units are run, so that the weak ones fail first.",
    "compare": "The difference is split into its causes, and a verdict says whether to trust the "
    "old answer.",
    "study": "His 1970 thesis compared three ways to estimate a and b in the failure rate a + 2bt, "
    "on one simulated sample for each true a and b. This draws many.",
}


class _Parser(Parser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")


class _Version(argparse.Action):
    def __call__(self, parser: Parser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        from ..legacy import available_engines

        print(f"retrohazard {version('retrohazard')} (engines: {', '.join(available_engines())})")
        parser.exit()


def parser() -> Parser:
    """Build the parser. Each command's `handler` names the function that runs it."""
    top = _Parser(
        prog="retrohazard",
        description=_filled(_ABOUT),
        epilog=f"{_data_sets()}example:\n  retrohazard reproduce",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action=_Version, nargs=0, help="show the version and engines")
    commands = top.add_subparsers(dest="command", metavar="COMMAND")
    for name, module, summary, example, options in _COMMANDS:
        command = commands.add_parser(
            name,
            help=summary,
            description=_filled(f"{summary[0].upper()}{summary[1:]}. {_DETAILS.get(name, '')}"),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        command.set_defaults(handler=(module, name.replace("-", "_")))
        options(command)
        command.epilog = f"{command.epilog or ''}example:\n  retrohazard {name} {example}"
    return top


def _filled(text: str) -> str:
    return "\n\n".join(textwrap.fill(" ".join(part.split()), 78) for part in text.split("\n\n"))


@cache
def _data_sets() -> str:
    return "data sets:\n" + "".join(f"  {name}\n" for name in dataset_names()) + "\n"


def _reproduce(command: Parser) -> None:
    papers = "rand1966, farmelo1970, proschan1965, myhre1982 or smiriga1976"
    command.add_argument("paper", nargs="?", metavar="PAPER", help=f"{papers} (default: all)")
    _flag(command, "--all", "show every number, with its notes")
    _json(command)


def _deck(command: Parser) -> None:
    _program(command)
    command.add_argument("file", metavar="FILE", help="the cards, or - for standard input")
    _machine(command)
    _json(command)


def _listing(command: Parser) -> None:
    text = "the FORTRAN, or - for standard input"
    command.add_argument("files", nargs="+", metavar="FILE", help=text)
    text = "the data cards (default: the lines after the last END)"
    command.add_argument("--cards", metavar="FILE", help=text)
    command.add_argument(
        "--arithmetic",
        choices=("ibm360", "ibm360-early", "ibm7094", "single", "double"),
        help="an emulated IBM machine's, or IEEE with the declared lengths or all in double "
        "(default: ibm360; with --against, all)",
    )
    _flag(command, "--raw", "keep the carriage control in column 1, and do not obey it")
    text = "a file with an old page; say which arithmetic gives its numbers, or exit with 1"
    command.add_argument("--against", metavar="PAGE", help=text)
    _flag(command, "--digits", "mark the digits that rounding has spoilt, and give the true values")
    _number(command, "--timeout", "SECONDS", "the limit for each run (default: 60)", default=60.0)
    _json(command)


def _check(command: Parser) -> None:
    command.usage = "%(prog)s [options] -- COMMAND [ARGUMENT ...]"
    command.add_argument(
        "port",
        nargs=argparse.REMAINDER,
        metavar="COMMAND",
        help="a program that answers each line of its standard input; see docs/porting.md",
    )
    command.add_argument(
        "--arithmetic",
        choices=("ibm7094", "ibm360"),
        help="demand this machine's results to the last bit (default: any sound arithmetic passes)",
    )
    command.add_argument(
        "--full-range",
        action="store_true",
        help="add the test cases that need double precision, and one that can take minutes",
    )
    _number(
        command, "--timeout", "SECONDS", "the limit for the whole run (default: 30)", default=30.0
    )
    _json(command)


def _fit(command: Parser) -> None:
    command.add_argument(
        "--model", required=True, choices=MODELS, help="how the failure rate changes with age"
    )
    methods = ("mle", "moments", "truncated-normal", "farmelo")
    command.add_argument(
        "--method", choices=methods, help="for the linear model (default: mle, maximum likelihood)"
    )
    _number(command, "--shape", "X", "the Lomax shape, if it is known")
    _number(command, "--scale", "X", "the Lomax scale, if it is known")
    _number(command, "--at", "T", "give the reliability at this time; repeatable", action="append")
    _flag(command, "--intervals", "add confidence intervals for the parameters")
    _confidence(command)
    _life_data(command, plot=True)


def _bound(command: Parser) -> None:
    _number(command, "--duration", "T", "the test's planned length (default: inferred)")
    _confidence(command)
    _flag(command, "--two-sided", "give both a lower and an upper limit")
    _flag(command, "--conditional", "take it as given that some unit fails, as the 1966 paper does")
    _life_data(command, plot=False)


def _trend(command: Parser) -> None:
    tests = ("proschan-pyke", "total-time", "variation", "f")
    _choice(command, "--test", tests, "the test; proschan-pyke runs total-time too")
    sides = ("two-sided", "increasing", "decreasing")
    _choice(command, "--alternative", sides, "the change in the rate to look for")
    text = "the step to which times were rounded, or 0 (default: read from tied times)"
    _number(command, "--resolution", "T", text)
    _number(command, "--seed", "S", "for the tests that simulate (default: 0)", type=int, default=0)
    _confidence(command)
    _life_data(command, plot=True)


def _plan(command: Parser) -> None:
    _number(command, "--mean", "T", "the mean life to be shown", required=True)
    _number(command, "--units", "N", "how many are tested (default: as few as will do)", type=int)
    _number(command, "--duration", "T", "the test's length (default: as short as will do)")
    _number(command, "--true-mean", "T", "the mean life that you believe in")
    _number(command, "--chance", "P", "the wanted chance of passing at that mean (default: 0.9)")
    _confidence(command)
    _json(command)


def _burn_in(command: Parser) -> None:
    _number(command, "--mission", "T", "the time that units must then survive", required=True)
    goal = command.add_mutually_exclusive_group(required=True)
    goal.add_argument("--target", type=float, metavar="P", help="the chance of survival wanted")
    goal.add_argument("--burn-in", type=float, metavar="S", help="a burn-in to assess")
    goal.add_argument(
        "--costs",
        type=float,
        nargs=3,
        metavar=("TIME", "UNIT", "FAILURE"),
        help="find the cheapest burn-in, from the cost of one unit for one unit of time, of a unit "
        "lost in burn-in, and of a failure in service",
    )
    _number(command, "--units", "K", "how many must all survive (default: 1)", type=int, default=1)
    _choice(command, "--model", MODELS, "how the failure rate changes with age", default="lomax")
    _confidence(command)
    _life_data(command, plot=True)


def _growth(command: Parser) -> None:
    _number(command, "--at", "T", "the mission time, chosen in advance")
    command.add_argument("--stage", metavar="COLUMN", help="the column of stages")
    _confidence(command)
    _life_file(command, "a file, or - for standard input", plot=True)  # no data set has stages


def _compare(command: Parser) -> None:
    _program(command)
    _number(command, "--duration", "T", "tcfdd: the test's length, if no unit outlived it")
    _number(command, "--confidence", "P", "tcfdd: the confidence level (default: 0.95)")
    text = "truncated-normal: the slope is taken between ages 0 and T (default: 1.5)"
    _number(command, "--t0", "T", text)
    _machine(command)
    _life_data(command, plot=False)


def _study(command: Parser) -> None:
    which = command.add_mutually_exclusive_group()
    text = "run the 30 cases of this table of the thesis (default: 1)"
    which.add_argument("--table", choices=("1", "2"), help=text)
    text = "run your own true a and b, with N lifetimes in a sample; repeatable"
    which.add_argument(
        "--case", nargs=3, type=float, action="append", metavar=("A", "B", "N"), help=text
    )
    default = "default: %(default)s"
    _number(command, "--replicates", "R", f"samples a case ({default})", type=int, default=10000)
    _choice(command, "--generator", ("pcg64", "randu"), "NumPy's random numbers, or the thesis's")
    _number(command, "--seed", "S", f"the generator's seed ({default})", type=int, default=65539)
    _number(
        command, "--workers", "W", f"threads, or -1 for all cores ({default})", type=int, default=1
    )
    _engine(command)
    _flag(command, "--farmelo", "add the estimator that the thesis recommends")
    _flag(command, "--all", "show every case")
    command.add_argument(
        "--csv",
        nargs="?",
        const="-",
        metavar="FILE",
        help="write all results as CSV, or print them",
    )
    _json(command)
    _plot(command)


def _report(command: Parser) -> None:
    text = "the web page (default: retrohazard.html, or none with --notebooks)"
    command.add_argument("-o", "--output", metavar="FILE", help=text)
    command.add_argument(
        "--notebooks", metavar="FOLDER", help="write a Jupyter notebook for each lesson"
    )
    _flag(command, "--no-solutions", "make the students' copy")
    _force(command)


def _life_data(command: Parser, *, plot: bool) -> None:
    _life_file(command, "a file, - for standard input, or a data set", plot=plot)
    command.epilog = _data_sets()


def _life_file(command: Parser, sources: str, *, plot: bool) -> None:
    command.add_argument("file", metavar="FILE", help=sources)
    _json(command)
    if plot:
        _plot(command)
    group = command.add_argument_group("reading FILE (a COLUMN is a name, or a number from 1)")
    for name, text in {
        "time": "the times, or 'all' if every cell of the file is a time",
        "status": "which units failed, or 'none' if no column says",
        "count": "how many units each row stands for, or 'none'",
        "failures": "failure times, beside censored ones",
        "censored": "censored times, beside failure times",
    }.items():
        group.add_argument(f"--{name}", metavar="COLUMN", help=text)
    group.add_argument(
        "--ignore", action="append", metavar="COLUMN", help="a column to pass over; repeatable"
    )
    group.add_argument(
        "--failed-value",
        action="append",
        metavar="VALUE",
        help="a status that means failed, so that every other means censored; repeatable",
    )
    group.add_argument(
        "--where", action="append", metavar="COLUMN=VALUE", help="keep only such rows; repeatable"
    )
    group.add_argument("--by", metavar="COLUMN", help="repeat the analysis for each of its values")
    group.add_argument("--skip-rows", type=int, metavar="N", help="the lines above the table")
    group.add_argument(
        "--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark, '.' or ','"
    )
    group.add_argument(
        "--delimiter",
        metavar="MARK",
        help="what separates columns: ',', ';', '|', ':', tab or space",
    )
    group.add_argument("--encoding", metavar="NAME", help="the text's encoding, such as cp1251")
    group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")


def _program(command: Parser) -> None:
    text = (
        "tcfdd is the 1966 confidence bound for a test that stops at a set time; the others are "
        "the 1970 estimators of the failure rate a + 2bt, and mle is maximum likelihood"
    )
    command.add_argument("program", choices=PROGRAMS, help=text)


def _machine(command: Parser) -> None:
    command.add_argument(
        "--arithmetic",
        choices=("single", "double", "ibm7094", "ibm360"),
        help="today's single or double precision, or an emulated IBM machine's. tcfdd takes single "
        "(its default), double or ibm7094; the 1970 programs take double (their default) or ibm360",
    )
    command.add_argument(
        "--root-finder",
        choices=("bracketed", "frank"),
        help="tcfdd: our safeguarded search (the default), or W. Frank's, as far as it is known",
    )
    _engine(command)


def _engine(command: Parser) -> None:
    engines = ("auto", "fortran", "numpy")
    _choice(command, "--engine", engines, "which of our two versions of the old programs to run")


def _confidence(command: Parser) -> None:
    _number(command, "--confidence", "P", "the confidence level (default: 0.95)", default=0.95)


def _plot(command: Parser) -> None:
    command.add_argument("--plot", metavar="FILE", help="draw to a .png, .svg or .pdf")
    _force(command)


def _force(command: Parser) -> None:
    _flag(command, "--force", "replace an output file that exists")


def _json(command: Parser) -> None:
    _flag(command, "--json", "print one JSON object")


def _flag(command: Parser, name: str, text: str) -> None:
    command.add_argument(name, action="store_true", help=text)


def _choice(
    command: Parser, name: str, choices: tuple[str, ...], text: str, default: str | None = None
) -> None:
    default = default or choices[0]
    command.add_argument(
        name, choices=choices, default=default, help=f"{text} (default: {default})"
    )


def _number(command: Parser, name: str, metavar: str, text: str, **more: Any) -> None:  # noqa: ANN401
    command.add_argument(name, type=more.pop("type", float), metavar=metavar, help=text, **more)


_COMMANDS = (
    (
        "reproduce",
        "._reproduce",
        "recompute the numbers that the papers print",
        "rand1966 --all",
        _reproduce,
    ),
    (
        "deck",
        "._programs",
        "run an old program on its punched cards",
        "tcfdd cards.txt --arithmetic ibm7094",
        _deck,
    ),
    (
        "listing",
        "._listing",
        "run your own FORTRAN IV program, and print its page",
        "program.f --cards data.txt --arithmetic ibm7094",
        _listing,
    ),
    ("check", "._check", "test your own port of the old programs", "-- ./myport", _check),
    (
        "fit",
        "._fit",
        "fit a model of the failure rate",
        "proschan-aircon --model lomax --intervals",
        _fit,
    ),
    (
        "bound",
        "._bound",
        "bound the mean life and the failure rate",
        "rand1966-time-censored --confidence 0.9",
        _bound,
    ),
    (
        "plan",
        "._bound",
        "plan a test that is to show a mean life",
        "--mean 100 --duration 50 --true-mean 300",
        _plan,
    ),
    ("trend", "._trend", "test whether the failure rate is constant", "proschan-aircon", _trend),
    ("burn-in", "._burn_in", "plan a burn-in", "myhre1982 --mission 20 --target 0.99", _burn_in),
    (
        "growth",
        "._growth",
        "estimate reliability over stages of development",
        "stages.csv --at 10",
        _growth,
    ),
    (
        "compare",
        "._compare",
        "explain how an old program differs from the right answer",
        "moments farmelo1970-simulated",
        _compare,
    ),
    (
        "study",
        "._study",
        "rerun Farmelo's experiment at scale",
        "--case 0.01 0.005 100 --replicates 2000",
        _study,
    ),
    (
        "report",
        "._report",
        "write a course of ten lessons, as one web page or as notebooks",
        "-o lessons.html",
        _report,
    ),
)
