"""Penalties, offsets, near copies, infinities and ties, against answers known otherwise."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import saddlepoint
import scipy.optimize
import scipy.sparse
import zoo
from brute_force import both_players, by_highs


def exact_bounds(a, x, y):
    """What the strategies prove of a game whose rows minimise."""
    entries, x, y = (np.vectorize(Fraction)(np.asarray(each, object)) for each in (a, x, y))
    return (entries @ y).min() / y.sum(), (x @ entries).max() / x.sum()


def with_penalties(random, size, count):
    games = random.integers(10, size=(count, 4, 4)).astype(float)
    for a in games:
        a.flat[random.integers(16, size=2)] = size
    return games


@pytest.mark.parametrize("penalty", [1e6, 1e15, -1e15, 1e18, 1e40, -1e300])
def test_a_penalty_does_not_loosen_the_answer(penalty):
    games = with_penalties(np.random.default_rng(1), penalty, 60)
    stack = saddlepoint.solve_each(games)
    for a, value in zip(games, stack.value, strict=True):
        for solved in saddlepoint.solve(a), saddlepoint.solve(a.tolist(), maximum_entropy=True):
            lower, upper = exact_bounds(a, solved.row_strategy, solved.column_strategy)
            assert upper - lower < 1e-7
            assert [value, solved.value] == pytest.approx([float(upper)] * 2, abs=1e-7)


@pytest.mark.parametrize("dtype", [float, np.int64, np.longdouble, object])
@pytest.mark.parametrize("penalty", [10**15, 10**18])
def test_the_value_beside_a_penalty_wherever_it_stands(dtype, penalty):
    a = np.array([[8, 6, 3], [0, 7, 3], [penalty, 3, 6]], dtype)
    for turned in a, a[::-1], a[::-1, ::-1]:
        assert saddlepoint.solve(turned).value == pytest.approx(56 / 9, abs=1e-8)
        assert saddlepoint.solve(-turned.T).value == pytest.approx(-56 / 9, abs=1e-8)


def test_a_start_at_a_huge_integer_takes_no_digits():
    big = 10**18
    a = [[0, 1, big, -2 * big], [1, 0, -2 * big, big], [big, 2, 0, 0], [2, big, 0, 0]]
    for order in np.random.default_rng(1).permuted(np.tile(np.arange(4), (12, 1)), axis=1):
        turned = np.array(a)[order][:, order[::-1]]
        for given in turned, turned.tolist():
            assert saddlepoint.solve(given, max_queries=100).value == pytest.approx(0.5, abs=1e-8)


@pytest.mark.parametrize("offset", [10**19, -(10**30), Fraction(10**20, 3), Decimal("1e25")])
def test_a_huge_offset_in_a_list(offset):
    solved = saddlepoint.solve([[offset + 1, offset], [offset, offset + 3]])
    assert solved.row_probabilities == pytest.approx([0.75, 0.25], abs=1e-12)


@pytest.mark.parametrize("n", [5, 260])
def test_an_offset_in_a_sparse_matrix(n):
    a = np.random.default_rng(n).integers(10, size=(n, n))
    solved = saddlepoint.solve(scipy.sparse.csr_array(a + 1e8))
    assert (solved.row_strategy @ a).max() - (a @ solved.column_strategy).min() < 1e-8


def test_large_sparse_games_on_which_the_first_order_method_crawls():
    n = 2000
    second_difference = scipy.sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(n, n))
    solved = saddlepoint.solve(second_difference, row_player="max")
    assert solved.value == pytest.approx(12 / (n * (n + 1) * (n + 2)), abs=1e-9)
    squares = np.arange(1.0, n + 1) ** 2
    solved = saddlepoint.solve(scipy.sparse.diags(squares), row_player="max")
    assert solved.value == pytest.approx(1 / (1 / squares).sum(), abs=1e-9)


@pytest.mark.parametrize(("name", "value"), [("tanh kernel", 0), ("Lorentz kernel", 0.08695242)])
def test_kernels_whose_bases_are_nearly_singular(name, value):
    solved = saddlepoint.solve(zoo.game(name, 300), row_player="max")
    assert solved.value == pytest.approx(value, abs=1e-8)


def playable_rows(a):
    """Of a symmetric game whose rows maximise: the most that can have a weight of 1 at once."""
    n = len(a)
    limits = np.block([[-a.T, np.zeros((n, n))], [-np.eye(n), np.eye(n)]]), np.zeros(2 * n)
    bounds = [(0, None)] * n + [(0, 1)] * n
    found = scipy.optimize.linprog([0] * n + [-1] * n, *limits, bounds=bounds).x
    return np.flatnonzero(found[n:] > 0.5).tolist()


def test_maximum_entropy_plays_just_the_lines_that_can_be_played():
    random = np.random.default_rng(1)
    upper = [
        np.triu(random.integers(-2, 3, (n, n)) * (random.random((n, n)) < 0.5), 1)
        for n in random.integers(3, 12, 200)
    ]
    given = [[0, 0, 0, 1, -1], [0, 0, 0, 0, -1], [0] * 5, [-1, 0, 0, 0, 2], [1, 1, 0, -2, 0]]
    assert playable_rows(np.array(given)) == [0, 2, 3, 4]
    for a in [np.array(given), zoo.blotto(20, 20, [1, 1, 1]), *(half - half.T for half in upper)]:
        solved = saddlepoint.solve(a / 10, row_player="max", maximum_entropy=True)
        assert solved.rows == solved.columns == playable_rows(a)


def value_with_infinities(a):
    """None if one matters. A large number deters as well as an infinity does."""
    rows, columns = (a < np.inf).all(axis=1), (a > -np.inf).all(axis=0)
    if not (rows.any() and columns.any()):
        return None
    large = np.clip(a, -1e5, 1e5)
    upper, lower = by_highs(large[rows]), by_highs(large[:, columns])
    return upper if upper - lower < 1e-7 else None


@both_players
def test_floats_and_fractions_agree_on_which_infinities_matter(row_player):
    random = np.random.default_rng(1)
    games = [np.array([[3, 1, np.inf], [3, 3, 2], [2, 4, 3]])]
    for _ in range(300):
        games.append(random.integers(4, size=random.integers(2, 6, 2)).astype(float))
        games[-1].flat[random.integers(games[-1].size, size=2)] = random.choice([-1, 1], 2) * np.inf
    values = [value_with_infinities(a) for a in games]
    assert values[0] is None
    sign = 1 if row_player == "min" else -1
    for a, value in zip(games, values, strict=True):
        for how in {}, {"exact": True}, {"maximum_entropy": True}:
            if value is None:
                with pytest.raises(saddlepoint.InfiniteEntryError) as error:
                    saddlepoint.solve(sign * a, row_player=row_player, **how)
                assert np.isinf(a[error.value.row, error.value.column])
                continue
            solved = saddlepoint.solve(sign * a, row_player=row_player, **how)
            assert float(solved.value) == pytest.approx(sign * value, abs=1e-6)
            assert saddlepoint.check(sign * a, solved.certificate()).reason == ""


def test_an_unsolved_game_leaves_the_answers_to_the_others():
    games = np.random.default_rng(1).random((40, 6, 6))
    games[::2] = np.arange(36).reshape(6, 6)
    with pytest.raises(saddlepoint.UnsolvedError, match="of 40 games") as caught:
        saddlepoint.solve_each(games, tolerance=0)
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.failed
    assert error.failed == np.flatnonzero(np.isnan(error.solutions.value)).tolist()
    assert error.solutions.value[::2].tolist() == [5] * 20
    assert error.solutions.upper == pytest.approx([by_highs(a) for a in games])


def test_the_headline_says_0_where_the_bounds_enclose_it():
    for seed in range(10):
        solved = saddlepoint.solve(zoo.game("tournament", 15, seed) / 3)
        assert str(solved).startswith("Value 0, in mixed")
