"""The families of tests/support/families.hpp as NumPy functions, for tests and benchmarks."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

NAMES = (
    "uniform",
    "planted",
    "planted_99",
    "smooth",
    "sum",
    "product",
    "by_column",
    "by_row",
    "cyclic",
    "distance",
    "constant",
    "three_values",
    "filled",
    "near_tie",
    "near_miss",
)


def mix(x: Array) -> Array:
    """The output function of SplitMix64 (Steele, Lea and Flood), with its constants."""
    x = (x ^ (x >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    x = (x ^ (x >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.asarray(x ^ (x >> np.uint64(31)))


@dataclass(frozen=True)
class Family:
    """A vectorised function of rows and columns. It can be pickled."""

    name: str
    shape: tuple[int, int]
    seed: int = 1

    @property
    def planted_cell(self) -> tuple[int, int]:
        row, column = self._hash(np.array([-1, -2]), np.array([-1, -1])).tolist()
        return row % self.shape[0], column % self.shape[1]

    def __call__(self, i: Array, j: Array) -> Array:
        m, n = self.shape
        row, column = self.planted_cell
        match self.name:
            case "uniform":
                return self._noise(i, j)
            case "planted":
                return self._plant(0.5, i, j)
            case "planted_99":
                return self._plant(0.99, i, j)
            case "smooth":
                x, y = 2 * i / m - 0.9871, 2 * j / n - 1.0137
                return np.asarray(x * x - y * y + x * y / 2)
            case "sum":
                return np.asarray(self._f(i) + self._g(j))
            case "product":
                return (self._f(i) - 0.5) * (self._g(j) - 0.5)
            case "by_column":
                return self._g(j) + 1e-9 * self._noise(i, j)
            case "by_row":
                return self._f(i) + 1e-9 * self._noise(i, j)
            case "cyclic":
                return np.asarray((i + j) % n, float)
            case "distance":
                return np.asarray(abs(i / m - j / n))
            case "constant":
                return np.ones(np.broadcast_shapes(i.shape, j.shape))
            case "three_values":
                return np.asarray(self._hash(i, j) % np.uint64(3), float)
            case "filled":
                return np.asarray(1.0 * (j == column) - 1.0 * (i == row))
            case "near_tie":
                return np.where((i == row) & (j == (column + 1) % n), 0.5, self._plant(0.5, i, j))
            case "near_miss":
                return np.where((i == (row + 1) % m) & (j == column), 0.499, self._plant(0.5, i, j))
        raise ValueError(f"unknown family {self.name!r}")

    def cell(self, i: int, j: int) -> float:
        return float(self(np.array([i]), np.array([j]))[0])

    def materialise(self) -> Array:
        m, n = self.shape
        entries = np.empty(self.shape)
        step = 2**16 // n + 1
        for top in range(0, m, step):
            rows = np.arange(top, min(m, top + step))[:, np.newaxis]
            entries[top : top + step] = self(rows, np.arange(n))
        return entries

    def _hash(self, i: Array, j: Array) -> Array:
        return mix(
            mix(np.array([self.seed], np.uint64))
            + i.astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
            + j.astype(np.uint64) * np.uint64(0xD1B54A32D192ED03)
        )

    def _noise(self, i: Array, j: Array) -> Array:
        """Strictly inside (0, 1), by a margin that no rounding in ``_plant`` can close."""
        return np.asarray(((self._hash(i, j) >> np.uint64(22)) | np.uint64(1)) * 2.0**-42)

    def _f(self, i: Array) -> Array:
        return self._noise(i, np.array([self.shape[1]]))

    def _g(self, j: Array) -> Array:
        return self._noise(np.array([self.shape[0]]), j)

    def _plant(self, value: float, i: Array, j: Array) -> Array:
        row, column = self.planted_cell
        u = self._noise(i, j)
        in_row = np.where(j == column, value, value * u)
        return np.where(i == row, in_row, np.where(j == column, value + (1 - value) * u, u))
