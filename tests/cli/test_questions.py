"""`exploitability`, `optimal-lines` and `dominance --mixed`."""

from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
from harness import PLAYERS, answer, refusal, run, small_matrices, write, write_csv, write_npy

MAX = "--row-player", "max"
HEDGE = [["", "up", "down"], ["safe", 2, 2], ["long", 4, 0], ["short", 0, 4]]


def strategies(rows, columns):
    return "--row-strategy", rows, "--column-strategy", columns


@pytest.mark.parametrize("player", PLAYERS)
def test_exploitability_is_that_of_the_definition(player):
    for a in small_matrices(8):
        x, y = (np.array([Fraction(2 * k + 2, n * n + n) for k in range(n)]) for n in a.shape)
        flags = *strategies(*(",".join(map(str, p)) for p in (x, y))), "--row-player", player
        low, high = (a @ y, x @ a) if player == "min" else (x @ a, a @ y)
        exact = answer("exploitability", write_csv(a), *flags)
        assert (Fraction(exact["lower"]), Fraction(exact["upper"])) == (min(low), max(high))
        replies = [low.argmin(), high.argmax()][:: 1 if player == "min" else -1]
        assert [exact["best_row"], exact["best_column"]] == replies
        rounded = answer("exploitability", write_npy(a), *flags)
        assert (exact["exact"], rounded["exact"]) == (True, False)
        assert float(rounded["gap"]) == pytest.approx(float(max(high) - min(low)))


def test_strategies_may_come_from_files():
    flags = strategies("@" + write("x.txt", "0\n50%\n50%\n"), "[0.25, 0.75]")
    text = run("exploitability", write_csv(HEDGE), *flags, *MAX).stdout
    assert text.startswith("Gap 1: the value is from 2 to 3\n")
    assert "at most 3; the best reply is row 3 (short)" in text


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("1,0", "length 2"),
        ("1,1,0", "sum to 2"),
        ("1,x,0", "--row-strategy, number 2"),
        ("2,-1,0", "number 2: -1 is no probability"),
        ("@absent.txt", "absent.txt"),
    ],
)
def test_a_faulty_strategy_is_named(rows, cause):
    assert cause in refusal("exploitability", write_csv(HEDGE), *strategies(rows, "1,0"))


@pytest.mark.parametrize("numbers", ["--exact", "--no-exact"])
def test_optimal_lines(numbers):
    result = answer("optimal-lines", write_csv(HEDGE), *MAX, numbers, "--plot", "lines.svg")
    assert (result["rows"], result["columns"]) == ([0, 1, 2], [0, 1])
    assert (result["row_unique"], result["column_unique"]) == (False, True)
    assert "lines that can be played" in set(ElementTree.parse("lines.svg").getroot().itertext())


def test_text_is_exact_beyond_a_double():
    table = write_csv([["1." + "9" * 30, 2], [4, 0], [0, 4]])
    assert answer("optimal-lines", table, *MAX)["rows"] == [1, 2]
    assert run("optimal-lines", table, *MAX).stdout.startswith("The solution is unique\n")


def test_dominance_names_the_mixture():
    table = write_csv([[1, 1], [3, 0], [0, 3]])
    assert answer("dominance", table, *MAX)["status"] == 1
    (step,) = answer("dominance", table, *MAX, "--mixed")["steps"]
    assert (step["line"], step["by"], step["strict"]) == (0, [1, 2], True)
    assert all(3 * Fraction(p) > 1 for p in step["probabilities"])
    assert (
        "row 1 is strictly dominated by the mixture "
        in run("dominance", table, *MAX, "--mixed").stdout
    )


def test_fractions_that_take_long_give_way():
    digits = np.random.default_rng(3).integers(1, 10, (60, 60, 400)).astype(str)
    table = write_csv([["0." + "".join(each) for each in row] for row in digits])
    assert answer("dominance", table, "--mixed")["exact"] is False


@pytest.mark.parametrize(
    "command",
    [["optimal-lines"], ["dominance", "--mixed"], ["exploitability", *strategies("1,0,0", "1,0")]],
)
def test_the_limit_on_entries_holds(command):
    result = answer(*command, write_csv(HEDGE), "--max-queries", "3")
    assert (result["status"], result["undecided"]) == (3, True)
    assert result["queries"] <= 3
