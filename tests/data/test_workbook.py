import datetime
import re
import sys
import zipfile

import openpyxl
import pytest

from retrohazard import DataWarning, InputError, LifeData, read

TABLE = [
    ["Pump test"],
    [],
    [None, "Time (h)", "Failed"],
    [None, 4.125, True],
    [],
    [None, "9", True],
    [None, 50, False],
]
EXPECTED = LifeData([4.125, 9], [50])


@pytest.fixture
def book(tmp_path):
    def book(*sheets, edit=lambda xml: xml):
        workbook, path = openpyxl.Workbook(), tmp_path / "life.xlsx"
        for i, rows in enumerate(sheets, 1):
            sheet = workbook.create_sheet(f"run {i}")
            for row in rows:
                sheet.append(row)
        workbook.save(path)
        with zipfile.ZipFile(path) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, xml in parts.items():
                archive.writestr(name, edit(xml) if name.endswith("sheet2.xml") else xml)
        return path

    return book


def test_a_sheet_among_notes(book):
    assert read(book([["Read me"]], TABLE)) == EXPECTED


def test_two_sheets_of_numbers(book):
    with pytest.raises(InputError, match="--sheet"):
        read(book([[1]], TABLE))
    assert read(book([[1]], TABLE), sheet="run 2") == EXPECTED


def test_stored_numbers_are_not_read_by_the_decimal_mark_of_text(book):
    assert read(book([["time"], [1.234], ["2,5"]])) == LifeData([1.234, 2.5])


def test_a_wrong_recorded_size_drops_nothing(book):
    assert (
        read(book(TABLE, edit=lambda xml: xml.replace(b'ref="A1:C7"', b'ref="A1:C4"'))) == EXPECTED
    )


def test_formulas(book):
    rows = [["time"], [4], ["=A2*2"]]
    with pytest.raises(InputError, match=r"line 3.*formula"):
        read(book(rows))
    saved = book(
        rows,
        edit=lambda xml: xml.replace(b"</f><v />", b"</f><v>8</v>").replace(
            b"<v></v>", b"<v>8</v>"
        ),
    )
    assert read(saved) == LifeData([4, 8])


def test_a_date_is_not_a_time(book):
    with pytest.raises(InputError, match="line 3"):
        read(book([["time"], [4], [datetime.date(2024, 1, 5)]]))


def test_the_unpacked_size_is_limited(book):
    with pytest.raises(InputError, match="unpacks"):
        read(book(TABLE, edit=lambda xml: xml + b" " * (2 * 10**8)))


def test_without_the_extra(book, monkeypatch, run):
    path = book(TABLE)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    status, _, err = run(["trend", str(path)])
    assert (status, err.count("\n"), "'excel' extra" in err) == (2, 1, True)


@pytest.mark.parametrize(
    ("change", "message", "expected"),
    [
        (lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True), "1 hidden row.*row 3", []),
        (lambda sheet: setattr(sheet, "sheet_state", "hidden"), "'run' is hidden", []),
        (lambda sheet: setattr(sheet["A4"], "number_format", '0"+"'), "row 4.*format", [50]),
        (lambda sheet: setattr(sheet["A4"], "number_format", "0.0\\+"), "row 4.*format", [50]),
    ],
)
def test_what_the_screen_hides_is_told(tmp_path, change, message, expected):
    workbook = openpyxl.Workbook()
    sheet = workbook.create_sheet("run")
    for cell in ("time", 4, 9, 50):
        sheet.append([cell])
    sheet["A2"].number_format, sheet["A3"].number_format = "0.00E+00", "+0;-0"
    change(sheet)
    workbook.save(tmp_path / "life.xlsx")
    with pytest.warns(DataWarning, match=message):
        data = read(tmp_path / "life.xlsx")
    assert (data.total_time, data.right_censored.tolist()) == (63, expected)


def test_openpyxls_warnings_reach_python_but_not_the_terminal(book, run):
    extension = b'<extLst><ext uri="{0}"/></extLst></worksheet>'
    path = book(TABLE, edit=lambda xml: xml.replace(b"</worksheet>", extension))
    with pytest.warns(UserWarning, match="extension is not supported"):
        assert read(path) == EXPECTED
    with pytest.raises(UserWarning):  # as the tests' filter asks: the workbook is not to blame
        read(path)
    assert run(["bound", str(path)])[::2] == (0, "")


def formatted(tmp_path, code, times=(120, 1000)):
    workbook = openpyxl.Workbook()
    for cell in ("hours", *times):
        workbook.active.append([cell])
        workbook.active.cell(workbook.active.max_row, 1).number_format = code
    workbook.save(tmp_path / "life.xlsx")
    return tmp_path / "life.xlsx"


@pytest.mark.parametrize(
    ("code", "censored"),
    [
        ('0"+"_)', [120, 1000]),
        (r"#,##0.0\+;[Red]-0", [120, 1000]),
        ('[Blue]General" h+"* ', [120, 1000]),
        ('[>=1000]0"+";0', [1000]),
        ('[>999]"1000+";0', [1000]),
        ('[<500]0;[<900]0.0;0"+"', [1000]),
    ],
)
def test_a_plus_counts_where_the_format_shows_it(tmp_path, code, censored):
    with pytest.warns(DataWarning, match="only a number format"):
        assert list(read(formatted(tmp_path, code)).right_censored) == censored


@pytest.mark.parametrize("code", ["+0;-0", "0.00E+00", "0_+", '0;0"+"', '0" s"', '0"°C"', "0* "])
def test_other_formats_mark_nothing(tmp_path, code):
    assert read(formatted(tmp_path, code)) == LifeData([120, 1000])


@pytest.mark.parametrize("code", ['">"0', '0"*"', '0" (S)"', '[>=1000]0" susp";0'])
def test_another_mark_in_a_format_is_reported(tmp_path, code):
    with pytest.warns(DataWarning, match="shows a mark that was not read"):
        read(formatted(tmp_path, code))


def test_a_plus_from_conditional_formatting_is_reported(tmp_path):
    from openpyxl.formatting.rule import Rule
    from openpyxl.styles.differential import DifferentialStyle
    from openpyxl.styles.numbers import NumberFormat

    workbook = openpyxl.load_workbook(path := formatted(tmp_path, "0"))
    style = DifferentialStyle(numFmt=NumberFormat(200, '0"+"'))
    rule = Rule("cellIs", operator="greaterThan", formula=["999"], dxf=style)
    workbook.active.conditional_formatting.add("A2:A3", rule)
    workbook.save(path)
    with pytest.warns(DataWarning, match="shows a mark that was not read"):
        read(path)


def test_stored_zeros_are_results_only_beside_others(book):
    def with_results(*results):
        def edit(xml):
            for result in results:
                xml = re.sub(rb"<v ?/>|<v></v>", b"<v>%d</v>" % result, xml, count=1)
            return xml

        return book([["hours", "failed"], [4, "=A2<9"], [9, "=A3<9"]], edit=edit)

    for options in ({}, {"failed_value": 1}):
        with pytest.raises(InputError, match=r"line 2.*recalculate"):
            read(with_results(0, 0), **options)
    with pytest.warns(DataWarning, match="has 0 for 1 of its formulas"):
        assert read(with_results(1, 0)) == LifeData([4], [9])
    assert read(with_results(1, 1)) == LifeData([4, 9])
    with pytest.raises(InputError, match=r"line 3.*recalculate"):
        read(book([["hours", "failed"], [4, 1], [9, "=A3<9"]]))


def test_a_workbook_that_is_calculated_by_hand_may_never_have_been(tmp_path):
    workbook, path = openpyxl.Workbook(), tmp_path / "life.xlsx"
    for cell in ("hours", 4, "=A2*2"):
        workbook.active.append([cell])
    workbook.calculation.calcMode, workbook.calculation.fullCalcOnLoad = "manual", None
    workbook.save(tmp_path / "blank.xlsx")
    with zipfile.ZipFile(tmp_path / "blank.xlsx") as blank, zipfile.ZipFile(path, "w") as archive:
        for name in blank.namelist():
            archive.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", blank.read(name)))
    with pytest.raises(InputError, match=r"line 3.*recalculate"):
        read(path)
