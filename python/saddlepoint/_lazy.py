"""Matrices whose entries are computed or sampled."""

import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from . import _core
from ._grid import GridFunction, GridSide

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
        _settle_shape(self, MOST_LINES)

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


@dataclass(frozen=True)
class NoisyMatrix:
    """A matrix whose entry at row i and column j is the mean of ``function(i, j, seed)``.

    A seed is an int below 2**31, and each call with a new one must be an independent draw. With
    ``vectorized=True`` the function takes three int64 arrays and returns a sample for each place.

    Give one of these; every guarantee rests on it.
        bounds: the least and the greatest that a sample can be.
        sigma: samples stray from their mean no more than a normal variable with this deviation.
    """

    shape: tuple[int, int]
    function: Callable[[Any, Any, Any], Any]
    _: KW_ONLY
    bounds: tuple[float, float] | None = None
    sigma: float | None = None
    vectorized: bool = False

    def __post_init__(self) -> None:
        _settle_shape(self, _core.MOST_NOISY_LINES)
        if (self.bounds is None) == (self.sigma is None):
            raise TypeError(
                "give either bounds=(low, high) or sigma=, which the guarantee rests on"
            )
        if self.bounds is not None:
            try:
                low, high = map(float, self.bounds)
            except (TypeError, ValueError):
                raise TypeError(f"bounds must be two numbers, not {self.bounds!r}") from None
            object.__setattr__(self, "bounds", (low, high))
        self._noise()

    @staticmethod
    def on_grid(
        function: Callable[..., Any],
        *,
        rows: Mapping[str, Iterable[Any]],
        columns: Mapping[str, Iterable[Any]],
        bounds: tuple[float, float] | None = None,
        sigma: float | None = None,
        vectorized: bool = False,
    ) -> "NoisyMatrix":
        """As ``LazyMatrix.on_grid``, but it calls ``function(**row, **column, seed=seed)``."""
        grid = GridFunction(function, GridSide("rows", rows), GridSide("columns", columns))
        if "seed" in rows or "seed" in columns:
            raise ValueError('no axis can be called "seed", which is the seed of each sample')
        shape = grid.rows.size, grid.columns.size
        return NoisyMatrix(shape, grid, bounds=bounds, sigma=sigma, vectorized=vectorized)

    def _noise(self) -> _core.Noise:
        if self.bounds is not None:
            return _core.Noise.between(*self.bounds)
        return _core.Noise.with_sigma(float(self.sigma or 0))

    def _assumption(self) -> str:
        if self.bounds is not None:
            return "samples are independent and lie from {:.15g} to {:.15g}".format(*self.bounds)
        return f"samples are independent and sub-Gaussian with sigma {float(self.sigma or 0):.15g}"


def _settle_shape(matrix: LazyMatrix | NoisyMatrix, most_lines: int) -> None:
    try:
        rows, columns = map(operator.index, matrix.shape)
    except (TypeError, ValueError):
        raise TypeError(f"shape must be two integers, not {matrix.shape!r}") from None
    if not (0 <= rows <= most_lines and 0 <= columns <= most_lines):
        raise ValueError(
            f"the counts of rows and columns must be from 0 to {most_lines}, not {matrix.shape!r}"
        )
    if not callable(matrix.function):
        raise TypeError(f"function must be callable, not {type(matrix.function).__name__}")
    object.__setattr__(matrix, "shape", (rows, columns))
