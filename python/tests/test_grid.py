"""LazyMatrix.on_grid, against the table that itertools.product gives."""

import itertools
import math
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import brute_force
import numpy as np
import pytest
import saddlepoint
from saddlepoint import LazyMatrix

ROWS = {"k": range(7), "c": np.linspace(0, 1, 5), "kind": ["old", "new"]}
COLUMNS = {"w": (3, 1, 4, 1.5), "v": [2, 7, 1]}


def cost(k, c, kind, w, v):
    return (k - 4) ** 2 + 3 * abs(c - 0.3) + (kind == "old") - (w - 3) ** 2 + v * (1 + k / 9)


def points(axes):
    return [dict(zip(axes, each, strict=True)) for each in itertools.product(*axes.values())]


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize("row_player", ["min", "max"])
def test_lines_and_labels_follow_the_product(row_player, vectorized):
    rows, columns = points(ROWS), points(COLUMNS)
    table = np.array([[cost(**row, **column) for column in columns] for row in rows])
    grid = LazyMatrix.on_grid(cost, rows=ROWS, columns=COLUMNS, vectorized=vectorized)
    expected = brute_force.solve(table, row_player)
    result = pickle.loads(pickle.dumps(saddlepoint.find(grid, row_player=row_player)))
    assert result
    assert brute_force.summary(result) == expected
    assert result.row_labels == [rows[i] for i in result.rows]
    assert result.column_labels == [columns[j] for j in result.columns]
    assert f"kind = {rows[result.row]['kind']}" in str(result)


def test_it_travels_to_other_processes():
    grid = LazyMatrix.on_grid(cost, rows=ROWS, columns=COLUMNS)
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert saddlepoint.solve(grid, executor=pool).column_labels == [{"w": 3, "v": 7}]


@pytest.mark.parametrize("vectorized", [False, True])
def test_an_axis_keeps_its_objects(vectorized):
    values = [(1, 2), "a", 3, None]
    place = np.frompyfunc(values.index, 1, 1) if vectorized else values.index
    grid = LazyMatrix.on_grid(
        lambda x, y: -place(x) + y, rows={"x": values}, columns={"y": [0]}, vectorized=vectorized
    )
    assert saddlepoint.find(grid).row_labels == [{"x": None}]


@pytest.mark.parametrize(
    ("function", "vectorized", "error"),
    [
        (lambda x, y: 1 / 0, False, ZeroDivisionError),
        (lambda x, y: math.nan, False, saddlepoint.MissingEntryError),
        (lambda x, y: x * math.nan, True, saddlepoint.MissingEntryError),
    ],
)
def test_errors_name_the_parameters(function, vectorized, error):
    axes = {"rows": {"x": [0.1 + 0.2]}, "columns": {"y": ["wet"]}}
    with pytest.raises(error, match=r"where x = 0\.3, y = wet"):
        saddlepoint.find(LazyMatrix.on_grid(function, **axes, vectorized=vectorized))


@pytest.mark.parametrize(
    ("rows", "error", "words"),
    [
        ([1, 2], TypeError, "rows must map"),
        ({}, TypeError, "rows must map"),
        ({1: [1]}, TypeError, "must be a string"),
        ({"x": 3}, TypeError, "axis 'x' needs values"),
        ({"x": "abc"}, TypeError, "axis 'x' needs values"),
        ({"x": {1, 2}}, TypeError, "in order"),
        ({"y": [1]}, ValueError, "'y' is an axis of both"),
        (dict.fromkeys("abcdefgh", range(10**6)), ValueError, "must be from 0 to"),
    ],
)
def test_bad_axes(rows, error, words):
    with pytest.raises(error, match=words):
        LazyMatrix.on_grid(max, rows=rows, columns={"y": [1]})


def test_an_empty_axis_makes_an_empty_matrix():
    assert not saddlepoint.find(LazyMatrix.on_grid(max, rows={"x": []}, columns={"y": [1]}))
