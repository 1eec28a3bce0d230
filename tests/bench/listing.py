"""A listing's loop, beside the same in Words and in gfortran; and a long listing's start."""

import subprocess
import sys
from functools import cache, partial
from pathlib import Path

from retrohazard import listings
from retrohazard.machines import Word
from support import punched

from .jobs import SCRATCH

WORDS = {"ibm360": "ibm360-single", "ibm7094": "ibm7094"}
POINTS, TRIPS = 100, 20_000
MORE_TRIPS = 1000  # times as many for gfortran, so that starting its process does not count


def loop(trips):
    """Five operations a trip."""
    return punched(
        f"""DIMENSION X({POINTS})|DO 5 I = 1, {POINTS}|5 X(I) = FLOAT(I)/100.|S = 0.
        |DO 10 K = 1, {trips // POINTS}|DO 10 I = 1, {POINTS}|T = X(I)
        |10 S = S + (T*T - .5)/(T + 2.)|WRITE (6,1) S|1 FORMAT (E16.8)|END"""
    )


def against_words(arithmetic):
    """Our time includes reading the listing. The rival has its constants ready, and no index."""
    machine = WORDS[arithmetic]
    half, two = Word(0.5, machine), Word(2, machine)

    def words():
        points, s = [Word(i, machine) / 100 for i in range(1, POINTS + 1)], Word(0, machine)
        for _ in range(TRIPS // POINTS):
            for t in points:
                s = s + (t * t - half) / (t + two)
        return (f"{s:E16.8}",)

    def agree(ours, theirs):
        assert ours == theirs

    return lambda: listings.parse(loop(TRIPS)).run(arithmetic=arithmetic).lines, words, agree


@cache
def compiled():
    source, program = Path(SCRATCH.name, "loop.f"), Path(SCRATCH.name, "loop")
    source.write_text(loop(TRIPS * MORE_TRIPS))
    subprocess.run(["gfortran", "-O0", "-std=legacy", source, "-o", program], check=True)
    return partial(subprocess.run, [program], check=True, capture_output=True)


def start(lines):
    """One routine with no comments, whose statements are busier than most. None of them runs."""
    fives = (
        f"{i} X(J) = (X(J)*1.5 + {i}.)/(Y + 2.)|IF (X(J).GT.Y) GO TO {i}|Y = Y - SQRT(X(1))"
        f"|J = MOD(J, 3) + 1|WRITE (6,99999) J, Y"
        for i in range(1, lines // 5)
    )
    path = Path(SCRATCH.name, f"long{lines}.f")
    path.write_text(punched(f"REAL X(3)|STOP|{'|'.join(fives)}|99999 FORMAT (I5, F9.2)|END"))
    command = [sys.executable, "-m", "retrohazard", "listing", path]
    return partial(subprocess.run, command, check=True)


def against(rows):
    """`against` on a page of 10,000 numbers with a misprint, and its five runs on their own."""
    program = listings.parse(
        punched(
            f"""DO 1 I = 1, {rows}|A = SQRT(FLOAT(I))|B = 1./A|C = ALOG(A)|D = B*C
            |1 PRINT 2, I, A, B, C, D|2 FORMAT (1H0, I6, 4E16.7)|END"""
        )
    )
    page = "\n".join(program.run().lines[:2000]).replace("  1000 ", "  1O00 ")
    found = program.against(page)
    assert (found.compared, found.matched["ibm360"]) == (10_000, 9_999)
    return partial(program.against, page), lambda: [
        program.run(arithmetic=a) for a in found.matched
    ]
