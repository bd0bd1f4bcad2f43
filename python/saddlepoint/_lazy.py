"""Matrices whose entries are computed, and the calls that compute them."""

import operator
import time
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._numbers import Number, exact_entry

Indices: TypeAlias = NDArray[np.int64]

MAX_SIDE = 2**32 - 2


@dataclass(frozen=True)
class LazyMatrix:
    """A matrix of the given shape whose entry at row i and column j is ``function(i, j)``.

    With ``vectorized=True`` the function takes two int64 arrays of equal length and returns one
    value for each pair. It must give the same value for the same cell every time. One search
    never asks for a cell twice.
    """

    shape: tuple[int, int]
    function: Callable[[Any, Any], Any]
    _: KW_ONLY
    vectorized: bool = False

    def __post_init__(self) -> None:
        try:
            rows, columns = map(operator.index, self.shape)
        except (TypeError, ValueError):
            raise TypeError(f"shape must be two integers, not {self.shape!r}") from None
        if not (0 <= rows <= MAX_SIDE and 0 <= columns <= MAX_SIDE):
            raise ValueError(f"each side must be from 0 to {MAX_SIDE}, not {self.shape!r}")
        if not callable(self.function):
            raise TypeError(f"function must be callable, not {type(self.function).__name__}")
        object.__setattr__(self, "shape", (rows, columns))


def unpack(cells: bytes) -> tuple[Indices, Indices]:
    """Return the rows and the columns of cells as the engine sends them."""
    pairs = np.frombuffer(cells, np.int64).reshape(-1, 2)
    return pairs[:, 0], pairs[:, 1]


@dataclass
class Reply:
    """What came of evaluating some cells. A failure does not lose the values beside it."""

    values: list[Any] = field(default_factory=list)
    """A Number for each cell that was evaluated, and None for each other one."""
    error: BaseException | None = None
    seconds: float = 0.0


def evaluate_cell(matrix: LazyMatrix, row: int, column: int) -> Number:
    """Call a function that is not vectorised."""
    try:
        value = matrix.function(row, column)
    except Exception as error:
        error.add_note(f"while evaluating the entry at row {row}, column {column}")
        raise
    return exact_entry(value, row, column)


def evaluate_cells(matrix: LazyMatrix, rows: Indices, columns: Indices) -> Reply:
    start = time.perf_counter()
    reply = Reply([None] * len(rows))
    try:
        if matrix.vectorized:
            # The function gets copies, since it may compute in place.
            values = matrix.function(rows.copy(), columns.copy())
            _accept(values, rows, columns, reply)
        else:
            for k, (row, column) in enumerate(zip(rows.tolist(), columns.tolist(), strict=True)):
                reply.values[k] = evaluate_cell(matrix, row, column)
    except (Exception, KeyboardInterrupt) as error:
        reply.error = error
    reply.seconds = time.perf_counter() - start
    return reply


def _accept(values: object, rows: Indices, columns: Indices, reply: Reply) -> None:
    """Put the answer of a vectorised function into ``reply``."""
    # NumPy would round a list that mixes floats with large integers.
    array = np.array(values, object) if isinstance(values, Sequence) else np.asanyarray(values)
    wanted = f"a vectorized function must return one value for each of the {len(rows)} cells given"
    if array.ndim == 0:
        raise TypeError(f"{wanted}, not a single {type(values).__name__}")
    if array.shape != rows.shape:
        raise ValueError(f"{wanted}, not shape {array.shape}")
    plain = array.dtype.kind in "iuf" and array.itemsize <= 8 and not np.ma.is_masked(array)
    if plain and not np.isnan(array).any():
        reply.values = array.tolist()
        return
    for k, value in enumerate(array):
        try:
            reply.values[k] = exact_entry(value, int(rows[k]), int(columns[k]))
        except (TypeError, ValueError) as error:
            reply.error = reply.error or error
