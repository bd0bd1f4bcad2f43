"""`find --one`, `bounds --side`, and what they and their kin read of ordered matrices."""

import json
from pathlib import Path

import numpy as np
import pytest
from harness import PLAYERS, answer, brute_force, refusal, run, small_matrices, write_csv

STORED = Path(__file__).resolve().parent / "corpus" / "certificate"
GRID = ["--x", "-1:1", "--y", "-1:1", "--shape", "5001x5001"]
STEPS = ["--shape", "20000x20000"]


@pytest.mark.parametrize("player", PLAYERS)
def test_one_is_a_saddlepoint_and_is_proved(player):
    for a in small_matrices(15):
        rows, columns, strict = brute_force(a, player)
        one = answer("find", write_csv(a), "--one", "--row-player", player, "--certificate", "p")
        assert (one["found"], one["strict"]) == (bool(rows), strict)
        assert len(one["rows"]) == len(one["columns"]) == bool(rows)
        assert set(one["rows"]) <= set(rows)
        assert set(one["columns"]) <= set(columns)
        assert answer("check", "matrix.csv", "p")["accepted"]


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize("side", ["row", "column"])
def test_one_side_has_its_own_bound_and_is_proved(player, side):
    minimises = (player == "min") == (side == "row")
    for a in small_matrices(10):
        lines = a if side == "row" else a.T
        worst = lines.max(axis=1) if minimises else lines.min(axis=1)
        line = int(np.argmin(worst) if minimises else np.argmax(worst))
        flags = ["--side", side + "s", "--row-player", player, "--certificate", "p"]
        result = answer("bounds", write_csv(a), *flags)
        bounds = {"maximin", "minimax", "safest_row", "safest_column"} & result.keys()
        assert {name: result[name] for name in bounds} == {
            "minimax" if minimises else "maximin": worst[line],
            f"safest_{side}": line,
        }
        assert answer("check", "matrix.csv", "p")["claim"] == f"safest_{side}"
        assert run("check", "matrix.csv", "p").returncode == 0


def test_the_text_names_the_design_and_its_worst_case():
    table = write_csv([["", "calm", "storm"], ["raft", 1, 9], ["boat", 4, 3]])
    headline = run("bounds", table, "--side", "rows").stdout.splitlines()[0]
    assert all(word in headline for word in ("safest", "boat", "is 4", "calm"))


@pytest.mark.parametrize("side", ["row", "column"])
def test_version_2_files_are_read_and_written(side):
    stored = STORED / f"v2_safest_{side}.json"
    table = write_csv([[4, 1], [2, 3]])
    assert answer("check", table, stored)["accepted"]
    run("bounds", table, "--side", side + "s", "--certificate", "p")
    assert json.loads(Path("p").read_text()) == json.loads(stored.read_text())
    assert not answer("check", write_csv([[2, 1], [3, 3]]), stored)["accepted"]


def test_mistakes_are_named():
    table = write_csv([[1]])
    assert "neither rows nor columns" in refusal("bounds", table, "--side", "left")
    assert "needs --side" in refusal("bounds", table, "--certificate", "p")


@pytest.mark.parametrize(
    ("command", "formula", "shape", "per_line"),
    [
        (["find"], "x*y", GRID, 10),
        (["find"], "x*y+x^2", GRID, 10),
        (["find"], "(i-7000)*(j-11000)", STEPS, 10),
        (["find", "--one"], "max(0,i-j)", STEPS, 10),
        (["bounds"], "x^2-y^2", GRID, 3),
        (["bounds"], "abs(x)-abs(y)", GRID, 3),
        (["bounds"], "sign(j-i)", STEPS, 3),
        (["bounds"], "abs(i-j)", STEPS, 25),
        (["bounds"], "(x-y)^2", GRID, 25),
        (["bounds"], "x^3-3*x*y^2", GRID, 25),
        (["bounds", "--side", "rows"], "abs(i-j)", STEPS, 10),
    ],
)
def test_textbook_formulas_take_linear_reads(command, formula, shape, per_line):
    result = answer(*command, "--expr", formula, *shape, "--stats")
    assert result["status"] == 0
    assert result["queries"] <= per_line * sum(result["shape"])
    assert result["rounds"] <= 200
