"""Answers from the definitions, by NumPy and SciPy alone."""

import numpy as np
import pytest
import saddlepoint
import scipy.optimize

both_players = pytest.mark.parametrize("row_player", ["min", "max"])


def secured(a, row_player):
    """The worst that each row and each column can bring to the player who picks it."""
    if row_player == "min":
        return a.max(axis=1), a.min(axis=0)
    return a.min(axis=1), a.max(axis=0)


def solve(a, row_player="min"):
    """Return (rows, columns, value, strict)."""
    if a.size == 0:
        return [], [], None, False
    by_row, by_column = secured(a, row_player)
    cells = np.argwhere((a == by_row[:, None]) & (a == by_column))
    if len(cells) == 0:
        return [], [], None, False
    i, j = cells[0]
    strict = (a[i] == a[i, j]).sum() + (a[:, j] == a[i, j]).sum() == 2
    rows, columns = (np.unique(side).tolist() for side in cells.T)
    return rows, columns, a.item(i, j), bool(strict)


def solve_strict(a, row_player="min"):
    answer = solve(a, row_player)
    return answer if answer[3] else ([], [], None, False)


def bounds(a, row_player="min"):
    """Return (maximin, minimax, row, column)."""
    by_row, by_column = secured(a, row_player)
    if row_player == "min":
        return by_column.max(), by_row.min(), by_row.argmin(), by_column.argmax()
    return by_row.max(), by_column.min(), by_row.argmax(), by_column.argmin()


def by_highs(a):
    """The value for rows that minimise."""
    m, n = a.shape
    bounds = [(0, None)] * m + [(None, None)]
    limits = np.c_[a.T, -np.ones(n)], np.zeros(n), [[1] * m + [0]], [1]
    return scipy.optimize.linprog([0] * m + [1], *limits, bounds=bounds).fun


def summary(result):
    return result.rows, result.columns, result.value, result.strict


def assert_every_search_agrees(given, a, row_player, **options):
    """``given`` is any input, and ``a`` an array of the same entries."""
    asked = {"row_player": row_player, **options}
    for strict, search, expected in (
        (False, saddlepoint.find, solve(a, row_player)),
        (True, saddlepoint.find_strict, solve_strict(a, row_player)),
    ):
        result = search(given, **asked)
        assert summary(result) == expected
        assert bool(result) == bool(expected[0])
        assert (result.shape, result.row_player) == (a.shape, row_player)
        result, certificate = saddlepoint.certify(given, strict=strict, **asked)
        assert summary(result) == expected
        assert saddlepoint.check(given, certificate).reason == ""

    rows, columns, value, strict = solve(a, row_player)
    one, certificate = saddlepoint.certify(given, one=True, **asked)
    assert saddlepoint.check(given, certificate).reason == ""
    for result in (one, saddlepoint.find_one(given, **asked)):
        assert (result.value, result.strict) == (value, strict)
        assert len(result.rows) == len(result.columns) == bool(rows)
        assert set(result.rows) <= set(rows)
        assert set(result.columns) <= set(columns)

    pseudo = saddlepoint.find_pseudo(given, **asked)
    asked.pop("algorithm", None)
    found = saddlepoint.find_bounds(given, **asked)
    row = saddlepoint.find_safest_row(given, **asked)
    column, certificate = saddlepoint.certify_safest_column(given, **asked)
    assert saddlepoint.check(given, certificate).reason == ""
    if a.size == 0:
        assert pseudo is None
        assert found is None
        assert row is column is None
        return
    assert (found.maximin, found.minimax, found.row, found.column) == bounds(a, row_player)
    assert (row.line, column.line) == (found.row, found.column)
    assert sorted([row.value, column.value]) == [found.maximin, found.minimax]
    assert pseudo.value == a.item(pseudo.row, pseudo.column)
    assert found.maximin <= pseudo.value <= found.minimax
