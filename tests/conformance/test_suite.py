"""Proving the vectors: their values, their reach, and that right ports pass."""

import math
from collections import Counter
from functools import partial

import numpy as np
import pytest

from record.vectors import line
from retrohazard import NoEstimateError, conformance
from retrohazard.conformance._judging import judge
from retrohazard.conformance._machines import machine_reply
from retrohazard.conformance._protocol import ROUTINES
from retrohazard.legacy._programs.audit import audit
from retrohazard.legacy._programs.mle import MAX_TIMES
from retrohazard.legacy._programs.tcfdd import MAX_DF, MAX_FAILURES, MAX_NCAP
from support import OUTPUTS, expect_legacy_warnings, rows
from variants import CORRECT, package

VECTORS = conformance.cases()


def report_on(port, arithmetic=None):
    vectors = conformance.cases(arithmetic=arithmetic)
    return judge(vectors, [port(vector.request) for vector in vectors], arithmetic)


@expect_legacy_warnings
def test_the_fortran_in_double_gives_each_expected_value():
    """A tolerance allows for single precision, and double has 29 more bits. A root stops sooner."""
    port = package("fortran", "double", "double")
    for vector in VECTORS:
        try:
            reply = np.ravel(port[vector.routine](*vector.arguments))
        except NoEstimateError:
            reply = np.full(2, np.nan)
        allowed = np.array(vector.tolerances) * (1e-3 if vector.routine == "tcfdd" else 2.0**-29)
        errors = np.abs(reply - vector.expected)
        assert np.array_equal(np.isnan(reply), np.isnan(vector.expected)), vector
        assert not (errors > allowed).any(), vector


@pytest.mark.slow
def test_the_recorded_vectors_have_not_drifted():
    for name in ("vectors.txt", "full_range_vectors.txt"):
        for text in (OUTPUTS / name).read_text().splitlines():
            request, *_, purpose = text.split(" | ")
            assert line(request, purpose) == text


def test_the_tolerances_are_tight():
    """The widest is CHOOZ's, which may add up 352,716 products in single precision."""
    shares = sorted(
        max(t / abs(x) for x, t in zip(v.expected, v.tolerances, strict=True) if t)
        for v in VECTORS
        if any(v.tolerances)
    )
    assert shares[-1] < 0.025
    assert shares[int(0.97 * len(shares))] < 0.001


def test_the_vectors_reach_the_ends_of_each_range():
    def ends(routine, size, full_range=False):
        sizes = [size(*v.arguments) for v in conformance.cases(routine, full_range=full_range)]
        return min(sizes), max(sizes)

    assert ends("chisq", lambda u, nf: nf) == (1, MAX_DF)
    assert ends("randu", lambda seed, n: seed) == (1, 2**31 - 1)
    assert ends("randu", lambda seed, n: n) == ends("simulate", lambda *x: x[2]) == (1, 1000)
    assert ends("moments", len) == (1, 1000)
    assert ends("truncated_normal", lambda t0, t: len(t)) == (1, 999)
    for full_range, most in ((False, (80, 80, 21)), (True, (MAX_NCAP, MAX_FAILURES, MAX_TIMES))):
        assert ends("aux", lambda *x: x[1], full_range) == (1, most[0])
        assert ends("tcfdd", lambda *x: len(x[3]), full_range) == (1, most[1])
        assert ends("polynomials", len, full_range) == (2, most[2])


@expect_legacy_warnings
def test_the_full_range_needs_double_precision():
    port = package("fortran", "double", "double")
    assert conformance.check(full_range=True, **port).ok
    report = conformance.check(full_range=True, aux=package("fortran", "single", "double")["aux"])
    assert report.routines[1].hints[0].startswith("It fails only where NCAP is 101 or more.")


def test_the_vectors_keep_to_the_protocols_limits():
    assert list(dict.fromkeys(v.routine for v in VECTORS)) == list(ROUTINES)
    every = conformance.cases(full_range=True)
    assert len({v.request for v in every}) == len(every)
    for v in every + conformance.cases(arithmetic="ibm7094"):
        assert max(v.request.count(" "), len(v.expected)) <= 1000
        assert len(v.request) < 32000
        assert v.routine != "chisq" or v.arguments[0] > 0  # at U = 0 a port may do as it likes


def test_the_papers_own_numbers_are_among_them():
    by_purpose = {v.purpose: v.expected for v in VECTORS}
    assert f"{1 / by_purpose['''the paper's 95% bound, .03510'''][1]:.5f}" == "0.03510"
    assert f"{1 / by_purpose['''the paper's 90% bound, .03116'''][1]:.5f}" == "0.03116"
    assert math.floor(1000 * by_purpose["Table I's case 2"][1]) == 10
    assert np.round(by_purpose["Table II's case 20"], 3).tolist() == [0.081, 0.056]


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=pytest.mark.slow) if n == "mpmath" else n for n in CORRECT]
)
def test_a_correct_variant_passes(name):
    assert [r.problem for r in report_on(CORRECT[name]).routines if r.status != "passed"] == []


def test_decimal_constants_are_recognised():
    report = report_on(CORRECT["decimal constants and an unchopped uniform"])
    assert [r.arithmetic for r in report.routines[3:7]] == (
        ["double, unchopped uniforms"] * 2 + ["double, decimal constants"] * 2
    )


@expect_legacy_warnings
@pytest.mark.parametrize(
    ("machine", "failing"),
    [
        ("ibm7094", ["chisq", "aux", "tcfdd"]),
        ("ibm360", ["simulate", "moments", "truncated_normal", "polynomials"]),
    ],
)
def test_only_the_machine_has_the_machines_words(machine, failing):
    failed = [r for r in report_on(CORRECT["double"], machine).routines if r.status == "failed"]
    assert [(r.name, r.mistakes, r.hints) for r in failed] == [(name, (), ()) for name in failing]
    assert report_on(partial(machine_reply, through_double=True), machine).ok
    assert conformance.check(arithmetic=machine, **package("fortran", "ibm7094", "ibm360")).ok


def test_the_7094s_rows_that_are_not_marked_suit_any_port():
    marks = Counter()
    for row in rows("ibm7094", "aux_values.csv") + rows("ibm7094", "aux_more.csv"):
        n, (rt, that, t, gam) = (
            int(row["ncap"]),
            (float(row[k]) for k in ("rt", "that", "t", "gam")),
        )
        noise = audit(rt, n, that, t).magnitude * 2**-24 > 1e-4
        zero = any(i * that == (n - i + k) * t for i in range(1, n + 1) for k in range(i + 1))
        assert row["only_for_7094"] == ("noise" if noise else "U = 0" if zero else "")
        marks[row["only_for_7094"]] += 1
        if not noise:
            (frt,) = CORRECT["double"](f"aux {rt} {n} {that} {t} {gam}")
            assert frt == pytest.approx(float(row["frt"]), abs=1e-4)  # the bound that defines noise
    assert len(marks) == 3
    for row in rows("ibm7094", "chisq.csv"):
        assert row["only_for_7094"] == ("" if float(row["u"]) else "U = 0")
