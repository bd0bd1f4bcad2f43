"""solve_with_oracles, against HiGHS and the sums in the definition of its bounds."""

import math
import pickle

import numpy as np
import pytest
import saddlepoint
from brute_force import by_highs


def solve_matrix(a, row_player="min", **options):
    sign = 1 if row_player == "min" else -1
    seen = set()

    def payoff(i, j):
        assert (i, j) not in seen
        seen.add((i, j))
        return a[i, j]

    return saddlepoint.solve_with_oracles(
        payoff,
        lambda columns, p: int((sign * a[:, columns] @ p).argmin()),
        lambda rows, p: int((sign * (p @ a[rows])).argmax()),
        start=(0, 0),
        row_player=row_player,
        **options,
    )


def bounds_of(a, s):
    of_rows, of_columns = s.row_probabilities @ a[s.rows], a[:, s.columns] @ s.column_probabilities
    if s.row_player == "min":
        return of_columns.min(), of_rows.max()
    return of_rows.min(), of_columns.max()


@pytest.mark.parametrize("row_player", ["min", "max"])
@pytest.mark.parametrize("scale", [1, 1e-100, 1e100])
def test_agrees_with_highs(row_player, scale):
    random = np.random.default_rng(1)
    for _ in range(25):
        a = random.integers(0, random.choice([2, 5, 1000]), random.integers(1, 25, 2))
        value = by_highs(a) if row_player == "min" else -by_highs(-a)
        s = solve_matrix(a * scale, row_player)
        assert np.array(bounds_of(a, s)) == pytest.approx(value, abs=1e-5)
        assert np.array([s.lower, s.value, s.upper]) / scale == pytest.approx(value, abs=1e-5)


def test_few_payoffs_if_few_strategies_are_played():
    left, right = np.random.default_rng(2).normal(size=(2, 8, 2000))
    s = solve_matrix(left.T @ right)
    assert s.calls <= 40
    assert s.queries <= 300
    assert pickle.loads(pickle.dumps(s)) == s


def test_continuous_strategies():
    s = saddlepoint.solve_with_oracles(
        lambda x, y: (x - y) ** 2,
        lambda ys, p: float(np.dot(ys, p)),
        lambda xs, p: 0.0 if np.dot(xs, p) > 0.5 else 1.0,
        start=(0.1, 0.2),
    )
    assert (s.lower, s.upper) == pytest.approx((0.25, 0.25), abs=1e-9)
    assert "0.25" in str(s)
    assert s.calls <= 100


def test_oracles_that_miss_the_best_reply_still_end():
    random = np.random.default_rng(3)
    for _ in range(50):
        a = random.random((12, 12))
        reply = lambda _lines, _p: int(random.integers(12))  # noqa: E731
        s = saddlepoint.solve_with_oracles(lambda i, j, a=a: a[i, j], reply, reply, (0, 0))
        lower, upper = bounds_of(a, s)
        assert lower - 1e-12 <= s.lower <= s.upper <= upper + 1e-12


@pytest.mark.parametrize(
    ("limit", "error", "words"),
    [
        ({"max_calls": 10}, saddlepoint.UnsolvedError, "max_calls"),
        ({"max_queries": 30}, saddlepoint.QueryLimitError, "max_queries"),
        ({"tolerance": 0}, saddlepoint.UnsolvedError, "could not close"),
    ],
)
def test_giving_up_leaves_the_best_so_far(limit, error, words):
    a = np.random.default_rng(4).normal(size=(40, 40))
    with pytest.raises(error, match=words) as stop:
        solve_matrix(a, **limit)
    best = stop.value.best
    assert (stop.value.lower, stop.value.upper) == pytest.approx(bounds_of(a, best))
    assert best.calls <= limit.get("max_calls", math.inf)
    assert best.queries <= limit.get("max_queries", math.inf)


def test_progress(capsys):
    seen = []
    s = solve_matrix(np.eye(4), progress=lambda *bounds: seen.append(bounds))
    assert len(seen) == s.calls
    assert (seen[0], seen[-1]) == ((-math.inf, 1), (s.lower, s.upper))
    solve_matrix(np.eye(4), progress=True)
    assert "value from 0.25 to 0.25" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("wrong", "error", "words"),
    [
        ({"payoff": 3}, TypeError, "payoff must be callable"),
        ({"payoff": lambda i, j: math.nan}, ValueError, "(?s)must be finite.*'a' against 'b'"),
        ({"payoff": lambda i, j: "1"}, TypeError, "not a real number"),
        ({"best_row": lambda c, p: [1]}, TypeError, "best_row must be hashable"),
        ({"best_column": lambda r, p: 1 / 0}, ZeroDivisionError, "division"),
        ({"start": "a"}, TypeError, "a row and a column"),
        ({"start": ("a", [])}, TypeError, "column of start must be hashable"),
        ({"tolerance": -1}, ValueError, "from 0 up"),
        ({"max_calls": -1}, ValueError, "max_calls"),
        ({"row_player": "up"}, ValueError, "row_player"),
    ],
)
def test_bad_input(wrong, error, words):
    given = {
        "payoff": lambda i, j: 1,
        "best_row": lambda c, p: "a",
        "best_column": lambda r, p: "b",
        "start": ("a", "b"),
    }
    with pytest.raises(error, match=words):
        saddlepoint.solve_with_oracles(**given | wrong)
