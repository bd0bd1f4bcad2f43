"""Results as sentences and as the tables of a notebook."""

import copy
import dataclasses
import json
import os
import pickle
import re
import subprocess
from decimal import Decimal
from fractions import Fraction
from itertools import product
from xml.etree import ElementTree

import brute_force
import numpy as np
import pandas as pd
import pytest
import saddlepoint
from brute_force import both_players
from saddlepoint import LazyMatrix

TIED = np.array([[1, 4, 2], [2, 9, 8], [0, 4, 3]])
MIXED = [[-2, 3], [3, -4]]
COSTS = pd.DataFrame({"sun": [3, 1], "rain": [4, 9]}, ["coat", "hat"])
STACK = np.array([[[3, 9], [1, 5]], [[1, 0], [0, 1]]])
SENTENCES = {
    "2 saddlepoints, not strict: value 4; where rows 0, 2 and column 1 meet": saddlepoint.find(
        TIED
    ),
    "Strict saddlepoint at row 0 (coat), column 1 (rain): value 4": saddlepoint.find(COSTS),
    "Saddlepoint, not strict, at row 0, column 1: value 4": saddlepoint.find([[1, 4], [5, 4]]),
    "No strict saddlepoint": saddlepoint.find_strict(TIED),
    "No saddlepoint": saddlepoint.certify(MIXED)[0],
    "600 saddlepoints, not strict: value 1; where 20 rows and 30 columns meet": saddlepoint.find(
        np.ones((20, 30))
    ),
    "Strict saddlepoint at row 0, column 0: value about 1e+5000": saddlepoint.find([[10**5000]]),
    "Pseudo-saddlepoint at row 0, column 0: value 1/3": saddlepoint.find_pseudo([[Fraction(1, 3)]]),
    "Maximin is below minimax, so there is no saddlepoint; maximin -2, the least entry of "
    "column 0; minimax 3, the greatest entry of row 0": saddlepoint.find_bounds(MIXED),
    "The safest is column 1 (rain): its worst entry is 4": saddlepoint.find_safest_column(COSTS),
    "The safest is row 0: its worst entry is 4": saddlepoint.certify_safest_row(TIED)[0],
    "Value 1/12 (0.0833333), in mixed strategies; rows 0, 1 with probabilities 7/12, 5/12 against "
    "columns 0, 1 with probabilities 7/12, 5/12": saddlepoint.solve(MIXED, exact=True),
    "Dominance leaves 1 row and 1 column, after 2 steps; row 0 (coat) and column 1 (rain) "
    "are left": saddlepoint.remove_dominated(COSTS),
    "Games with a saddlepoint: 1 of 2, 1 strict": saddlepoint.find_each(STACK),
    "The values of a stack of 2, from 0.5 to 5": saddlepoint.solve_each(STACK),
}


def page_of(result):
    return ElementTree.fromstring(f"<div>{result._repr_html_()}</div>")


def table_of(result):
    """The text of each cell, with a star before an answer."""
    return [
        ["*" * (cell.find("strong") is not None) + "".join(cell.itertext()) for cell in row]
        for row in page_of(result).iter("tr")
    ]


def computed(a):
    return LazyMatrix(np.shape(a), lambda i, j: a[i][j])


@pytest.mark.parametrize("sentence", SENTENCES)
def test_sentence(sentence):
    result = SENTENCES[sentence]
    assert str(result) == f"{sentence} (the row player minimises; counting from 0)."
    assert page_of(result).find("p").text == str(result)
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert twin._repr_html_() == result._repr_html_()


def test_other_sentences():
    proof = saddlepoint.certify(MIXED)[1]
    assert str(saddlepoint.check(MIXED, proof)).startswith("Certificate accepted: there is no")
    refusal = saddlepoint.check(np.ones((2, 2)), proof)
    assert str(refusal) == f"Certificate rejected: {refusal.reason} (counting from 0)."


@pytest.mark.parametrize(
    "search", [saddlepoint.find_bounds, saddlepoint.find_pseudo, saddlepoint.remove_dominated]
)
def test_a_result_that_was_built_from_its_fields_has_the_same_sentence(search):
    assert str(dataclasses.replace(search(TIED))) == str(search(TIED))


@pytest.mark.skipif("SADDLEPOINT_PROGRAM" not in os.environ, reason="needs SADDLEPOINT_PROGRAM")
@pytest.mark.parametrize(
    ("command", "search"),
    [
        ("find", saddlepoint.find),
        ("bounds", saddlepoint.find_bounds),
        ("solve", saddlepoint.solve),
        ("dominance", saddlepoint.remove_dominated),
        ("optimal-lines", saddlepoint.optimal_lines),
    ],
)
def test_the_headline_is_the_programs_but_counts_from_0(command, search):
    a = COSTS.to_numpy().tolist()
    words = [os.environ["SADDLEPOINT_PROGRAM"], command, "-"]
    text = subprocess.run(words, input=str(a), capture_output=True, text=True).stdout
    lowered = re.sub(r"(row|column) (\d)", lambda at: f"{at[1]} {int(at[2]) - 1}", text)
    assert str(search(a)).startswith(lowered.splitlines()[0])


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Decimal("3" * 70 + "e99999999"), "3.33333333333e+100000068"),
        (Fraction(2, 3 * 10**70), "6.66666666667e-71"),
    ],
)
def test_a_long_value_is_rounded(value, text):
    assert f"value about {text} " in str(saddlepoint.find([[value]]))


def test_the_fields_are_all_that_a_program_sees():
    result = saddlepoint.find(TIED)
    assert saddlepoint.Result(**json.loads(json.dumps(dataclasses.asdict(result)))).rows == [0, 2]
    assert dataclasses.replace(result) == result
    assert repr(result).startswith("Result(rows=[0, 2], columns=[1], value=4,")


@both_players
@pytest.mark.parametrize(
    "form",
    [np.array, np.asfortranarray, np.ndarray.tolist, pd.DataFrame, lambda a: a.astype(">i2")],
)
def test_a_small_matrix_is_shown_with_its_saddlepoints_marked(form, row_player):
    random = np.random.default_rng(6)
    for _ in range(40):
        a = random.integers(0, 3, random.integers(1, 5, 2))
        marked = set(product(*brute_force.solve(a, row_player)[:2]))
        expected = [["", *map(str, range(a.shape[1]))]] + [
            [str(i), *("*" * ((i, j) in marked) + str(x) for j, x in enumerate(row))]
            for i, row in enumerate(a)
        ]
        assert table_of(saddlepoint.find(form(a), row_player=row_player)) == expected


@pytest.mark.parametrize("search", [saddlepoint.find, saddlepoint.solve])
@pytest.mark.parametrize("form", [np.array, np.ndarray.tolist])
def test_the_table_is_of_the_matrix_as_it_was_searched(search, form):
    a = form(TIED)
    result = search(a)
    a[0][0] = 77
    assert table_of(result)[1][1] == "1"


def test_a_computed_matrix_shows_the_details_at_no_cost():
    calls = []
    result = saddlepoint.find(LazyMatrix((3, 3), lambda i, j: calls.append(0) or TIED[i, j]))
    assert table_of(result) == [["rows", "0, 2"], ["columns", "1"]]
    assert len(calls) == result.queries


def test_other_tables():
    assert table_of(saddlepoint.solve([*MIXED, [9, 9]], exact=True)) == [
        ["", "0", "1", "probability"],
        ["0", "*-2", "*3", "7/12"],
        ["1", "*3", "*-4", "5/12"],
        ["2", "9", "9", "0"],
        ["probability", "7/12", "5/12", ""],
    ]
    assert table_of(saddlepoint.solve(computed(MIXED), exact=True))[1] == [
        "",
        "  7/12 (0.583333)  row 0",
    ]
    assert table_of(saddlepoint.find_safest_row(COSTS))[1:] == [
        ["coat", "3", "*4"],
        ["hat", "1", "9"],
    ]
    assert table_of(saddlepoint.find_bounds(MIXED))[1] == ["0", "-2", "3"]


def test_a_table_stays_small():
    steps = table_of(saddlepoint.remove_dominated(np.arange(500)[:, None]))
    assert (len(steps), steps[-1]) == (45, ["…", "…"])


def test_labels_and_unread_cells_stay_text():
    frame = pd.DataFrame({"<script>$a$": [1], "b\x1b[2J\u202e": [2]}, ["x" * 99])
    result = saddlepoint.find(frame)
    assert table_of(result)[0] == ["", "<script>$a$", r"b\x1b[2J\u202e"]
    assert "$a$" not in result._repr_html_()
    assert str(result).isprintable()
    assert len(str(result)) < 180
    a = [[1, 4, 2], [2, 9, 8], [0, 5, 3]]
    read = set()
    saddlepoint.find(LazyMatrix((3, 3), lambda i, j: read.add((i, j)) or a[i][j]), algorithm="heap")
    i, j = min(set(np.ndindex(3, 3)) - read)
    a[i][j] = "<i>"
    assert table_of(saddlepoint.find(a, algorithm="heap"))[i + 1][j + 1] == "<i>"
