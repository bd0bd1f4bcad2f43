import math
import multiprocessing
import os
import signal
import sqlite3
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from functools import partial

import dask.array
import pytest
import saddlepoint
from distributed import Client, LocalCluster
from families import Family
from saddlepoint import LazyMatrix


class CountingPool(ThreadPoolExecutor):
    def __init__(self, workers):
        super().__init__(workers)
        self.sizes = []

    def submit(self, task, *arguments):
        self.sizes.append(len(arguments[-1]))
        return super().submit(task, *arguments)


def assert_finds_the_planted_cell(family, lazy, **options):
    result = saddlepoint.find_strict(lazy, **options)
    assert (result.row, result.column) == family.planted_cell
    assert result.queries <= 3 * sum(family.shape)
    return result


def test_slow_cells_travel_alone():
    family = Family("planted", (100, 100))
    lazy = LazyMatrix(family.shape, lambda i, j: time.sleep(0.011) or family.cell(i, j))
    with CountingPool(32) as pool:
        result = assert_finds_the_planted_cell(family, lazy, executor=pool)
    assert pool.sizes == [1] * result.queries


def test_quick_cells_travel_together():
    with CountingPool(2) as pool:
        lazy = LazyMatrix((20_000, 20_000), lambda i, j: abs(i - 7) - abs(j - 9))
        result = saddlepoint.find_strict(lazy, executor=pool)
    assert (result.row, result.column) == (7, 9)
    assert sum(pool.sizes) == result.queries
    assert len(pool.sizes) < result.queries / 10


def test_vectorized_function_gets_few_calls_however_slow():
    family = Family("planted", (5000, 5000))
    lazy = LazyMatrix(family.shape, lambda i, j: time.sleep(0.011) or family(i, j), vectorized=True)
    with CountingPool(32) as pool:
        result = assert_finds_the_planted_cell(family, lazy, executor=pool)
    assert len(pool.sizes) <= 64 * result.rounds


def test_process_pool():
    family = Family("planted", (300, 300))
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert_finds_the_planted_cell(family, LazyMatrix(family.shape, family.cell), executor=pool)
        with pytest.raises(ValueError, match=r"(?s)at row 0, column.*on a worker:.*evaluate_cell"):
            saddlepoint.find(LazyMatrix((1, 2), math.log), executor=pool)
        with pytest.raises(Exception, match=r"pickle|local object"):
            saddlepoint.find(LazyMatrix((2, 2), lambda i, j: 0), executor=pool)


class Diverged(ArithmeticError):
    def __init__(self, step, residual):
        super().__init__(f"diverged at step {step} by {residual}")
        self.step = step


class Reworded(Exception):
    def __init__(self, step):
        super().__init__(f"gave up at step {step}")
        self.step = step


class Locked(Exception):
    def __init__(self, step):
        super().__init__(
            "held", type("Handle", (), {"__reduce__": None, "__repr__": lambda _: "h"})()
        )
        self.step = step
        self.lock = threading.Lock()


class NoMesh(FileNotFoundError):
    def __init__(self, *, step):
        super().__init__(2, "no mesh", "wing.msh")
        self.step = step


def fail(make_error, i, j):
    raise make_error()


def make_foreign_error():
    kind = globals()["UnknownHere"] = type("UnknownHere", (Exception,), {})
    return kind("only there")


@pytest.fixture(scope="module")
def processes():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        yield pool


@pytest.mark.parametrize(
    "make_error",
    [partial(Diverged, 7, 0.5), partial(Reworded, 7), partial(Locked, 7), partial(NoMesh, step=7)],
    ids=lambda make: make.func.__name__,
)
def test_an_exception_that_pickles_badly_arrives_whole(processes, make_error):
    with pytest.raises(make_error.func) as caught:
        saddlepoint.find(LazyMatrix((1, 1), partial(fail, make_error)), executor=processes)
    assert (str(caught.value), caught.value.step) == (str(make_error()), 7)
    assert caught.value.__notes__[0].endswith("row 0, column 0")
    assert saddlepoint.find(LazyMatrix((2, 3), max), executor=processes).value == 2


def test_an_exception_of_a_class_that_only_the_worker_has_keeps_its_message(processes):
    with pytest.raises(RuntimeError, match=r"(?s)UnknownHere: only there.*row 0, column 0"):
        saddlepoint.find(LazyMatrix((1, 1), partial(fail, make_foreign_error)), executor=processes)


@pytest.fixture(scope="module")
def client():
    on_loopback = {"host": "127.0.0.1", "dashboard_address": None}
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=2,
            processes=True,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            worker_dashboard_address="127.0.0.1:0",
            **on_loopback,
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


def test_dask_cluster(client, tmp_path):
    family = Family("planted", (2000, 2000))
    lazy = LazyMatrix(family.shape, family, vectorized=True)
    options = {"executor": client.get_executor(), "cache": tmp_path / "cache.sqlite"}
    assert assert_finds_the_planted_cell(family, lazy, **options).queries > 0
    assert assert_finds_the_planted_cell(family, lazy, **options).queries == 0


def test_dask_worker_killed_mid_run(client, tmp_path):
    family = Family("planted", (60, 60))
    victim = tmp_path / "victim"
    coordinator = os.getpid()

    def entry(i, j):
        assert os.getpid() != coordinator
        if (i, j) == family.planted_cell and not victim.exists():
            victim.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return family.cell(i, j)

    workers = set(client.run(os.getpid).values())
    lazy = LazyMatrix(family.shape, entry)
    assert_finds_the_planted_cell(family, lazy, executor=client.get_executor())
    assert int(victim.read_text()) in workers - set(client.run(os.getpid).values())


def test_dask_worker_lost_among_samples(client, tmp_path):
    victim, path = tmp_path / "victim", tmp_path / "cache.sqlite"

    def sample(i, j, seed):
        return (i - j) / 4 + seed / 2**31

    def deadly(i, j, seed):
        if seed % 50 == 0 and not victim.exists():
            victim.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return sample(i, j, seed)

    def solve(function, **options):
        a = saddlepoint.NoisyMatrix((4, 4), function, sigma=0.5)
        return saddlepoint.solve(a, tolerance=0.3, **options)

    assert solve(deadly, executor=client.get_executor(), cache=path) == solve(sample)
    assert victim.exists()
    assert solve(sample, cache=path).queries == 0


def test_dask_reports_an_exception_in_the_function(client):
    with pytest.raises(ZeroDivisionError, match="at row 3, column"):
        saddlepoint.find(
            LazyMatrix((200, 200), lambda i, j: 1 / (i - 3)), executor=client.get_executor()
        )


def test_dask_returns_an_exception_class_that_it_was_sent(client):
    class Unstable(Exception):
        def __init__(self, row, column):
            super().__init__(f"unstable at {row}/{column}")

    def entry(i, j):
        raise Unstable(i, j)

    with pytest.raises(Unstable, match="unstable at 0/0"):
        saddlepoint.find(LazyMatrix((1, 1), entry), executor=client.get_executor())


def test_dask_does_not_replay_a_failure_that_was_mended(client, tmp_path):
    class Remembering(type(client.get_executor())):
        """Keeps its tasks alive, as the traceback of an exception in a notebook may."""

        def submit(self, *arguments):
            kept.append(future := super().submit(*arguments))
            kept.extend(self._futures)
            return future

    kept = []
    setting = tmp_path / "setting"
    lazy = LazyMatrix((1, 1), lambda i, j: int(setting.read_text()))
    with pytest.raises(FileNotFoundError):
        saddlepoint.find(lazy, executor=Remembering(client))
    for value in (5, 6):
        setting.write_text(str(value))
        assert saddlepoint.find(lazy, executor=Remembering(client)).value == value


def test_dask_keeps_running_evaluations_and_skips_the_rest(client, tmp_path):
    def entry(i, j):
        try:
            (tmp_path / "failure").touch(exist_ok=False)
        except FileExistsError:
            (tmp_path / f"{i}-{j}.started").touch()
            time.sleep(1)
            return i - j
        while not list(tmp_path.glob("*.started")):
            time.sleep(0.01)
        raise OSError("no licence")

    options = {"executor": client.get_executor(), "cache": tmp_path / "cache.sqlite"}
    with pytest.raises(OSError, match="no licence"):
        saddlepoint.find(LazyMatrix((500, 500), entry), **options)
    with closing(sqlite3.connect(options["cache"])) as database:
        kept = {f"{i}-{j}" for i, j in database.execute("SELECT i, j FROM entries")}
    assert kept == {path.stem for path in tmp_path.glob("*.started")}
    assert 0 < len(kept) < 60  # The first round alone has 500 cells, and 64 are sent at once.


def test_dask_array_that_lives_on_the_cluster(client):

    family = Family("planted", (200, 200))
    with client.as_current(), dask.config.set(scheduler=client):
        a = dask.array.from_array(family.materialise(), chunks=50).persist()
        result = saddlepoint.find(a)
    assert (result.row, result.column) == family.planted_cell
