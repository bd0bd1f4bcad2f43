"""Exploitability, optimal lines and dominance by mixtures, against linear programs."""

import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import saddlepoint
import scipy.optimize
import scipy.sparse
from brute_force import both_players, by_highs
from saddlepoint import LazyMatrix

FORMS = [
    np.array,
    np.ndarray.tolist,
    lambda a: a / 8,
    scipy.sparse.csr_array,
    lambda a: LazyMatrix(a.shape, a.item),
]


def small_games(count=25):
    random = np.random.default_rng(20)
    return [random.integers(0, 4, random.integers(1, 6, 2)) for _ in range(count)]


def costs_of_players(a, row_player):
    """For each player, a matrix whose rows they pick and want small."""
    costs = a if row_player == "min" else -a
    return costs, -costs.T


def ranges_of_probabilities(costs):
    m, n = costs.shape
    limits = costs.T, np.full(n, by_highs(costs) + 1e-10), [[1] * m], [1]
    return np.array(
        [[s * scipy.optimize.linprog(s * line, *limits).fun for s in (1, -1)] for line in np.eye(m)]
    )


@both_players
@pytest.mark.parametrize("form", FORMS)
def test_exploitability_is_that_of_the_definition(form, row_player):
    random = np.random.default_rng(1)
    for a in small_games():
        x, y = (random.dirichlet(np.ones(count)) for count in a.shape)
        scale = 8 if form is FORMS[2] else 1
        e = saddlepoint.exploitability(form(a), x, y, row_player=row_player)
        of_columns, of_rows = x @ a / scale, a @ y / scale
        low, high = (of_rows, of_columns) if row_player == "min" else (of_columns, of_rows)
        assert (e.lower, e.upper, e.gap) == pytest.approx(
            (min(low), max(high), max(high) - min(low))
        )
        replies = of_rows[e.best_row], of_columns[e.best_column]
        assert sorted(replies) == pytest.approx([e.lower, e.upper])


def test_exploitability_reads_only_the_lines_that_are_played():
    cells = []
    a = LazyMatrix((1000, 2000), lambda i, j: cells.append((i, j)) or (i - 3) ** 2 - (j - 5) ** 2)
    x, y = np.zeros(1000), np.zeros(2000)
    x[[2, 4]], y[5] = 0.5, 1
    e = saddlepoint.exploitability(a, x, y)
    assert (e.lower, e.upper, e.best_row, e.best_column) == (0, 1, 3, 5)
    assert e.queries == len(cells) == len(set(cells)) == 2 * 2000 + 1000 - 2
    with pytest.raises(saddlepoint.QueryLimitError):
        saddlepoint.exploitability(a, x, y, max_queries=3000)


def test_exact_strategies_have_an_exact_gap():
    a = pd.DataFrame([[-2, 3], [3, -4]], ["one", "two"], ["odd", "even"])
    s = saddlepoint.solve(a, exact=True)
    e = saddlepoint.exploitability(a, s.row_strategy, s.column_strategy)
    assert (e.lower, e.gap, e.exact) == (Fraction(1, 12), 0, True)
    e = saddlepoint.exploitability(a, [0.1, 0.9], [1, 0], exact=True)
    assert (e.upper, e.best_row_label, e.best_column_label) == (Fraction(5, 2), "one", "odd")
    assert str(e).startswith("Gap 9/2 (4.5): the value is from -2 to 5/2 (2.5); the best replies")


@pytest.mark.parametrize(
    ("strategy", "cause"),
    [
        ([1], "length 1"),
        ([[0.5, 0.5]], r"shape \(1, 2\)"),
        ({0: 1}, "a dict"),
        ([1.5, -0.5], "row 1 .* negative"),
        ([np.nan, 1], "NaN"),
        ([Fraction(1), np.nan], "no finite number"),
        ([1, 1], "sum to 2"),
        (["1", 0], r"row_strategy\[0\] is not a real number"),
    ],
)
def test_a_faulty_strategy_is_named(strategy, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        saddlepoint.exploitability(np.eye(2), strategy, [1, 0])


@both_players
def test_optimal_lines_are_those_that_a_linear_program_can_play(row_player):
    for a in small_games():
        rows, columns = map(ranges_of_probabilities, costs_of_players(a, row_player))
        expected = [np.flatnonzero(side[:, 1] > 1e-6).tolist() for side in (rows, columns)]
        expected += [np.ptp(side, axis=1).max() < 1e-6 for side in (rows, columns)]
        for form in FORMS:
            o = saddlepoint.optimal_lines(form(a), row_player=row_player)
            assert [o.rows, o.columns, o.row_unique, o.column_unique] == expected


def test_optimal_lines_are_exact_for_exact_entries():
    a = [[2, 2], [4, 0], [0, 4]]
    o = saddlepoint.optimal_lines(a, row_player="max")
    assert (o.rows, o.row_unique, o.column_unique, o.exact) == ([0, 1, 2], False, True, True)
    assert str(pickle.loads(pickle.dumps(o))).startswith("The column player has one optimal")
    a[0][0] -= Fraction(1, 10**40)
    for given in a, LazyMatrix((3, 2), lambda i, j: a[i][j]):
        assert saddlepoint.optimal_lines(given, row_player="max").rows == [1, 2]
    assert not saddlepoint.optimal_lines([[0.5, 1], [1, 0]]).exact
    with pytest.raises(ValueError, match="empty"):
        saddlepoint.optimal_lines([])


def test_optimal_lines_evaluate_no_cell_twice():
    cells = []
    entries = np.random.default_rng(2).normal(size=(40, 50))
    o = saddlepoint.optimal_lines(
        LazyMatrix((40, 50), lambda i, j: cells.append((i, j)) or entries[i, j])
    )
    assert o.rows == saddlepoint.solve(entries).rows
    assert o.queries == len(cells) == len(set(cells))


@both_players
@pytest.mark.parametrize("form", FORMS)
def test_each_mixture_dominates_and_no_dominated_line_is_left(form, row_player):
    for a in small_games():
        a = a * np.arange(1, a.shape[1] + 1) + np.arange(len(a))[:, None] % 2
        reduced = saddlepoint.remove_dominated(form(a), mixed=True, row_player=row_player)
        costs = costs_of_players(a, row_player)
        left = [list(range(count)) for count in a.shape]
        for step in reduced.steps:
            own = int(step.side == "column")
            left[own].remove(step.line)
            assert set(step.by) <= set(left[own])
            mixture = np.array(step.probabilities, float) @ costs[own][step.by]
            assert (mixture < costs[own][step.line])[left[1 - own]].all()
        assert left == [reduced.rows, reduced.columns]
        for own in 0, 1:
            rest = costs[own][np.ix_(left[own], left[1 - own])]
            assert all(by_highs(rest - line) > -1e-9 for line in rest)


def test_the_mixture_is_named():
    a = pd.DataFrame([[1, 1], [3, 0], [0, 3]], ["safe", "left", "right"])
    assert saddlepoint.remove_dominated(a, row_player="max").steps == []
    (step,) = saddlepoint.remove_dominated(a, mixed=True, row_player="max").steps
    assert (step.line, step.label, step.by, step.by_labels) == (
        0,
        "safe",
        [1, 2],
        ["left", "right"],
    )
    assert (sum(step.probabilities), type(step.probabilities[0])) == (1, Fraction)
