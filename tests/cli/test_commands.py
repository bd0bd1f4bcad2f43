"""find, pseudo, bounds and test against brute force, and the wording of their answers."""

from fractions import Fraction

import numpy as np
import pytest
from harness import (
    ALGORITHMS,
    FIGURE_1,
    PLAYERS,
    answer,
    brute_force,
    cells,
    planted,
    refusal,
    run,
    small_matrices,
    write,
    write_csv,
    write_npy,
)


def test_figure_1():
    result = answer("find", FIGURE_1)
    assert cells(result) == ([4], [4], True)
    assert (result["shape"], result["row_player"], result["value"]) == ([9, 9], "min", 0)
    assert 17 <= result["queries"] < 81

    text = run("find", FIGURE_1).stdout
    assert text.startswith("Strict saddlepoint at row 5, column 5: value 0\n")
    for fact in ["9 x 9", "from 1", "wants small numbers", f"{result['queries']} of 81"]:
        assert fact in text


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_agrees_with_brute_force(algorithm, player):
    flags = ["--algorithm", algorithm, "--row-player", player]
    large = planted(70, 45, (60, 7)) * (1 if player == "min" else -1)
    for a in [*small_matrices(8), large]:
        path = write_csv(a)
        rows, columns, strict = expected = brute_force(a, player)
        result = answer("find", path, *flags)
        assert cells(result) == expected
        assert result["value"] == (a[rows[0], columns[0]] if rows else None)
        only_strict = expected if strict else ([], [], False)
        assert cells(answer("find", path, "--strict", "--stats", *flags)) == only_strict

        pseudo = answer("pseudo", path, *flags)
        assert pseudo["value"] == a[pseudo["rows"][0], pseudo["columns"][0]]
        b = a if player == "min" else a.T
        assert b.min(0).max() <= pseudo["value"] <= b.max(1).min()


@pytest.mark.parametrize("algorithm", ["blocked", "log_star"])
def test_depth_changes_the_work_but_not_the_answer(algorithm):
    flags = ["--expr", "(i-300)^2-(j-700)^2", "--shape", "5000x5000", "--algorithm", algorithm]
    shallow, deep = (answer("find", *flags, "--depth", depth) for depth in "12")
    assert cells(shallow) == cells(deep) == ([300], [700], True)
    assert shallow["queries"] != deep["queries"]


@pytest.mark.parametrize("player", PLAYERS)
def test_bounds(player):
    for a in small_matrices(12):
        result = answer("bounds", write_csv(a), "--row-player", player)
        sign = 1 if player == "min" else -1
        row_worst, column_worst = (sign * a).max(1), (sign * a).min(0)
        guarantees = sorted([sign * row_worst.min(), sign * column_worst.max()])
        assert [result["maximin"], result["minimax"]] == guarantees
        assert result["safest_row"] == row_worst.argmin()
        assert result["safest_column"] == column_worst.argmax()
        assert result["has_saddlepoint"] == bool(brute_force(a, player)[0])
        assert result["status"] == 0


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize("save", [write_csv, write_npy])
def test_a_value_is_compared_exactly(save, player):
    value = 2**53 + 1
    a = planted(6, 5, (2, 3)) - 50 + value
    path = save(a if player == "min" else a.T)
    for tested, verdict in [
        (value, "found"),
        (f"{value}.000", "found"),
        (value - 1, "greater"),
        (value - Fraction(1, 3), "greater"),
        (f"{value}.001", "smaller"),
        ("-inf", "greater"),
        ("1e400", "smaller"),
    ]:
        result = answer("test", path, "--value", str(tested), "--row-player", player)
        assert result["verdict"] == verdict, tested
        assert result["value"] == (value if verdict == "found" else None)


def test_a_printed_float_finds_its_entry():
    path = write_npy(np.array([[0.1, 0], [1, 1]], dtype=np.float32))
    printed = str(answer("find", path)["value"])
    assert answer("test", path, "--value", printed)["verdict"] == "found"
    assert answer("test", write_npy([[np.inf]]), "--value", "1e400")["verdict"] == "greater"


def test_the_value_of_a_tie_rules_out_a_strict_saddlepoint():
    assert answer("test", write_csv([[1, 1], [1, 1]]), "--value", "1")["verdict"] == "none"


def test_no_saddlepoint_is_said_outright_with_the_bounds():
    done = run("find", write_csv([[3, 1], [0, 2]]))
    assert done.returncode == 1
    assert done.stdout.startswith("No saddlepoint\n")
    assert "maximin        1, the least entry of column 2" in done.stdout
    assert "minimax        2, the greatest entry of row 2" in done.stdout


def test_strict_points_to_the_tied_saddlepoints():
    assert "leave out --strict" in run("find", write_csv([[1, 1], [2, 2]]), "--strict").stdout


def test_long_lists_are_abbreviated_in_text_and_whole_in_json():
    path = write_csv(np.zeros((1200, 2), dtype=int))
    text = run("find", path).stdout
    assert text.startswith("2,400 saddlepoints")
    assert "8, ..., 1200 (1,200 in all)" in text
    assert answer("find", path)["rows"] == list(range(1200))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1/3", "1/3"),
        ("inf", "inf"),
        ("-inf", "-inf"),
        ("-0.0", "0"),
        ("9007199254740993", "9007199254740993"),
        ("0.1234567890123456789012345", "0.1234567890123456789012345"),
    ],
)
def test_values_are_printed_exactly(text, value):
    result = answer("find", write_csv([[text, text], [text, text]]))
    assert str(result["value"]) == value
    assert isinstance(result["value"], str) == (value in ("1/3", "inf", "-inf"))


def test_stats():
    plain, counted = (answer("find", FIGURE_1, *flags) for flags in ([], ["--stats"]))
    assert not {"comparisons", "rounds", "seconds"} & plain.keys()
    assert counted["queries"] == plain["queries"]
    assert counted["comparisons"] >= 16
    assert 1 <= counted["rounds"] < counted["queries"]
    assert counted["seconds"] > 0


@pytest.mark.parametrize("player", PLAYERS)
def test_a_sparse_matrix_stays_sparse(player):
    n = 100_000
    entries = "".join(f"{k} {k} {1 if k > 2 else -1}\n" for k in range(1, n + 1))
    path = write("a.mtx", f"%%MatrixMarket matrix coordinate real general\n{n} {n} {n}\n{entries}")
    result = answer("find", path, "--row-player", player, "--certificate", "proof.json")
    few, many = [0, 1], list(range(2, n))
    assert cells(result) == ((few, many, False) if player == "min" else (many, few, False))
    assert result["queries"] <= 4 * n
    assert answer("check", path, "proof.json")["accepted"]
    assert answer("bounds", path, "--row-player", player)["minimax"] == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "start with a command"),
        ([FIGURE_1], "start with a command"),
        (["find"], "give a FILE"),
        (["find", "absent.csv"], "absent.csv"),
        (["find", "."], "directory"),
        (["find", FIGURE_1, "--colour"], "--colour"),
        (["find", FIGURE_1, "second.csv"], "second.csv"),
        (["find", FIGURE_1, "--algorithm", "quick"], "log_star"),
        (["find", FIGURE_1, "--row-player", "both"], "neither min nor max"),
        (["find", FIGURE_1, "--depth", "2"], "blocked or log_star"),
        (["find", FIGURE_1, "--algorithm", "blocked", "--depth", "-1"], "whole number"),
        (["find", FIGURE_1, "--header", "--no-header"], "excludes"),
        (["find", FIGURE_1, "--format", "docx"], "--format"),
        (["find", FIGURE_1, "--expr", "i", "--shape", "2x2"], "not both"),
        (["find", FIGURE_1, "--shape", "2x2"], "--expr"),
        (["test", FIGURE_1], "--value"),
        (["test", FIGURE_1, "--value", "nan"], "--value"),
        (["check", FIGURE_1], "CERTIFICATE"),
    ],
)
def test_mistakes_on_the_command_line(arguments, cause):
    assert cause in refusal(*arguments)


@pytest.mark.parametrize("command", ["", "find", "check", "bounds", "pseudo", "test"])
def test_help_has_examples(command):
    done = run(*command.split(), "--help")
    assert done.returncode == 0
    assert f"  saddlepoint {command}" in done.stdout.partition("Example")[2]


def test_version():
    done = run("--version")
    name, version = done.stdout.split()
    assert (done.returncode, name, version.count(".")) == (0, "saddlepoint", 2)
