"""Other people's files, against the brute-force answers in the folder's expected.json."""

import json
import os
from fractions import Fraction
from pathlib import Path

import h5py
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from harness import PLAYERS, answer, brute_force, cells, refusal, write

FOLDER = os.environ.get("SADDLEPOINT_TEST_DATA")
if not FOLDER:
    pytest.skip("SADDLEPOINT_TEST_DATA is not set", allow_module_level=True)
DATA = Path(FOLDER).resolve()
CASES = json.loads((DATA / "expected.json").read_text())
EXERCISM = "exercism/canonical-data.json"
# Line 11 has a stray first cell, ".5", which shifts the rest of its row out of the table.
SHEET = "tables/fantasy_strike_sheet_export.csv"
EXERCISM_CASES = json.loads((DATA / EXERCISM).read_text())["cases"]

# Why a file has no answer, and words of which the refusal must have one.
CAUSES = {
    "refuse: not constant sum": ["sum"],
    "refuse: more players": ["players"],
    "12 missing/NaN cells": ["missing"],
    "not a real 2-D matrix": ["2-D", "complex"],
}


def arguments_for(case):
    if case["file"] == EXERCISM:
        [given] = [each for each in EXERCISM_CASES if each["description"] == case["note"]]
        return [write("matrix.json", json.dumps(given["input"]["matrix"]))]
    if case.get("note") == "diagonal filled with 5":
        mended = (DATA / SHEET).read_bytes().replace(b"Argagarg,.5,", b"Argagarg,")
        return [write("mended.csv", mended), "--missing", "5"]
    return [DATA / case["file"]]


def test_a_shifted_row_is_refused():
    assert "line 11: this row has 14 cells" in refusal("find", DATA / SHEET, "--missing", "5")


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_expected_answer_or_fitting_refusal(case, player):
    arguments = [*arguments_for(case), "--row-player", player]
    if case.get("no_answer") == "empty":
        assert not answer("find", *arguments)["found"]
        return
    if "no_answer" in case:
        message = refusal("find", *arguments).removeprefix(f"saddlepoint: {arguments[0]}")
        assert any(word in message for word in CAUSES[case["no_answer"]])
        return

    # The expected values of Matrix Market files went through doubles.
    number = float if case["file"].endswith(".mtx") else Fraction
    expected = case[f"rows_{player}"]
    result = answer("find", *arguments)
    assert result["shape"] == case["shape"]
    if expected["count"]:
        assert cells(result) == (expected["rows"], expected["cols"], expected["strict"])
        assert number(result["value"]) == number(expected["value"])
    else:
        assert not result["found"]

    bounds = answer("bounds", *arguments)
    sides = ["col_guarantee", "row_guarantee"][:: 1 if player == "min" else -1]
    assert number(bounds["maximin"]) == number(expected[sides[0]])
    assert number(bounds["minimax"]) == number(expected[sides[1]])


@pytest.mark.parametrize("case", EXERCISM_CASES, ids=lambda case: case["description"])
def test_exercism_own_answers(case):
    result = answer("find", "-", stdin=json.dumps(case["input"]["matrix"]).encode())
    found = {(i + 1, j + 1) for i in result["rows"] for j in result["columns"]}
    assert found == {(point["row"], point["column"]) for point in case["expected"]}


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize(
    "case", [case for case in CASES if "no_answer" not in case], ids=lambda case: case["file"]
)
def test_every_usable_file_is_solved(case, player):
    arguments = arguments_for(case)
    result = answer("solve", *arguments, "--row-player", player, "--certificate", "proof.json")
    expected = case[f"rows_{player}"]
    pure = sorted(float(Fraction(expected[side])) for side in ("row_guarantee", "col_guarantee"))
    assert pure[0] <= float(Fraction(result["value"])) <= pure[1]
    assert (len(result["rows"]) + len(result["columns"]) == 2) == (expected["count"] > 0)
    assert answer("check", arguments[0], "proof.json", *arguments[1:])["accepted"]


def mat_variables(path):
    if h5py.is_hdf5(path):
        with h5py.File(path) as file:
            return {name: file[name][()].T for name in file if name.startswith("a")}
    found = scipy.io.loadmat(path).items()
    return {k: v.toarray() if scipy.sparse.issparse(v) else v for k, v in found if k[0] != "_"}


@pytest.mark.parametrize("path", sorted(DATA.glob("formats/mat/*.mat")), ids=lambda path: path.name)
def test_mat_files_agree_with_scipy_and_h5py(path):
    variables = mat_variables(path)
    assert variables
    for name, a in variables.items():
        if a.ndim != 2:
            assert "2-D" in refusal("find", path, "--variable", name)
            continue
        for player in PLAYERS:
            result = answer("find", path, "--variable", name, "--row-player", player)
            assert (result["shape"], cells(result)) == (list(a.shape), brute_force(a, player))


@pytest.mark.parametrize("name", ["iris-google-doc", "no-styles-or-sharedStrings-parts"])
def test_workbooks_of_numbers_agree_with_pandas(name):
    path = DATA / f"formats/xlsx/{name}.xlsx"
    numbers = pd.read_excel(path).select_dtypes("number")
    result = answer("find", path)
    assert (result["column_labels"], cells(result)) == ([*numbers], brute_force(numbers))


@pytest.mark.parametrize("name", ["empty-sheets", "geometry", "inlineStr"])
def test_workbooks_without_a_matrix_are_refused(name):
    assert "sheet " in refusal("find", DATA / f"formats/xlsx/{name}.xlsx")
