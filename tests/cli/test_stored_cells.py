"""What the writers of workbooks store for formulas, formats and links, and what that means."""

from fractions import Fraction

import pandas as pd
import pytest
import xlsxwriter
from harness import answer, cells, refusal, shown_matrix, write
from made_files import GAME, write_ods, write_zip, xlsx_members


def write_xlsx(change, mode="auto"):
    with xlsxwriter.Workbook("a.xlsx") as book:
        book.set_calc_mode(mode)
        sheet = book.add_worksheet("Game")
        for k, row in enumerate(GAME):
            sheet.write_row(k, 0, row)
        change(sheet, book)
    return "a.xlsx"


@pytest.mark.parametrize("mode", ["auto", "manual", "auto_except_tables"])
@pytest.mark.parametrize("flags", [[], ["--missing", "0"]])
def test_the_zero_of_xlsxwriter_is_no_result(mode, flags):
    path = write_xlsx(lambda sheet, _: sheet.write("B2", "=A1+1"), mode)
    message = refusal("find", path, *flags)
    assert "cell B2" in message
    assert "needs recalculating" in message


@pytest.mark.parametrize("engine", ["xlsxwriter", "openpyxl"])
@pytest.mark.parametrize("columns", ["c", "a", "abc"])
def test_whole_columns_of_formulas_from_pandas(engine, columns):
    frame = pd.DataFrame(GAME, ["up", "down"], [*"abc"]).assign(**dict.fromkeys(columns, "=1+1"))
    frame.to_excel("a.xlsx", engine=engine)
    assert "needs recalculating" in refusal("find", "a.xlsx")
    assert "saved result" in refusal("find", "a.xlsx", "--drop-rows", "1")


def test_every_cell_of_an_array_formula_lacks_its_result():
    path = write_xlsx(lambda sheet, _: sheet.write_array_formula("D1:E2", "{=A1:B2*2}"))
    assert "cell E1" in refusal("find", path, "--range", "E1:E2")


def test_formulas_can_be_left_out():
    path = write_xlsx(lambda sheet, _: sheet.write_column("D1", ["=MIN(A1:C1)", "=MIN(A2:C2)"]))
    assert "cell D1" in refusal("find", path)
    assert shown_matrix(path, "--range", "A:C") == shown_matrix(path, "--columns", "1:3") == GAME


def test_formulas_on_another_sheet_do_no_harm():
    path = write_xlsx(lambda _, book: book.add_worksheet().write_row("A1", ["=1", "=2"]))
    assert "--sheet Game" in refusal("find", path)
    assert shown_matrix(path, "--sheet", "Game") == GAME


def test_a_zero_that_a_spreadsheet_computed_is_read():
    members = xlsx_members()
    members["xl/workbook.xml"] = members["xl/workbook.xml"].replace(b'fullCalcOnLoad="1"', b"")
    sheet = "xl/worksheets/sheet1.xml"
    members[sheet] = members[sheet].replace(b"<v>1</v>", b"<f>A1-4</f><v>0</v>")
    assert shown_matrix(write_zip(members)) == [[4, -2, 5], [3, 0, 2]]


@pytest.mark.parametrize(
    ("constant", "result", "tied"),
    [
        (3.3, 1.1 * 3, True),
        (0.3, 0.1 + 0.2, True),
        (1 / 3, 1 / 3, True),
        (3.3, 3.30000000000001, False),
        (10**15 + 1, 10**15 + 2, False),
    ],
)
@pytest.mark.parametrize("style", ["General", "0%"])
def test_a_result_has_fifteen_digits(constant, result, tied, style):
    with xlsxwriter.Workbook("a.xlsx") as book:
        sheet, shown = book.add_worksheet(), book.add_format({"num_format": style})
        sheet.write("A1", constant, shown)
        sheet.write_formula("B1", "=X", shown, result)
    assert cells(answer("find", "a.xlsx")) == ([0], [0, 1] if tied else [1], not tied)


def test_a_constant_keeps_its_digits():
    pd.DataFrame([[0.3, 0.3000000000000001]]).to_excel("a.xlsx", header=False, index=False)
    assert Fraction(answer("find", "a.xlsx")["value"]) == Fraction("0.3000000000000001")


@pytest.mark.parametrize(
    ("style", "is_number"),
    [
        *((each, True) for each in ["#,##0.00 USD", "0 ms", "CHF 0.0", "0.0 days", "General m"]),
        *((each, False) for each in ["mm:ss.00", "[h]:mm", "d mmm yyyy", "[ss].0", "dddd"]),
    ],
)
def test_letters_beside_digits_are_a_unit(style, is_number):
    path = write_xlsx(
        lambda sheet, book: sheet.write("B2", 1, book.add_format({"num_format": style}))
    )
    if is_number:
        assert shown_matrix(path) == GAME
    else:
        assert "date" in refusal("find", path)


@pytest.mark.parametrize(
    "cell",
    [
        b'<table-cell formula="of:=SQRT(-1)" o:value-type="string" string-value="" '
        b'c:value-type="error"><p>Err:502</p></table-cell>',
        b'<table-cell formula="of:=&quot;&quot;"><p/></table-cell>',
    ],
)
def test_the_errors_and_empty_results_of_libreoffice_are_missing(cell):
    five = b'<table-cell value-type="float" value="5"/>'
    path = write_ods(
        b"<table-row>", five * 2, b"</table-row><table-row>", five, cell, b"</table-row>"
    )
    assert "cell B2" in refusal("find", path)
    assert shown_matrix(path, "--missing", "9") == [[5, 5], [5, 9]]


@pytest.mark.parametrize(
    "folder",
    ["./worksheets", "../xl/worksheets", "/xl/./worksheets", "work%73heets", ".\\worksheets"],
)
def test_a_link_is_a_relative_uri(folder):
    members, links = xlsx_members(), "xl/_rels/workbook.xml.rels"
    members[links] = members[links].replace(b'"worksheets', b'"' + folder.encode())
    members["_rels/.rels"] = members["_rels/.rels"].replace(b'"xl/', b'"./xl/')
    assert shown_matrix(write_zip(members)) == GAME


def test_a_binary_workbook_is_named():
    members = {
        name.replace("workbook.xml", "workbook.bin"): data.replace(b"workbook.xml", b"workbook.bin")
        for name, data in xlsx_members().items()
    }
    assert ".xlsb" in refusal("find", write_zip(members))


def test_an_encrypted_workbook_is_named():
    container = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".ljust(8192, b"\0")
    path = write("a.xlsx", container + "EncryptedPackage".encode("utf-16-le"))
    assert "password" in refusal("find", path)
    assert "password" in refusal("find", path, "--format", "xlsx")
    assert ".xls)" in refusal("find", write("a.xls", container))
    manifest = b"<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>"
    members = {"content.xml": b"\x93\x01", "META-INF/manifest.xml": manifest}
    assert "password" in refusal("find", write_zip(members))
