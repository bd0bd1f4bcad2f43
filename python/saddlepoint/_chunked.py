"""Searching a store: by scattered reads while they are cheap, and otherwise by one full pass."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._lazy import Indices, LazyMatrix, evaluate_cells, unpack
from ._matrix import Matrix, Outcome, Use
from ._options import Task
from ._progress import Tick
from ._stores import Store, Visit

SCATTERED_SHARE = 0.5
"""Scattered reads may cost this share of a full pass. Then they give way to one."""
SECOND_LOOK_SHARE = 0.25
"""The vector scan ends by reading a row and a column again, if that costs at most this share."""
CELL_BYTES = 256
"""A full pass reads about this much in the time that one scattered cell is handled."""


class _OverBudgetError(Exception):
    pass


class Chunked(Matrix):
    """Costs are counted in full passes."""

    def __init__(self, store: Store) -> None:
        super().__init__(store.shape)
        self._store = store
        # The scan takes machine types in native order; float32 holds every float16.
        native = store.array.dtype.newbyteorder("=")
        self._scan_dtype = np.dtype(np.float32) if native == np.float16 else native
        self._budget = math.inf
        self._queries = 0
        self._rounds = 0

    def answer(self, task: Task, tick: Tick) -> Outcome:
        if task.settings.algorithm not in ("automatic", "scan"):
            return super().answer(task, tick)
        # The search reads somewhat more than one entry per line, nearly each in another chunk.
        expected = 2 * sum(self.shape)
        if task.settings.algorithm != "scan" and self._cost(expected, expected) < SCATTERED_SHARE:
            self._budget = SCATTERED_SHARE
            try:
                return super().answer(task, tick)
            except _OverBudgetError:
                pass
        return self._scan(task, tick)

    def run(self, use: Use, task: Task, tick: Tick) -> Outcome:
        lazy = self.as_lazy()

        def read_many(cells: bytes) -> list[Any]:
            rows, columns = unpack(cells)
            self._pay_for(rows, columns)
            reply = evaluate_cells(lazy, rows, columns)
            if reply.error is not None:
                raise reply.error
            tick(self._queries)
            return reply.values

        reply = use(_core.function_source(*self.shape, None, read_many), task.request())
        return Outcome(reply, self._queries, self._rounds)

    def as_lazy(self) -> LazyMatrix:
        return LazyMatrix(self.shape, self._store.gather, vectorized=True)

    def _cost(self, chunks: int, cells: int) -> float:
        store = self._store
        pass_bytes = math.prod(self.shape) * self._scan_dtype.itemsize
        return chunks * store.load_cost / math.prod(store.grid) + cells * CELL_BYTES / pass_bytes

    def _pay_for(self, rows: Indices, columns: Indices) -> None:
        self._budget -= self._cost(len(np.unique(self._store.chunks_of(rows, columns))), len(rows))
        if self._budget < 0:
            raise _OverBudgetError
        self._queries += len(rows)
        self._rounds += 1

    def _scan(self, task: Task, tick: Tick) -> Outcome:
        def for_each_tile(visit: Visit) -> None:
            self._store.for_each_tile(lambda top, left, tile: visit(top, left, self._native(tile)))

        def read(cells: bytes) -> NDArray[Any]:
            return self._native(self._store.gather(*unpack(cells)))

        second_look = self._cost(sum(self._store.grid), sum(self.shape)) <= SECOND_LOOK_SHARE
        # On narrow types, a scan without vectors is slower than even a whole second pass.
        second_look |= self._scan_dtype.itemsize <= 2
        request = task.request(lambda queries: tick(self._queries + queries))
        sample = np.empty(0, self._scan_dtype)
        reply = _core.scan_store(
            *self.shape, sample, for_each_tile, read if second_look else None, request
        )
        return Outcome(reply, self._queries + request.queries, self._rounds + request.rounds)

    def _native(self, values: NDArray[Any]) -> NDArray[Any]:
        return np.require(values, self._scan_dtype, "C" if values.ndim == 1 else "A")
