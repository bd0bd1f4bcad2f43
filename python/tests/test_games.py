from fractions import Fraction
from itertools import product

import nashpy
import numpy as np
import pytest
import saddlepoint
from quantecon import game_theory


def tied_games(count):
    random = np.random.default_rng(3)
    return [random.integers(0, 3, random.integers(1, 6, 2)) for _ in range(count)]


def cells(result):
    return list(product(result.rows, result.columns))


def quantecon_game(first, second):
    return game_theory.NormalFormGame(np.stack([first, second], axis=-1))


@pytest.fixture
def pygambit():
    return pytest.importorskip("pygambit")


def test_agrees_with_quantecon():
    found = 0
    for payoffs in tied_games(200):
        game = quantecon_game(payoffs, 5 - payoffs)
        result = saddlepoint.find(game)
        assert cells(result) == sorted(game_theory.pure_nash_brute(game, tol=0))
        found += len(cells(result)) > 1
    assert found > 20


def test_agrees_with_pygambit(pygambit):
    for payoffs in tied_games(200):
        thirds = payoffs * Fraction(1, 3)
        game = pygambit.Game.from_arrays(thirds, 1 - thirds)
        equilibria = [
            tuple([profile[s] for s in player.strategies].index(1) for player in game.players)
            for profile in pygambit.nash.enumpure_solve(game).equilibria
        ]
        assert cells(saddlepoint.find(game)) == sorted(equilibria)


def test_pygambit_labels_and_refusals(pygambit):
    payoffs = np.array([[1, 2], [3, 4]])
    game = pygambit.Game.from_arrays(payoffs, -payoffs)
    result = saddlepoint.find(game)
    assert (result.value, result.row_labels, result.column_labels) == (3, ["2"], ["1"])
    with pytest.raises(ValueError, match="not constant-sum"):
        saddlepoint.find(pygambit.Game.from_arrays(payoffs, payoffs))
    with pytest.raises(ValueError, match="this one has 3"):
        saddlepoint.find(pygambit.Game.new_table([2, 2, 2]))


def test_row_player_of_a_game_maximises_unless_told():
    game = nashpy.Game(np.array([[1, 2], [3, 4]]))
    result = saddlepoint.find(game)
    assert (result.value, result.row_player) == (3, "max")
    assert saddlepoint.find(game, max_queries=4).value == 3
    assert saddlepoint.find(game, row_player="min").value == 2


def test_probabilities_and_infinities_are_constant_sum():
    wins = np.array([[0.1, 0.3], [0.7, 0.9]])
    assert saddlepoint.find(nashpy.Game(wins, 1 - wins)).value == 0.7
    assert saddlepoint.find(nashpy.Game(np.array([[np.inf, 1.0]]))).value == 1


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (np.array([[1, 2]]), np.array([[1, 1]])),
        (np.array([[0, -128]], np.int8), np.array([[0, -128]], np.int8)),
        (np.array([[0, -(2**63)]]), np.array([[0, -(2**63)]])),
        (np.array([[2**53, 2**53 + 1]]), np.array([[0.0, 0.0]])),
    ],
)
def test_other_games_are_refused(first, second):
    with pytest.raises(ValueError, match=r"not constant-sum.*row 0, column 1"):
        saddlepoint.find(nashpy.Game(first, second))


def test_three_players_are_refused():
    with pytest.raises(ValueError, match="two players, and this one has 3"):
        saddlepoint.find(game_theory.NormalFormGame((2, 2, 2)))
