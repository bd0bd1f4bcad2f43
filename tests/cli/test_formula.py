"""--expr, with indices and with grids."""

from decimal import Decimal

import numpy as np
import pytest
from harness import PLAYERS, answer, brute_force, cells, refusal, run


def test_a_large_formula_is_hardly_read():
    result = answer("find", "--expr", "(i-300)^2-(j-700)^2", "--shape", "1e5x200000")
    assert (cells(result), result["shape"]) == (([300], [700], True), [100_000, 200_000])
    assert result["queries"] <= 2.5 * 300_000


def test_text_gives_both_ways_of_counting():
    text = run("find", "--expr", "(i-3)^2-(j-7)^2", "--shape", "9x9").stdout
    assert "row 4 (i = 3), column 8 (j = 7)" in text


def test_grids_are_answered_in_their_coordinates():
    flags = ["--expr", "(x-0.3)^2-(y+1)^2", "--shape", "21x9", "--x", "-1:1", "--y", "2:-2"]
    result = answer("find", *flags)
    assert (cells(result), result["x"], result["y"]) == (([13], [6], True), [Decimal("0.3")], [-1])
    assert "row 14 (x = 0.3), column 7 (y = -1)" in run("find", *flags).stdout


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize(
    ("formula", "entry"),
    [
        ("-i^2+j", lambda i, j: -(i**2) + j),
        ("mod(i-j,4)", lambda i, j: (i - j) % 4),
        ("i==j ? 1 : 0", lambda i, j: i == j),
        ("floor(i/2)*ceil(j/3)", lambda i, j: (i // 2) * -(-j // 3)),
        ("(i>=m-2)-(j!=n-1)", lambda i, j: 1.0 * (i >= 4) - (j != 6)),
        ("(i+1e16)-1e16+j", lambda i, j: (i + 1e16) - 1e16 + j),
    ],
)
def test_formulas_agree_with_numpy(formula, entry, player):
    result = answer("find", "--expr", formula, "--shape", "6x7", "--row-player", player)
    assert cells(result) == brute_force(np.fromfunction(entry, (6, 7)), player)


def test_constants_have_full_precision():
    result = answer("find", "--expr", "e", "--shape", "1x1", "--x", "pi:4")
    assert (float(result["value"]), float(result["x"][0])) == (np.e, np.pi)


@pytest.mark.parametrize(
    ("formula", "flags", "cause"),
    [
        ("i+", [], "--expr"),
        ("", [], "--expr"),
        ("i+k", [], "'k' at character 3"),
        ("x*j", [], "--x FIRST:LAST"),
        ("i=j", [], "=="),
        ("i%2", [], "mod(a, b)"),
        ("i**2", [], "a^b"),
        ("0,5*i", [], "comma"),
        ("i+" * 6000 + "j", [], "limit"),
        ("x", ["--x", "1"], "FIRST:LAST"),
        ("x", ["--x", "0:1/0"], "finite"),
        ("sqrt(-1)", [], "NaN at row"),
        ("i", ["--long"], "--long is for files"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_bad_formulas(formula, flags, cause):
    assert cause in refusal("find", "--expr", formula, "--shape", "3x3", *flags)


@pytest.mark.parametrize(
    "shape", ["3", "3x", "-1x3", "1.5x2", "1.000x2", "2x2x2", "1e30x1", "nanx1"]
)
def test_bad_shapes(shape):
    assert "ROWSxCOLUMNS" in refusal("find", "--expr", "i", "--shape", shape)


def test_a_shape_beyond_the_machine_is_refused_before_allocating():
    message = refusal("find", "--expr", "i", "--shape", "1e15x1e15")
    assert "1000000000000000 x 1000000000000000" in message
    assert "memory" in message
