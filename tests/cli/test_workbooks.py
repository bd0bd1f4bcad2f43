"""Workbooks as three libraries write them."""

import datetime

import openpyxl
import pandas as pd
import pytest
import xlsxwriter
from harness import answer, cells, hints, planted, refusal, run, shown_matrix

GAME = [[4, -2, 5], [3, 1, 2], [-1, 0, 6]]
FRAME = pd.DataFrame(GAME, index=["sow", "wait", "Öl & <gas>"], columns=["wet", "dry", "晴れ"])
WRITERS = [("a.xlsx", "openpyxl"), ("a.xlsx", "xlsxwriter"), ("a.ods", "odf")]
every_writer = pytest.mark.parametrize(("path", "engine"), WRITERS)


@every_writer
def test_a_labelled_table_anywhere_on_its_sheet(path, engine):
    FRAME.to_excel(path, engine=engine, startrow=3, startcol=2)
    result = answer("find", path, "--row-player", "max")
    assert (cells(result), result["value"]) == (([1], [1], True), 1)
    assert (result["row_labels"], result["column_labels"]) == ([*FRAME.index], [*FRAME.columns])
    assert shown_matrix(path, "--range", "D5:E6") == [[4, -2], [3, 1]]
    with open(path, "rb") as file:
        assert shown_matrix("-", stdin=file.read()) == GAME


@every_writer
def test_merged_headings_and_margins(path, engine):
    frame = FRAME.assign(peor=FRAME.min(axis=1))
    frame.loc["mejor"] = FRAME.max()
    frame.index = pd.MultiIndex.from_product([["Player A"], frame.index])
    frame.columns = pd.MultiIndex.from_product([["Player B"], frame.columns])
    frame.to_excel(path, engine=engine)
    assert shown_matrix(path) == GAME


@every_writer
def test_a_larger_sheet(path, engine):
    pd.DataFrame(planted(120, 50, (100, 7)) / 7).to_excel(path, engine=engine)
    assert cells(answer("find", path)) == ([100], [7], True)


@every_writer
def test_several_sheets_are_listed(path, engine):
    with pd.ExcelWriter(path, engine=engine) as book:
        pd.DataFrame([["Read me"]]).to_excel(book, sheet_name="Notes", header=False, index=False)
        FRAME.to_excel(book, sheet_name="Bob's game")
        (-FRAME).to_excel(book, sheet_name="2")
    message = refusal("find", path)
    assert [flags for flags, _ in hints(message)] == [["--sheet", "Bob's game"], ["--sheet", "2"]]
    assert shown_matrix(path, "--sheet", "Bob's game") == GAME
    assert shown_matrix(path, "--sheet", "2") == shown_matrix(path, "--sheet", "3") != GAME
    assert '"Notes"' in refusal("find", path, "--sheet", "Game")


@every_writer
def test_a_date_is_no_payoff(path, engine):
    frame = FRAME.astype(object)
    frame.iloc[1, 1] = datetime.datetime(2024, 1, 2)
    frame.to_excel(path, engine=engine)
    message = refusal("find", path)
    assert "cell C3" in message
    assert "date" in message


def test_cached_results_percentages_and_hidden_sheets():
    with xlsxwriter.Workbook("a.xlsx") as book:
        sheet, old = book.add_worksheet("Game"), book.add_worksheet("Old")
        sheet.write_row("A1", [0.6, 0.07], book.add_format({"num_format": "0%"}))
        sheet.write_formula("A2", "=1-A1", None, 0.4)
        sheet.write("B2", 2)
        sheet.merge_range("A3:B3", 9, book.add_format())
        old.write_row("A1", [1, 2])
        old.hide()
    shown = [[float(each) for each in row] for row in shown_matrix("a.xlsx")]
    assert shown == [[0.6, 0.07], [0.4, 2], [9, 9]]
    assert '"Old" (A1:B1, hidden)' in run("find", "a.xlsx").stdout


@pytest.mark.parametrize("column", "AB")
@pytest.mark.parametrize(
    ("value", "cause"),
    [("=1+1", "no saved result"), ("#DIV/0!", "#DIV/0!"), (datetime.time(3, 1), "03:01")],
)
def test_a_cell_without_a_number_is_named(value, cause, column):
    for row in "12":
        book = openpyxl.Workbook()
        for line in GAME:
            book.active.append(line)
        book.active[column + row] = value
        book.save("a.xlsx")
        assert cause in refusal("find", "a.xlsx")


@every_writer
def test_a_sheet_of_notes_is_passed_over(path, engine):
    notes = pd.DataFrame([["Version", 2], ["Year", 2024], ["Rows are 3 plans", None]])
    with pd.ExcelWriter(path, engine=engine) as book:
        notes.to_excel(book, sheet_name="About", header=False, index=False)
        FRAME.to_excel(book, sheet_name="Game")
    assert shown_matrix(path) == GAME
    assert shown_matrix(path, "--sheet", "About", "--range", "B1:B2") == [[2], [2024]]
