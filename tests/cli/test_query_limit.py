"""--max-queries."""

import os
from decimal import Decimal
from pathlib import Path

import pytest
from harness import (
    FIGURE_1,
    PLAYERS,
    answer,
    cells,
    planted,
    refusal,
    run,
    write_csv,
    write_npy,
)

SADDLE = ["--expr", "(i-300)^2-(j-700)^2", "--shape", "5000x5000"]


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize("save", [write_csv, write_npy])
def test_not_known_yet_has_its_own_status_and_true_bounds(save, player):
    sign = 1 if player == "min" else -1
    a = sign * planted(200, 200, (120, 31))
    result = answer("find", save(a), "--row-player", player, "--max-queries", "330")
    assert (result["status"], result["undecided"], result["queries"]) == (3, True, 330)
    assert not {"found", "rows", "value"} & result.keys()
    assert a.min() <= result["lower"] <= sign * 50 <= result["upper"] <= a.max()


@pytest.mark.parametrize("save", [write_csv, write_npy])
def test_a_limit_that_just_suffices(save):
    path = save(planted(50, 60, (7, 9)))
    needed = answer("find", path, "--max-queries", "3000")["queries"]
    assert 109 <= needed < 400
    assert cells(answer("find", path, "--max-queries", str(needed))) == ([7], [9], True)
    assert answer("find", path, "--max-queries", str(needed - 1))["status"] == 3


def test_no_cell_counts_twice():
    result = answer("find", write_csv([[1] * 4] * 4), "--max-queries", "16")
    assert (cells(result), result["queries"]) == (([0, 1, 2, 3], [0, 1, 2, 3], False), 16)


def test_the_bounds_are_exact_text():
    path = write_csv([["1/3", 9, 9], [9, "0.5", 9], [9, 9, "2/3"]])
    result = answer("find", path, "--max-queries", "3")
    assert (result["lower"], result["upper"]) == ("1/3", "2/3")
    assert answer("find", write_npy([[0.25, 1]]), "--max-queries", "1")["lower"] == Decimal("0.25")


@pytest.mark.parametrize("command", [["find"], ["bounds"], ["pseudo"], ["test", "--value", "0"]])
def test_every_search_stops(command):
    result = answer(*command, *SADDLE, "--max-queries", "10")
    assert (result["status"], result["lower"], result["upper"]) == (3, None, None)
    done = run(*command, *SADDLE, "--max-queries", "10")
    assert done.stdout.startswith("Not known yet")
    assert "none until every row has shown an entry" in done.stdout


def test_unfinished_bounds_name_the_lines_that_look_safest():
    path = write_csv([[4, 9, 9], [9, 3, 9], [9, 9, 5]])
    result = answer("bounds", path, "--max-queries", "3")
    assert (result["candidate_row"], result["candidate_column"]) == (1, 2)
    text = run("bounds", path, "--max-queries", "3").stdout
    assert "row 2, whose worst entry so far is 3" in text


def test_an_unfinished_check_neither_accepts_nor_rejects():
    answer("find", FIGURE_1, "--certificate", "proof.json")
    assert answer("check", FIGURE_1, "proof.json", "--max-queries", "16")["status"] == 3
    assert answer("check", FIGURE_1, "proof.json", "--max-queries", "17")["accepted"]


def test_an_unfinished_search_is_plotted_but_not_certified():
    flags = ["--max-queries", "6000", "--certificate", "proof.json", "--plot", "plot.svg"]
    assert run("find", *SADDLE, *flags).returncode == 3
    assert os.listdir() == ["plot.svg"]
    assert "cell read (6,000 reads)" in Path("plot.svg").read_text()


def test_the_limit_is_a_whole_number():
    assert "whole number" in refusal("find", FIGURE_1, "--max-queries", "-1")
