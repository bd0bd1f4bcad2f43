import pickle
import sys
from fractions import Fraction

import brute_force
import numpy as np
import pytest
import saddlepoint
import vectorized as vectorized_bench
from brute_force import assert_every_search_agrees, both_players, summary
from families import NAMES, Family
from saddlepoint import LazyMatrix


class Recorded:
    """A matrix that notes the cells of each call."""

    def __init__(self, shape, function, *, vectorized):
        self.calls = []
        self._function = function
        self.matrix = LazyMatrix(shape, self._evaluate, vectorized=vectorized)

    def _evaluate(self, i, j):
        self.calls.append(np.atleast_1d(i * self.matrix.shape[1] + j))
        return self._function(i, j)

    def distinct_cells(self):
        cells = np.sort(np.concatenate(self.calls))
        assert (cells[1:] != cells[:-1]).all(), "a cell was evaluated twice"
        return len(cells)


def recorded(a, *, vectorized):
    return Recorded(a.shape, lambda i, j: a[i, j], vectorized=vectorized)


both_forms = pytest.mark.parametrize("vectorized", [False, True])


@both_forms
@both_players
@pytest.mark.parametrize("name", NAMES)
def test_agrees_with_brute_force(name, row_player, vectorized):
    a = Family(name, (23, 31)).materialise() * (1 if row_player == "min" else -1)
    assert_every_search_agrees(recorded(a, vectorized=vectorized).matrix, a, row_player)
    for algorithm in saddlepoint.ALGORITHMS:
        lazy = recorded(a, vectorized=vectorized)
        result = saddlepoint.find(lazy.matrix, row_player=row_player, algorithm=algorithm)
        assert summary(result) == brute_force.solve(a, row_player)
        assert result.queries == lazy.distinct_cells()


@pytest.mark.parametrize("shape", [(400, 400), (1000, 30), (30, 1000), (1, 9)])
@pytest.mark.parametrize("name", NAMES)
def test_one_at_a_time_takes_two_evaluations_per_line(name, shape):
    a = Family(name, shape).materialise()
    lazy = recorded(a, vectorized=False)
    result = saddlepoint.find_strict(lazy.matrix)
    assert summary(result) == brute_force.solve_strict(a)
    assert result.queries == lazy.distinct_cells() <= 2 * sum(shape)


@pytest.mark.parametrize("name", NAMES)
def test_batches_are_few_and_frugal(name):
    family = Family(name, (10**5, 10**5))
    lazy = Recorded(family.shape, family, vectorized=True)
    result = saddlepoint.find_strict(lazy.matrix)
    assert result.queries == lazy.distinct_cells() <= 2.5 * sum(family.shape)
    assert result.rounds == len(lazy.calls) <= 60
    if name in ("planted", "planted_99", "filled"):
        assert (result.row, result.column) == family.planted_cell
    if name in ("uniform", "cyclic", "constant", "near_tie", "near_miss"):
        assert not result


def test_rounds_are_wide_enough_for_sixteen_workers():
    family = Family("planted", (1000, 1000))
    a = family.materialise()
    alone = saddlepoint.find_strict(recorded(a, vectorized=False).matrix).queries
    lazy = recorded(a, vectorized=True)
    saddlepoint.find_strict(lazy.matrix)
    assert 12 * sum(-(-len(call) // 16) for call in lazy.calls) <= alone


def test_vectorized_function_may_change_its_arguments():
    def entries(i, j):
        i -= j
        return i

    assert summary(saddlepoint.find(LazyMatrix((50, 60), entries, vectorized=True)))[:2] == (
        [0],
        [0],
    )


def test_vectorized_list_is_not_rounded():
    row = [2**53 + 1, 2.0**53, Fraction(1, 2)]
    lazy = LazyMatrix((1, 3), lambda i, j: [row[k] for k in j], vectorized=True)
    assert summary(saddlepoint.find(lazy)) == ([0], [0], 2**53 + 1, True)


@pytest.mark.parametrize(
    ("function", "error", "message"),
    [
        (lambda i, j: i[1:], ValueError, r"one value for each of the \d+ cells given, not shape"),
        (lambda i, j: np.add.outer(i, j), ValueError, "not shape"),
        (lambda i, j: 1.0, TypeError, "not a single float"),
        (lambda i, j: None, TypeError, "not a single NoneType"),
        (lambda i, j: i * 1j, TypeError, r"row \d+, column \d+ is not a real number: complex"),
        (lambda i, j: i.astype(str), TypeError, "not a real number: str"),
        (lambda i, j: np.where(i == 7, np.nan, 0), saddlepoint.MissingEntryError, "row 7.*NaN"),
        (lambda i, j: np.ma.masked_equal(i, 7), saddlepoint.MissingEntryError, "row 7.*masked"),
    ],
)
def test_bad_vectorized_replies(function, error, message):
    with pytest.raises(error, match=message):
        saddlepoint.find(LazyMatrix((40, 40), function, vectorized=True))


@pytest.mark.parametrize("reply", ["1", [1], np.zeros(2), np.timedelta64(1)])
def test_bad_single_replies(reply):
    with pytest.raises(TypeError, match="row 0, column 0 is not a real number"):
        saddlepoint.find(LazyMatrix((1, 1), lambda i, j: reply))


@pytest.mark.parametrize("reply", [np.ma.masked, np.ma.array(1, mask=True), np.array(np.nan), None])
def test_missing_single_replies(reply):
    with pytest.raises(saddlepoint.MissingEntryError, match="row 0, column 0"):
        saddlepoint.find(LazyMatrix((1, 1), lambda i, j: reply))


def test_exception_passes_through_with_its_cell():
    with pytest.raises(ZeroDivisionError, match="at row 3, column"):
        saddlepoint.find(LazyMatrix((9, 9), lambda i, j: 1 / (i - 3)))


@pytest.mark.parametrize(
    ("shape", "function", "error"),
    [
        ((2,), max, TypeError),
        ((2.0, 2), max, TypeError),
        ((-1, 2), max, ValueError),
        ((2**32, 2), max, ValueError),
        ((2, 2), None, TypeError),
    ],
)
def test_bad_construction(shape, function, error):
    with pytest.raises(error, match="must be"):
        LazyMatrix(shape, function)


@both_forms
@both_players
def test_limit_stops_with_the_bounds_known_so_far(row_player, vectorized):
    sign = 1 if row_player == "min" else -1
    a = sign * Family("planted", (200, 200)).materialise()
    lazy = recorded(a, vectorized=vectorized)
    with pytest.raises(saddlepoint.QueryLimitError, match="undecided") as caught:
        saddlepoint.find(lazy.matrix, row_player=row_player, max_queries=330)
    stop = pickle.loads(pickle.dumps(caught.value))
    assert stop.queries == lazy.distinct_cells() == 330
    seen = np.ma.masked_all(a.shape)
    cells = np.unravel_index(np.concatenate(lazy.calls), a.shape)
    seen[cells] = a[cells]
    by_row, by_column = brute_force.secured(seen, row_player)
    low, high = (by_row, by_column)[::sign]
    assert (stop.lower, stop.upper) == (low.min(), high.max())
    assert stop.lower <= sign * 0.5 <= stop.upper
    assert stop.candidate_row == (sign * by_row).argmin()
    assert stop.candidate_column == (sign * by_column).argmax()


@pytest.mark.parametrize("limit", range(3, 9))
@both_players
def test_a_limit_speaks_of_the_question_that_was_asked(row_player, limit):
    a = np.array([[4, 5, 7], [9, 0, 1], [8, 9, 2]]) * (1 if row_player == "min" else -1)
    said = {}
    for search in (saddlepoint.find_safest_row, saddlepoint.find_bounds, saddlepoint.find_pseudo):
        try:
            search(a, row_player=row_player, max_queries=limit)
        except saddlepoint.QueryLimitError as stop:
            said[search] = stop
    assert saddlepoint.find_bounds in said or limit > 6
    for search, stop in said.items():
        if search is saddlepoint.find_pseudo:
            assert ("there is no saddlepoint" in str(stop)) == (stop.lower > stop.upper)
        else:
            assert f"best row: row {stop.candidate_row}, whose worst entry so far" in str(stop)
            assert ("best column" in str(stop)) == (search is saddlepoint.find_bounds)
            assert "saddlepoint" not in str(stop)


@pytest.mark.parametrize("limit", [0, 5])
def test_bounds_are_unknown_until_every_line_is_seen(limit):
    with pytest.raises(saddlepoint.QueryLimitError) as caught:
        saddlepoint.find(np.eye(9), max_queries=limit)
    assert (caught.value.queries, caught.value.lower, caught.value.upper) == (limit, None, None)


@both_forms
def test_limit_that_just_suffices(vectorized):
    lazy = recorded(Family("planted", (50, 50)).materialise(), vectorized=vectorized).matrix
    needed = saddlepoint.find(lazy).queries
    assert saddlepoint.find(lazy, max_queries=needed)
    with pytest.raises(saddlepoint.QueryLimitError):
        saddlepoint.find(lazy, max_queries=needed - 1)


@pytest.mark.parametrize("a", [np.eye(9), LazyMatrix((9, 9), max)])
def test_progress_bar_counts_the_entries(a, capsys):
    result = saddlepoint.find(a, progress=True)
    assert f"saddlepoint: {result.queries} entries" in capsys.readouterr().err


def test_progress_without_tqdm_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "tqdm.auto", None)
    with pytest.raises(ImportError, match="pip install tqdm"):
        saddlepoint.find(np.eye(2), progress=True)


@both_players
@pytest.mark.parametrize("later", ["f8", "f4", ">i8", "u8", object, list])
def test_a_function_may_change_its_type_between_calls(later, row_player):
    a = np.random.default_rng(1).permutation(300 * 300).reshape(300, 300)
    a[:, 7] += 100_000
    a = a if row_player == "min" else a.max() - a

    def entries(i, j):
        if len(lazy.calls) < 3:
            return a[i, j]
        return [Fraction(x) for x in a[i, j].tolist()] if later is list else a[i, j].astype(later)

    lazy = Recorded(a.shape, entries, vectorized=True)
    result, certificate = saddlepoint.certify(lazy.matrix, row_player=row_player)
    assert summary(result) == brute_force.solve(a, row_player)
    assert result.queries == lazy.distinct_cells()
    assert result.rounds == len(lazy.calls) > 3
    assert saddlepoint.check(a, certificate)


@pytest.mark.parametrize("top", [np.int64(2**63 - 1), np.uint64(2**64 - 1)])
def test_vectorized_integers_are_not_rounded(top):
    lazy = LazyMatrix((50, 60), lambda i, j: top - (99 - i + j).astype(top.dtype), vectorized=True)
    assert summary(saddlepoint.find(lazy)) == ([0], [0], int(top) - 99, True)


@both_forms
def test_a_whole_matrix_is_evaluated_once(vectorized):
    lazy = recorded(np.ones((120, 130), bool), vectorized=vectorized)
    assert saddlepoint.find(lazy.matrix).queries == lazy.distinct_cells() == 120 * 130


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory from /proc")
def test_a_vectorized_function_takes_at_most_40_bytes_a_cell():
    measured = vectorized_bench.measure_in_new_process(10**6)
    assert measured.peak_bytes <= 40 * measured.queries
    assert measured.rounds <= measured.calls <= 8 * measured.rounds
