"""Recognises what the user passed as a matrix."""

import math
import os
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core, _games, _tables
from ._advice import advice_on
from ._foreign import as_numpy, is_a
from ._grid import sides_of
from ._lazy import LazyMatrix, NoisyMatrix
from ._matrix import Matrix, of_objects
from ._options import Settings
from ._stores import DaskStore, Hdf5Store, Store, ZarrStore

TABLES: dict[str, Callable[[Any], _tables.Table]] = {
    "pandas.DataFrame": _tables.from_pandas,
    "pyarrow.Table": _tables.from_pyarrow,
    "pyarrow.RecordBatch": _tables.from_pyarrow,
    "polars.DataFrame": _tables.from_polars,
}
TENSORS = "torch.Tensor", "jax.Array", "xarray.DataArray"
STORES: dict[str, Callable[[Any], Store]] = {
    "h5py.Dataset": Hdf5Store,
    "zarr.Array": ZarrStore,
    "dask.array.Array": DaskStore,
}
GAMES: dict[str, Callable[[Any], _games.Game]] = {
    "nashpy.Game": _games.from_nashpy,
    "quantecon.game_theory.NormalFormGame": _games.from_quantecon,
    "pygambit.Game": _games.from_pygambit,
    "pyspiel.Game": _games.from_open_spiel,
}


def as_matrix(a: object, settings: Settings) -> Matrix:
    if isinstance(a, LazyMatrix):
        return Matrix(a.shape, a, labels=sides_of(a.function))
    if isinstance(a, NoisyMatrix):
        raise TypeError(
            "this needs exact entries, and a NoisyMatrix has only samples; ask solve, "
            "find_safest_row, find_safest_column or exploitability, with a tolerance"
        )
    if settings.retries:
        raise TypeError(f"retries is for a LazyMatrix or a NoisyMatrix, not {type(a).__name__}")
    if settings.executor is not None or settings.cache is not None:
        raise TypeError(f"executor and cache are for a LazyMatrix, not {type(a).__name__}")
    return _recognise(a)


def require_real(dtype: np.dtype[Any]) -> None:
    if dtype.kind not in "biuf":
        raise TypeError(f"the entries must be real numbers, not {dtype}")


def _recognise(a: Any) -> Matrix:
    if isinstance(a, np.ndarray):
        return _from_array(as_numpy(a))
    if isinstance(a, Sequence) and not isinstance(a, str | bytes | memoryview):
        return _from_rows(a)
    for name, table in TABLES.items():
        if is_a(a, name):
            return _from_table(table(a))
    if is_a(a, "dask.dataframe.DataFrame"):
        return _from_table(_tables.from_pandas(a.compute()))
    if is_a(a, "xarray.DataArray"):
        return _from_xarray(a)
    if is_a(a, "scipy.sparse.sparray") or is_a(a, "scipy.sparse.spmatrix"):
        return _from_sparse(a)
    if is_a(a, "mpmath.matrix"):
        return of_objects((a.rows, a.cols), lambda row, column: a[row, column])
    for name, store in STORES.items():
        if is_a(a, name):
            return _from_store(a, store)
    for name, game in GAMES.items():
        if is_a(a, name):
            return _from_game(game(a))
    if advice := advice_on(a):
        raise TypeError(advice)
    if hasattr(a, "__array__") or isinstance(a, memoryview):
        return _from_array(as_numpy(a))
    hint = "; give it a shape with LazyMatrix(shape, function)" if callable(a) else ""
    raise TypeError(f"a {type(a).__name__} is not a matrix{hint}")


def _shape_of(a: Any) -> tuple[int, int]:
    shape: tuple[float, ...] = a.shape or ()
    if len(shape) != 2:
        hint = "; find_each takes a stack of games" if len(shape) == 3 else ""
        raise ValueError(f"a matrix has two dimensions, but the shape is {shape}{hint}")
    if any(math.isnan(count) for count in shape):
        raise ValueError("the shape is unknown; call compute_chunk_sizes() first")
    return int(shape[0]), int(shape[1])


def _from_array(a: NDArray[Any]) -> Matrix:
    shape = _shape_of(a)
    if a.dtype == object or _is_double_double(a.dtype):
        return of_objects(shape, lambda row, column: a[row, column])
    require_real(a.dtype)
    mask = np.ma.getmask(a)
    file = a.filename if isinstance(a, np.memmap) else None
    source = _core.open_array(
        np.asarray(a).view(a.dtype.newbyteorder("=")),
        not a.dtype.isnative,
        mask if isinstance(mask, np.ndarray) else None,
        None if file is None else os.fsencode(file),
    )
    return Matrix(shape, source, entry=lambda row, column: a[row, column], is_in_memory=True)


def _is_double_double(dtype: np.dtype[Any]) -> bool:
    """PowerPC's longdouble is a sum of two doubles, so its bits do not order its values."""
    return dtype.kind == "f" and np.finfo(dtype).nmant == 105


def _is_row(row: Any) -> bool:
    if isinstance(row, Sequence):
        return not isinstance(row, str | bytes)
    is_array = isinstance(row, np.ndarray) or any(is_a(row, name) for name in TENSORS)
    return is_array and row.ndim == 1


def _from_rows(rows: Sequence[Any]) -> Matrix:
    # Converting to an array would read every entry, and could round some.
    for index, row in enumerate(rows):
        if not _is_row(row):
            raise TypeError(f"row {index} must be a sequence of numbers, not {type(row).__name__}")
        if len(row) != len(rows[0]):
            raise ValueError(f"row {index} has {len(row)} entries, but row 0 has {len(rows[0])}")
    shape = (len(rows), len(rows[0]) if rows else 0)
    matrix = of_objects(shape, lambda row, column: rows[row][column])
    # A sequence of the user's own may compute its entries.
    matrix.is_in_memory = isinstance(rows, list | tuple) and all(
        isinstance(row, list | tuple | np.ndarray) for row in rows[: _core.MOST_KEPT_LINES]
    )
    return matrix


def _from_table(table: _tables.Table) -> Matrix:
    entries, (rows, names) = table
    if isinstance(entries, np.ndarray):
        matrix = _from_array(entries)
    else:
        matrix = of_objects((len(rows), len(names)), lambda row, column: entries[column][row])
    matrix.labels = table.labels
    return matrix


def _from_xarray(a: Any) -> Matrix:
    _shape_of(a)
    is_chunked = a.dtype.kind in "biuf" and is_a(data := a.data, "dask.array.Array")
    matrix = _from_store(data, DaskStore) if is_chunked else _from_array(a.to_numpy())
    rows, columns = map(a.get_index, a.dims)
    matrix.labels = rows, columns
    return matrix


def _from_sparse(a: Any) -> Matrix:
    shape = _shape_of(a)
    require_real(a.dtype)
    csr = a.tocsr()
    # A new object, as these checks may change it. The engine trusts the indices.
    csr = type(csr)((csr.data, csr.indices, csr.indptr), shape=shape)
    csr.check_format(full_check=True)
    if not csr.has_canonical_format:
        csr = csr.copy()
        csr.sum_duplicates()
    row_starts = np.ascontiguousarray(csr.indptr, np.uintp)
    columns = np.ascontiguousarray(csr.indices, np.uintp)
    values = np.asarray(csr.data, csr.dtype.newbyteorder("="))
    source = _core.open_sparse(*shape, row_starts, columns, values)
    return Matrix(shape, source, entry=lambda row, column: csr[row, column], is_dense=False)


def _from_store(a: Any, store: Callable[[Any], Store]) -> Matrix:
    shape = _shape_of(a)
    require_real(a.dtype)
    return _from_array(np.empty(shape, a.dtype)) if 0 in shape else Matrix(shape, store(a))


def _from_game(game: _games.Game) -> Matrix:
    matrix = _from_array(game.payoffs)
    matrix.row_player = "max"
    matrix.labels = game.labels
    return matrix
