"""Results as sentences and as the tables of a notebook."""

import copy
import dataclasses
import json
import pickle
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
    "2 saddlepoints, where rows 0, 2 and column 1 meet: value 4": saddlepoint.find(TIED),
    "Strict saddlepoint at row 0 (coat), column 1 (rain): value 4": saddlepoint.find(COSTS),
    "Saddlepoint, not strict, at row 0, column 1: value 4": saddlepoint.find([[1, 4], [5, 4]]),
    "No strict saddlepoint": saddlepoint.find_strict(TIED),
    "No saddlepoint": saddlepoint.certify(MIXED)[0],
    "600 saddlepoints, where 20 rows and 30 columns meet: value 1.0": saddlepoint.find(
        np.ones((20, 30))
    ),
    "Strict saddlepoint at row 0, column 0: value about 1.00000000000e+5000": saddlepoint.find(
        [[10**5000]]
    ),
    "Pseudo-saddlepoint at row 0, column 0: value 1/3": saddlepoint.find_pseudo([[Fraction(1, 3)]]),
    "Maximin -2 by column 0, minimax 3 by row 0: there is no saddlepoint": saddlepoint.find_bounds(
        MIXED
    ),
    "The safest is column 1 (rain): its worst entry is 4": saddlepoint.find_safest_column(COSTS),
    "The safest is row 0: its worst entry is 4": saddlepoint.certify_safest_row(TIED)[0],
    "Value 1/12, in mixed strategies: rows 0, 1 with probabilities 7/12, 5/12 against "
    "columns 0, 1 with probabilities 7/12, 5/12": saddlepoint.solve(MIXED, exact=True),
    "Dominance removes 2 lines, leaving row 0 (coat) and column 1 (rain)": (
        saddlepoint.remove_dominated(COSTS)
    ),
    "Saddlepoints in 1 of 2 games, 1 strict": saddlepoint.find_each(STACK),
    "The values of 2 games, from 0.5 to 5": saddlepoint.solve_each(STACK),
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
    assert str(result) == f"{sentence} (the row player minimises)."
    assert page_of(result).find("p").text == str(result)
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert twin._repr_html_() == result._repr_html_()


def test_other_sentences():
    assert str(saddlepoint.find_bounds(TIED, row_player="max")) == (
        "Maximin 2 by row 1, minimax 2 by column 0: there is a saddlepoint "
        "(the row player maximises)."
    )
    proof = saddlepoint.certify(TIED)[1]
    assert str(saddlepoint.check(TIED, proof)) == "The certificate holds."
    refusal = saddlepoint.check(-TIED, proof)
    assert str(refusal) == f"The certificate fails: {refusal.reason}."


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Decimal("3" * 60 + "e99999999"), "3.33333333333e+100000058"),
        (Fraction(2, 3 * 10**50), "6.66666666667e-51"),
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


def test_a_computed_matrix_shows_what_the_answer_proves_at_no_cost():
    calls = []
    result = saddlepoint.find(LazyMatrix((3, 3), lambda i, j: calls.append(0) or TIED[i, j]))
    assert table_of(result) == [
        ["", "1", "other columns"],
        ["0", "*4", "≤ 4"],
        ["2", "*4", "≤ 4"],
        ["other rows", "≥ 4", ""],
    ]
    assert len(calls) == result.queries
    assert table_of(saddlepoint.find(computed(TIED), row_player="max"))[1] == ["1", "*2", "> 2"]


def test_other_tables():
    assert table_of(saddlepoint.solve([*MIXED, [9, 9]], exact=True)) == [
        ["", "0", "1", "probability"],
        ["0", "*-2", "*3", "7/12"],
        ["1", "*3", "*-4", "5/12"],
        ["2", "9", "9", "0"],
        ["probability", "7/12", "5/12", ""],
    ]
    assert table_of(saddlepoint.solve(computed(MIXED), exact=True))[:3] == [
        ["row", "probability"],
        ["0", "*7/12"],
        ["1", "*5/12"],
    ]
    assert table_of(saddlepoint.find_safest_row(COSTS))[1:] == [
        ["coat", "3", "*4"],
        ["hat", "1", "9"],
    ]
    assert table_of(saddlepoint.find_bounds(MIXED))[1] == ["0", "-2", "3"]
    assert table_of(saddlepoint.find_bounds(computed(MIXED)))[1] == ["maximin", "column 0", "*-2"]
    assert table_of(saddlepoint.find_safest_row(computed(TIED)))[1] == ["0", "*4"]
    assert table_of(saddlepoint.find_pseudo(computed([[7]])))[1] == ["0", "0", "*7"]
    assert table_of(saddlepoint.remove_dominated(computed([[1], [2]])))[1] == ["row 0", "*1"]
    assert table_of(saddlepoint.find_each(STACK))[1:] == [["0", "1", "1", "*5"], ["1", "", "", ""]]


def test_a_table_stays_small():
    assert np.shape(table_of(saddlepoint.find(np.zeros((500, 500))))) == (14, 14)
    games = table_of(saddlepoint.solve_each(np.zeros((500, 2, 2))))
    assert (len(games), games[-1]) == (14, ["…", "…"])


def test_labels_and_unread_cells_stay_text():
    frame = pd.DataFrame({"<script>$a$": [1], "b\x1b[2J\u202e": [2]}, ["x" * 99])
    result = saddlepoint.find(frame)
    assert table_of(result)[0] == ["", "<script>$a$", r"b\x1b[2J\u202e"]
    assert "$a$" not in result._repr_html_()
    assert str(result).isprintable()
    assert len(str(result)) < 140
    a = [[1, 4, 2], [2, 9, 8], [0, 5, 3]]
    read = set()
    saddlepoint.find(LazyMatrix((3, 3), lambda i, j: read.add((i, j)) or a[i][j]), algorithm="heap")
    i, j = min(set(np.ndindex(3, 3)) - read)
    a[i][j] = "<i>"
    assert table_of(saddlepoint.find(a, algorithm="heap"))[i + 1][j + 1] == "<i>"
