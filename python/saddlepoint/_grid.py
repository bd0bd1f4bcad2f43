"""Sides that are products of named axes. The last axis changes fastest, as in itertools.product."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray


class Point(dict[str, Any]):
    """The parameters of one line, by name."""

    def __str__(self) -> str:
        return ", ".join(
            f"{name} = {value:.12g}" if isinstance(value, float) else f"{name} = {value}"
            for name, value in self.items()
        )


class GridSide(Sequence[Point]):
    """The points of a side, which are made only when they are asked for."""

    def __init__(self, noun: str, axes: Mapping[str, Iterable[Any]]) -> None:
        if not isinstance(axes, Mapping) or not axes:
            raise TypeError(f'{noun} must map one or more names to values, as {{"x": [1, 2]}} does')
        self.axes = {name: _values_of(name, values) for name, values in axes.items()}
        self.lengths = [len(values) for values in self.axes.values()]
        self.size = math.prod(self.lengths)

    def __len__(self) -> int:
        return self.size

    @overload
    def __getitem__(self, line: int) -> Point: ...
    @overload
    def __getitem__(self, line: slice) -> list[Point]: ...
    def __getitem__(self, line: int | slice) -> Point | list[Point]:
        if isinstance(line, slice):
            return [self[k] for k in range(self.size)[line]]
        return Point(self.pick(self.axes, range(self.size)[line]))

    def arrays_at(self, lines: NDArray[np.int64]) -> dict[str, NDArray[Any]]:
        return self.pick(self._arrays, lines)

    @cached_property
    def _arrays(self) -> dict[str, NDArray[Any]]:
        return {name: _as_array(values) for name, values in self.axes.items()}

    @staticmethod
    def pick(axes: Mapping[str, Any], line: Any) -> dict[str, Any]:
        picked = []
        for name, values in reversed(list(axes.items())):
            line, step = divmod(line, len(values))
            picked.append((name, values[step]))
        return dict(reversed(picked))


def _values_of(name: object, values: Any) -> Sequence[Any] | NDArray[Any]:
    if not isinstance(name, str):
        raise TypeError(f"the name of an axis must be a string, not {name!r}")
    if isinstance(values, str | bytes | set | frozenset) or not isinstance(values, Iterable):
        raise TypeError(f"axis {name!r} needs values in order, not a {type(values).__name__}")
    if isinstance(values, range):
        return values
    return values.copy() if isinstance(values, np.ndarray) else list(values)


def _as_array(values: Sequence[Any] | NDArray[Any]) -> NDArray[Any]:
    """NumPy would turn a mix of numbers and strings into strings, and tuples into a table."""
    if isinstance(values, np.ndarray | range) or all(isinstance(x, int | float) for x in values):
        return np.asarray(values)
    if all(isinstance(x, str) for x in values) or all(isinstance(x, np.number) for x in values):
        return np.asarray(values)
    return np.fromiter(values, object)


@dataclass(frozen=True)
class GridFunction:
    """A function of named parameters as one of a row and a column. It pickles if that does."""

    function: Callable[..., Any]
    rows: GridSide
    columns: GridSide

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise TypeError(f"function must be callable, not {type(self.function).__name__}")
        if shared := [name for name in self.rows.axes if name in self.columns.axes]:
            raise ValueError(f"{shared[0]!r} is an axis of both the rows and the columns")

    def __call__(self, row: Any, column: Any, seed: Any = None) -> Any:
        seeds = {} if seed is None else {"seed": seed}
        if isinstance(row, np.ndarray):
            arrays = self.rows.arrays_at(row) | self.columns.arrays_at(column)
            return self.function(**arrays, **seeds)
        return self.function(**self.rows[row], **self.columns[column], **seeds)


def grid_of(function: object) -> GridFunction | None:
    return function if isinstance(function, GridFunction) else None


def sides_of(function: object) -> tuple[GridSide, GridSide] | None:
    return (function.rows, function.columns) if isinstance(function, GridFunction) else None


def note_parameters(function: object, error: BaseException, row: int, column: int) -> None:
    if grid := grid_of(function):
        error.add_note(f"where {grid.rows[row]}, {grid.columns[column]}")
