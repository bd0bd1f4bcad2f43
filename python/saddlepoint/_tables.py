"""Tables with a type for each column: those of pandas, pyarrow and Polars."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._foreign import is_a
from ._matrix import Labels
from ._row_labels import index_columns, require_labels


class Table(NamedTuple):
    """``entries`` is one array only if that rounds nothing, and otherwise a list of columns."""

    entries: NDArray[Any] | list[Any]
    labels: Labels


def from_pandas(frame: Any) -> Table:
    if naming := index_columns(frame.columns):
        names = [frame.columns[k] for k in naming]
        has_own_index = not is_a(frame.index, "pandas.RangeIndex")
        frame = frame.drop(columns=names) if has_own_index else frame.set_index(names)
    labels = frame.index, frame.columns
    dtypes = set(frame.dtypes)
    if len(dtypes) == 1 and isinstance(dtype := dtypes.pop(), np.dtype) and dtype.kind in "biuf":
        return Table(frame.to_numpy(), labels)
    return Table([series.array for _, series in frame.items()], labels)


def from_pyarrow(table: Any) -> Table:
    from pyarrow import types

    def is_machine_number(kind: Any) -> bool:
        return bool(types.is_integer(kind) or types.is_floating(kind) or types.is_boolean(kind))

    def holds_numbers(kind: Any) -> bool:
        if types.is_dictionary(kind):
            return holds_numbers(kind.value_type)
        return bool(is_machine_number(kind) or types.is_decimal(kind) or types.is_null(kind))

    def entries_of(column: Any) -> Any:
        if is_machine_number(column.type) and column.null_count == 0:
            return column.to_numpy(zero_copy_only=False)
        return _Cells([column])

    def is_text(kind: Any) -> bool:
        return str(kind) in ("string", "large_string", "string_view")

    names = table.schema.names
    # A table made from pandas has its index as further columns, or as the ends of a range.
    index = (table.schema.pandas_metadata or {}).get("index_columns", [])
    naming = [names.index(name) for name in index if name in names] or index_columns(names)
    kept = [k for k in range(len(names)) if k not in naming]
    if kept and not holds_numbers(table.schema.types[kept[0]]):
        naming = [kept.pop(0)]
        if is_text((first := table.column(naming[0])).type):
            require_labels(names[naming[0]], lambda count: first[:count].to_pylist())
    rows: Any = _Cells([table.column(k) for k in naming]) if naming else range(table.num_rows)
    if not naming and index and isinstance(index[0], dict):
        stated = range(index[0]["start"], index[0]["stop"], index[0]["step"])
        rows = stated if len(stated) == len(rows) else rows  # A slice keeps the whole's range.
    return _of_columns([entries_of(table.column(k)) for k in kept], rows, [names[k] for k in kept])


def from_polars(frame: Any) -> Table:
    import polars

    def entries_of(column: Any) -> Any:
        kind = column.dtype
        is_number = kind.is_float() or kind.is_integer() or kind == polars.Boolean
        fits_numpy = is_number and not str(kind).endswith("128") and column.null_count() == 0
        return column.to_numpy() if fits_numpy else column

    index = index_columns(frame.columns)
    naming = [frame.to_series(k) for k in index]
    columns = [column for k, column in enumerate(frame.get_columns()) if k not in index]
    may_be_numbers = polars.Boolean, polars.Object, polars.Null
    if columns and not (columns[0].dtype.is_numeric() or columns[0].dtype in may_be_numbers):
        naming = [first := columns.pop(0)]
        if first.dtype == polars.String:
            require_labels(first.name, lambda count: first[:count].to_list())
    rows: Any = _Cells(naming) if naming else range(frame.height)
    return _of_columns(list(map(entries_of, columns)), rows, [column.name for column in columns])


def _of_columns(columns: list[Any], rows: Sequence[Any], names: list[str]) -> Table:
    dtypes = {column.dtype if isinstance(column, np.ndarray) else object for column in columns}
    is_uniform = len(dtypes) == 1 and isinstance(columns[0], np.ndarray)
    return Table(np.stack(columns).T if is_uniform else columns, (rows, names))


class _Cells:
    """Arrow or Polars columns side by side. A row gives a Python object, or a tuple of them."""

    def __init__(self, columns: list[Any]) -> None:
        self._columns = columns

    def __len__(self) -> int:
        return len(self._columns[0])

    def __getitem__(self, row: int) -> Any:
        stored = (column[row] for column in self._columns)
        cells = tuple(cell.as_py() if hasattr(cell, "as_py") else cell for cell in stored)
        return cells if len(cells) > 1 else cells[0]
