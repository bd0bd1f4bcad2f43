"""solve_locally, and the guesses of the searches and of solve."""

import math
import pickle

import numpy as np
import pytest
import saddlepoint
from saddlepoint import LazyMatrix

LINE = np.linspace(-1, 1, 100_001)


def on_line(function):
    return LazyMatrix.on_grid(function, rows={"x": LINE}, columns={"y": LINE}, vectorized=True)


def bowl(a, b, u, v):
    return (a - 0.3) ** 2 + (b + 0.5) ** 2 + (a - 0.3) * (v - 0.2) - u**2 - (v - 0.2) ** 2


def on_planes(function, vectorized=True):
    axis = np.linspace(-1, 1, 201)
    sides = {"rows": {"a": axis, "b": axis}, "columns": {"u": axis, "v": axis}}
    return LazyMatrix.on_grid(function, **sides, vectorized=vectorized)


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize(("row_player", "sign"), [("min", 1), ("max", -1)])
def test_a_local_solution_follows_every_axis(row_player, sign, vectorized):
    game = on_planes(lambda **point: sign * bowl(**point), vectorized)
    guess = pickle.loads(pickle.dumps(saddlepoint.solve_locally(game, row_player=row_player)))
    assert guess.row_labels == [pytest.approx({"a": 0.3, "b": -0.5})]
    assert guess.column_labels == [pytest.approx({"u": 0, "v": 0.2})]
    assert guess.queries <= 2000
    assert str(guess).startswith("Unproved")
    assert not hasattr(guess, "lower")


def test_exploitability_proves_or_refutes_it():
    for depth, gap in [(0, 0), (3, 1)]:
        game = on_line(lambda x, y, depth=depth: (x - y) ** 2 - depth * (abs(x - 0.7) < 1e-4))
        guess = saddlepoint.solve_locally(game)
        replies = saddlepoint.exploitability(game, guess.row_strategy, guess.column_strategy)
        assert min(replies.gap, 1) == pytest.approx(gap)


def test_a_search_knows_the_axes():
    result = saddlepoint.find(on_planes(bowl))
    assert result.strict
    assert result.queries <= 1.1 * 2 * 201**2


def test_a_small_budget_still_names_the_answer():
    with pytest.raises(saddlepoint.QueryLimitError, match=r"a = 0\.3, b = -0\.5") as stop:
        saddlepoint.find_safest_row(on_planes(bowl), max_queries=5000)
    assert (stop.value.candidate_row, stop.value.lower) == (130 * 201 + 50, None)

    with pytest.raises(saddlepoint.QueryLimitError, match="unproved guess") as stop:
        saddlepoint.solve(on_line(lambda x, y: (x - y) ** 2), max_queries=5000)
    best = stop.value.best
    assert (best.column_labels, best.upper) == ([{"y": -1}, {"y": 1}], math.inf)
    assert str(best).startswith("Unproved")


def test_giving_up():
    with pytest.raises(saddlepoint.UnsolvedError, match="too many lines"):
        saddlepoint.solve_locally(on_line(lambda x, y: -np.exp(-30 * abs(x - y))))
    with pytest.raises(saddlepoint.QueryLimitError):
        saddlepoint.solve_locally(on_planes(bowl), max_queries=20)
    with pytest.raises(ValueError, match="empty"):
        saddlepoint.solve_locally(np.zeros((0, 3)))


def test_other_inputs_and_a_plot():
    table = np.fromfunction(lambda i, j: abs(i - j), (301, 301), dtype=int)
    for a in (table, table.tolist(), table.astype(np.float32).T):
        guess = saddlepoint.solve_locally(a)
        assert (guess.value, guess.columns) == (150, [0, 300])
    assert saddlepoint.plot(table, guess).get_title("left").startswith("Unproved")
