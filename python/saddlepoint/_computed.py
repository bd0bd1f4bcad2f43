"""Joins the core to the user's function, the executor and the cache."""

import functools
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from itertools import chain

from . import _core
from ._cache import Cache
from ._calls import Caller, Cells, Indices, Pack, Reply, Values, as_list, some_of, unpack
from ._grid import grid_of
from ._lazy import LazyMatrix, NoisyMatrix
from ._numbers import Number
from ._options import Settings
from ._progress import Tick
from ._workers import Workers


@contextmanager
def evaluating(
    matrix: LazyMatrix | NoisyMatrix, settings: Settings, tick: Tick, allows_gaps: bool = False
) -> Iterator["Evaluator"]:
    caller = Caller(matrix.function, matrix.vectorized, settings.retries, allows_gaps)
    with ExitStack() as stack:
        cache = workers = None
        if settings.cache is not None:
            grid, is_noisy = grid_of(matrix.function), isinstance(matrix, NoisyMatrix)
            cache = Cache(settings.cache, matrix.shape, settings.cache_key, grid, is_noisy)
            stack.callback(cache.close)
        if settings.executor is not None:
            workers = stack.enter_context(closing(Workers(caller, settings.executor)))
        yield stack.enter_context(closing(Evaluator(caller, workers, cache, tick)))


class Evaluator:
    """Evaluates what one search asks for, and keeps each value before the search sees it."""

    def __init__(
        self, caller: Caller, workers: Workers | None, cache: Cache | None, tick: Tick
    ) -> None:
        self._caller = caller
        self._workers = workers
        self._tick = tick
        self.cache = cache
        self.finished = 0

    def source(self, shape: tuple[int, int]) -> _core.Source:
        known = self.cache.known if self.cache else []
        if self._workers is None and not self._caller.vectorized:
            return _core.FunctionSource(*shape, _core.Calls.dear, self._read_one, known)
        calls = _core.Calls.vectorized if self._workers is None else _core.Calls.parallel
        return _core.FunctionSource(*shape, calls, self._read_many, known)

    def values_at(self, rows: Indices, columns: Indices) -> list[object]:
        """The entries of some cells, outside any search."""
        cells = list(zip(rows.tolist(), columns.tolist(), strict=True))
        known = {(i, j): value for i, j, value in self.cache.known} if self.cache else {}
        if fresh := [k for k, cell in enumerate(cells) if cell not in known]:
            parts = self._evaluate_together(some_of(lambda: (rows, columns), fresh))
            known.update(zip((cells[k] for k in fresh), chain(*parts), strict=True))
        return [known[cell] for cell in cells]

    def evaluate(self, cells: Cells) -> list[Values]:
        """The values in their order, in one or more parts."""
        if self._workers is None and not self._caller.vectorized:
            return [list(map(self._read_one, *(each.tolist() for each in cells())))]
        return self._evaluate_together(cells)

    def close(self) -> None:
        """Let go of everything. Python cannot collect a cycle that passes through a source."""
        vars(self).clear()

    def _read_one(self, *cell: int) -> Number:
        value = self._caller.evaluate_cell(*cell)
        if self.cache:
            self.cache.add([(*cell, value)])
        self._show(1)
        return value

    def _read_many(self, pack: Pack) -> list[Values]:
        return self._evaluate_together(functools.partial(unpack, pack))

    def _evaluate_together(self, fresh_cells: Cells) -> list[Values]:
        cells = functools.cache(fresh_cells)  # Only if the workers or the cache file need them.
        parts: dict[int, Values] = {}

        def receive(part: slice, reply: Reply) -> None:
            parts[part.start] = reply.values
            if self.cache:
                places = (each[part].tolist() for each in cells())
                entries = zip(*places, as_list(reply.values), strict=True)
                self.cache.add(entry for entry in entries if entry[-1] is not None)
            gaps = reply.values.count(None) if isinstance(reply.values, list) else 0
            self._show(len(reply.values) - gaps)

        if self._workers is not None:
            self._workers.evaluate(cells(), receive)
        else:
            reply = self._caller.evaluate_cells(fresh_cells)
            receive(slice(0, None), reply)
            if reply.error is not None:
                raise reply.error
        return [parts[start] for start in sorted(parts)]

    def _show(self, evaluations: int) -> None:
        self.finished += evaluations
        self._tick(self.finished)
