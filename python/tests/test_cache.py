import shutil
import signal
import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import saddlepoint
from brute_force import summary
from families import Family
from saddlepoint import CacheError, LazyMatrix, _cache

PLANTED = Family("planted", (60, 70)).materialise()
ANSWER = summary(saddlepoint.find(PLANTED))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "cache.sqlite"


def never(i, j):
    raise AssertionError(f"({i}, {j}) should have come from the cache")


def stored_cells(path):
    with closing(sqlite3.connect(path)) as database:
        return set(database.execute("SELECT i, j FROM entries"))


def finish(path, **options):
    """Complete the search of PLANTED, and return the cells that it still had to evaluate."""
    cells = set()
    lazy = LazyMatrix(PLANTED.shape, lambda i, j: cells.add((i, j)) or PLANTED[i, j])
    result = saddlepoint.find(lazy, cache=path, **options)
    assert summary(result) == ANSWER
    assert result.queries == len(cells)
    return cells


@pytest.mark.parametrize(
    "value",
    [0.1, -0.0, float("inf"), 5e-324, 7, -(10**5000), Fraction(-1, 3), Decimal("1.10")],
    ids=lambda value: type(value).__name__,
)
def test_values_come_back_exactly(path, value):
    saddlepoint.find(LazyMatrix((1, 1), lambda i, j: value), cache=path)
    result = saddlepoint.find(LazyMatrix((1, 1), never), cache=path)
    assert (type(result.value), result.value, result.queries) == (type(value), value, 0)
    assert isinstance(value, int) or repr(result.value) == repr(value)


def test_version_1_file_opens(path):
    shutil.copy(Path(__file__).parent / "data" / "cache-v1.sqlite", path)
    lazy = LazyMatrix((2, 2), never)
    options = {"cache": path, "cache_key": "fixture"}
    assert summary(saddlepoint.find(lazy, **options)) == ([0], [1], Fraction(1, 3), True)
    assert saddlepoint.find(lazy, row_player="max", **options).value == Decimal("2.50")


@pytest.mark.parametrize("workers", [0, 4])
@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
def test_rerun_continues_after_a_failure(path, error, workers):
    finished = set()

    def failing(i, j):
        if len(finished) >= 100:
            raise error
        finished.add((i, j))
        return PLANTED[i, j]

    with ThreadPoolExecutor(workers or 1) as pool:
        options = {"executor": pool if workers else None}
        with pytest.raises(error):
            saddlepoint.find(LazyMatrix(PLANTED.shape, failing), cache=path, **options)
        kept = stored_cells(path)
        # Ctrl-C does not wait for the tasks that are still running.
        assert kept <= finished if workers and error is KeyboardInterrupt else kept == finished
        assert kept
        assert not kept & finish(path, **options)


def test_nan_is_not_kept_but_the_rest_of_its_batch_is(path):
    asked = set()

    def entries(i, j):
        asked.update(zip(i.tolist(), j.tolist(), strict=True))
        return np.where(i == 5, np.nan, PLANTED[i, j])

    with pytest.raises(saddlepoint.MissingEntryError):
        saddlepoint.find(LazyMatrix(PLANTED.shape, entries, vectorized=True), cache=path)
    assert stored_cells(path) == {cell for cell in asked if cell[0] != 5}


KILLED_RUN = """
import sys, time
import numpy as np
import saddlepoint

a = np.load(sys.argv[1])
calls = 0

def entry(i, j):
    global calls
    calls += 1
    if calls > 150:
        print("stuck", flush=True)
        time.sleep(600)
    return a[i, j]

saddlepoint.find(saddlepoint.LazyMatrix(a.shape, entry), cache=sys.argv[2])
"""


def test_rerun_continues_after_kill_9(path, tmp_path):
    np.save(tmp_path / "a.npy", PLANTED)
    command = [sys.executable, "-c", KILLED_RUN, tmp_path / "a.npy", path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline() == "stuck\n"
        finally:
            process.send_signal(signal.SIGKILL)
    assert process.returncode == -signal.SIGKILL
    with pytest.raises(CacheError):
        finish(path, cache_key="another")
    assert len(finish(path)) == len(finish(tmp_path / "fresh.sqlite")) - 150


def test_a_new_cache_waits_for_another_run_that_is_opening_it(path, monkeypatch):
    check_owner = _cache.Cache._check_owner
    with closing(sqlite3.connect(path, check_same_thread=False)) as other:
        release = threading.Timer(0.3, other.rollback)

        def lose_the_race(cache, key):
            check_owner(cache, key)
            other.execute("BEGIN IMMEDIATE")
            release.start()

        monkeypatch.setattr(_cache.Cache, "_check_owner", lose_the_race)
        try:
            assert finish(path) == stored_cells(path)
        finally:
            release.join()
        other.execute("SELECT * FROM matrix").fetchall()
        assert other.execute("PRAGMA journal_mode").fetchone() == ("wal",)


def test_each_run_gets_its_own_allowance(path):
    for run in (1, 2):
        with pytest.raises(saddlepoint.QueryLimitError):
            finish(path, max_queries=50)
        assert len(stored_cells(path)) == 50 * run
    finish(path)
    assert not finish(path, max_queries=0)


@pytest.mark.parametrize(
    ("change", "shape", "key", "message"),
    [
        ("", (70, 60), "v1", r"for shape \(60, 70\), not \(70, 60\)"),
        ("", (60, 70), "v2", "for cache_key 'v1', not 'v2'"),
        ("", (60, 70), "", "for cache_key 'v1', not ''"),
        ("PRAGMA user_version = 3", (60, 70), "v1", "format version 3"),
        ("PRAGMA application_id = 0", (60, 70), "v1", "another program's database"),
        ("UPDATE entries SET value = 'x' WHERE i = 3", (60, 70), "v1", "row 3.*is damaged"),
        ("UPDATE entries SET value = 'nan' WHERE i = 3", (60, 70), "v1", "row 3.*is damaged"),
        ("UPDATE entries SET i = 60 WHERE i = 3", (60, 70), "v1", "row 60.*is damaged"),
    ],
)
def test_wrong_cache_is_refused_and_left_intact(path, change, shape, key, message):
    finish(path, cache_key="v1")
    with closing(sqlite3.connect(path)) as database:
        database.executescript(change)
    before = path.read_bytes()
    with pytest.raises(CacheError, match=message):
        saddlepoint.find(LazyMatrix(shape, never), cache=path, cache_key=key)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("content", ["1,2\n3,4\n", "1"])
def test_other_file_is_left_intact(path, content):
    path.write_text(content)
    with pytest.raises(CacheError, match="not a database"):
        finish(path)
    assert path.read_text() == content


def test_missing_folder_is_named(tmp_path):
    with pytest.raises(CacheError, match="absent"):
        finish(tmp_path / "absent" / "cache.sqlite")
