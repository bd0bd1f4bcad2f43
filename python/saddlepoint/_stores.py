"""Arrays that are read a chunk at a time: h5py's, Zarr's and Dask's."""

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import pairwise, product
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calls import Indices, Pack, unpack
from ._errors import MissingEntryError

Answer = TypeVar("Answer")
Visit: TypeAlias = Callable[[int, int, NDArray[Any]], None]
Box: TypeAlias = tuple[slice, slice]

TILE_BYTES = 32 << 20
"""A full pass holds about this much at once, or one chunk if that is larger."""


class Store:
    """A 2-D array that is not empty, cut into chunks at the given row and column edges."""

    load_cost = 2.0
    """What loading a chunk alone costs, as a multiple of loading it during a full pass."""

    def __init__(self, array: Any, row_edges: Indices, column_edges: Indices) -> None:
        self.array = array
        self.shape = (int(row_edges[-1]), int(column_edges[-1]))
        self.grid = (len(row_edges) - 1, len(column_edges) - 1)
        self._row_edges = row_edges
        self._column_edges = column_edges

    def serve(self, job: Callable[["Store"], Answer]) -> Answer:
        """Run a job that reads this store. It may be run again from the start."""
        return job(self)

    def source(self) -> _core.Source:
        dtype = self.array.dtype.newbyteorder("=")

        def read(pack: Pack) -> NDArray[Any]:
            rows, columns = unpack(pack)
            values = self.gather(rows, columns)
            if np.ma.is_masked(values):
                k = np.argmax(np.ma.getmaskarray(values))
                raise MissingEntryError(int(rows[k]), int(columns[k]), "masked")
            return np.asarray(values, dtype)

        def for_each_tile(visit: Visit) -> None:
            self.for_each_tile(lambda top, left, tile: visit(top, left, np.asarray(tile, dtype)))

        sample = np.empty(0, dtype)
        return _core.StoreSource(self.shape, self.grid, self.load_cost, sample, read, for_each_tile)

    def chunks_of(self, rows: Indices, columns: Indices) -> Indices:
        """Number the chunk that each cell lies in."""
        down = np.searchsorted(self._row_edges, rows, "right") - 1
        across = np.searchsorted(self._column_edges, columns, "right") - 1
        return np.asarray(down * self.grid[1] + across, np.int64)

    def gather(self, rows: Indices, columns: Indices) -> NDArray[Any]:
        """Read cells, loading each chunk that holds any of them once."""
        chunks = self.chunks_of(rows, columns)
        order = np.argsort(chunks, kind="stable")
        values = np.empty(len(rows), self.array.dtype)
        for group in np.split(order, np.flatnonzero(np.diff(chunks[order])) + 1):
            i, j = rows[group], columns[group]
            top, left = int(i.min()), int(j.min())
            box = self._load((slice(top, int(i.max()) + 1), slice(left, int(j.max()) + 1)))
            values[group] = box[i - top, j - left]
        return values

    def for_each_tile(self, visit: Visit) -> None:
        for rows, columns in self._tiles():
            visit(rows.start, columns.start, self._load((rows, columns)))

    def _load(self, box: Box) -> NDArray[Any]:
        return np.asarray(self.array[box])

    def _tiles(self) -> Iterator[Box]:
        """Cover the array with boxes of whole chunks, as wide as TILE_BYTES allows."""
        cells = TILE_BYTES // self.array.dtype.itemsize
        columns = _runs(self._column_edges, cells // max(np.diff(self._row_edges).max(), 1))
        rows = _runs(self._row_edges, cells // max(run.stop - run.start for run in columns))
        return product(rows, columns)


class Hdf5Store(Store):
    CALL_BYTES = 64 << 10
    """A full pass reads about this much in the time that one call into h5py takes."""

    def __init__(self, dataset: Any) -> None:
        # Without chunks the cost is per page of the file.
        chunks = dataset.chunks or (1, 4096 // dataset.dtype.itemsize)
        super().__init__(dataset, *map(_regular_edges, dataset.shape, chunks))
        self.load_cost = 1 + self.CALL_BYTES / max(
            chunks[0] * chunks[1] * dataset.dtype.itemsize, 4096
        )


class ZarrStore(Store):
    MOST_INDEXED_CHUNKS = 1 << 22
    """Zarr's own gather overlaps its loads, but builds an index of every chunk in the array."""

    def __init__(self, array: Any) -> None:
        try:
            edges = map(_regular_edges, array.shape, array.chunks)
        except NotImplementedError:  # A rectilinear grid, whose chunks differ in size.
            edges = map(_edges_of, array.read_chunk_sizes)
        super().__init__(array, *edges)

    def gather(self, rows: Indices, columns: Indices) -> NDArray[Any]:
        if self.grid[0] * self.grid[1] > self.MOST_INDEXED_CHUNKS:
            return super().gather(rows, columns)
        return np.asarray(self.array.vindex[rows, columns])


class DaskStore(Store):
    """Dask never checks that the chunks have the dtype which the array declares."""

    def __init__(self, array: Any) -> None:
        super().__init__(_with_exact_casts(array, array.dtype), *map(_edges_of, array.chunks))
        self._given = array

    def serve(self, job: Callable[[Store], Answer]) -> Answer:
        """Start again in the type of any chunk that the present one would round."""
        tried = [self.array.dtype]
        while True:
            try:
                return job(self)
            except TypeError as error:
                if len(error.args) != 2 or error.args[0] != _MISFIT:
                    raise
                found = error.args[1]
            if found in tried or found.kind not in "biuf":
                raise TypeError(
                    f"this Dask array has a chunk of {found} that {tried[-1]} cannot hold; give "
                    "all its chunks one real type"
                )
            tried.append(found)
            self.array = _with_exact_casts(self._given, found)

    def gather(self, rows: Indices, columns: Indices) -> NDArray[Any]:
        values: NDArray[Any] = self.array.vindex[rows, columns].compute()
        return values

    def for_each_tile(self, visit: Visit) -> None:
        import dask.base
        import dask.threaded

        if dask.base.get_scheduler(collections=[self.array]) is not dask.threaded.get:
            super().for_each_tile(visit)
            return
        # One run of the graph, so that work which several chunks depend on is done once.
        sink = _Sink(visit)
        try:
            self.array.store(sink, lock=False)
        finally:
            sink.close()

    def _load(self, box: Box) -> NDArray[Any]:
        return _unmasked(self.array[box].compute(), box)


_MISFIT = "a chunk does not fit the type of its array"


def _with_exact_casts(array: Any, dtype: np.dtype[Any]) -> Any:
    # Nested, and with a built-in exception, so that the workers need not have this package.
    def cast(chunk: Any) -> Any:
        if chunk.dtype == dtype:
            return chunk
        if chunk.dtype.kind in "biufO":
            with np.errstate(all="ignore"), suppress(TypeError, ValueError, OverflowError):
                converted = chunk.astype(dtype)
                is_kept = (converted == chunk) & (converted.astype(chunk.dtype) == chunk)
                if np.ma.filled(
                    is_kept | ((converted != converted) & (chunk != chunk)), True
                ).all():
                    return converted
        raise TypeError(_MISFIT, chunk.dtype)

    return array.map_blocks(cast, meta=np.empty((0, 0), dtype))


class _Sink:
    """Hands the chunks that Dask's threads store to ``visit``, one at a time, until closed."""

    def __init__(self, visit: Visit) -> None:
        self._visit: Visit | None = visit
        self._lock = threading.Lock()

    def __setitem__(self, box: Box, chunk: NDArray[Any]) -> None:
        with self._lock:
            if self._visit is not None:
                self._visit(box[0].start, box[1].start, _unmasked(chunk, box))

    def __dask_tokenize__(self) -> object:
        return id(self)

    def close(self) -> None:
        with self._lock:
            self._visit = None


def _unmasked(tile: NDArray[Any], box: Box) -> NDArray[Any]:
    if np.ma.is_masked(tile):
        row, column = np.argwhere(np.ma.getmaskarray(tile))[0].tolist()
        raise MissingEntryError(box[0].start + row, box[1].start + column, "masked")
    return np.asarray(tile)


def _regular_edges(length: int, step: int) -> Indices:
    return np.append(np.arange(0, length, step, dtype=np.int64), length)


def _edges_of(sizes: Iterable[int]) -> Indices:
    return np.cumsum((0, *sizes), dtype=np.int64)


def _runs(edges: Indices, longest: int) -> list[slice]:
    """Join neighbouring chunks into runs of at most ``longest`` lines, or of one chunk."""
    cuts = [0]
    while cuts[-1] < edges[-1]:
        next_edge = np.searchsorted(edges, cuts[-1], "right")
        last_edge = np.searchsorted(edges, cuts[-1] + longest, "right") - 1
        cuts.append(int(edges[max(next_edge, last_edge)]))
    return [slice(start, stop) for start, stop in pairwise(cuts)]
