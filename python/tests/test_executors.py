import math
import multiprocessing
import os
import signal
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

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

    def submit(self, task, matrix, rows, columns):
        self.sizes.append(len(rows))
        return super().submit(task, matrix, rows, columns)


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


def test_dask_reports_an_exception_in_the_function(client):
    with pytest.raises(ZeroDivisionError, match="at row 3, column"):
        saddlepoint.find(
            LazyMatrix((200, 200), lambda i, j: 1 / (i - 3)), executor=client.get_executor()
        )


def test_dask_array_that_lives_on_the_cluster(client):

    family = Family("planted", (200, 200))
    with client.as_current(), dask.config.set(scheduler=client):
        a = dask.array.from_array(family.materialise(), chunks=50).persist()
        result = saddlepoint.find(a)
    assert (result.row, result.column) == family.planted_cell
