import math
import tracemalloc

import brute_force
import dask.array
import h5py
import numpy as np
import pytest
import saddlepoint
import zarr
from brute_force import assert_every_search_agrees, both_players, summary
from families import Family
from saddlepoint import _stores


@pytest.fixture(params=["h5py", "h5py_contiguous", "zarr", "dask"])
def store(request, tmp_path):
    """A function that puts an array into a store with the given chunks."""
    with h5py.File(tmp_path / "a.h5", "w") as file:
        yield {
            "h5py": lambda a, chunks: file.create_dataset(None, data=a, chunks=chunks),
            "h5py_contiguous": lambda a, chunks: file.create_dataset(None, data=a),
            "zarr": lambda a, chunks: zarr.array(a, chunks=chunks),
            "dask": lambda a, chunks: dask.array.from_array(a, chunks=chunks),
        }[request.param]


@pytest.fixture
def small_tiles(monkeypatch):
    monkeypatch.setattr(_stores, "TILE_BYTES", 1000)


@pytest.fixture
def loads(monkeypatch):
    """The number of chunks that each read of an h5py dataset touches."""
    counts = []
    read = h5py.Dataset.__getitem__

    def counted(dataset, box):
        sides = zip(box, dataset.chunks, strict=True)
        counts.append(math.prod((s.stop - 1) // step - s.start // step + 1 for s, step in sides))
        return read(dataset, box)

    monkeypatch.setattr(h5py.Dataset, "__getitem__", counted)
    return counts


@both_players
@pytest.mark.parametrize("name", ["planted", "uniform", "near_tie", "constant"])
def test_agrees_with_brute_force(store, small_tiles, name, row_player):
    a = Family(name, (23, 31)).materialise() * (1 if row_player == "min" else -1)
    assert_every_search_agrees(store(a, (10, 12)), a, row_player)


@pytest.mark.parametrize("dtype", ["?", "i1", ">u2", "i8", "u8", "f2", ">f4", "g"])
def test_types(dtype, tmp_path):
    a = np.array([[1, 0, 1], [0, 0, 0], [1, 1, 0]], dtype)
    if a.dtype.kind in "iu":
        a += np.iinfo(a.dtype).max - 1
    with h5py.File(tmp_path / "a.h5", "w") as file:
        assert_every_search_agrees(file.create_dataset("a", data=a, chunks=(2, 2)), a, "min")


def test_scattered_reads(store):
    a = Family("planted", (12, 14)).materialise()
    stored = store(a, (5, 4))
    assert summary(saddlepoint.find(stored, algorithm="heap")) == brute_force.solve(a)
    assert summary(saddlepoint.find(stored, max_queries=a.size)) == brute_force.solve(a)


def test_zarr_array_of_a_great_many_chunks():
    stored = zarr.zeros((10**6, 10**6), chunks=(10, 10))
    stored[999_999, 5] = 7
    rows, columns = np.array([999_999, 3, 999_998]), np.array([5, 999_999, 5])
    assert _stores.ZarrStore(stored).gather(rows, columns).tolist() == [7, 0, 0]


def test_nan_names_its_cell(store, small_tiles):
    a = np.zeros((23, 31))
    a[17, 25] = np.nan
    with pytest.raises(saddlepoint.MissingEntryError, match="row 17, column 25 is NaN"):
        saddlepoint.find(store(a, (10, 12)))


@pytest.mark.parametrize("algorithm", ["scan", "heap"])
def test_masked_dask_array(algorithm):
    a = np.ma.zeros((4, 4))
    a[3, 2] = np.ma.masked
    with pytest.raises(saddlepoint.MissingEntryError, match="row 3, column 2 is masked"):
        saddlepoint.find(dask.array.from_array(a, chunks=2, asarray=False), algorithm=algorithm)


def test_empty_and_unusable_stores():
    assert not saddlepoint.find(zarr.zeros((0, 5)))
    with pytest.raises(ValueError, match="two dimensions"):
        saddlepoint.find(zarr.zeros((5,)))
    with pytest.raises(TypeError, match="real numbers"):
        saddlepoint.find(zarr.zeros((2, 2), dtype=complex))
    a = dask.array.eye(4, chunks=2)
    with pytest.raises(ValueError, match="compute_chunk_sizes"):
        saddlepoint.find(a[a[:, 0] > 0])


@both_players
@pytest.mark.parametrize("chunks", [(1, 3000), (3000, 1), (150, 150), (1000, 1000)])
def test_large_chunks_take_about_one_pass(tmp_path, loads, chunks, row_player):
    sign = 1 if row_player == "min" else -1
    lines = np.arange(3000.0)
    a = sign * (abs(lines - 1234)[:, None] - abs(lines - 567))
    with h5py.File(tmp_path / "a.h5", "w") as file:
        dataset = file.create_dataset("a", data=a, chunks=chunks)
        tracemalloc.start()
        result = saddlepoint.find(dataset, row_player=row_player)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    (tmp_path / "a.h5").unlink()
    assert summary(result) == ([1234], [567], 0, True)
    assert sum(loads) <= 1.25 * a.size / math.prod(chunks)
    assert peak <= 1.1 * _stores.TILE_BYTES < a.nbytes


def test_small_chunks_are_mostly_skipped(tmp_path, loads):
    # Unwritten chunks hold the fill value, so this matrix of 3 GB is small on disk.
    n = 20_000
    with h5py.File(tmp_path / "a.h5", "w") as file:
        dataset = file.create_dataset("a", (n, n), float, chunks=(8, 8), fillvalue=0.5)
        dataset[1234, :] = -1 - np.arange(n)
        dataset[:, 567] = 1 + np.arange(n)
        dataset[1234, 567] = 0
        result = saddlepoint.find(dataset)
    assert summary(result) == ([1234], [567], 0, True)
    assert sum(loads) <= 5 * n


def test_scattered_reads_give_way_to_a_pass_when_ties_abound(tmp_path, loads, monkeypatch):
    monkeypatch.setattr(_stores.Hdf5Store, "CALL_BYTES", 0)
    with h5py.File(tmp_path / "a.h5", "w") as file:
        dataset = file.create_dataset("a", (1000, 1000), float, chunks=(5, 5))
        result = saddlepoint.find(dataset)
    assert summary(result) == (list(range(1000)), list(range(1000)), 0, False)
    assert loads[0] == 1
    assert 200**2 < sum(loads) <= 1.5 * 200**2


def test_dask_computes_shared_work_once(small_tiles):
    computed = []

    def load(block):
        computed.append(block.shape)
        return block

    a = Family("planted", (40, 40)).materialise()
    blocks = dask.array.from_array(a, chunks=10).map_blocks(load, meta=a[:0, :0])
    assert summary(saddlepoint.find(blocks - blocks.min())) == brute_force.solve(a - a.min())
    assert len(computed) == 16


@both_players
@pytest.mark.parametrize("dtype", ["i1", "u2", "f2", "f8"])
@pytest.mark.parametrize("tie", [None, (60, 99), (61, 30), (199, 30), (60, 31)])
def test_a_pass_loads_each_chunk_once(tmp_path, loads, small_tiles, tie, dtype, row_player):
    a = np.random.default_rng(1).integers(0, 100, (200, 100))
    a[60], a[:, 30] = a[60] // 2, a[:, 30] // 2 + 51
    a[60, 30] = a[tie or (60, 30)] = 50
    a = (a if row_player == "min" else 100 - a).astype(dtype)
    with h5py.File(tmp_path / "a.h5", "w") as file:
        dataset = file.create_dataset("a", data=a, chunks=(50, 50))
        result = saddlepoint.find(dataset, row_player=row_player)
    assert summary(result) == brute_force.solve(a, row_player)
    assert (result.strict, sum(loads)) == (tie is None, 8)


def declaring(dtype, blocks):
    """A Dask array of these blocks, side by side, whatever their types."""
    delayed = [dask.array.from_delayed(dask.delayed(b), b.shape, dtype) for b in blocks]
    return dask.array.concatenate(delayed, axis=1)


@pytest.mark.parametrize(
    ("declared", "a"),
    [
        ("i8", np.array([[0.25, 0.5], [0.125, 0.75]])),
        ("f4", 1 + np.array([[2, 3], [1, 4]]) * 2.0**-40),
        ("f8", 2**60 + np.array([[2, 3], [1, 4]])),
        ("u1", np.array([[-2, 1], [-3, 2]], "i1")),
        ("?", np.array([[2, 3], [1, 4]])),
        ("f8", np.array([[2, 3], [1, 4]], "i2")),
    ],
)
@pytest.mark.parametrize("algorithm", ["automatic", "heap"])
def test_dask_chunks_count_as_they_are_and_not_as_declared(declared, a, algorithm):
    given = declaring(declared, np.hsplit(a, 2))
    assert given.dtype == declared
    assert_every_search_agrees(given, a, "min", algorithm=algorithm)
    assert saddlepoint.solve(given, exact=True).value == a[0, 1].item()


def test_dask_chunks_of_several_types():
    halves = np.array([[0.5]])
    assert saddlepoint.find(declaring("i8", [np.array([[0]]), halves])).value == 0.5
    with pytest.raises(saddlepoint.MissingEntryError, match="row 0, column 1 is NaN"):
        saddlepoint.find(declaring("i8", [np.array([[0]]), halves * np.nan]))
    with pytest.raises(TypeError, match="chunk of int64 that float64 cannot hold"):
        saddlepoint.find(declaring("i8", [np.array([[2**53 + 1]]), halves]))
    with pytest.raises(TypeError, match="chunk of complex128 that float64 cannot hold"):
        saddlepoint.find(declaring("f8", [halves * 1j]))


class Rectilinear:
    """What an array with such a grid shows in Zarr 3.4, which needs Python 3.12."""

    def __init__(self, a, sizes):
        self._stored = zarr.array(a)
        self.read_chunk_sizes = sizes

    def __getattr__(self, name):
        if name == "chunks":
            raise NotImplementedError
        return getattr(self._stored, name)

    def __getitem__(self, box):
        return self._stored[box]


@pytest.mark.parametrize("algorithm", ["automatic", "heap"])
def test_zarr_chunks_of_unequal_sizes(algorithm, small_tiles, monkeypatch):
    a, sizes = Family("planted", (23, 31)).materialise(), [[3, 15, 5], [1, 20, 10]]
    if hasattr(zarr.Array, "read_chunk_sizes"):
        with zarr.config.set({"array.rectilinear_chunks": True}):
            stored = zarr.create_array({}, shape=a.shape, dtype=a.dtype, chunks=sizes)
        stored[:] = a
    else:
        stored = Rectilinear(a, sizes)
        monkeypatch.setattr(zarr, "Array", Rectilinear)
    assert_every_search_agrees(stored, a, "min", algorithm=algorithm)
