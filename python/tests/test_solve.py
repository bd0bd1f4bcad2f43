"""Mixed strategies, against the definition and against HiGHS."""

import itertools
import pickle
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import dask.array
import nashpy
import numpy as np
import pandas as pd
import pytest
import saddlepoint
import scipy.optimize
import scipy.sparse
import zarr
from brute_force import both_players, by_highs


def assert_optimal(a, solution, gap=1e-9):
    x, y = solution.row_strategy, solution.column_strategy
    allowed = gap * (a.max() - a.min())
    assert min(x.min(), y.min()) >= 0
    assert abs(x.sum() - 1) + abs(y.sum() - 1) <= gap
    rises, falls = (x @ a, a @ y) if solution.row_player == "min" else (a @ y, x @ a)
    assert rises.max() - falls.min() <= allowed
    assert abs(rises.max() - solution.upper) + abs(falls.min() - solution.lower) <= allowed
    assert solution.lower <= solution.value <= solution.upper


def seeded_game(seed):
    random = np.random.default_rng(seed)
    m, n = random.integers(1, 14, 2)
    a = [
        random.normal(size=(m, n)),
        random.integers(-1, 2, (m, n)),
        random.random((m, 2)) @ random.normal(size=(2, n)),
    ][seed % 3]
    return a[:, random.integers(n, size=n + 2)] if seed % 5 == 0 else a


def blotto(troops, fields):
    plans = np.array(
        [p for p in itertools.product(range(troops + 1), repeat=fields) if sum(p) == troops]
    )
    return np.sign(plans[:, None] - plans).sum(axis=2)


def kuhn_poker():
    """The first player's mean winnings, for every pair of pure strategies."""

    def winnings(first, second, mine, theirs):
        showdown = 1 if mine > theirs else -1
        calls, bets = second[theirs]
        if first[mine] == "bet":
            return 2 * showdown if calls else 1
        return showdown if not bets else 2 * showdown if first[mine] == "call" else -1

    deals = list(itertools.permutations(range(3), 2))
    replies = list(itertools.product(itertools.product([False, True], repeat=2), repeat=3))
    return [
        [Fraction(sum(winnings(first, second, *deal) for deal in deals), 6) for second in replies]
        for first in itertools.product(["bet", "call", "fold"], repeat=3)
    ]


def test_thousands_of_games_agree_with_highs():
    for seed in range(2000):
        a = seeded_game(seed)
        solution = saddlepoint.solve(a)
        assert_optimal(a, solution)
        assert solution.value == pytest.approx(by_highs(a), abs=1e-7)


@both_players
def test_exact_answers_hold_in_fractions(row_player):
    for seed in range(60):
        a = seeded_game(seed)
        solution = saddlepoint.solve(a, row_player=row_player, exact=True)
        assert isinstance(solution.value, Fraction)
        assert_optimal(
            np.array([[Fraction(each) for each in row] for row in a.tolist()]), solution, 0
        )
        assert saddlepoint.check(a, solution.certificate())


def test_known_values():
    assert saddlepoint.solve(kuhn_poker(), row_player="max", exact=True).value == Fraction(-1, 18)
    assert saddlepoint.solve(kuhn_poker(), row_player="max").value == pytest.approx(-1 / 18)
    mixed_kinds = [[Decimal("-0.2"), Fraction(3, 10)], [Decimal("0.3"), Fraction(-2, 5)]]
    assert saddlepoint.solve(mixed_kinds, exact=True).value == Fraction(1, 120)
    assert saddlepoint.solve([[10**400, 0], [0, 10**400]], exact=True).value == 10**400 // 2


def test_blotto():
    a = blotto(10, 4)
    for maximum_entropy in (False, True):
        assert_optimal(a, saddlepoint.solve(a, maximum_entropy=maximum_entropy))
    assert saddlepoint.solve(a, exact=True).value == 0


INPUTS = {
    "fortran": np.asfortranarray,
    "float32": lambda a: a.astype(np.float32),
    "swapped": lambda a: a.astype(">i2"),
    "longdouble": lambda a: a.astype(np.longdouble),
    "masked": lambda a: np.ma.MaskedArray(a, np.zeros(a.shape, bool)),
    "lists": np.ndarray.tolist,
    "frame": pd.DataFrame,
    "sparse": scipy.sparse.csc_array,
    "zarr": lambda a: zarr.array(a, chunks=(100, 100)),
    "dask": lambda a: dask.array.from_array(a, chunks=(100, 100)),
    "function": lambda a: saddlepoint.LazyMatrix(a.shape, lambda i, j: a[i, j]),
    "vectorized": lambda a: saddlepoint.LazyMatrix(a.shape, lambda i, j: a[i, j], vectorized=True),
}


@both_players
@pytest.mark.parametrize("shape", [(7, 5), (230, 240)])
@pytest.mark.parametrize("kind", INPUTS)
def test_every_input(kind, shape, row_player):
    a = np.random.default_rng(1).integers(-9, 10, shape)
    solution = saddlepoint.solve(INPUTS[kind](a), row_player=row_player)
    assert_optimal(a, solution)
    assert saddlepoint.check(a, solution.certificate())
    if shape == (7, 5):
        exact = saddlepoint.solve(INPUTS[kind](a), row_player=row_player, exact=True)
        assert_optimal(a.astype(object), exact, 0)


def test_labels_and_conventions():
    frame = pd.DataFrame([[1, 0], [9, 9], [0, 1]], index=["a", "b", "c"], columns=["x", "y"])
    solution = saddlepoint.solve(frame)
    assert (solution.row_labels, solution.column_labels) == (["a", "c"], ["x", "y"])
    assert saddlepoint.solve(nashpy.Game(frame.to_numpy())).rows == [1]
    assert saddlepoint.solve(frame, algorithm="heap").value == 0.5
    [step] = saddlepoint.remove_dominated(frame).steps
    assert step == ("row", 1, 0, True, "b", "a")


@pytest.mark.parametrize("options", [{}, {"exact": True}, {"maximum_entropy": True}])
def test_no_cell_is_evaluated_twice_even_across_calls(options, tmp_path):
    a = np.random.default_rng(2).integers(-9, 10, (40, 50))
    asked = []

    def entry(i, j):
        asked.append((i, j))
        return int(a[i, j]) if (i + j) % 2 else float(a[i, j])

    lazy = saddlepoint.LazyMatrix(a.shape, entry)
    options = {**options, "cache": tmp_path / "cache.sqlite"}
    with pytest.raises(saddlepoint.QueryLimitError) as caught:
        saddlepoint.solve(lazy, max_queries=600, **options)
    stop = pickle.loads(pickle.dumps(caught.value))
    assert stop.queries == len(asked) == 600
    assert stop.lower < by_highs(a) < stop.upper
    assert saddlepoint.check(a, stop.best.certificate())
    with ThreadPoolExecutor(4) as pool:
        solution = saddlepoint.solve(lazy, executor=pool, **options)
    assert_optimal(a, solution)
    assert len(set(asked)) == len(asked) == 600 + solution.queries


def test_a_huge_game_takes_few_lines_and_stops_at_its_limit_on_memory():
    n = 100_000
    lazy = saddlepoint.LazyMatrix((n, n), lambda i, j: ((i - j) / (n - 1)) ** 2, vectorized=True)
    solution = saddlepoint.solve(lazy)
    assert solution.value == pytest.approx(0.25)
    assert solution.queries <= 100 * n
    with pytest.raises(saddlepoint.UnsolvedError, match="max_memory") as stop:
        saddlepoint.solve(lazy, max_memory=3 * 8 * n)
    assert stop.value.lower < 0.25 <= stop.value.upper


def test_maximum_entropy_agrees_with_a_general_optimiser():
    for seed in range(1, 60, 3):
        a = seeded_game(seed).astype(float)
        solution = saddlepoint.solve(a, maximum_entropy=True)
        assert_optimal(a, solution)
        limits = [
            scipy.optimize.LinearConstraint(a.T, ub=solution.value + 1e-10),
            scipy.optimize.LinearConstraint(np.ones(len(a)), 1, 1),
        ]
        start = saddlepoint.solve(a).row_strategy
        best = scipy.optimize.minimize(
            lambda x: -scipy.special.entr(x).sum(),
            start,
            method="SLSQP",
            constraints=limits,
            bounds=[(0, 1)] * len(a),
        )
        assert scipy.special.entr(solution.row_strategy).sum() >= -best.fun - 1e-5


def test_maximum_entropy_when_one_strategy_dominates():
    a = np.sign(np.subtract.outer(np.arange(6), np.arange(6)))
    assert saddlepoint.solve(a, row_player="max", maximum_entropy=True).rows == [5]
    even = saddlepoint.solve(np.zeros((4, 2)), maximum_entropy=True)
    assert even.row_probabilities == [0.25] * 4


@both_players
@pytest.mark.parametrize("dtype", [np.float64, np.float16, np.int8, bool])
def test_a_stack(dtype, row_player):
    games = np.random.default_rng(1).integers(0, 5, (400, 4, 6)).astype(dtype).transpose(0, 2, 1)
    solved = saddlepoint.solve_each(games, row_player=row_player)
    games = games.astype(float)
    pick = (np.max, np.min) if row_player == "min" else (np.min, np.max)
    assert np.allclose(
        pick[0](np.einsum("km,kmn->kn", solved.row_strategy, games), 1), solved.value
    )
    assert np.allclose(
        pick[1](np.einsum("kn,kmn->km", solved.column_strategy, games), 1), solved.value
    )
    assert saddlepoint.solve_each(games[:0]).value.shape == (0,)


def test_errors_name_the_cell():
    with pytest.raises(saddlepoint.InfiniteEntryError, match="row 0, column 0 of game 1"):
        saddlepoint.solve_each(np.array([np.eye(2), [[np.inf, 0], [1, 2]]]))
    for exact in (False, True):
        with pytest.raises(saddlepoint.InfiniteEntryError, match="row 0, column 0"):
            saddlepoint.solve([[np.inf, 0], [1, 2]], exact=exact)
    with pytest.raises(saddlepoint.MissingEntryError, match="row 1, column 0"):
        saddlepoint.solve(np.array([[1, 0], [np.nan, 1]]))
    with pytest.raises(TypeError, match="row 1, column 0"):
        saddlepoint.solve([[1, 0], ["x", 1]])
    with pytest.raises(ValueError, match="exponent"):
        saddlepoint.solve([[Decimal("1e999999999"), 0], [0, 1]], exact=True)
    with pytest.raises(ValueError, match="empty"):
        saddlepoint.solve(np.empty((0, 3)))
    with pytest.raises(ValueError, match="two dimensions"):
        saddlepoint.solve(np.ones(3))
    with pytest.raises(ValueError, match="no tolerance"):
        saddlepoint.solve(np.eye(2), exact=True, tolerance=1)


def test_the_version_2_file_opens_and_is_what_is_written():
    stored = saddlepoint.Certificate.load(
        Path(__file__).parent / "data" / "certificate-v2-mixed.json"
    )
    a = [[-2, 3], [3, -4]]
    assert saddlepoint.solve(a, row_player="max", exact=True).certificate() == stored
    assert saddlepoint.check(a, stored)
    assert "misses its bound" in saddlepoint.check([[-2, 3], [3, -5]], stored).reason
    assert "this one is" in saddlepoint.check([[1]], stored).reason
