"""`solve`, its certificates, and `dominance`."""

import json
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from harness import (
    PLAYERS,
    answer,
    assert_equilibrium,
    refusal,
    run,
    small_matrices,
    write,
    write_csv,
    write_npy,
)

STORED = Path(__file__).resolve().parent / "corpus" / "certificate" / "v2_mixed.json"
TEXTBOOK = [[-2, 3], [3, -4]]
HANDS = [
    ["", "rock", "paper", "<scissors>"],
    ["rock", 0, -1, 1],
    ["paper", 1, 0, -1],
    ["<scissors>", -1, 1, 0],
]


@pytest.mark.parametrize("player", PLAYERS)
def test_text_is_solved_exactly_and_proved(player):
    for a in small_matrices(15):
        tenths = [[f"{each / 10}" for each in row] for row in a.tolist()]
        result = answer("solve", write_csv(tenths), "--row-player", player, "--certificate", "p")
        assert result["exact"]
        assert result["lower"] == result["value"] == result["upper"]
        assert_equilibrium(tenths, result)
        assert answer("check", "matrix.csv", "p")["accepted"]


@pytest.mark.parametrize("flags", [[], ["--exact"], ["--maximum-entropy"], ["--plot", "p.svg"]])
def test_arrays_are_solved_in_floating_point_unless_asked(flags):
    a = np.random.default_rng(1).random((12, 9))
    result = answer("solve", write_npy(a), "--certificate", "p", *flags)
    assert result["exact"] == ("--exact" in flags)
    assert_equilibrium(a, result, 0 if result["exact"] else 1e-12)
    assert answer("check", "matrix.npy", "p")["accepted"]
    assert not answer("check", write_npy(a * 1.000001), "p")["accepted"]


def test_large_text_is_not_exact_by_default():
    a = np.random.default_rng(1).integers(10, size=(101, 100))
    result = answer("solve", write_csv(a))
    assert not result["exact"]
    assert_equilibrium(a.tolist(), result, 1e-9)


@pytest.mark.parametrize("flags", [[], ["--no-exact"]])
def test_numbers_that_share_a_double_are_not_taken_for_their_ranks(flags):
    a = [["1", "1.00000000000000000000001", "0"], ["0", "0", "7"]]
    assert_equilibrium(a, answer("solve", write_csv(a), *flags), 1e-12 if flags else 0)


def test_numbers_beyond_a_double_are_solved_exactly():
    a = [["1e400", "0"], ["0", "3e400"]]
    assert Fraction(answer("solve", write_csv(a))["value"]) == Fraction("0.75e400")
    assert "too large" in refusal("solve", "matrix.csv", "--no-exact")


def test_a_sparse_file():
    entries = "".join(f"{k} {k} {k}\n" for k in range(1, 301))
    write("a.mtx", f"%%MatrixMarket matrix coordinate integer general\n300 300 300\n{entries}")
    value = float(answer("solve", "a.mtx")["value"])
    assert value == pytest.approx(1 / sum(1 / k for k in range(1, 301)), abs=3e-7)


@pytest.mark.parametrize(("formula", "value"), [("5*x*y-2*x^2-2*x*y^2-y", -0.48), ("(x-y)^2", 1)])
def test_formulas_take_few_lines(formula, value):
    grid = ["--x", "-1:1", "--y", "-1:1", "--shape", "20001x20001"]
    result = answer("solve", "--expr", formula, *grid, "--row-player", "max")
    assert float(result["value"]) == pytest.approx(value, abs=1e-8)
    assert len(result["x"]) == len(result["rows"])
    assert result["queries"] <= 100 * 20001


def test_the_text_and_the_plot_say_who_plays_what():
    done = run("solve", write_csv(HANDS), "--row-player", "max", "--plot", "p.svg")
    assert done.stdout.startswith("Value 0, in mixed strategies\n")
    assert "1/3 (0.333333)  row 2 (paper)" in done.stdout
    kinds = [each.get("class") for each in ElementTree.parse("p.svg").iter()]
    assert kinds.count("row") == kinds.count("column") == 3
    assert "saddlepoint solve" in run("find", "matrix.csv").stdout


@pytest.mark.parametrize("limit", [["--max-queries", "6000"], ["--max-memory", "50000"]])
def test_a_limit_leaves_true_bounds_and_no_value(limit):
    game = ["--expr", "sin((i+1)*(j+2))", "--shape", "300x300"]
    result = answer("solve", *game, *limit, "--certificate", "p")
    assert (result["status"], result["undecided"]) == (3, True)
    assert "value" not in result
    assert result["lower"] < answer("solve", *game)["value"] < result["upper"]
    assert not Path("p").exists()


def test_the_version_2_file_is_read_and_written():
    table = write_csv(TEXTBOOK)
    assert run("check", table, STORED).stdout.startswith("Certificate accepted: the value is 1/12")
    run("solve", table, "--row-player", "max", "--certificate", "p")
    assert json.loads(Path("p").read_text()) == json.loads(STORED.read_text())
    assert "this one is 1 x 1" in answer("check", write_csv([[1]]), STORED)["reason"]
    for change, words in (
        ({"version": 1}, "version 2"),
        ({"lower": "inf"}, "finite"),
        ({"exact": 1}, "true"),
    ):
        write("p", json.dumps(json.loads(STORED.read_text()) | change))
        assert words in refusal("check", table, "p")


def test_mistakes_are_named():
    table = write_csv([["inf", 0], [1, 2]])
    assert "row 1, column 1" in refusal("solve", table)
    assert "row 2, column 1" in refusal("solve", write_npy([[1, 0], [np.nan, 1]]))
    assert "excludes" in refusal("solve", table, "--exact", "--maximum-entropy")
    assert "from 0 up" in refusal("solve", table, "--tolerance", "-1")
    assert answer("solve", write_npy(np.empty((0, 2))))["status"] == 1


def test_dominance_lists_each_step_and_its_reason():
    table = write_csv([[1, 2, 2], [1, 3, 2], [5, 4, 9]])
    result = answer("dominance", table)
    assert result["steps"] == [
        {"side": "row", "line": 2, "by": 0, "strict": True},
        {"side": "column", "line": 0, "by": 1, "strict": True},
    ]
    assert (result["rows"], result["columns"]) == ([0, 1], [1, 2])
    assert answer("dominance", table, "--weak")["rows"] == [0]
    assert "row 3 is strictly dominated by row 1" in run("dominance", table).stdout
    assert run("dominance", write_csv(HANDS)).returncode == 1
