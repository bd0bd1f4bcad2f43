"""The text answer shows what was read, and who wants what."""

import os
import re

import numpy as np
import pytest
from harness import PLAYERS, brute_force, planted, run, small_matrices, write, write_csv, write_npy

TEXTBOOK = ",B1,B2,B3\nA1,4,-2,5\nA2,3,1,2\nA3,-1,0,6\n"


def test_a_table_is_printed_as_in_a_textbook():
    text = run("find", write("game.csv", TEXTBOOK), "--row-player", "max").stdout
    assert text.split("\n\n")[1].splitlines() == [
        "              B1  B2  B3  | row min",
        "  A1           4  -2   5  |      -2",
        "  A2           3  [1]  2  |       1",
        "  A3          -1   0   6  |      -1",
        "  -----------------------",
        "  column max   4   1   6",
    ]
    assert "row player     wants large numbers" in text
    assert "--row-player min gives: No saddlepoint" in text


@pytest.mark.parametrize("player", PLAYERS)
def test_marks_margins_and_the_other_convention_agree_with_brute_force(player):
    other = PLAYERS[player == "min"]
    for a in small_matrices(40):
        text = run("find", write_csv(a), "--row-player", player).stdout
        _, *lines, _, last = (line.split() for line in text.split("\n\n")[1].splitlines())
        rows, columns, _ = brute_force(a, player)
        marked = [(i, j) for i, j in np.ndindex(a.shape) if "[" in lines[i][j + 1]]
        assert marked == [(i, j) for i in rows for j in columns]
        assert [int(line[-1]) for line in lines] == getattr(a, other)(axis=1).tolist()
        assert [int(each) for each in last[2:]] == getattr(a, player)(axis=0).tolist()
        assert ("the other way" in text) == (brute_force(a, other) != brute_force(a, player))
        assert not re.search("none|repeats", text)


def test_the_other_convention_is_mentioned_only_if_the_solution_differs():
    hands = write_csv([[0, -1, 2], [1, 0, -1], [-2, 1, 0]])
    assert "the other way" not in run("solve", hands).stdout
    ladder = write_csv([[0, -1], [1, 0]])
    assert "Value 0, in pure strategies, but other ones" in run("solve", ladder).stdout


@pytest.mark.parametrize("save", [write_csv, write_npy])
def test_a_large_matrix_shows_its_corners(save):
    a = planted(200, 300, (7, 9))
    lines = run("find", save(a)).stdout.split("\n\n")[1].splitlines()
    assert lines[0].split() == ["1", "2", "3", "...", "298", "299", "300"]
    assert lines[-1].split() == ["200", *map(str, a[-1, :3]), "...", *map(str, a[-1, -3:])]
    assert len(lines) == 8


def test_the_view_fits_the_terminal_whatever_the_script():
    path = write("game.csv", ",晴れ,été\n傘を持つ,1,2\ne\u0301,3,4\n")
    assert run("find", path).stdout.split("\n\n")[1].splitlines()[:3] == [
        "              晴れ  été  | row max",
        "  傘を持つ       1   [2] |       2",
        "  e\u0301              3    4  |       4",
    ]
    narrow = run("find", write_csv(planted(5, 12, (1, 2))), env=os.environ | {"COLUMNS": "40"})
    assert max(map(len, narrow.stdout.split("\n\n")[1].splitlines())) <= 40


def test_a_limit_on_reads_holds_for_the_view_too():
    text = run("find", write_npy(planted(9, 9, (1, 2))), "--max-queries", "5").stdout
    assert "row max" not in text
    assert "the other way" not in text


def test_a_nan_that_the_search_does_not_meet_is_shown():
    a = np.full((12, 12), np.nan)
    a[0, :], a[:, 0], a[0, 0] = 0, 2, 1
    a[np.arange(1, 12), np.arange(1, 12)] = 3
    done = run("test", write_npy(a), "--value", "1")
    assert done.returncode == 0
    assert "NaN" in done.stdout
