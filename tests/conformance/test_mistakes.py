"""Known mistakes and wrong constants are caught, and named no further than the replies show."""

import math
from collections import Counter

import numpy as np
import pytest

from bench import unseen
from retrohazard import conformance
from retrohazard.conformance import _mistakes
from retrohazard.conformance._mistakes import catalogue, explanations
from retrohazard.conformance._plain_port import CORR
from retrohazard.conformance._protocol import ROUTINES
from retrohazard.conformance._typos import beside, constants, last_place, slips
from retrohazard.conformance._variants import plain_port, plain_routines
from retrohazard.conformance._vectors import departure
from support import ROOT
from variants import CORRECT, diagnosis

VECTORS = conformance.cases()
MANUAL = " ".join((ROOT / "docs" / "porting.md").read_text().split())
# EQN is far above any XM1 long before POWER reaches 160. With CORR's cells 1 to 10 and 88, time 0
# is more than three standard deviations from the fitted mean, so the program stops.
UNREACHABLE = ("the cap of 160 on POWER", *(f"CORR({j})" for j in (*range(1, 11), 88)))


@pytest.mark.parametrize("mistake", catalogue(), ids=lambda m: f"{m.routine}: {m.name}")
def test_a_known_mistake_fails_a_vector(mistake):
    port = plain_port(mistake.edits)
    vectors = (vector for vector in VECTORS if vector.routine == mistake.routine)
    assert any(departure(vector, port(vector.request)) for vector in vectors)


@pytest.mark.parametrize(
    ("routine", "made", "named"),
    [
        ("chisq", "0.1968 is transposed to 0.1986", ".1986 for .1968 in A1 below the mean"),
        ("aux", "the outer loop stops before NCAP", "the outer loop stopped one short"),
        ("aux", "a negative U leaves PR at its last value", "the last PR kept when U is negative"),
        ("tcfdd", "the rate is returned in place of its reciprocal", "the failure rate returned"),
        ("randu", "the modulus is 2^31 - 1", "the modulus 2**31 - 1, not 2**31"),
        ("simulate", "the divisor 2 BZERO loses its brackets", "then multiplied by BZERO"),
        ("moments", "the mean square is divided by N - 1", "XM2 divided by N - 1"),
        ("moments", "the table index is rounded", "IARG rounded, not truncated"),
        ("truncated_normal", "entry 35 of CORR is read as 0.1685", "0.1685 for 0.1635 in CORR(35)"),
        ("polynomials", "the wrapped factor is unsigned", "wrapped as an unsigned integer"),
    ],
)
def test_a_mistake_in_a_port_that_shares_no_code_is_named(routine, made, named, tmp_path):
    unseen.build(tmp_path / "port", unseen.mistakes()[routine][made])
    (name,) = unseen.departures(tmp_path / "port", full_range=False)[routine].mistakes
    assert named in name


def test_a_mistake_is_placed_in_the_routine_that_has_it():
    port = plain_routines([("w3 = w1 * w2", "w3 = w2**3")])
    chisq, aux, *_ = conformance.check(chisq=port["chisq"], aux=port["aux"]).routines
    assert (chisq.caused_by, chisq.mistakes) == (None, ("W3 taken as W2 cubed",))
    assert (aux.status, aux.caused_by, aux.mistakes, aux.hints) == ("failed", "chisq", (), ())


def test_a_routine_that_is_called_is_blamed_only_if_it_gave_no_replies():
    wrong = plain_routines([("w3 = w1 * w2", "w3 = w2**3")])["aux"]
    assert conformance.check(aux=wrong).routines[1].mistakes == ("in chisq, W3 taken as W2 cubed",)
    assert conformance.check(aux=wrong, chisq=plain_routines()["chisq"]).routines[1].mistakes == ()


def test_a_constant_of_a_routine_that_gave_no_replies_is_not_guessed():
    assert diagnosis("tcfdd", ("0.0018 * w2", "0.0018 * w3")).mistakes == ()


def test_no_constant_is_sought_on_the_costliest_requests(monkeypatch):
    """Each of some 2,000 trial values would cost a root with 80 units."""
    monkeypatch.setattr(_mistakes, "_typo", pytest.fail)
    report = diagnosis("tcfdd", ("(sum(x) + ", "(sum(x[:50]) + "))
    assert "the number of failures is 80 or more" in report.hints[0]


def test_the_published_figures():
    caught = Counter()
    for constant in (c for c in constants() if c.name not in UNREACHABLE):
        vectors = [v for v in VECTORS if v.routine == constant.routine]
        vectors.sort(key=lambda v: constant.name not in v.purpose)
        for value in beside(constant.text, last_place(constant.text)):
            port = plain_port(constant.edits(value))
            caught[any(departure(v, port(v.request)) for v in vectors)] += 1
    assert {m.routine for m in catalogue()} == set(ROUTINES)
    assert caught[False] == 0
    for figure in (
        f"each of {len(catalogue())} known mistakes",
        f"each of {caught[True]} typos",
        f"{len(CORRECT)} sound variants",
        f"{len(VECTORS)} test vectors",
    ):
        assert figure in MANUAL


def test_an_unreachable_cell_is_so():
    for j in (*range(1, 11), 88):
        for theta in np.linspace(j, j + 1, 50) / 100:
            assert abs(1 - CORR[j - 1]) / math.sqrt(theta + CORR[j - 1]) > 3


@pytest.mark.parametrize(
    ("routine", "edit", "name"),
    [
        ("chisq", ("0.1968", "0.1969"), ".1969 for .1968 in A1 below the mean"),
        ("chisq", ("0.0923", "0.0741"), ".0741 for .0923 in A4 above the mean"),
        ("chisq", ("- 0.0018", "+ 0.0018"), "the wrong sign for .0018 in A2 above the mean"),
        ("randu", ("65539", "65593"), "65593 for the multiplier 65539"),
        ("truncated_normal", ["PHE[12] = 0.1065"], "0.1065 for 0.1056 in PHE(13)"),
        ("truncated_normal", ["PHE[12] = 0.01056"], "a wrong value for PHE(13)"),
        ("truncated_normal", ["CORR[16] = 0.0123"], "0.0123 for 0.0099 in CORR(17)"),
        # The search of the moments program ends at the same step for many wrong values.
        ("moments", ["PHE[12] = 0.1065"], "a wrong value for PHE(13)"),
        ("moments", ["PHE[8] = 0.1977"], "a wrong value for PHE(9)"),
        ("moments", ["PHE[27] = 0.003"], "a wrong value for PHE(28)"),
        ("moments", ("3.1417", "math.pi"), "a wrong value for 3.1417, the program's pi"),
        ("moments", ("< 0.25:", "< 25:"), "a wrong value for the stop at .25"),
    ],
)
def test_a_value_is_named_only_if_the_replies_show_it(routine, edit, name):
    assert diagnosis(routine, edit).mistakes == (name,)


@pytest.mark.parametrize(
    "edit",
    [
        ("        power =", "        if argphe >= 3:\n            break\n        power ="),
        ("< 0.25:", "< 0.24:"),
    ],
)
def test_replies_that_are_only_nan_blame_no_constant(edit):
    report = diagnosis("moments", edit)
    assert (report.status, report.mistakes) == ("failed", ())


@pytest.mark.parametrize("value", [0.0, 1e-300, -1e308, math.inf])
@pytest.mark.parametrize("routine", ROUTINES)
def test_senseless_replies_get_no_name(routine, value):
    answers = [(v, (value,) * len(v.expected)) for v in conformance.cases(routine)]
    assert explanations(routine, answers, ()) == ()


def test_the_slips_of_a_number():
    values = set(map(float, slips("0.1056")))
    assert {0.1065, 0.156, 0.10056, 0.1756, 0.105, -0.1056} <= values
    assert 0.1056 not in values


def test_an_unknown_mistake_gets_no_name():
    report = conformance.check(chisq=lambda u, nf: plain_routines()["chisq"](u, nf) * 1.01)
    assert (report.routines[0].request, report.routines[0].mistakes) == ("chisq 3 2", ())


def test_a_u_of_0_may_not_give_nan():
    report = diagnosis("aux", ("if u > 0 else 0", "if u > 0 else math.nan if u == 0 else 0"))
    assert (report.failures, report.hints[0][:42]) == (
        3,
        "It fails only where a term has U = 0. All ",
    )


def test_a_seed_in_single_precision_fails_randu():
    def randu(seed, n):
        return plain_routines()["randu"](min(int(np.float32(seed)), 2**31 - 1), n)

    report = conformance.check(randu=randu).routines[3]
    assert "only where single precision cannot hold the seed" in report.hints[0]
