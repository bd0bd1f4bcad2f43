"""A cache that is keyed by parameters, and how it lives with format 1."""

import enum
import shutil
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import saddlepoint
from saddlepoint import CacheError, LazyMatrix

DATA = Path(__file__).parent / "data"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "cache.sqlite"


def never(*cell, **parameters):
    raise AssertionError("every entry should have come from the cache")


def version_of(path):
    with closing(sqlite3.connect(path)) as database:
        return database.execute("PRAGMA user_version").fetchone()[0]


@pytest.mark.parametrize("vectorized", [False, True])
def test_changing_the_grid_keeps_every_evaluation(path, vectorized):
    points = []

    def cost(k, c, w):
        return (k - 0.3) ** 2 + abs(c - 2) - (w - 1) ** 2

    def noted(k, c, w):
        points.extend(zip(*map(np.atleast_1d, (k, c, w)), strict=True))
        return cost(k, c, w)

    for rows, columns in [
        ({"k": np.linspace(0, 1, 11), "c": range(4)}, {"w": [0, 1, 2]}),
        ({"k": np.linspace(0, 1, 21), "c": range(6)}, {"w": np.linspace(0, 2, 5)}),
        ({"c": [3.0, 2, 1], "k": np.linspace(0, 1, 11)[::-1]}, {"w": range(-2, 3)}),
    ]:
        grid = {"rows": rows, "columns": columns, "vectorized": vectorized}
        for algorithm in ("automatic", "scan"):
            found = saddlepoint.find(
                LazyMatrix.on_grid(noted, **grid), cache=path, algorithm=algorithm
            )
            fresh = saddlepoint.find(LazyMatrix.on_grid(cost, **grid))
            assert (found.rows, found.columns, found.value) == (
                fresh.rows,
                fresh.columns,
                fresh.value,
            )
    assert len(set(points)) == len(points) == 21 * 6 * 5 + 3 * 11 * 2
    assert version_of(path) == 2


class Colour(enum.IntEnum):
    red = 1


@dataclass
class Bot:
    depth: int


DISTINCT = [
    *(1, True, "1", b"1", (1,), {1}, {1: 1}, Colour.red, Bot(1), Bot(2), None, "None", 1j),
    *(0.1, Decimal("0.1"), 0.3, 0.1 * 3, 2**53, 2**53 + 1, 10**5000, np.inf, ("a, b",), ("a", "b")),
]


def test_different_values_are_never_confused_and_equal_ones_always_meet(path):
    def search(function, values):
        a = LazyMatrix.on_grid(function, rows={"k": values}, columns={"w": [0]})
        return saddlepoint.find(a, cache=path)

    for place, value in enumerate(DISTINCT):
        assert search(lambda k, w, place=place: place, [value]).value == place
    assert search(never, DISTINCT[::-1]).row == len(DISTINCT) - 1
    for value, place in [(1.0, 0), (np.int8(1), 0), (np.str_("1"), 2), (Fraction(1, 10), 14)]:
        assert search(never, [value]).value == place


def test_other_objects_are_known_by_their_place(path):
    def queries(objects, loads):
        rows, columns = {"k": [object() for _ in range(objects)]}, {"w": range(loads)}
        a = LazyMatrix.on_grid(lambda k, w: w, rows=rows, columns=columns)
        return saddlepoint.find(a, cache=path, algorithm="scan").queries

    assert [queries(2, 3), queries(2, 4), queries(3, 4)] == [6, 2, 12]


def test_a_long_range_is_never_listed(path):
    def queries(length):
        rows, columns = {"k": range(length)}, {"w": range(5)}
        a = LazyMatrix.on_grid(lambda k, w: abs(k - 300) - abs(w - 1), rows=rows, columns=columns)
        return saddlepoint.solve_locally(a, cache=path).queries

    assert queries(10**9) > queries(10**9) == 0


def test_a_matrix_without_a_grid_writes_format_1(path):
    saddlepoint.find(LazyMatrix((3, 3), min), cache=path, retries=1)
    with closing(sqlite3.connect(path)) as database:
        assert set(database.execute("SELECT name FROM sqlite_master")) == {
            ("matrix",),
            ("entries",),
        }
    assert version_of(path) == 1


def test_a_grid_takes_over_a_version_1_file(path):
    shutil.copy(DATA / "cache-v1.sqlite", path)
    options = {"cache": path, "cache_key": "fixture"}

    def grid(*ks):
        return LazyMatrix.on_grid(never, rows={"k": ks}, columns={"w": ["a", "b"]})

    before = path.read_bytes()
    with pytest.raises(CacheError, match="open it once with a grid of that shape"):
        saddlepoint.find(grid(10), **options)
    assert path.read_bytes() == before
    assert saddlepoint.find(grid(10, 20), **options).value == Fraction(1, 3)
    assert saddlepoint.find(grid(10), **options).value == Fraction(1, 3)
    assert saddlepoint.find(grid(20, 10), row_player="max", **options).value == Decimal("2.50")
    assert saddlepoint.find(LazyMatrix((2, 2), never), **options).value == Fraction(1, 3)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ("", None),
        ("UPDATE lines SET name = '{' WHERE number = 1", "table of lines is damaged"),
        ("UPDATE grid_entries SET value = 'x'", "row 0, column 0 is damaged"),
        ("DROP TABLE lines", "no such table"),
    ],
)
def test_version_2_file_opens_unless_it_is_damaged(path, damage, message):
    shutil.copy(DATA / "cache-v2.sqlite", path)
    with closing(sqlite3.connect(path)) as database:
        database.executescript(damage)
    a = LazyMatrix.on_grid(never, rows={"k": [0.5]}, columns={"w": ["dry", ("wet", 2)]})
    if message is None:
        assert saddlepoint.find(a, cache=path, cache_key="fixture").value == Fraction(2, 3)
    else:
        with pytest.raises(CacheError, match=message):
            saddlepoint.find(a, cache=path, cache_key="fixture")
