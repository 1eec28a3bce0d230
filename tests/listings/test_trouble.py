"""Refusals, faults, warnings and limits. Each names its cause and its line."""

import pickle
import re

import pytest

from retrohazard import DataWarning, InputError, LegacyWarning, listings
from retrohazard.listings import _run
from support import punched

HELLO = "PRINT 99|99 FORMAT (6H HELLO)"


def run(statements, arithmetic="ibm360", cards=None, **options):
    return listings.parse(punched(statements)).run(cards, arithmetic=arithmetic, **options)


def at(line, text):
    return f"^the listing, line {line}: .*{re.escape(text)}"


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("COMPLEX Z", "COMPLEX is not supported"),
        ("IMPLICIT REAL (A), COMPLEX (Z)", "COMPLEX is not supported"),
        ("NAMELIST /N/ X", "NAMELIST is not supported"),
        ("DEFINE FILE 8(1,1,U,I)", "direct access"),
        ("CHARACTER*4 C", "CHARACTER is FORTRAN 77"),
        ("PARAMETER (N=5)", "PARAMETER is FORTRAN 77"),
        ("IMPLICIT NONE", "IMPLICIT NONE is FORTRAN 77"),
        ("REAL :: X", ":: is FORTRAN 77 or later"),
        ("IF (X.GT.0.) THEN", "block IF is FORTRAN 77"),
        ("IF (X > 0.) STOP", "> is FORTRAN 77 or later"),
        ("DO I = 1, 3", "DO without a label"),
        ("DO 1 I = 1, N-1", "DO with an expression"),
        ("DO 1 I = 9, 1, -1", "DO with an expression or a sign"),
        ("DO 1 X = 1, 9", "DO that counts in a real"),
        ("PRINT *, X", "list-directed"),
        ("READ (5,*) X", "list-directed"),
        ("WRITE (6,'(F5.1)') X", "format in quotes"),
        ("WRITE (6,99) X + 1.", "expression in an output list"),
        ("OPEN (8, FILE='X')", "OPEN is FORTRAN 77"),
        ("X = 1. ! ONE", "comment after !"),
        ("I = MAX(1, 2)", "MAX is FORTRAN 77"),
        ("X = SQRT(2.D0)", "SQRT takes REAL, not REAL*8"),
        ("1 FORMAT (I5.3)", "FORTRAN 77"),
        ("1 FORMAT (X, I5)", "'X' in a FORMAT is another maker's"),
        ("1 FORMAT (I5, $)", "another maker's"),
        ("ENCODE (10,99,A) X", "ENCODE is another maker's"),
        ("TYPE 99", "TYPE is another maker's"),
        ("A = B = 1.", "several variables"),
        ("I = 4HABCD", "text in an expression"),
        ("DATA I /77B/", "octal constant"),
        ("WRITE OUTPUT TAPE 6, 99", "FORTRAN II"),
        ("X = (1. + 2.", "syntax error, expected ')' at the end: 'X = (1. + 2.'"),
        ("1 FORMAT (99HSHORT)", "'99H' does not fit"),
        ("1 FORMAT (F5)", "not a FORMAT field"),
        ("1 FORMAT (O12)", "System/360 had no O"),
        ("X = SQRTF(2.)", "SQRTF is FORTRAN II"),
        ("CALL OVERFL (J)", "the system's routine OVERFL"),
        ("DEBUG SUBCHK", "DEBUG is not supported"),
        ("1 DO 1 I = 1, 2", "cannot end at itself"),
        ("CALL DSQRT (X)", "the routine DSQRT is missing"),
        ("CALL PLOT (X)", "the routine PLOT is missing"),
        ("X = F(1.)", "the routine F is missing"),
        ("GO TO 7", "the label 7 is missing"),
        ("GO TO 99", "the label 99 is on a FORMAT"),
        ("PRINT 7", "no FORMAT with the label 7"),
        ("DO 7 I = 1, 2", "no statement 7 follows"),
        ("99 CONTINUE", "used twice"),
        ("X(1) = 2.", "X is not an array"),
        ("X = .TRUE.", "LOGICAL, where REAL is needed"),
        ("IF (1) STOP", "INTEGER, where LOGICAL is needed"),
        ("X = SQRT(1., 2.)", "SQRT takes 1 argument"),
        ("I = 2147483648", "past the largest integer"),
        ("X = 1.E80", "outside the System/360's range"),
        ("DATA X /1., 2./", "more constants than variables"),
        ("DIMENSION A(N)", "its size cannot vary"),
        ("DIMENSION A(2), A(3)", "declared twice"),
        ("SUBROUTINE S", "is an END card missing?"),
        # The limits
        ("DIMENSION A(3000,3000)", "limit of 4,194,304 words"),
        (f"X = {'(' * 61}1.{')' * 61}", "limit of 60"),
        (f"X = 1.{'**1' * 1500}", "nested too deeply"),
        (f"X = 1.{' + 1.' * 1400}", "limit of 100"),
        (f"PRINT 99, {'(' * 12}X{', I=1,2)' * 12}", "limit of 10"),
        (f"1 FORMAT {'(' * 11}I1{')' * 11}", "limit of 10"),
    ],
    ids=lambda text: text[:30],
)
def test_a_refusal_comes_before_the_run(statement, message):
    with pytest.raises(InputError, match=at(r"\d+" if "**" in statement else 3, message)) as caught:
        run(f"{HELLO}|{statement}|END")
    assert not isinstance(caught.value, listings.RunError)


@pytest.mark.parametrize(
    "statement",
    [
        "DOUBLE PRECISION D",
        "REAL*8 D",
        "X = X/3.D0",
        "X = .1D0",
        "X = DSQRT(X)",
        "X = DTANH(X)",
        "I = IDINT(X)",
    ],
)
def test_the_7094_has_no_double_precision(statement):
    with pytest.raises(InputError, match=at(1, "DOUBLE PRECISION")):
        run(f"{statement}|END", "ibm7094")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (punched("SUBROUTINE S|END"), "no main program"),
        ("C     ONLY A COMMENT", "no FORTRAN statement"),
        ("D     X = 1.\n      END", "line 1: a letter in column 1"),
        ("     1X = 1.\n      END", "line 1: column 6 is marked"),
        (punched("DO 1 I=1,2|DO 2 J=1,2|1 CONTINUE|2 CONTINUE|END"), "line 3: a DO ends here"),
        (punched("COMMON A, B|EQUIVALENCE (A, B)|END"), "line 2: .* different places"),
        (punched("REAL B(2)|COMMON A|EQUIVALENCE (A, B(2))|END"), "past the start of a COMMON"),
        (punched("INTEGER*2 H|COMMON H, X|END"), "X across two words"),
        (punched("REAL A(2,2)|X = A(1)|END"), "line 2: A needs 2 subscripts"),
        ("H=" + "1+" * 10**5 + "1", "line 1: the statement is longer than the limit of 100"),
        (punched("X = A" + "+A" * 3000) * 200, "limit of 1,000,000 characters"),
        (punched(f"X = A{'+A**6' * 1000}|" * 51 + "END"), "more operations than the limit"),
        ("\r" * 10**6, "limit of 50,000 lines"),
        ("C\n" * 50_001, "limit of 50,000 lines"),
        ("C" * 4_000_001, "limit of 4,000,000 characters"),
        (b"      END", "must be text"),
    ],
    ids=lambda text: text[:30],
)
def test_a_whole_listing_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        listings.parse(text).run()


@pytest.mark.parametrize(
    "options", [{"arithmetic": "ibm704"}, {"timeout": 0}, {"timeout": "1"}, {"cards": ["1"]}]
)
def test_a_bad_argument_is_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        run("END", **options)


@pytest.mark.parametrize(
    ("statements", "arithmetic", "line", "message"),
    [
        ("REAL A(3)|I = 99999|A(I) = 1.", "ibm360", 5, "A is outside the program's storage"),
        ("REAL A(3)|I = -99999|X = A(I)", "ibm360", 5, "A is outside the program's storage"),
        ("REAL A(3)|I = -99999|X = A(I)", "ibm7094", 5, "A is outside the program's storage"),
        ("X = 0.|Y = 1./X", "ibm360", 4, "division by zero"),
        ("I = 0|J = MOD(1, I)", "ibm7094", 4, "divided by zero"),
        ("X = SQRT(-1.)", "ibm7094", 3, "SQRT takes arguments of 0 or more"),
        ("I = 3|GO TO (1, 1), I|1 STOP", "ibm7094", 4, "no label for the value 3"),
        ("I = 5|GO TO I, (1)|1 STOP", "ibm360", 4, "no label for the value 5"),
        ("CALL S|END|SUBROUTINE S|CALL S", "ibm360", 6, "S is called while it is running"),
        ("CALL S (1.)|END|SUBROUTINE S (F)|X = F(1.)", "ibm360", 6, "F is no routine"),
        ("READ (1,99)", "ibm360", 3, "the cards are on unit 5"),
        ("WRITE (5,99)", "ibm360", 3, "unit 5 is the card reader"),
        ("WRITE (8) I|REWIND 8|READ (8) I, J", "ibm360", 5, "longer than the record"),
        ("WRITE (8) I|READ (8) I", "ibm360", 4, "past the end of unit 8"),
        ("I = 1|WRITE (8,99) I", "ibm360", 4, "no field for the rest of the list"),
        ("REAL F(2)|DATA F /'(I5',','/|PRINT F", "ibm360", 5, "FORMAT is not closed"),
        ("PRINT 1|1 FORMAT (999(999(1HX)))", "ibm360", 3, "limit of 32,760"),
        ("REAL A(999999)|1 WRITE (8) A, A, A|GO TO 1", "ibm360", 4, "seconds"),
        (
            "CALL S (X, 0)|END|SUBROUTINE S (A, N)|REAL A(N)|WRITE (8) (A, I=1,2,N)",
            "ibm360",
            7,
            "seconds",
        ),
        ("PRINT 1|1 FORMAT (99999(99999(1P)))", "ibm360", 3, "after 0.2 seconds"),
        (
            "1 GO TO 1",
            "ibm360",
            3,
            "after 0.2 seconds; if it is not an endless loop, raise timeout=",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore:.*(never set|subscript is outside)")
def test_a_fault_keeps_the_page_so_far(statements, arithmetic, line, message):
    timeout = 0.2 if "seconds" in message else 60
    with pytest.raises(listings.RunError, match=at(line, message)) as caught:
        run(f"{HELLO}|{statements}|END", arithmetic, timeout=timeout)
    assert pickle.loads(pickle.dumps(caught.value)).page.lines == (" HELLO",)


def test_the_page_and_the_tapes_have_limits():
    wide = "2 FORMAT (30000X)|GO TO 1|END"
    with pytest.raises(listings.RunError, match="limit of 200,000 lines") as caught:
        run("1 PRINT 2|2 FORMAT (1000(/))|GO TO 1|END")
    assert len(caught.value.page.lines) == 200_000
    with pytest.raises(listings.RunError, match=r"page is past .* 20,000,000 characters"):
        run(f"1 PRINT 2|{wide}")
    with pytest.raises(listings.RunError, match="tapes are past the limit"):
        run(f"1 WRITE (8,2)|{wide}")


@pytest.mark.parametrize(
    ("statement", "arithmetic", "message", "printed"),
    [
        ("X = 1.E75*1.E9", "ibm360", "overflowed the System/360", "0.724E 76"),
        ("X = 1.E38*1.E9", "ibm7094", "overflowed the IBM 7094", "0.170E 39"),
        ("X = 1.E38*1.E9", "single", "infinite", "Infinity"),
        ("X = 1./0.", "ibm7094", "division by zero", "0."),
        ("X = -1./0.", "double", "infinite", "-Infinity"),
        ("X = SQRT(-4.)", "ibm360", "took its size", "0.200E 01"),
        ("X = SQRT(-4.)", "single", "not a number", "NaN"),
        ("X = A(I+2)", "ibm360", "a subscript is outside A", "0.700E 01"),
        ("READ 2, X", "ibm360", "'1,5' has a character", "0.105E 03"),
        ("PAUSE 1", "ibm360", "the run goes on", "0.100E 01"),
        ("CALL S (2.)", "ibm360", "S changes a constant", "0.100E 01"),
    ],
)
def test_a_warning_of_the_run_names_its_line_once(statement, arithmetic, message, printed):
    start = "REAL A(2), B(2)|DATA X, B /1., 7., 7./|DO 9 I = 1, 2"
    rest = "9 CONTINUE|PRINT 1, X|1 FORMAT (E10.3)|2 FORMAT (F3.0)|A(1) = 0.|END"
    with pytest.warns(LegacyWarning, match=at(4, message)) as caught:
        page = run(
            f"{start}|{statement}|{rest}|SUBROUTINE S (Y)|Y = 0.|END", arithmetic, "1,5\n1,5"
        )
    assert [line.strip() for line in page.lines] == [printed]
    assert page.warnings == (str(caught[0].message),)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("statements", "arithmetic", "line", "message"),
    [
        ("Y = 1.|X = Y + Z", "ibm360", 2, "Z is used but never set"),
        ("COMMON A, B|CALL S|X = A + B|END|SUBROUTINE S|COMMON C|C = 1.", "ibm360", 3, "B is used"),
        ("CALL S (A, B)|END|SUBROUTINE S (X, Y)|X = Y", "ibm360", 1, "B is used but never set"),
        ("X = TAN(1.)", "ibm360", 1, "TAN is computed in IEEE double"),
        ("X = 2*1.5", "ibm7094", 1, "refused an integer beside a real"),
        ("X = 2.*3.141592654", "ibm7094", 1, "10 or more digits was in DOUBLE PRECISION"),
        ("CALL S (1.)|END|SUBROUTINE S (X, Y)", "ibm360", 1, "S takes 2 arguments, and gets 1"),
        (
            "CALL S (1.)|END|SUBROUTINE S (X)|REAL*8 X",
            "ibm360",
            1,
            "X is REAL*8, but is given REAL",
        ),
        ("X = F(1.)|END|INTEGER FUNCTION F (X)|F = 1", "ibm360", 1, "but returns INTEGER"),
        ("WRITE (3,1)|1 FORMAT (1HX)", "ibm360", 1, "unit 3 is never read; only unit 6"),
        ("READ 1|1 FORMAT (1X)", "ibm360", 1, "reads more than its 0 cards"),
        ("PRINT 1|1 FORMAT (133X, 1HX)", "ibm360", 1, "only 133 columns"),
        ("WRITE (6,1)|1 FORMAT (132X, 1HX)|PAUSE", "ibm7094", 3, "PAUSE"),
    ],
)
def test_a_doubt_is_a_warning(statements, arithmetic, line, message):
    with pytest.warns((DataWarning, LegacyWarning), match=at(line, message)) as caught:
        run(f"{statements}|END", arithmetic)
    assert len(caught) == 1


def test_what_is_set_under_another_name_gets_no_warning():
    program = """COMMON A, B|EQUIVALENCE (C, D)|D = 4.|CALL S (A, E)|X = A + B + C + E|PRINT 1, X
        |1 FORMAT (F5.1)|END|SUBROUTINE S (V, W)|REAL V(2)|V(1) = 1.|V(2) = 2.|CALL T (W)|END
        |SUBROUTINE T (Z)|Z = 8.|END"""
    assert run(program).to_dict() == {
        "lines": [" 15.0"],
        "arithmetic": "ibm360",
        "warnings": [],
    }


@pytest.mark.filterwarnings("ignore::retrohazard.DataWarning")
def test_warnings_are_cut_short():
    page = run("|".join(f"X = Y{i}" for i in range(99)) + "|END")
    assert page.warnings[19:] == (
        "the listing, line 20: Y19 is used but never set, so it is 0",
        "there are more warnings than these 20",
    )


def test_no_text_of_the_listing_becomes_python_or_an_escape(monkeypatch):
    sources = []
    monkeypatch.setattr(
        _run, "compile", lambda *given: sources.append(given[0]) or compile(*given), raising=False
    )
    program = """EXTERNAL QQQ|QQF(QQX) = QQX|QQV = QQF(1.)|CALL QQQ ('QQ")#', QQQ)|READ 1|PRINT 1
        |PRINT 2|1 FORMAT (5HQQQQQ)|2 FORMAT (' QQ\x1b[2J\x9b')|END|SUBROUTINE QQQ (QQA, QQB)|END"""
    page = run(program, cards="A\x1b[2J")
    assert page.lines == ("A [2J", " QQ [2J")
    assert "def entry" in sources[0]
    assert not re.search("QQ|['\"]", sources[0])
