"""Smooth and ordered matrices take O(m + n) reads from every kind of source."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import saddlepoint
from brute_force import bounds, solve, summary

N = 4001
MODELS = {
    "bilinear": lambda i, j: (i - 700) * (j - 1100),
    "bilinear plus square": lambda i, j: (i - 2000) * (i + j - 4000),
    "distance": lambda i, j: abs(i - j),
    "newsvendor": lambda i, j: np.maximum(i - j, 3 * (j - i)),
}
SOURCES = {
    "array": lambda f, a: a,
    "function": lambda f, a: saddlepoint.LazyMatrix(a.shape, f),
    "vectorized": lambda f, a: saddlepoint.LazyMatrix(a.shape, f, vectorized=True),
}


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("model", MODELS)
def test_reads_are_linear(model, source):
    a = np.fromfunction(MODELS[model], (N, N), dtype=np.int64)
    given = SOURCES[source](MODELS[model], a)
    result = saddlepoint.find(given)
    assert summary(result) == solve(a)
    assert result.queries <= 10 * 2 * N
    found = saddlepoint.find_bounds(given)
    assert (found.maximin, found.minimax, found.row, found.column) == bounds(a)
    assert found.queries <= 25 * 2 * N


def test_one_saddlepoint_of_a_hinge():
    n = 100_000
    hinge = saddlepoint.LazyMatrix((n, n), lambda i, j: np.maximum(0, i - j), vectorized=True)
    one = saddlepoint.find_one(hinge)
    assert (one.rows, len(one.columns), one.value, one.strict) == ([0], 1, 0, False)
    assert one.queries <= 10 * 2 * n
    assert one.rounds <= 200


def test_the_safest_line_has_its_label():
    costs = pd.DataFrame({"calm": [1, 4], "storm": [9, 3]}, index=["raft", "boat"])
    row, column = saddlepoint.find_safest_row(costs), saddlepoint.find_safest_column(costs)
    assert (row.line, row.label, row.value) == (1, "boat", 4)
    assert (column.line, column.label, column.value) == (1, "storm", 3)
    with pytest.raises(ValueError, match="only"):
        saddlepoint.find_safest_row(costs, algorithm="heap")


def test_version_2_file_opens_and_is_what_is_written():
    stored = saddlepoint.Certificate.load(Path(__file__).parent / "data" / "certificate-v2.json")
    assert saddlepoint.check([[4, 1], [2, 3]], stored)
    assert "safer" in saddlepoint.check([[2, 1], [2, 3]], stored).reason
    _, written = saddlepoint.certify_safest_row([[4, 1], [2, 3]])
    assert written == stored == saddlepoint.Certificate.from_json(written.to_json())
