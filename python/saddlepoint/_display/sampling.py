"""What a picture needs of a matrix: a grid of its entries."""

import math
from typing import Any

import numpy as np

from .. import _core
from .._computed import evaluating
from .._entries import exact_entry
from .._lazy import LazyMatrix
from .._matrix import Matrix
from .._numbers import nearest_double
from .._options import Settings
from .._progress import progress_bar
from .._stores import Store


def sample_of(matrix: Matrix, settings: Settings, most: int) -> list[float]:
    """At most ``most`` lines each way, evenly spread, row by row. What is no number gives NaN."""
    down, across = (np.array(_core.sampled_lines(count, most), np.int64) for count in matrix.shape)
    rows, columns = np.repeat(down, len(across)), np.tile(across, len(down))
    values: Any
    if isinstance(matrix.entries, LazyMatrix):
        with (
            progress_bar(settings) as tick,
            evaluating(matrix.entries, settings, tick, allows_gaps=True) as evaluator,
        ):
            values = evaluator.values_at(rows, columns)
    elif isinstance(matrix.entries, Store):
        values = matrix.entries.serve(lambda store: store.gather(rows, columns))
    else:
        assert matrix.entry is not None
        values = map(matrix.entry, rows.tolist(), columns.tolist())
    return list(map(nearest_float, values))


def nearest_float(entry: object) -> float:
    try:
        return nearest_double(exact_entry(entry, 0, 0))
    except (TypeError, ValueError):
        return math.nan
