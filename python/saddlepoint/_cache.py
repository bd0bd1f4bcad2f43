"""Finished evaluations of a LazyMatrix, kept in SQLite so that a rerun does not repeat them."""

import os
import sqlite3
import time
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from ._errors import CacheError
from ._numbers import Number, is_nan

Entry: TypeAlias = tuple[int, int, Number]

APPLICATION_ID = int.from_bytes(b"SDLP")
FORMAT_VERSION = 1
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

    def __init__(self, path: str | os.PathLike[str], shape: tuple[int, int], key: str) -> None:
        # An absolute path keeps SQLite from giving "" and ":memory:" their special meanings.
        self._path = os.path.abspath(path)
        self._shape = shape
        if os.path.isfile(self._path) and os.path.getsize(self._path) == 1:
            raise self._refusal("file is not a database")  # SQLite would take it for an empty one
        try:
            self._database = sqlite3.connect(self._path, timeout=LOCK_SECONDS)
        except sqlite3.Error as error:
            raise self._refusal(str(error)) from error
        try:
            self.known = self._open(key)
        except BaseException as error:
            self.close()
            if isinstance(error, sqlite3.Error):
                raise self._refusal(str(error)) from error
            raise

    def add(self, entries: Iterable[Entry]) -> None:
        """Commit the entries: once this returns they survive the death of the process."""
        with self._database:
            self._database.executemany(
                "INSERT OR IGNORE INTO entries VALUES (?, ?, ?, ?)",
                ((row, column, *encode(value)) for row, column, value in entries),
            )

    def close(self) -> None:
        self._database.close()

    def _open(self, key: str) -> list[Entry]:
        with self._database:
            # The lock settles which of two runs that start together creates the tables.
            self._database.execute("BEGIN IMMEDIATE")
            if self._database.execute("SELECT count(*) FROM sqlite_master").fetchone() == (0,):
                self._create(key)
        self._check_owner(key)
        known = [self._entry(*row) for row in self._database.execute("SELECT * FROM entries")]
        self._use_write_ahead_log()
        return known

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
        execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        execute("CREATE TABLE matrix (rows INTEGER, columns INTEGER, key TEXT)")
        execute("INSERT INTO matrix VALUES (?, ?, ?)", (*self._shape, key))
        execute(
            "CREATE TABLE entries (i INTEGER, j INTEGER, kind TEXT NOT NULL, value TEXT NOT NULL,"
            " PRIMARY KEY (i, j)) WITHOUT ROWID"
        )

    def _check_owner(self, key: str) -> None:
        execute = self._database.execute
        if execute("PRAGMA application_id").fetchone() != (APPLICATION_ID,):
            raise self._refusal("it is another program's database")
        (version,) = execute("PRAGMA user_version").fetchone()
        if version != FORMAT_VERSION:
            raise self._refusal(
                f"it has format version {version}, and this release reads {FORMAT_VERSION}"
            )
        owner = execute("SELECT rows, columns, key FROM matrix").fetchone()
        if owner is None:
            raise self._refusal("it does not say which matrix it belongs to")
        if owner[:2] != self._shape:
            raise self._refusal(f"it is for shape {owner[:2]}, not {self._shape}")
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
