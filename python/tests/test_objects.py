"""Nested lists, exact numbers, DataFrames and sparse matrices."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import saddlepoint
import scipy.sparse
from brute_force import assert_every_search_agrees, both_players, summary
from hypothesis import given
from hypothesis import strategies as st

# Groups of different numbers that round to one double, and equal numbers of different types.
CLOSE_NUMBERS = [
    *(1 / 3, Fraction(1, 3), Decimal("0.33333333333333333333333333")),
    *(2.0**53, 2**53, 2**53 + 1, Fraction(2**54 + 1, 2)),
    *(10**400, 10**400 + 1, Decimal("1e400"), float("inf"), Decimal("Infinity")),
    *(-(10**5000), float("-inf")),
    *(0, -0.0, Fraction(1, 10**400), Decimal("-1e-400")),
    *(1, 1.0, True, Fraction(1), Decimal("1.00")),
]


@given(data=st.data())
def test_mixed_numbers_compare_exactly(data):
    first = data.draw(st.integers(0, len(CLOSE_NUMBERS) - 4))
    m, n = data.draw(st.tuples(st.integers(1, 4), st.integers(1, 4)))
    picks = data.draw(st.lists(st.integers(first, first + 3), min_size=m * n, max_size=m * n))
    a = np.array(CLOSE_NUMBERS, object)[picks].reshape(m, n)
    row_player = data.draw(st.sampled_from(["min", "max"]))
    algorithm = data.draw(st.sampled_from(saddlepoint.ALGORITHMS))
    for form in (a, a.tolist(), saddlepoint.LazyMatrix(a.shape, a.item)):
        assert_every_search_agrees(form, a, row_player, algorithm=algorithm)


@pytest.mark.parametrize("value", [3, 3.0, 10**30, Fraction(7, 2), Decimal("3.50")])
def test_value_keeps_its_type(value):
    assert repr(saddlepoint.find([[value, 0]]).value) == repr(value)


def test_rows_may_be_tuples_ranges_or_arrays():
    rows = ((9, 8, 7), range(3, 6), np.array([1, 2, 6], np.float32))
    assert summary(saddlepoint.find(rows)) == ([1], [2], 5, True)


@pytest.mark.parametrize(("rows", "shape"), [([], (0, 0)), ([[], []], (2, 0))])
def test_empty_lists(rows, shape):
    assert_every_search_agrees(rows, np.empty(shape), "min")


@pytest.mark.parametrize(
    ("rows", "error", "message"),
    [
        ([[1, 2], [3]], ValueError, "row 1 has 1 entries, but row 0 has 2"),
        ([1, 2], TypeError, "row 0 must be a sequence of numbers, not int"),
        ([[0, "1"]], TypeError, "row 0, column 1 is not a real number: str '1'"),
        ([[0, 1j]], TypeError, "row 0, column 1 is not a real number: complex"),
        ([[0, None]], saddlepoint.MissingEntryError, "row 0, column 1 is missing"),
        ([[0, Decimal("sNaN")]], saddlepoint.MissingEntryError, "row 0, column 1 is NaN"),
    ],
)
def test_bad_lists(rows, error, message):
    with pytest.raises(error, match=message):
        saddlepoint.find(rows)


@pytest.mark.parametrize("dtype", [int, "Int64", "Float64", object, {"rain": float}])
def test_frame_labels(dtype):
    frame = pd.DataFrame({"sun": [1, 2, 0], "rain": [4, 9, 4]}, ["coat", "hat", "boots"])
    frame = frame.astype(dtype)
    result = saddlepoint.find(frame)
    assert summary(result) == ([0, 2], [1], 4, False)
    assert (result.row_labels, result.column_labels) == (["coat", "boots"], ["rain"])
    assert saddlepoint.find(frame, max_queries=6).row_labels == ["coat", "boots"]
    assert saddlepoint.find_strict(frame).row_labels == []
    bounds = saddlepoint.find_bounds(frame, row_player="max")
    assert (bounds.row_label, bounds.column_label) == ("hat", "sun")


def test_frame_of_mixed_types_is_not_rounded():
    frame = pd.DataFrame({"a": [2**53 + 1], "b": [2.0**53]})
    assert summary(saddlepoint.find(frame)) == ([0], [0], 2**53 + 1, True)


def test_frame_with_a_gap():
    with pytest.raises(saddlepoint.MissingEntryError, match="row 1, column 0 is missing"):
        saddlepoint.find(pd.DataFrame({"a": [1, None]}, dtype="Int64"))


@both_players
@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
def test_sparse_agrees_with_brute_force(form, row_player):
    random = np.random.default_rng(2)
    for trial in range(30):
        shape = random.integers(1, 6, 2)
        dtype = ["?", "i1", "u8", "f4", "g"][trial % 5]
        a = (random.integers(-2, 3, shape) * (random.random(shape) < random.random())).astype(dtype)
        kind = scipy.sparse.csr_array if trial % 2 else scipy.sparse.csr_matrix
        algorithm = saddlepoint.ALGORITHMS[trial % 7]
        assert_every_search_agrees(kind(a).asformat(form), a, row_player, algorithm=algorithm)


def test_sparse_repeats_are_summed_and_the_input_is_untouched():
    a = scipy.sparse.csr_array(([1, 3, 4], [1, 0, 1], [0, 3]), shape=(1, 2))
    assert summary(saddlepoint.find(a)) == ([0], [1], 5, True)
    assert (a.data.tolist(), a.indices.tolist()) == ([1, 3, 4], [1, 0, 1])


def test_sparse_is_never_made_dense():
    a = scipy.sparse.coo_array(([1.0, -1.0], ([0, 5], [3, 1])), shape=(10**6, 10**6))
    result = saddlepoint.find(a)
    assert result.rows == list(range(1, 10**6))
    assert result.columns == [0, *range(2, 10**6)]
    assert result.queries == 2


def test_sparse_nan_names_its_cell():
    a = scipy.sparse.coo_array(([1.0, np.nan], ([0, 5], [3, 1])), shape=(9, 9))
    with pytest.raises(saddlepoint.MissingEntryError, match="row 5, column 1 is NaN"):
        saddlepoint.find(a)


def test_sparse_index_outside_the_shape_is_refused():
    a = scipy.sparse.csr_array(np.eye(2))
    a.indices[1] = 7
    with pytest.raises(ValueError, match="indices"):
        saddlepoint.find(a)
