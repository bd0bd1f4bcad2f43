"""What a picture needs of a matrix: a grid of its entries, and the cells that a search reads."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._computed import evaluating
from .._entries import exact_entry
from .._lazy import LazyMatrix, SampledMatrix
from .._matrix import Matrix
from .._options import Settings
from .._progress import progress_bar
from .._shown import Search
from .._solve import task_of
from .._stores import Store


class Reads(NamedTuple):
    cells: list[tuple[int, int]]
    legend: str


EVERY_ENTRY = Reads([], "every entry was read")


def sample_of(matrix: Matrix, settings: Settings, most: int) -> NDArray[np.float64]:
    """At most ``most`` lines each way, evenly spread. A cell that holds no number gives NaN."""
    down, across = (np.array(_core.sampled_lines(side, most), np.int64) for side in matrix.shape)
    rows, columns = np.repeat(down, len(across)), np.tile(across, len(down))
    values: Any
    if isinstance(matrix.entries, LazyMatrix):
        lazy = matrix.entries
        sampled = SampledMatrix(lazy.shape, lazy.function, vectorized=lazy.vectorized)
        with progress_bar(settings) as tick, evaluating(sampled, settings, tick) as evaluator:
            values = evaluator.values_at(rows, columns)
    elif isinstance(matrix.entries, Store):
        values = matrix.entries.serve(lambda store: store.gather(rows, columns))
    else:
        assert matrix.entry is not None
        values = map(matrix.entry, rows.tolist(), columns.tolist())
    return np.reshape(list(map(nearest_float, values)), (len(down), len(across)))


def nearest_float(entry: object) -> float:
    try:
        value = exact_entry(entry, 0, 0)
    except (TypeError, ValueError):
        return math.nan
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def reads_of(matrix: Matrix, settings: Settings, search: Search) -> Reads:
    """Repeat the search, which reads the same cells each time."""

    def repeat(source: _core.Source, request: _core.Request) -> None:
        request.log_reads()
        if search.question is not None:
            source.search(request, search.question, settings.algorithm, False)
            return
        task = dict(search.task or {})
        exact = task.pop("exact", False)
        source.solve(request, task_of(settings, **task), exact)

    logged = matrix.ask(settings, repeat)[1].reads
    if logged is None:
        return EVERY_ENTRY if matrix.is_dense else Reads([], "every stored entry was read")
    cells, is_complete = logged
    return Reads(cells, "cell read" if is_complete else "a sample of the cells read")
