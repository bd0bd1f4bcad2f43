"""The table of a cache that gives each line a number, whichever grid it is a part of."""

import json
import sqlite3

from ._grid import GridFunction
from ._parameters import LineNames

SIDES = ("row", "column")


class StoredLines:
    def __init__(self, database: sqlite3.Connection, grid: GridFunction | None) -> None:
        self._database = database
        self._names = None if grid is None else (LineNames(grid.rows), LineNames(grid.columns))
        self._numbers: dict[tuple[int, int], int] = {}

    def find(self, side: int, line: int) -> int | None:
        """The line's number, if it has one."""
        if (side, line) not in self._numbers:
            query = "SELECT number FROM lines WHERE name = ?"
            if not (found := self._database.execute(query, (self._name(side, line),)).fetchone()):
                return None
            self._numbers[side, line] = found[0]
        return self._numbers[side, line]

    def number(self, side: int, line: int) -> int:
        """The same, but it gives the line one. That lasts only if the caller commits."""
        while (number := self.find(side, line)) is None:
            statement = "INSERT OR IGNORE INTO lines (name) VALUES (?)"
            self._database.execute(statement, (self._name(side, line),))
        return number

    def forget(self) -> None:
        """After a transaction that was rolled back."""
        self._numbers.clear()

    def in_grid(self) -> tuple[dict[int, int], dict[int, int]]:
        """For each side, the line that each stored number stands for. ValueError if damaged."""
        assert self._names is not None
        lines: tuple[dict[int, int], dict[int, int]] = ({}, {})
        for number, name in self._database.execute("SELECT number, name FROM lines"):
            point = json.loads(name)
            for side, names in enumerate(self._names if isinstance(point, dict) else ()):
                if (line := names.line_of(point)) is not None:
                    lines[side][number] = line
        return lines

    def _name(self, side: int, line: int) -> str:
        return self._names[side].name_of(line) if self._names else f'"{SIDES[side]} {line}"'
