"""Finished evaluations and samples, kept in SQLite so that a rerun does not repeat them.

docs/expensive.md has the formats. A file is of the oldest one that serves.
"""

import os
import sqlite3
import time
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._cache_lines import StoredLines
from ._calls import Indices
from ._errors import CacheError
from ._grid import GridFunction
from ._numbers import Number, is_nan, nearest_double

Entry: TypeAlias = tuple[int, int, Number]

APPLICATION_ID = int.from_bytes(b"SDLP")
ENTRY_COLUMNS = (
    "(i INTEGER, j INTEGER, kind TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (i, j))"
    " WITHOUT ROWID"
)
LOCK_SECONDS = 60
"""How long to wait for another process that holds the file."""


def encode(value: Number) -> tuple[str, str]:
    """Return the kind and the exact text of a number.

    Integers are hexadecimal because Python refuses to print or parse long decimal ones.
    """
    if isinstance(value, float):
        return "float", repr(value)
    if isinstance(value, int):
        return "integer", hex(value)
    if isinstance(value, Fraction):
        return "fraction", f"{value.numerator:#x}/{value.denominator:#x}"
    return "decimal", str(value)


def decode(kind: str, text: str) -> Number:
    match kind:
        case "float":
            return float(text)
        case "integer":
            return int(text, 16)
        case "fraction":
            numerator, denominator = text.split("/")
            return Fraction(int(numerator, 16), int(denominator, 16))
        case "decimal":
            return Decimal(text)
    raise ValueError(f"unknown kind of number {kind!r}")


class Cache:
    """An open cache file. Nothing is written to it until it is known to be this matrix's."""

    def __init__(
        self,
        path: str | os.PathLike[str],
        shape: tuple[int, int],
        key: str,
        grid: GridFunction | None,
        holds_samples: bool,
    ) -> None:
        # An absolute path keeps SQLite from giving "" and ":memory:" their special meanings.
        self._path = os.path.abspath(path)
        self._shape = shape
        self._grid = grid
        self._holds_samples = holds_samples
        if os.path.isfile(self._path) and os.path.getsize(self._path) == 1:
            raise self._refusal("file is not a database")  # SQLite would take it for an empty one
        try:
            self._database = sqlite3.connect(self._path, timeout=LOCK_SECONDS)
        except sqlite3.Error as error:
            raise self._refusal(str(error)) from error
        try:
            self._lines = StoredLines(self._database, grid)
            self.known = self._open(key)
        except BaseException as error:
            self.close()
            if isinstance(error, sqlite3.Error):
                raise self._refusal(str(error)) from error
            raise

    def add(self, entries: Iterable[tuple[Any, ...]]) -> None:
        """Commit entries, or samples with their seeds. They then outlive the process."""
        try:
            with self._database:
                self._insert(entries)
        except BaseException:
            self._lines.forget()
            raise

    def samples_at(self, rows: Indices, columns: Indices, seeds: Indices) -> NDArray[np.float64]:
        """NaN for each that is not stored."""
        samples = np.full(len(seeds), np.nan)
        query = "SELECT value FROM samples WHERE i = ? AND j = ? AND seed = ?"
        places = zip(rows.tolist(), columns.tolist(), seeds.tolist(), strict=True)
        with self._database:
            self._database.execute("BEGIN")  # Or each query would take a lock of its own.
            for k, (row, column, seed) in enumerate(places):
                place = self._lines.find(0, row), self._lines.find(1, column), seed
                if found := self._database.execute(query, place).fetchone():
                    if not isinstance(found[0], float):
                        raise self._refusal(f"a sample at row {row}, column {column} is damaged")
                    samples[k] = found[0]
        return samples

    def close(self) -> None:
        self._database.close()

    def _insert(self, entries: Iterable[tuple[Any, ...]]) -> None:
        number = self._lines.number
        rows: list[tuple[object, ...]]
        if self._holds_samples:
            table = "samples"
            rows = [(number(0, i), number(1, j), s, nearest_double(x)) for i, j, s, x in entries]
        elif self._grid:
            table = "grid_entries"
            rows = [(number(0, i), number(1, j), *encode(x)) for i, j, x in entries]
        else:
            table = "entries"
            rows = [(i, j, *encode(x)) for i, j, x in entries]
        self._database.executemany(f"INSERT OR IGNORE INTO {table} VALUES (?, ?, ?, ?)", rows)

    def _open(self, key: str) -> list[Entry]:
        with self._database:
            # The lock settles which of two runs that start together creates the tables.
            self._database.execute("BEGIN IMMEDIATE")
            if self._database.execute("SELECT count(*) FROM sqlite_master").fetchone() == (0,):
                self._create(key)
        self._check_owner(key)
        if self._grid or self._holds_samples:
            with self._database:
                self._database.execute("BEGIN IMMEDIATE")
                if self._version() == 1:
                    self._upgrade()
        if self._holds_samples:  # They are looked up later, but a lost table should show now.
            self._database.execute("SELECT 1 FROM samples, lines LIMIT 0")
        known = [] if self._holds_samples else self._of_grid() if self._grid else self._by_place()
        self._use_write_ahead_log()
        return known

    def _by_place(self) -> list[Entry]:
        return [self._entry(*row) for row in self._database.execute("SELECT * FROM entries")]

    def _of_grid(self) -> list[Entry]:
        try:
            rows, columns = self._lines.in_grid()
        except (ValueError, TypeError):
            raise self._refusal("its table of lines is damaged") from None
        stored = self._database.execute("SELECT * FROM grid_entries")
        return [
            self._entry(rows[i], columns[j], kind, text)
            for i, j, kind, text in stored
            if i in rows and j in columns
        ]

    def _use_write_ahead_log(self) -> None:
        """With it a commit need not wait for the disk, and still cannot be torn."""
        deadline = time.monotonic() + LOCK_SECONDS
        while True:
            try:
                self._database.execute("PRAGMA journal_mode = WAL")
                break
            except sqlite3.OperationalError as error:
                # This statement turns a read lock into a write lock, for which SQLite never waits.
                is_busy = error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY
                if not is_busy or time.monotonic() > deadline:
                    raise
                time.sleep(0.01)
        self._database.execute("PRAGMA synchronous = NORMAL")

    def _create(self, key: str) -> None:
        execute = self._database.execute
        execute(f"PRAGMA application_id = {APPLICATION_ID}")
        execute("PRAGMA user_version = 1")
        execute("CREATE TABLE matrix (rows INTEGER, columns INTEGER, key TEXT)")
        execute("INSERT INTO matrix VALUES (?, ?, ?)", (*self._shape, key))
        execute(f"CREATE TABLE entries {ENTRY_COLUMNS}")
        if self._grid or self._holds_samples:
            self._upgrade()

    def _upgrade(self) -> None:
        """Version 2 only adds tables. A grid takes the entries that are there for its own."""
        execute = self._database.execute
        execute("PRAGMA user_version = 2")
        execute("CREATE TABLE lines (number INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE)")
        execute(f"CREATE TABLE grid_entries {ENTRY_COLUMNS}")
        execute(
            "CREATE TABLE samples (i INTEGER, j INTEGER, seed INTEGER, value REAL NOT NULL,"
            " PRIMARY KEY (i, j, seed)) WITHOUT ROWID"
        )
        if not self._holds_samples:
            self._insert(self._by_place())

    def _version(self) -> int:
        return int(self._database.execute("PRAGMA user_version").fetchone()[0])

    def _check_owner(self, key: str) -> None:
        execute = self._database.execute
        if execute("PRAGMA application_id").fetchone() != (APPLICATION_ID,):
            raise self._refusal("it is another program's database")
        if (version := self._version()) not in (1, 2):
            raise self._refusal(f"it has format version {version}, and this release reads 1 and 2")
        owner = execute("SELECT rows, columns, key FROM matrix").fetchone()
        if owner is None:
            raise self._refusal("it does not say which matrix it belongs to")
        if owner[:2] != self._shape and (self._grid is None or version == 1):
            hint = "; open it once with a grid of that shape" if self._grid else ""
            raise self._refusal(f"it is for shape {owner[:2]}, not {self._shape}{hint}")
        if owner[2] != key:
            raise self._refusal(f"it is for cache_key {owner[2]!r}, not {key!r}")

    def _entry(self, row: int, column: int, kind: str, text: str) -> Entry:
        try:
            value = decode(kind, text)
            if 0 <= row < self._shape[0] and 0 <= column < self._shape[1] and not is_nan(value):
                return row, column, value
        except (ValueError, TypeError, ArithmeticError):
            pass
        raise self._refusal(f"its entry at row {row}, column {column} is damaged")

    def _refusal(self, reason: str) -> CacheError:
        return CacheError(f"cannot use the cache {self._path}: {reason}")
