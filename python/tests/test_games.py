from fractions import Fraction
from itertools import product

import nashpy
import numpy as np
import pygambit
import pyspiel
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


gambit_game = getattr(pygambit, "StrategicGame", pygambit.Game).from_arrays  # 17, or 16


def test_agrees_with_quantecon():
    found = 0
    for payoffs in tied_games(200):
        game = quantecon_game(payoffs, 5 - payoffs)
        result = saddlepoint.find(game)
        assert cells(result) == sorted(game_theory.pure_nash_brute(game, tol=0))
        found += len(cells(result)) > 1
    assert found > 20


def test_agrees_with_pygambit():
    for payoffs in tied_games(200):
        thirds = payoffs * Fraction(1, 3)
        game = gambit_game(thirds, 1 - thirds)
        equilibria = [
            tuple([p for _, p in profile[player]].index(1) for player in game.players)
            for profile in pygambit.nash.enumpure_solve(game).equilibria
        ]
        assert cells(saddlepoint.find(game)) == sorted(equilibria)


def test_pygambit_labels_and_refusals():
    payoffs = np.array([[1, 2], [3, 4]])
    game = gambit_game(payoffs, -payoffs)
    result = saddlepoint.find(game)
    assert (result.value, result.row_labels, result.column_labels) == (3, ["2"], ["1"])
    with pytest.raises(ValueError, match="not constant-sum"):
        saddlepoint.find(gambit_game(payoffs, payoffs))
    with pytest.raises(ValueError, match="this one has 3"):
        saddlepoint.find(gambit_game(*np.zeros((3, 2, 2, 2), int)))


def test_pygambit_tree(tmp_path):
    (tmp_path / "game.efg").write_text(
        'EFG 2 R "" { "A" "B" } p "" 1 1 "" { "stay" "go" } 0 t "" 1 "x" { 1, -1 } '
        'p "" 2 1 "" { "yield" "fight" } 0 t "" 2 "y" { 3, -3 } t "" 3 "z" { 0, 0 }'
    )
    result = saddlepoint.find(pygambit.read_efg(str(tmp_path / "game.efg")))
    assert (cells(result), result.value, result.row_labels) == ([(0, 1)], 1, ["1"])


def test_row_player_of_a_game_maximises_unless_told():
    game = nashpy.Game(np.array([[1, 2], [3, 4]]))
    result = saddlepoint.find(game)
    assert (result.value, result.row_player) == (3, "max")
    assert saddlepoint.find(game, max_queries=4).value == 3
    assert saddlepoint.find(game, row_player="min").value == 2


def test_probabilities_and_infinities_are_constant_sum():
    wins = np.array([[0.1, 0.3], [0.7, 0.9]])
    assert saddlepoint.find(nashpy.Game(wins, 1 - wins)).value == 0.7
    unbounded = np.array([[np.inf, 1.0]])
    assert saddlepoint.find(nashpy.Game(unbounded)).value == 1
    assert saddlepoint.find(nashpy.Game(unbounded, 5 - unbounded)).value == 1


@pytest.mark.parametrize("dtype", ["f2", "f4", "f8", "g", "i8", "O"])
@pytest.mark.parametrize("total", [0.9, 1e-3, -123.456])
def test_rounding_in_the_last_place_is_forgiven(dtype, total):
    q = (np.random.default_rng(5).random((9, 9)) * 10.0 ** np.arange(-5, 4)).astype(dtype)
    second = total - q
    assert cells(saddlepoint.find(nashpy.Game(q, second))) == cells(
        saddlepoint.find(q, row_player="max")
    )
    second[2, 5] += 100 * np.finfo("f8" if dtype in ("i8", "O") else dtype).eps * (2 + abs(total))
    with pytest.raises(ValueError, match=r"not constant-sum.*at row 2, column 5"):
        saddlepoint.find(nashpy.Game(q, second))


@pytest.mark.parametrize("dtype", [float, object])
def test_a_payoff_that_is_nan_is_named(dtype):
    with pytest.raises(saddlepoint.MissingEntryError, match="row 0, column 1 is NaN"):
        saddlepoint.find(nashpy.Game(np.ones((1, 2), dtype), np.array([[0, np.nan]], dtype)))


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (np.array([[1, 2]]), np.array([[1, 1]])),
        (np.array([[0, -128]], np.int8), np.array([[0, -128]], np.int8)),
        (np.array([[0, -(2**63)]]), np.array([[0, -(2**63)]])),
        (np.array([[2**53, 2**53 + 1]]), np.array([[0.0, 0.0]])),
        (np.array([[1e308, 1.7e308]]), np.array([[1e308, 1.7e308]])),
        (np.array([[1.0, np.inf]]), np.array([[0.0, 0.0]])),
        (np.array([[1, 2]]), np.array([[0.0, -np.inf]])),
    ],
)
def test_other_games_are_refused(first, second):
    with pytest.raises(ValueError, match=r"not constant-sum.*row 0, column 1"):
        saddlepoint.find(nashpy.Game(first, second))


def test_three_players_are_refused():
    with pytest.raises(ValueError, match="two players, and this one has 3"):
        saddlepoint.find(game_theory.NormalFormGame((2, 2, 2)))


def test_open_spiel_rows_maximise():
    payoffs = np.array([[1.0, 2, 5], [3, 4, 6]])
    names = ["stay", "go"], ["a", "b", "c"]
    matrix = pyspiel.create_matrix_game("", "", *names, payoffs, 9 - payoffs)
    tensor = pyspiel.create_tensor_game("", "", names, [payoffs.ravel(), -payoffs.ravel()])
    for game in matrix, tensor:
        result = saddlepoint.find(game)
        assert (result.value, result.row_labels, result.column_labels) == (3, ["go"], ["a"])
    solution = saddlepoint.solve(pyspiel.load_game("matrix_rps"))
    assert solution.row_labels == ["Rock", "Paper", "Scissors"]


@pytest.mark.parametrize(
    ("name", "error", "message"),
    [
        ("matrix_pd", ValueError, "not constant-sum"),
        ("matching_pennies_3p", ValueError, "this one has 3"),
        ("kuhn_poker", TypeError, "extensive_to_matrix_game"),
    ],
)
def test_other_games_of_open_spiel_are_refused(name, error, message):
    with pytest.raises(error, match=message):
        saddlepoint.find(pyspiel.load_game(name))
