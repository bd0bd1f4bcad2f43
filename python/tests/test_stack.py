import brute_force
import numpy as np
import pytest
import saddlepoint
from brute_force import both_players


@both_players
@pytest.mark.parametrize("dtype", [*"?bBhHiIqQefd", ">i4"])
def test_agrees_with_brute_force(dtype, row_player):
    random = np.random.default_rng(4)
    for shape in [(1, 1), (2, 2), (3, 3), (2, 5), (9, 4), (16, 16)]:
        entries = random.integers(0, 5, (70, *shape)).astype(dtype)
        for games in (entries, np.asfortranarray(entries), entries[::-2, :, ::-1]):
            answers = saddlepoint.find_each(games, row_player=row_player)
            values = answers.value
            for k, a in enumerate(games):
                rows, _, value, strict = brute_force.solve(a, row_player)
                assert (answers.found[k], answers.strict[k]) == (bool(rows), strict)
                bounds = answers.maximin[k], answers.minimax[k], answers.row[k], answers.column[k]
                assert bounds == brute_force.bounds(a, row_player)
                assert values[k] == value if rows else values[k] is np.ma.masked


def test_threads_share_a_large_stack():
    games = np.random.default_rng(5).random((200_000, 3, 3))
    answers = saddlepoint.find_each(games, threads=3)
    assert np.array_equal(answers.found, games.max(2).min(1) == games.min(1).max(1))


def test_no_games():
    assert saddlepoint.find_each(np.empty((0, 3, 3))).found.shape == (0,)


@pytest.mark.parametrize(("missing", "state"), [(np.nan, "NaN"), (np.ma.masked, "masked")])
def test_missing_entry_names_its_game(missing, state):
    games = np.ma.zeros((5, 2, 3))
    games[3, 1, 2] = missing
    message = f"row 1, column 2 of game 3 is {state}"
    with pytest.raises(saddlepoint.MissingEntryError, match=message):
        saddlepoint.find_each(games, row_player="max")


@pytest.mark.parametrize(
    ("games", "error", "message"),
    [
        (np.zeros((2, 2)), ValueError, "shape"),
        (np.zeros((2, 0, 2)), ValueError, "at least one row"),
        (np.zeros((1, 2, 2), complex), TypeError, "real numbers"),
        (np.zeros((1, 2, 2), np.longdouble), TypeError, "64 bits"),
        ([[[1]]], TypeError, "NumPy array"),
    ],
)
def test_refusals(games, error, message):
    with pytest.raises(error, match=message):
        saddlepoint.find_each(games)


def test_has_no_truth_value():
    with pytest.raises(ValueError, match="found"):
        bool(saddlepoint.find_each(np.zeros((1, 1, 1))))
