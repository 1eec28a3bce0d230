"""Proving the vectors: right ports pass, and mistakes are caught and named."""

import math
from collections import Counter
from functools import partial

import numpy as np
import pytest

from record.vectors import line
from retrohazard import conformance, legacy
from retrohazard.conformance._judging import judge
from retrohazard.conformance._machines import machine_reply
from retrohazard.conformance._mistakes import catalogue, typos
from retrohazard.conformance._protocol import ROUTINES
from retrohazard.conformance._variants import plain_port
from retrohazard.conformance._vectors import departure
from retrohazard.legacy._programs.audit import audit
from support import OUTPUTS, ROOT, expect_legacy_warnings, rows
from variants import CORRECT, package

VECTORS = conformance.cases()
RIGHT = [CORRECT["double"](vector.request) for vector in VECTORS]
MANUAL = " ".join((ROOT / "docs" / "porting.md").read_text().split())


def report_on(port, arithmetic=None):
    vectors = conformance.cases(arithmetic=arithmetic)
    return judge(vectors, [port(vector.request) for vector in vectors], arithmetic)


def replies_with(mistake):
    """The mistake is in one routine, and so also in those that call it."""
    port = plain_port(mistake.edits)
    return [
        port(v.request) if mistake.routine in (v.routine, *ROUTINES[v.routine].calls) else right
        for v, right in zip(VECTORS, RIGHT, strict=True)
    ]


def test_the_file_has_mpmaths_values_and_the_derived_tolerances():
    for text in (OUTPUTS / "vectors.txt").read_text().splitlines():
        request, *_, purpose = text.split(" | ")
        assert line(request, purpose) == text


def test_the_vectors_keep_to_the_protocols_limits():
    assert list(dict.fromkeys(v.routine for v in VECTORS)) == list(ROUTINES)
    assert len({v.request for v in VECTORS}) == len(VECTORS)
    for v in conformance.cases(arithmetic="ibm7094"):
        assert max(v.request.count(" "), len(v.expected)) <= 1000
        assert len(v.request) < 32000
        assert v.routine != "chisq" or v.arguments[0] > 0  # at U = 0 a port may do as it likes


def test_the_papers_own_numbers_are_among_them():
    by_purpose = {v.purpose: v.expected for v in VECTORS}
    assert f"{1 / by_purpose['''the paper's 95% bound, .03510'''][1]:.5f}" == "0.03510"
    assert f"{1 / by_purpose['''the paper's 90% bound, .03116'''][1]:.5f}" == "0.03116"
    assert math.floor(1000 * by_purpose["Table I's case 2"][1]) == 10
    assert np.round(by_purpose["Table II's case 20"], 3).tolist() == [0.081, 0.056]


@pytest.mark.parametrize("name", CORRECT)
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
    assert [(r.name, r.mistakes) for r in failed] == [(name, ()) for name in failing]
    assert report_on(partial(machine_reply, through_double=True), machine).ok
    assert conformance.check(arithmetic=machine, **package("fortran", "ibm7094", "ibm360")).ok


@pytest.mark.parametrize("mistake", catalogue(), ids=lambda m: f"{m.routine}: {m.name}")
def test_a_mistake_is_caught_placed_and_named(mistake):
    report = judge(VECTORS, replies_with(mistake), None)
    first, *others = (r for r in report.routines if r.status == "failed")
    assert first.name == mistake.routine
    assert mistake.name in first.mistakes
    assert all((r.caused_by, r.mistakes) == (mistake.routine, ()) for r in others)


def is_reachable(typo):
    """Whether a constant can change any reply at all.

    EQN is far above any XM1 long before POWER reaches 160. With CORR's cells 1 to 10 and 88, time
    0 is more than three standard deviations from the fitted mean, so the program stops.
    """
    return typo.constant not in ("160", *(f"CORR({j})" for j in (*range(1, 11), 88)))


def test_the_published_figures():
    caught = Counter()
    for typo in filter(is_reachable, typos()):
        port = plain_port(typo.edits)
        vectors = sorted(
            (v for v in VECTORS if v.routine == typo.routine),
            key=lambda v: typo.constant not in v.purpose,
        )
        caught[any(departure(v, port(v.request)) for v in vectors)] += 1
    assert {m.routine for m in catalogue()} == set(ROUTINES)
    for figure in (
        f"| Mistakes, over all eight routines | {len(catalogue())} |",
        f"| Typos in a constant's last digit, up or down | {caught.total()} | {caught[True]} ",
        f"| Correct variants | {len(CORRECT)} |",
        f"{len(VECTORS)} test vectors",
    ):
        assert figure in MANUAL


def test_an_unreachable_cell_is_so():
    from retrohazard.conformance._plain_port import CORR

    for j in (*range(1, 11), 88):
        for theta in np.linspace(j, j + 1, 50) / 100:
            assert abs(1 - CORR[j - 1]) / math.sqrt(theta + CORR[j - 1]) > 3


@pytest.mark.parametrize("typo", list(typos())[5::37], ids=lambda m: f"{m.routine}: {m.name}")
def test_a_typo_is_named(typo):
    report = judge(VECTORS, replies_with(typo), None)
    named = [r.mistakes for r in report.routines if r.name == typo.routine]
    assert (typo.name in named[0]) == is_reachable(typo)


def test_a_port_of_tcfdd_alone_is_diagnosed_through_aux():
    (mistake,) = (m for m in catalogue() if m.name.startswith("no conditioning"))
    pairs = zip(VECTORS, replies_with(mistake), strict=True)
    report = judge(VECTORS, [reply if v.routine == "tcfdd" else () for v, reply in pairs], None)
    assert f"in aux, {mistake.name}" in report.routines[2].mistakes


def test_an_unknown_mistake_gets_no_name():
    report = conformance.check(chisq=lambda u, nf: legacy.chisq(u, nf) * 1.01)
    assert (report.routines[0].request, report.routines[0].mistakes) == ("chisq 3 2", ())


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
