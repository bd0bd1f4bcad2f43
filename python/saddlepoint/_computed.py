"""Searching a LazyMatrix: joins the engine to the function, the executor and the cache."""

import operator
from contextlib import ExitStack, closing
from typing import Any

from . import _core
from ._cache import Cache
from ._lazy import LazyMatrix, Reply, evaluate_cell, evaluate_cells, unpack
from ._matrix import Matrix, Outcome, Use
from ._numbers import Number
from ._options import Settings, Task
from ._progress import Tick
from ._workers import Workers


class Computed(Matrix):
    def __init__(self, matrix: LazyMatrix) -> None:
        super().__init__(matrix.shape)
        self._matrix = matrix

    def run(self, use: Use, task: Task, tick: Tick) -> Outcome:
        settings = task.settings
        with ExitStack() as stack:
            cache = None
            if settings.cache is not None:
                cache = Cache(settings.cache, self.shape, settings.cache_key)
                stack.enter_context(closing(cache))
            evaluator = Evaluator(self._matrix, settings, cache, tick)
            reply = use(evaluator.source(), task.request())
        return Outcome(reply, evaluator.queries, evaluator.rounds)

    def as_lazy(self) -> LazyMatrix:
        return self._matrix


class Evaluator:
    """Evaluates what one search asks for, and keeps each value before the search sees it."""

    def __init__(
        self, matrix: LazyMatrix, settings: Settings, cache: Cache | None, tick: Tick
    ) -> None:
        self._matrix = matrix
        self._limit = None if settings.max_queries is None else operator.index(settings.max_queries)
        self._workers = None if settings.executor is None else Workers(matrix, settings.executor)
        self._cache = cache
        self._tick = tick
        self.queries = 0
        self.rounds = 0

    def source(self) -> _core.Source:
        batched = self._matrix.vectorized or self._workers is not None
        return _core.remembering_source(
            *self._matrix.shape,
            None if batched else self._read_one,
            self._read_many if batched else None,
            self._cache.known if self._cache else [],
            self._limit,
        )

    def _read_one(self, row: int, column: int) -> Number:
        value = evaluate_cell(self._matrix, row, column)
        if self._cache:
            self._cache.add([(row, column, value)])
        self.rounds += 1
        self._count(1)
        return value

    def _read_many(self, cells: bytes) -> list[Any]:
        rows, columns = unpack(cells)
        values: list[Any] = [None] * len(rows)

        def receive(part: slice, reply: Reply) -> None:
            values[part] = reply.values
            if self._cache:
                entries = zip(
                    rows[part].tolist(), columns[part].tolist(), reply.values, strict=True
                )
                self._cache.add(entry for entry in entries if entry[2] is not None)
            if reply.error is None:
                self._count(len(reply.values))

        self.rounds += 1
        if self._workers is not None:
            self._workers.evaluate(rows, columns, receive)
        else:
            reply = evaluate_cells(self._matrix, rows, columns)
            receive(slice(None), reply)
            if reply.error is not None:
                raise reply.error
        return values

    def _count(self, queries: int) -> None:
        self.queries += queries
        self._tick(self.queries)
