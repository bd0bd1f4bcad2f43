"""A LazyMatrix as a source: joins the core to the function, the executor and the cache."""

import functools
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from itertools import chain

from . import _core
from ._cache import Cache
from ._lazy import (
    Cells,
    Indices,
    LazyMatrix,
    Pack,
    Reply,
    Values,
    evaluate_cell,
    evaluate_cells,
    unpack,
)
from ._numbers import Number
from ._options import Settings
from ._progress import Tick
from ._workers import Workers


@contextmanager
def evaluating(matrix: LazyMatrix, settings: Settings, tick: Tick) -> Iterator["Evaluator"]:
    with ExitStack() as stack:
        cache = None
        if settings.cache is not None:
            cache = Cache(settings.cache, matrix.shape, settings.cache_key)
            stack.callback(cache.close)
        yield stack.enter_context(closing(Evaluator(matrix, settings, cache, tick)))


class Evaluator:
    """Evaluates what one search asks for, and keeps each value before the search sees it."""

    def __init__(
        self, matrix: LazyMatrix, settings: Settings, cache: Cache | None, tick: Tick
    ) -> None:
        self._matrix = matrix
        self._workers = None if settings.executor is None else Workers(matrix, settings.executor)
        self._cache = cache
        self._tick = tick
        self._finished = 0

    def source(self) -> _core.Source:
        known = self._cache.known if self._cache else []
        shape = self._matrix.shape
        if self._workers is None and not self._matrix.vectorized:
            return _core.FunctionSource(*shape, _core.Calls.dear, self._read_one, known)
        calls = _core.Calls.vectorized if self._workers is None else _core.Calls.parallel
        return _core.FunctionSource(*shape, calls, self._read_many, known)

    def values_at(self, rows: Indices, columns: Indices) -> list[object]:
        """The entries of some cells, outside any search."""
        cells = list(zip(rows.tolist(), columns.tolist(), strict=True))
        known = {(i, j): value for i, j, value in self._cache.known} if self._cache else {}
        if fresh := [k for k, cell in enumerate(cells) if cell not in known]:
            parts = self._evaluate(lambda: (rows[fresh], columns[fresh]))
            known.update(zip((cells[k] for k in fresh), chain(*parts), strict=True))
        return [known[cell] for cell in cells]

    def close(self) -> None:
        """Let go of everything. Python cannot collect a cycle that passes through a source."""
        vars(self).clear()

    def _read_one(self, row: int, column: int) -> Number:
        value = evaluate_cell(self._matrix, row, column)
        if self._cache:
            self._cache.add([(row, column, value)])
        self._show(1)
        return value

    def _read_many(self, pack: Pack) -> list[Values]:
        return self._evaluate(functools.partial(unpack, pack))

    def _evaluate(self, fresh_cells: Cells) -> list[Values]:
        cells = functools.cache(fresh_cells)  # Only if the workers or the cache file need them.
        parts: dict[int, Values] = {}

        def receive(part: slice, reply: Reply) -> None:
            parts[part.start] = reply.values
            if self._cache:
                rows, columns = cells()
                values = reply.values if isinstance(reply.values, list) else reply.values.tolist()
                entries = zip(rows[part].tolist(), columns[part].tolist(), values, strict=True)
                self._cache.add(entry for entry in entries if entry[2] is not None)
            gaps = reply.values.count(None) if isinstance(reply.values, list) else 0
            self._show(len(reply.values) - gaps)

        if self._workers is not None:
            self._workers.evaluate(*cells(), receive)
        else:
            reply = evaluate_cells(self._matrix, fresh_cells)
            receive(slice(0, None), reply)
            if reply.error is not None:
                raise reply.error
        return [parts[start] for start in sorted(parts)]

    def _show(self, evaluations: int) -> None:
        self._finished += evaluations
        self._tick(self._finished)
