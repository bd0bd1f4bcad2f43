"""NoisyMatrix, against the true means."""

import io
import math
import multiprocessing
import pickle
import shutil
import signal
import sqlite3
import subprocess
import sys
import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing, redirect_stderr
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import saddlepoint
from saddlepoint import NoisyMatrix, QueryLimitError

MEANS = np.array([[0.5, 0.9, 0.1, 0.3], [0.1, 0.5, 0.9, 0.3], [0.9, 0.1, 0.5, 0.2]])


def coin(i, j, seed):
    return seed < MEANS[i, j] * 2**31


def never(*cell, **parameters):
    raise AssertionError("every sample should have come from the cache")


def coins(function=coin, **keywords):
    return NoisyMatrix(MEANS.shape, function, bounds=(0, 1), **keywords)


def stored_samples(path):
    with closing(sqlite3.connect(path)) as database:
        return database.execute("SELECT count(*) FROM samples").fetchone()[0]


def but_for_queries(result):
    return {name: x for name, x in result._fields().items() if name != "queries"}


@pytest.mark.parametrize("row_player", ["min", "max"])
@pytest.mark.parametrize("noise", [{"bounds": (0, 1)}, {"sigma": 0.5}], ids=str)
def test_every_question_holds_of_the_true_means(row_player, noise):
    a = NoisyMatrix(MEANS.shape, coin, vectorized=True, **noise)
    options = {"row_player": row_player, "tolerance": 0.03, "confidence": 0.999}
    costs = MEANS if row_player == "min" else -MEANS

    s = saddlepoint.solve(a, **options)
    worst, best = (s.row_strategy @ costs).max(), (costs @ s.column_strategy).min()
    lower, upper = sorted(map(abs, (worst, best)))
    assert worst - best <= s.gap <= 0.03
    assert s.lower <= lower <= upper <= s.upper
    assert isinstance(s, saddlepoint.Solution)
    assert (s.certified, s.queries) == (True, s.samples)

    e = saddlepoint.exploitability(a, s.row_strategy, s.column_strategy, **options)
    assert e.lower <= lower <= upper <= e.upper
    assert e.gap - 0.03 <= worst - best

    column = saddlepoint.find_safest_column(a, **options)
    assert column.line == costs.min(0).argmax()
    assert column.value == pytest.approx(abs(costs.min(0).max()), abs=0.1)
    row = saddlepoint.find_safest_row(a, **options)
    assert costs[row.line].max() <= (row.bound if row_player == "min" else -row.bound)

    for result in (s, e, row, column):
        assert "with 99.9% confidence, if samples are independent and" in str(result)
        assert "confidence" in result._repr_html_()
        assert str(pickle.loads(pickle.dumps(result))) == str(result)


def test_the_answer_does_not_depend_on_how_samples_are_drawn():
    alone = saddlepoint.solve(coins(), tolerance=0.1, seed=5)
    assert alone != saddlepoint.solve(coins(), tolerance=0.1, seed=6)
    assert alone == saddlepoint.solve(coins(vectorized=True), tolerance=0.1, seed=5)
    spawn = multiprocessing.get_context("spawn")
    for pool in (ThreadPoolExecutor(1), ThreadPoolExecutor(7), ProcessPoolExecutor(2, spawn)):
        with pool:
            assert alone == saddlepoint.solve(coins(), tolerance=0.1, seed=5, executor=pool)


@pytest.mark.parametrize("vectorized", [False, True])
def test_a_grid_is_called_by_name_and_labels_the_answer(vectorized):
    def loss(k, kind, w, seed):
        return abs(k - w) / 10 + (kind == "old") / 5 + seed / 2**31 / 5

    rows, columns = {"k": range(5), "kind": ["old", "new"]}, {"w": [0, 4]}
    a = NoisyMatrix.on_grid(loss, rows=rows, columns=columns, bounds=(0, 1), vectorized=vectorized)
    safest = saddlepoint.find_safest_row(a, tolerance=0.02)
    assert safest.label == {"k": 2, "kind": "new"}
    assert "k = 2, kind = new" in str(safest)


def test_equal_points_of_a_grid_get_different_seeds():
    seen = []
    a = NoisyMatrix.on_grid(
        lambda k, w, seed: seen.append(seed) or 0.5,
        rows={"k": [1, 1.0]},
        columns={"w": [0]},
        sigma=1,
    )
    saddlepoint.solve(a, tolerance=1)
    assert len(set(seen)) == len(seen)


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize("bad", [1.5, -math.inf, 10**400, math.nan], ids=lambda x: str(x)[:5])
def test_a_bad_sample_names_its_cell_and_seed(bad, vectorized):
    seeds = []

    def one(k, w, seed):
        return (seeds.append(seed) or bad) if k == 7 else Fraction(1, 2)

    def many(k, w, seed):
        return list(map(one, k, w, seed))

    grid = {"rows": {"k": [5, 7]}, "columns": {"w": [3]}}
    a = NoisyMatrix.on_grid(
        many if vectorized else one, **grid, bounds=(0, 1), vectorized=vectorized
    )
    kind = saddlepoint.SampleError if bad == bad else saddlepoint.MissingEntryError
    with pytest.raises(kind, match=r"(?s)row 1, column 0.*where k = 7, w = 3") as caught:
        saddlepoint.solve(a, tolerance=0.1)
    error = pickle.loads(pickle.dumps(caught.value))
    assert f"seed {seeds[0]}" in " ".join([str(error), *error.__notes__])


@pytest.mark.parametrize(
    "ask",
    [saddlepoint.solve, saddlepoint.find_safest_row, saddlepoint.find_safest_column],
    ids=lambda ask: ask.__name__,
)
def test_out_of_budget_gives_the_best_so_far(ask):
    a = NoisyMatrix((3, 3), coin, bounds=(0, 1))
    with pytest.raises(QueryLimitError, match="Not certified") as caught:
        ask(a, tolerance=0.001, max_queries=5000)
    stop = pickle.loads(pickle.dumps(caught.value))
    assert 2000 < stop.queries <= 5000
    assert (stop.best.certified, stop.best.gap, stop.lower) == (False, math.inf, None)
    with pytest.raises(QueryLimitError, match="first round") as caught:
        ask(a, tolerance=0.001, max_queries=3)
    assert caught.value.best is None


def test_exploitability_out_of_budget_has_true_bounds():
    with pytest.raises(QueryLimitError) as caught:
        saddlepoint.exploitability(
            coins(), [1, 0, 0], [1, 0, 0, 0], tolerance=1e-3, max_queries=3000
        )
    assert 0 < caught.value.lower < 0.1 < 0.9 < caught.value.upper < 1


@pytest.mark.parametrize(
    "name",
    [
        "find",
        "find_one",
        "find_strict",
        "find_pseudo",
        "find_bounds",
        "value_if_saddlepoint_exists",
        "certify",
        "certify_safest_row",
        "solve_locally",
        "optimal_lines",
        "remove_dominated",
    ],
)
def test_other_questions_say_what_to_ask(name):
    with pytest.raises(TypeError, match="ask solve, find_safest_row"):
        getattr(saddlepoint, name)(coins(never))


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: NoisyMatrix((2, 2), coin), "either bounds"),
        (lambda: coins(sigma=1), "either bounds"),
        (lambda: NoisyMatrix((2, 2), coin, bounds=1), "two numbers"),
        (lambda: NoisyMatrix((2, 2), coin, bounds=(1, 0)), "lower one first"),
        (lambda: NoisyMatrix((2, 2), coin, sigma=math.nan), "sigma must be positive"),
        (lambda: NoisyMatrix((10**7, 2), coin, sigma=1), "from 0 to 1000000"),
        (lambda: NoisyMatrix.on_grid(coin, rows={"seed": [1]}, columns={"w": [1]}), "no axis"),
        (lambda: saddlepoint.solve(NoisyMatrix((0, 2), coin, sigma=1), tolerance=1), "empty"),
        (lambda: saddlepoint.solve(coins()), "needs tolerance"),
        (lambda: saddlepoint.solve(coins(), tolerance=0), "positive"),
        (lambda: saddlepoint.solve(coins(), tolerance=1, confidence=95), "as 0.95 is"),
        (lambda: saddlepoint.solve(coins(), tolerance=1, exact=True), "exact is for exact"),
        (lambda: saddlepoint.solve(coins(), tolerance=1, algorithm="heap"), "algorithm is for"),
        (lambda: saddlepoint.solve(coins(), tolerance=1).certificate(), "no certificate"),
        (lambda: saddlepoint.solve(MEANS, confidence=0.9), "for a NoisyMatrix"),
        (lambda: saddlepoint.find_safest_row(MEANS, tolerance=0.1), "for a NoisyMatrix"),
        (lambda: saddlepoint.exploitability(coins(), [1], [1], tolerance=1), "length 1"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises((TypeError, ValueError), match=message):
        mistake()


def test_the_sentence_has_the_digits_that_the_tolerance_resolves():
    a = NoisyMatrix((1, 1), lambda i, j, seed: 1_000_000.25, sigma=1)
    assert "about 1000000.25," in str(saddlepoint.solve(a, tolerance=0.1))


def test_progress_counts_samples():
    with redirect_stderr(io.StringIO()) as shown:
        s = saddlepoint.solve(coins(), tolerance=0.2, progress=True)
    assert f"{s.queries} samples" in shown.getvalue()


def test_memory_does_not_grow_with_the_samples():
    tracemalloc.start()
    try:
        samples = saddlepoint.solve(coins(vectorized=True), tolerance=0.0015).queries
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 20e6 < samples


@pytest.mark.parametrize("vectorized", [False, True])
def test_runs_in_instalments_draw_each_sample_once_and_give_the_same_answer(tmp_path, vectorized):
    whole = saddlepoint.solve(coins(), tolerance=0.2)
    options = {"tolerance": 0.2, "cache": tmp_path / "cache.sqlite"}
    for _ in range((whole.samples - 1) // 100):
        with pytest.raises(QueryLimitError):
            saddlepoint.solve(coins(vectorized=vectorized), max_queries=100, **options)
    last = saddlepoint.solve(coins(vectorized=vectorized), max_queries=100, **options)
    assert but_for_queries(last) == but_for_queries(whole)
    assert stored_samples(options["cache"]) == whole.samples
    assert saddlepoint.solve(coins(never), **options).queries == 0


def test_samples_outlive_the_grid(tmp_path):
    drawn = []

    def search(stocks):
        def loss(stock, demand, seed):
            drawn.append((stock, demand, seed))
            return abs(stock - demand) / 10 + seed / 2**32

        a = NoisyMatrix.on_grid(
            loss, rows={"stock": stocks}, columns={"demand": [0, 4]}, sigma=0.25
        )
        return saddlepoint.find_safest_row(a, tolerance=0.1, cache=tmp_path / "cache.sqlite")

    search([0, 2, 4])
    finer = search([4, 3, 2, 1, 0])
    assert finer.label == {"stock": 2}
    assert len(set(drawn)) == len(drawn)
    assert finer.queries < finer.samples


KILLED_RUN = """
import sys, time
import saddlepoint
from test_noisy import coin, coins

calls = 0

def sample(*cell):
    global calls
    calls += 1
    if calls > 777:
        print("stuck", flush=True)
        time.sleep(600)
    return coin(*cell)

saddlepoint.solve(coins(sample), tolerance=0.1, cache=sys.argv[1])
"""


def test_kill_9_loses_no_sample(tmp_path):
    path = tmp_path / "cache.sqlite"
    command = [sys.executable, "-c", KILLED_RUN, path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=Path(__file__).parent) as process:
        try:
            assert process.stdout.readline() == b"stuck\n"
        finally:
            process.send_signal(signal.SIGKILL)
    resumed = saddlepoint.solve(coins(), tolerance=0.1, cache=path)
    whole = saddlepoint.solve(coins(), tolerance=0.1)
    assert but_for_queries(resumed) == but_for_queries(whole)
    assert resumed.queries == whole.queries - 777


def test_the_samples_of_a_version_2_file_are_found(tmp_path):
    """Its seeds are those that a search with seed 0 starts with, now and in later releases."""
    path = shutil.copy(Path(__file__).parent / "data" / "cache-v2.sqlite", tmp_path)
    a = NoisyMatrix.on_grid(never, rows={"k": [0.5]}, columns={"w": ["dry"]}, bounds=(0, 1))
    s = saddlepoint.solve(a, tolerance=0.1, cache=path, cache_key="fixture")
    assert (s.value, s.queries) == (0.25, 0)
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE samples SET value = 'x'")
    with pytest.raises(saddlepoint.CacheError, match="row 0, column 0 is damaged"):
        saddlepoint.solve(a, tolerance=0.1, cache=path, cache_key="fixture")
