"""The calls of the user's function, with their checks and their retries."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._entries import exact_entry
from ._errors import MissingEntryError
from ._foreign import as_numpy
from ._grid import note_parameters
from ._numbers import Number
from ._parcel import Parcel

Indices: TypeAlias = NDArray[np.int64]
Pack: TypeAlias = Callable[[], tuple[bytearray, int]]
Cells: TypeAlias = Callable[[], Sequence[Indices]]
"""Gives the rows, the columns and any seeds, anew each time: a function may compute in place."""
Values: TypeAlias = NDArray[Any] | list[Any]
"""An array of machine numbers with no NaN, or a list of Numbers with None for each failure."""


@dataclass
class Reply:
    """What came of evaluating some cells. A failure does not lose the values beside it."""

    values: Values
    error: BaseException | None = None
    seconds: float = 0.0

    def __reduce__(self) -> tuple[Any, ...]:
        error = None if self.error is None else Parcel(self.error)
        return Reply, (self.values, error, self.seconds)


@dataclass(frozen=True)
class Caller:
    """A function of a row, a column and perhaps a seed. It pickles if that does."""

    function: Callable[..., Any]
    vectorized: bool
    retries: int = 0
    allows_gaps: bool = False
    """For a picture, where a missing entry is a gap and no error."""

    def evaluate_cell(self, *cell: int) -> Number:
        """Call a function that is not vectorised."""
        tries = 1
        while True:
            try:
                return exact_entry(self.function(*cell), cell[0], cell[1])
            except Exception as error:
                if tries > self.retries:
                    self._note_place(error, *cell)
                    self._note_tries(error)
                    raise
            tries += 1

    def evaluate_cells(self, cells: Cells) -> Reply:
        start = time.perf_counter()
        reply = self._evaluate_together(cells) if self.vectorized else self._evaluate_in_turn(cells)
        reply.seconds = time.perf_counter() - start
        return reply

    def _evaluate_in_turn(self, cells: Cells) -> Reply:
        arrays = cells()
        reply = Reply([None] * len(arrays[0]))
        try:
            for k, cell in enumerate(zip(*(each.tolist() for each in arrays), strict=True)):
                try:
                    reply.values[k] = self.evaluate_cell(*cell)
                except MissingEntryError:
                    if not self.allows_gaps:
                        raise
        except (Exception, KeyboardInterrupt) as error:
            reply.error = error
        return reply

    def _evaluate_together(self, cells: Cells) -> Reply:
        reply = self._call_once(cells)
        for _ in range(self.retries):
            if not isinstance(reply.error, Exception):
                break
            failed = [k for k, value in enumerate(reply.values) if value is None]
            again = self._call_once(some_of(cells, failed))
            reply.error = again.error
            for k, value in zip(failed, as_list(again.values), strict=True):
                reply.values[k] = value
        if self.allows_gaps and isinstance(reply.error, MissingEntryError):
            reply.error = None
        if isinstance(reply.error, Exception):
            self._note_tries(reply.error)
        return reply

    def _call_once(self, cells: Cells) -> Reply:
        arrays = cells()
        count = len(arrays[0])
        try:
            return self._accept(self.function(*arrays), count, cells)
        except (Exception, KeyboardInterrupt) as error:
            return Reply([None] * count, error)

    def _accept(self, values: object, count: int, cells: Cells) -> Reply:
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
            dtype = np.dtype(np.uint8) if kind == "b" else array.dtype.newbyteorder("=")
            return Reply(np.asarray(array, dtype))
        reply = Reply([None] * count)
        for k, cell in enumerate(zip(*(each.tolist() for each in cells()), strict=True)):
            try:
                reply.values[k] = exact_entry(array[k], cell[0], cell[1])
            except (TypeError, ValueError) as error:
                if reply.error is None:
                    reply.error = error
                    self._note_place(error, *cell)
        return reply

    def _note_place(self, error: Exception, row: int, column: int, seed: int | None = None) -> None:
        place = f"at row {row}, column {column}"
        if seed is not None:
            error.add_note(f"while drawing the sample {place} with seed {seed}")
        elif not isinstance(error, MissingEntryError):
            error.add_note(f"while evaluating the entry {place}")
        note_parameters(self.function, error, row, column)

    def _note_tries(self, error: Exception) -> None:
        if self.retries:
            error.add_note(f"it failed {self.retries + 1} times, with retries={self.retries}")


def unpack(pack: Pack) -> tuple[Indices, Indices]:
    """Return the rows and the columns of the cells that the core asks for, in new arrays."""
    memory, count = pack()
    rows, columns = np.frombuffer(memory, np.int64, 2 * count).reshape(2, count)
    return rows, columns


def some_of(cells: Cells, chosen: Sequence[int] | Indices) -> Cells:
    return lambda: [each[chosen] for each in cells()]


def as_list(values: Values) -> list[Any]:
    return values if isinstance(values, list) else list(values.tolist())


def _as_objects(values: Sequence[Any]) -> NDArray[Any]:
    """NumPy would round a list that mixes floats with large integers, and fail on some tensors."""
    if any(hasattr(kind, "__array__") for kind in set(map(type, values))):
        return np.fromiter(values, object)
    return np.array(values, object)
