"""--expr, with indices and with grids."""

import ctypes
import ctypes.util
import json
import math
from decimal import Decimal
from itertools import product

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


def value_of(formula):
    done = run("find", "--expr", formula, "--shape", "1x1", "--json")
    if "NaN at row 1" in done.stderr:
        return math.nan
    return float(json.loads(done.stdout)["value"])


def from_the_c_library(name, *arguments):
    function = getattr(C_LIBRARY, {"ln": "log", "abs": "fabs"}.get(name, name))
    function.restype = ctypes.c_double
    return function(*map(ctypes.c_double, arguments))


C_LIBRARY = ctypes.CDLL(ctypes.util.find_library("m"))
HARD_SIZES = [1e-300, 1e-9, 0.49999999999999994, 0.5, 1, 1 + 2**-30, 2.5, 2**29, 2**52 + 1, 1e300]
HARD_NUMBERS = {repr(x): x for size in HARD_SIZES for x in (size, -size)} | {
    "0": 0.0,
    "1/0": math.inf,
    "-1/0": -math.inf,
    "0/0": math.nan,
}
C_FUNCTIONS = (
    "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh "
    "exp ln log log2 log10 sqrt abs rint floor ceil"
)


@pytest.mark.parametrize("name", C_FUNCTIONS.split())
def test_functions_agree_with_the_c_library(name):
    np.testing.assert_array_equal(
        [value_of(f"{name}({text})") for text in HARD_NUMBERS],
        [from_the_c_library(name, x) for x in HARD_NUMBERS.values()],
    )


@pytest.mark.parametrize(
    ("formula", "reference"),
    [
        ("atan2({}, {})", lambda a, b: from_the_c_library("atan2", a, b)),
        ("({})^({})", lambda a, b: from_the_c_library("pow", a, b)),
        ("mod({}, {})", np.mod),
        ("min({}, 1, {})", lambda a, b: np.min([a, 1, b])),
        ("max({}, 1, {})", lambda a, b: np.max([a, 1, b])),
        ("sum({}, 1, {})", lambda a, b: a + 1 + b),
        ("avg({}, 1, {})", lambda a, b: (a + 1 + b) / 3),
        ("sign({}) + 3*sign({})", lambda a, b: np.sign(a) + 3 * np.sign(b)),
    ],
)
def test_other_functions(formula, reference):
    pairs = list(product(["0", "-2.5", "1e+300", "-1/0", "0/0"], repeat=2))
    with np.errstate(all="ignore"):
        expected = [reference(HARD_NUMBERS[a], HARD_NUMBERS[b]) for a, b in pairs]
    np.testing.assert_array_equal([value_of(formula.format(*pair)) for pair in pairs], expected)


@pytest.mark.parametrize(
    ("zero", "sign"),
    [("abs(-0)", 1), ("mod(-4,2)", 1), ("mod(4,-2)", -1), ("min(0,-0)", -1), ("max(-0,0)", 1)],
)
def test_zeros_have_the_right_sign(zero, sign):
    assert value_of(f"1/{zero}") == sign * math.inf


def test_far_from_zero_asinh_has_one_saddlepoint():
    grids = ["--x", "-1e8:-1e7", "--y", "-1:1", "--shape", "11x3"]
    result = answer("find", "--expr", "asinh(x)-y^2", *grids)
    assert (cells(result), float(result["value"])) == (([0], [1], True), math.asinh(-1e8))


def test_a_space_may_follow_the_name_of_a_function():
    assert value_of(" (max \t(1, log2 (8), abs\n(-2)) * (2))") == 6
    assert answer("find", "--expr", "x", "--shape", "1x1", "--x", "sqrt (4):9")["x"] == [2]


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
        ("sin  (i+k)", [], "'k' at character 9"),
        ("1+sin i", [], "'sin' at character 3 is a function; write sin(...)"),
        ("max()", [], "max"),
        ("sum ( )", [], "sum"),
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


AXES = ["--row-axis", "k=0:4:5", "--row-axis", "c=-1:1:21", "--column-axis", "wind=0:pi:7"]


@pytest.mark.parametrize("player", PLAYERS)
def test_named_axes_make_a_grid_in_which_the_last_changes_fastest(player):
    result = answer("find", "--expr", "(k-3)^2+abs(c-0.3)+sin(wind)", *AXES, "--row-player", player)
    rows = list(product(range(5), np.arange(-10, 11) / 10))
    winds = np.linspace(0, np.pi, 7)
    table = np.array([(k - 3) ** 2 + abs(c - 0.3) + np.sin(winds) for k, c in rows])
    assert cells(result) == brute_force(table, player)
    points = [(each["k"], float(each["c"])) for each in result["row_parameters"]]
    assert points == [rows[i] for i in result["rows"]]


def test_answers_and_errors_speak_of_the_parameters():
    flags = ["--expr", "(k-3)^2+abs(c-0.3)-wind", *AXES]
    text = run("find", *flags, "--plot", "grid.svg").stdout
    assert "row 77 (k = 3, c = 0.3), column 1 (wind = 0)" in text
    assert "c from -1 to 1, 21 points" in text
    assert answer("bounds", *flags)["safest_row_parameters"] == {"k": 3, "c": Decimal("0.3")}
    message = refusal("find", "--expr", "sqrt(-1-k)", *AXES, "--algorithm", "scan")
    assert "k = 0, c = -1, wind = 0" in message


def test_one_side_may_take_its_lines_from_the_shape():
    flags = ["--expr", "(k-1)^2-y^2", "--row-axis", "k=0:2:3", "--y", "-1:1", "--shape", "3x5"]
    assert cells(answer("find", *flags)) == ([1], [2], True)


@pytest.mark.parametrize(
    ("axes", "words"),
    [
        (["k=0:1"], "is not NAME=FIRST:LAST:POINTS"),
        (["0:1:5"], "is not NAME=FIRST:LAST:POINTS"),
        (["k=0:1:2.5"], "is not NAME=FIRST:LAST:POINTS"),
        (["=0:1:5"], "is no name"),
        (["2k=0:1:5"], "is no name"),
        (["i=0:1:5"], "'i' is taken"),
        (["pi=0:1:5"], "'pi' is taken"),
        (["sin=0:1:5"], "'sin' is taken"),
        (["w=0:1:5"], "'w' is taken"),
        (["a=0:1:1e9", "b=0:1:1e9"], "fewer than 2^53"),
        ([f"a{k}=0:1:1" for k in range(33)], "the limit is 32 axes"),
    ],
)
def test_bad_axes(axes, words):
    flags = [word for axis in axes for word in ("--row-axis", axis)]
    assert words in refusal("find", "--expr", "w", *flags, "--column-axis", "w=0:1:2")


def test_axes_must_agree_with_the_other_flags():
    flags = ["find", "--expr", "k", "--row-axis", "k=0:1:5"]
    assert "requires --shape" in refusal(*flags)
    assert "has 5 points, but --shape says 4" in refusal(*flags, "--shape", "4x4")
    assert "not both" in refusal(*flags, "--shape", "5x4", "--x", "0:1")


def test_a_local_solution_says_that_it_is_unproved():
    axes = ["--row-axis", "x=-1:1:1000000000001", "--column-axis", "y=-1:1:1000000000001"]
    result = answer("solve-locally", "--expr", "abs(x-y)", *axes)
    assert (result["proved"], "lower" in result, result["y"]) == (False, False, [-1, 1])
    assert (result["value"], result["queries"] <= 2000) == (1, True)
    assert run("solve-locally", "--expr", "abs(x-y)", *axes).stdout.startswith("Unproved: value 1")


@pytest.mark.parametrize(
    ("command", "formula", "words"),
    [
        ("solve-locally", "-exp(-30*abs(x-y))", "too many lines for a local search"),
        ("solve", "(x-y)^2", "by a guess of which nothing is proved"),
        ("find", "(x-0.5)^2-y^2", "row 75001 (x = 0.5) and column 50001 (y = 0) look safest"),
    ],
)
def test_what_is_not_known_yet_comes_with_a_guess(command, formula, words):
    flags = ["--expr", formula, "--x", "-1:1", "--y", "-1:1", "--shape", "100001x100001"]
    stopped = run(command, *flags, "--max-queries", "50000")
    assert (stopped.returncode, words in stopped.stdout) == (3, True)
