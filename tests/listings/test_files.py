"""Listings in the states in which people have them. Each must print what the tidy one does."""

import re
from textwrap import indent

import pytest

from retrohazard import DataWarning, InputError, listings
from support import OUTPUTS, punched

FOLDER = OUTPUTS / "listings"
SOURCE = (FOLDER / "go_to_forms.f").read_text()
CARDS = (FOLDER / "go_to_forms.cards").read_text()
PAGE = tuple((FOLDER / "go_to_forms.ibm360.txt").read_text().splitlines())
MAIN = punched("READ 1, N|CALL SHOW (N)|1 FORMAT (I2)|END")
SHOW = punched("SUBROUTINE SHOW (N)|PRINT 1, N|1 FORMAT (I3)|END")


def each_statement(change):
    """The source, with each line but the comments made anew from its label and its statement."""
    lines = SOURCE.splitlines()
    return "".join(f"{x if x[0] == 'C' else change(x[:5].strip(), x[6:])}\n" for x in lines)


def numbered(text):
    return "".join(f"{line:72}CALC{10 * i:04}\n" for i, line in enumerate(text.splitlines(), 1))


STATES = {
    "data behind": SOURCE + CARDS,
    "OS/360": "//CALC JOB (1),'A'\n// EXEC FORTGCLG\n//FORT.SYSIN DD *\n"
    f"{SOURCE}/*\n//GO.FT08F001 DD UNIT=SYSDA,\n//  SPACE=(1,1)\n//GO.SYSIN DD *\n{CARDS}/*\n//\n",
    "IBSYS": f"$JOB\n$EXECUTE IBJOB\n$IBJOB GO\n$IBFTC CALC\n{SOURCE}$DATA\n{CARDS}$IBSYS\n$STOP\n",
    "sequence numbers": numbered(SOURCE) + CARDS,
    "lower case": re.sub(r"(?m)^(?!.*FORMAT).*", lambda line: line[0].lower(), SOURCE) + CARDS,
    "CRLF, with a mark": "\ufeff" + (SOURCE + CARDS).replace("\n", "\r\n"),
    "CR": (SOURCE + CARDS).replace("\n", "\r"),
    "tabs": each_statement(lambda label, text: f"{label}\t{text}") + CARDS,
    "tabs, continued": SOURCE.replace("ACC = ACC + X", "ACC = ACC\n\t1+ X") + CARDS,
    "stars, blank lines, form feeds": SOURCE.replace("C  ", "\n\f*  ") + CARDS,
    "PROGRAM": "      PROGRAM CALC (INPUT, OUTPUT, TAPE6=OUTPUT)\n" + SOURCE + CARDS,
    "long names": SOURCE.replace("NOPS", "NUMBER_DONE") + CARDS,
    "quotes": SOURCE.replace("1H0", "'0'").replace("13H CARDS OBEYED", '" CARDS OBEYED"') + CARDS,
    "columns lost": each_statement(lambda label, text: f"{label:1} {text}") + CARDS,
    "flush left": each_statement(lambda label, text: f"{label} {text}".strip()) + CARDS,
    "columns lost, numbered": numbered(each_statement(lambda a, b: f"{a:1} {b}")) + CARDS,
    **{f"indented by {n}": indent(SOURCE + CARDS, " " * n) for n in (1, 2, 4, 8)},
    "fenced": f"```\n{SOURCE}```\n{CARDS}",
    "data that end with END": f"{SOURCE}{CARDS}      END\n",
}


@pytest.mark.parametrize("state", STATES)
def test_a_state_of_the_file(state, tmp_path):
    path = tmp_path / "calculator.f"
    path.write_bytes(STATES[state].encode())
    assert listings.load(path).run().lines == listings.parse(STATES[state]).run().lines == PAGE


def test_cards_that_are_given_replace_what_follows_the_end():
    assert listings.parse(SOURCE + "THIS PROGRAM WAS TESTED IN 1968.\n").run(CARDS).lines == PAGE


def test_flush_left_a_c_need_not_open_a_comment():
    text = "C A COMMENT\nCOMMON C1\nC1 = 2.\nC     C1 = 3.\nCALL SHOW (7)\nPRINT 1, C1\n"
    page = listings.parse(f"{text}1 FORMAT (F4.1)\nEND\n{SHOW}").run()
    assert page.lines == ("  7", " 2.0")


@pytest.mark.parametrize(
    ("other", "reading", "printed"),
    [("      N = 1", "comment", ()), ("N = 1", "statement", ("  1",))],
)
def test_among_cards_in_their_columns_a_c_is_in_doubt(other, reading, printed):
    with pytest.warns(DataWarning, match=f"line 2: .* C in column 1; it is a {reading}"):
        program = listings.parse(f"{other}\nCALL SHOW (N)\n      STOP\n      END\n{SHOW}")
    assert program.run().lines == printed


@pytest.mark.parametrize("first", ["FUNCTION TABLE", "SUBROUTINE TEST 1", "CALL ME", "* DATA"])
def test_data_may_look_like_fortran_or_job_control(first):
    cards = [first, "/* NOTE", "$END", "LAST"]
    echo = punched("1 READ 2|PRINT 2|GO TO 1|2 FORMAT (20H                    )|END")
    assert list(listings.parse(echo + "\n".join(cards)).run().lines) == cards


def test_the_data_are_those_behind_the_main_program(tmp_path):
    (tmp_path / "a.f").write_text(MAIN + "42\n")
    (tmp_path / "b.f").write_text(SHOW + "THE END OF THE LISTING\n")
    assert listings.load(tmp_path / "a.f", tmp_path / "b.f").run().lines == (" 42",)
    assert listings.parse(f"{SHOW}{MAIN}42").run().lines == (" 42",)


def test_several_main_programs_are_named_by_their_lines():
    with pytest.raises(
        InputError, match=r"2 main programs: the listing, line 1; .*, line 10; keep"
    ):
        listings.parse(f"{MAIN}{SHOW}C     ANOTHER\n{MAIN}")


def test_the_first_of_two_routines_of_one_name_is_taken():
    with pytest.warns(DataWarning, match="line 9: SHOW is defined already.*line 5"):
        page = listings.parse(MAIN + SHOW + SHOW.replace("I3", "I9")).run("42")
    assert page.lines == (" 42",)


def test_a_missing_end_is_supplied():
    with pytest.warns(DataWarning, match="line 3: .* without an END"):
        program = listings.parse(punched("PRINT 1|1 FORMAT (3H OK)|STOP"))
    assert program.run().lines == (" OK",)


def test_a_statement_that_runs_past_column_72_is_cut_with_a_warning():
    long = f"      X = 1.{'+ 2. + 4.':>64}\n"
    with pytest.warns(DataWarning, match=r"line 1: '\+ 4\.' is past column 72"):
        program = listings.parse(long + punched("PRINT 1, X|1 FORMAT (F4.1)|END"))
    assert program.run().lines == (" 3.0",)


def test_a_fault_on_a_later_card_shows_that_card():
    with pytest.raises(InputError, match=r"line 3: syntax error, expected a name .*'2 \+ \* D'"):
        listings.parse("      X = A\n     1 + B\n     2 + * D\n     3 + E\n      END")
