"""`solve` in numba's compiled functions, and the C interface that the wheel exposes."""

import ctypes
import re
import subprocess
import sys
from pathlib import Path

import numba
import numpy as np
import pytest
import saddlepoint
from saddlepoint._paths import get_include, get_library
from saddlepoint.numba import solve

RANDOM = np.random.default_rng(1)


@numba.njit
def solved(a, row_player):
    return solve(a, row_player=row_player)


def assert_optimal(a, row_player, solution):
    """By brute force: the best replies to the two strategies meet at the value."""
    value, x, y = solution
    a = np.asarray(a, dtype=float)
    sign = 1 if row_player == "min" else -1
    assert x.min() >= 0 <= y.min()
    assert [x.sum(), y.sum()] == pytest.approx([1, 1])
    replies = [(sign * x @ a).max(), (sign * a @ y).min()]
    assert replies == pytest.approx([sign * value] * 2, rel=0, abs=1e-9 * np.abs(a).max())


@pytest.mark.parametrize("row_player", ["min", "max"])
def test_every_small_shape_and_some_large(row_player):
    shapes = [(m, n) for m in range(1, 19) for n in range(1, 19)] + [(40, 70), (200, 190)]
    for shape in shapes:
        for a in RANDOM.normal(size=shape), RANDOM.integers(3, size=shape) * 1e-200:
            assert_optimal(a, row_player, solved(a, row_player))


def test_any_strides():
    a = RANDOM.normal(size=(12, 15))
    repeated = [np.broadcast_to(part, (4, 15)) for part in (a[0], a[0, 0])]
    for view in a.T, a[::-2, ::3], *repeated:
        assert_optimal(view, "max", solved(view, "max"))


@pytest.mark.parametrize("kind", "?bhiqBHIQf")
def test_every_type(kind):
    a = np.array([[-2, 3, 0], [3, -4, 100]]).astype(kind)
    assert_optimal(a, "min", solved(a, "min"))


def test_keywords():
    @numba.njit
    def run(a, tolerance):
        even = saddlepoint.solve(a, row_player="max", maximum_entropy=True)
        return even.row_strategy, saddlepoint.solve(a, tolerance=tolerance).value

    strategy, value = run(np.array([[1.0, 0], [1, 0], [0, 1]]), 0.0)
    assert strategy == pytest.approx([0.25, 0.25, 0.5])
    assert value == 0.5
    with pytest.raises(ValueError, match="tolerance"):
        run(np.eye(2), -1.0)
    with pytest.raises(saddlepoint.UnsolvedError, match="could not close the gap"):
        run(RANDOM.normal(size=(30, 30)), 0.0)


def test_errors():
    with pytest.raises(saddlepoint.MissingEntryError, match="row 1, column 0 is NaN"):
        solved(np.array([[1, 0], [np.nan, 1]]), "min")
    with pytest.raises(saddlepoint.InfiniteEntryError, match="column 1 is infinite"):
        solved(np.array([[0, np.inf], [1, np.inf]]), "min")
    with pytest.raises(ValueError, match="empty"):
        solved(np.zeros((0, 2)), "min")
    with pytest.raises(ValueError, match="row_player"):
        solved(np.eye(2), "most")
    for wrong in np.ones(3), np.eye(2, dtype=complex):
        with pytest.raises(numba.TypingError, match="2-D array of real numbers"):
            solved(wrong, "min")


CACHED = """
import sys
import saddlepoint
assert "numba" not in sys.modules
import numba, numpy as np

@numba.njit(cache=True)
def value(a):
    return saddlepoint.solve(a, row_player="max").value

print(value(np.eye(4)), sum(value.stats.cache_hits.values()))
try:
    value(np.full((1, 1), np.nan))
except saddlepoint.MissingEntryError as error:
    print(error.row)
"""


def test_numba_finds_the_overload_by_itself_and_can_cache_it(tmp_path):
    script = tmp_path / "cached.py"
    script.write_text(CACHED)
    command = [sys.executable, "-W", "error::UserWarning", script]
    for hits in "01":
        assert subprocess.check_output(command, text=True).split() == ["0.25", hits, "0"]


def test_the_extension_exports_what_the_header_declares():
    header = Path(get_include(), "saddlepoint.h").read_text()
    library = ctypes.CDLL(get_library())
    names = re.findall(r"^SADDLEPOINT_API .* (\w+)\(", header, re.MULTILINE)
    assert "saddlepoint_solve" in names
    assert all(hasattr(library, name) for name in names)
    library.saddlepoint_version.restype = ctypes.c_char_p
    assert library.saddlepoint_version().decode() == saddlepoint.__version__
