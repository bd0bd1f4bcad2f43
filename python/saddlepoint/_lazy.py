"""Matrices whose entries are computed, and the calls that compute them."""

import operator
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._entries import exact_entry
from ._errors import MissingEntryError
from ._foreign import as_numpy
from ._grid import GridFunction, GridSide
from ._numbers import Number
from ._parcel import Parcel

Indices: TypeAlias = NDArray[np.int64]
Pack: TypeAlias = Callable[[], tuple[bytearray, int]]
Cells: TypeAlias = Callable[[], tuple[Indices, Indices]]
"""Each call gives the rows and the columns anew, since a function may compute in place."""
Values: TypeAlias = NDArray[Any] | list[Any]
"""An array of machine numbers with no NaN, or a list of Numbers with None for each failure."""

MOST_LINES = 2**32 - 2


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
        if not (0 <= rows <= MOST_LINES and 0 <= columns <= MOST_LINES):
            raise ValueError(
                f"the counts of rows and columns must be from 0 to {MOST_LINES}, not {self.shape!r}"
            )
        if not callable(self.function):
            raise TypeError(f"function must be callable, not {type(self.function).__name__}")
        object.__setattr__(self, "shape", (rows, columns))

    @staticmethod
    def on_grid(
        function: Callable[..., Any],
        *,
        rows: Mapping[str, Iterable[Any]],
        columns: Mapping[str, Iterable[Any]],
        vectorized: bool = False,
    ) -> "LazyMatrix":
        """The matrix of ``function(**row, **column)``, where each side is a grid of named axes.

        Lines come in the order of ``itertools.product``, and the label of each is a dict of its
        parameters. With ``vectorized=True`` each argument is an array, with a value for each cell.
        """
        grid = GridFunction(function, GridSide("rows", rows), GridSide("columns", columns))
        return LazyMatrix((grid.rows.size, grid.columns.size), grid, vectorized=vectorized)


class SampledMatrix(LazyMatrix):
    """One that is evaluated for a picture, where a missing entry is a gap and no error."""


def unpack(pack: Pack) -> tuple[Indices, Indices]:
    """Return the rows and the columns of the cells that the core asks for, in new arrays."""
    memory, count = pack()
    rows, columns = np.frombuffer(memory, np.int64, 2 * count).reshape(2, count)
    return rows, columns


@dataclass
class Reply:
    """What came of evaluating some cells. A failure does not lose the values beside it."""

    values: Values
    error: BaseException | None = None
    seconds: float = 0.0

    def __reduce__(self) -> tuple[Any, ...]:
        error = None if self.error is None else Parcel(self.error)
        return Reply, (self.values, error, self.seconds)


def evaluate_cell(matrix: LazyMatrix, row: int, column: int) -> Number:
    """Call a function that is not vectorised."""
    try:
        try:
            value = matrix.function(row, column)
        except Exception as error:
            error.add_note(f"while evaluating the entry at row {row}, column {column}")
            raise
        return exact_entry(value, row, column)
    except Exception as error:
        _note_parameters(matrix, error, row, column)
        raise


def _note_parameters(matrix: LazyMatrix, error: BaseException, row: int, column: int) -> None:
    if isinstance(matrix.function, GridFunction):
        matrix.function.note_parameters(error, row, column)


def evaluate_cells(matrix: LazyMatrix, cells: Cells) -> Reply:
    rows, columns = cells()
    start = time.perf_counter()
    values: list[Any] = []
    allows_gaps = isinstance(matrix, SampledMatrix)
    try:
        if matrix.vectorized:
            reply = _accept(matrix.function(rows, columns), len(rows), cells)
            if allows_gaps and isinstance(reply.error, MissingEntryError):
                reply.error = None
            elif isinstance(reply.error, MissingEntryError):
                _note_parameters(matrix, reply.error, reply.error.row, reply.error.column)
        else:
            for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
                try:
                    values.append(evaluate_cell(matrix, row, column))
                except MissingEntryError:
                    if not allows_gaps:
                        raise
                    values.append(None)
            reply = Reply(values)
    except (Exception, KeyboardInterrupt) as error:
        reply = Reply(values + [None] * (len(rows) - len(values)), error)
    reply.seconds = time.perf_counter() - start
    return reply


def _accept(values: object, count: int, cells: Cells) -> Reply:
    """Check the answer of a vectorised function."""
    array = _as_objects(values) if isinstance(values, Sequence) else as_numpy(values)
    wanted = f"a vectorized function must return one value for each of the {count} cells given"
    if array.ndim == 0:
        raise TypeError(f"{wanted}, not a single {type(values).__name__}")
    if array.shape != (count,):
        raise ValueError(f"{wanted}, not shape {array.shape}")
    kind = array.dtype.kind
    plain = kind in "biuf" and array.itemsize <= 8 and not np.ma.is_masked(array)
    if plain and not (kind == "f" and np.isnan(array).any()):
        return Reply(np.asarray(array, np.uint8 if kind == "b" else array.dtype.newbyteorder("=")))
    rows, columns = cells()
    reply = Reply([None] * count)
    for k, value in enumerate(array):
        try:
            reply.values[k] = exact_entry(value, int(rows[k]), int(columns[k]))
        except (TypeError, ValueError) as error:
            reply.error = reply.error or error
    return reply


def _as_objects(values: Sequence[Any]) -> NDArray[Any]:
    """NumPy would round a list that mixes floats with large integers, and fail on some tensors."""
    if any(hasattr(kind, "__array__") for kind in set(map(type, values))):
        return np.fromiter(values, object)
    return np.array(values, object)
