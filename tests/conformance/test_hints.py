"""A hint is true of the replies, and absent when nothing stands out."""

import itertools
import json
import math
import random
import re
import sys

import pytest

from retrohazard import conformance
from retrohazard.conformance._hints import hints
from retrohazard.conformance._protocol import ROUTINES
from retrohazard.conformance._variants import plain_routines
from variants import diagnosis

PLAIN = plain_routines()


def hints_on(routine, change):
    """The hints for a port whose replies are `change` of the right ones and the arguments."""
    vectors = conformance.cases(routine)
    return hints([(v, tuple(change(list(v.expected), *v.arguments))) for v in vectors], None)


@pytest.mark.parametrize(
    ("routine", "words", "condition"),
    [
        ("chisq", "U is below the mean NF", lambda u, nf: u < nf),
        ("chisq", "NF is odd", lambda u, nf: nf % 2),
        ("chisq", "NF is odd, and U is below the mean NF", lambda u, nf: nf % 2 and u < nf),
        ("chisq", "NF is 4", lambda u, nf: nf == 4),
        ("aux", "NCAP is 35 or more", lambda rt, ncap, *_: ncap > 32),
        ("aux", "T is not a whole number", lambda rt, n, that, t, gam: t % 1),
        ("tcfdd", "every unit fails", lambda ncap, t, gam, x: len(x) == ncap),
        ("randu", "the seed is even", lambda seed, n: seed % 2 == 0),
        ("simulate", "the seed is not 65539", lambda a, b, n, seed: seed != 65539),
        ("moments", "the number of times is 101 or more", lambda t: len(t) > 100),
        ("polynomials", "the number of times is 9 or more", lambda t: len(t) > 8),
    ],
)
def test_what_the_failures_share_is_found_and_counted(routine, words, condition):
    vectors = conformance.cases(routine)
    count = sum(bool(condition(*v.arguments)) for v in vectors)
    found = hints_on(routine, lambda x, *given: [y * 2 + 1 for y in x] if condition(*given) else x)
    share = "Both" if count == 2 else f"All {count}"
    rest = len(vectors) - count
    assert found[0] == (
        f"It fails only where {words}. {share} such vectors fail, and the other {rest} pass."
    )


@pytest.mark.parametrize(
    ("routine", "edit", "words"),
    [
        ("truncated_normal", ["CORR[16] = 0.5"], "CORR(17) is read"),
        ("truncated_normal", ["PHE[21] = 0.5"], "PHE(22) is read"),
        ("truncated_normal", ["del CORR[77]; CORR.append(1)"], "JARG is 78 or more"),
        ("truncated_normal", ("iarg1 = int(", "iarg1 = math.floor("), "ARGPHE is negative"),
        ("moments", ["PHE[12] = 0.1065"], "EQN comes just below XM1, with PHE(13)"),
        ("moments", ("< 0.25:", "< 0.2:"), "the step that ends the search is 211 or more. All"),
        ("polynomials", ["wrapped = lambda i: i % 2**31"], "a correction factor wraps to a neg"),
    ],
)
def test_a_cell_or_a_branch_is_found(routine, edit, words):
    assert diagnosis(routine, edit).hints[0].startswith(f"It fails only where {words}")


@pytest.mark.parametrize(
    ("routine", "change", "hint"),
    [
        ("chisq", lambda x, *_: [1 - x[0]], "PR is 1 less the right one."),
        ("chisq", lambda x, *_: [100 * x[0]], "PR is 100 times the right one."),
        ("chisq", lambda x, *_: [round(x[0], 4)], "PR is the right one, rounded to 4 decimals."),
        ("aux", lambda x, *_: [-x[0]], "FRT is the right one with its sign reversed."),
        ("aux", lambda x, *given: [x[0] + given[4]], "FRT is the right one plus GAM."),
        ("tcfdd", lambda x, *_: [x[0], 1 / x[1]], "XLIM is 1 over the right one."),
        ("tcfdd", lambda x, *_: x[::-1], "reply has THAT and XLIM exchanged."),
        ("randu", lambda x, *_: [*x[1:], 0.3], "reply is the right one, begun one number late."),
        ("randu", lambda x, *_: x[:-1] or x, "reply has 1 number too few."),
        ("simulate", lambda x, *_: sorted(x), "reply is the right one, sorted."),
        ("simulate", lambda x, *_: x[:100], "reply has just 100 numbers."),
        ("moments", lambda x, *_: [x[0], x[1] + 0.001], "BHAT is the right one plus 0.001."),
        ("moments", lambda x, *_: [math.nan], "reply has a NaN, where there should be a number."),
        (
            "truncated_normal",
            lambda x, t0, t: [x[0], x[1] * t0],
            "BHAT is the right one times T0.",
        ),
        ("polynomials", lambda x, *_: x[::-1], "reply is the right one, in reverse order."),
    ],
)
def test_a_simple_relation_is_found(routine, change, hint):
    assert f"Every wrong {hint}" in " ".join(hints_on(routine, change))


def test_a_nan_is_not_blamed_where_it_is_right():
    (hint,) = hints_on("moments", lambda x, *_: [x[0], 0.25] if math.isnan(x[0]) else x)
    assert hint.startswith("It fails only where the search stops at .25. All")


def test_the_numbers_that_go_wrong_are_found():
    assert hints_on("tcfdd", lambda x, *_: [x[0], math.sqrt(x[1])]) == (
        "Only XLIM is ever wrong, and never THAT.",
    )
    assert hints_on("randu", lambda x, *_: x[:64] + [y * y for y in x[64:]])[-1] == (
        "The first 64 numbers of each reply are always right."
    )
    assert hints_on("polynomials", lambda x, *_: [*x[:-1], 1.0]) == (
        "Only the polynomial for a is ever wrong.",
        "Only the last number of each polynomial is ever wrong.",
        "Every wrong coefficient for a is 1.",
    )


@pytest.mark.parametrize("routine", ROUTINES)
def test_failures_at_random_seldom_get_a_hint(routine):
    """Some vectors, a third of them on average, have every number wrong by a factor of its own."""
    rng, hinted = random.Random(0), 0

    def change(x, *_):
        return [(y or 1) * rng.uniform(2, 9) for y in x] if rng.random() < 1 / 3 else x

    for _ in range(20):
        hinted += bool(hints_on(routine, change))
    assert hinted <= 2  # one or two failures among 14 vectors can share something by chance


def test_a_variable_that_is_not_reset_is_found():
    calls = itertools.count()
    report = conformance.check(chisq=lambda u, nf: PLAIN["chisq"](u, nf) + 1e-3 * next(calls))
    (hint,) = report.routines[0].hints
    assert "look for a variable that is not reset" in hint


def test_a_command_is_asked_again_in_the_opposite_order(run):
    """Its first NF sticks, so that asking again in the same order would show nothing."""
    code = """
from retrohazard.conformance._plain_port import chisq
nf = None
for name, *x in map(str.split, open(0)):
    print(chisq(float(x[0]), nf := nf or int(x[1])) if name == "chisq" else "")
"""
    status, out, _ = run(["check", "--json", "--", sys.executable, "-c", code])
    (hint,) = json.loads(out)["routines"][0]["hints"]
    assert status == 1
    assert re.search("opposite order, the reply changed for .* such as 'chisq 3 2'", hint)


def test_hints_beside_a_machines_words_say_which_tolerances_they_mean():
    report = conformance.check(arithmetic="ibm7094", chisq=lambda u, nf: -PLAIN["chisq"](u, nf))
    assert report.routines[0].hints == (
        "At the default tolerances, every wrong PR is the right one with its sign reversed.",
    )
