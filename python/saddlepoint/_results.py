"""What the searches return. Rows and columns count from 0."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._numbers import Number
from ._options import RowPlayer
from ._shown import Shown
from ._solutions import Real


# Not frozen: that would double the cost of a search of a small array.
@dataclass(slots=True)
class Result(Shown):
    """The saddlepoints: each of ``rows`` meets each of ``columns`` in one. False if there is none.

    Attributes:
        rows, columns: ascending, and both empty if there is none.
        value: the value that all saddlepoints share, or None.
        strict: whether there is one, and it ties with nothing in its row or its column.
        queries: entries read; for a LazyMatrix, the evaluations that this call made.
        rounds: groups of reads that did not depend on each other.
        row_labels, column_labels: the labels of ``rows`` and ``columns``, if the input has any.
    """

    rows: list[int]
    columns: list[int]
    value: Number | None
    strict: bool
    queries: int
    rounds: int
    shape: tuple[int, int]
    row_player: RowPlayer
    row_labels: list[Any] | None = None
    column_labels: list[Any] | None = None

    _usual_question = "find_strict"

    def __bool__(self) -> bool:
        return self.value is not None

    @property
    def row(self) -> int | None:
        """The row of the first saddlepoint, or None."""
        return self.rows[0] if self.rows else None

    @property
    def column(self) -> int | None:
        """The column of the first saddlepoint, or None."""
        return self.columns[0] if self.columns else None


@dataclass(frozen=True, kw_only=True)
class _RowAndColumn(Shown):
    """The attributes mean what they do in Result."""

    row: int
    column: int
    row_label: Any
    column_label: Any
    queries: int
    rounds: int
    row_player: RowPlayer


@dataclass(frozen=True)
class PseudoSaddlepoint(_RowAndColumn):
    """An entry whose value lies between maximin and minimax. It need not be a saddlepoint."""

    value: Number

    _usual_question = "pseudo"

    def _fields(self) -> dict[str, Any]:
        return super()._fields() | {"rows": [self.row], "columns": [self.column]}


@dataclass(frozen=True)
class Bounds(_RowAndColumn):
    """What each player can guarantee. A saddlepoint exists exactly when the two are equal.

    Attributes:
        maximin: the most that the maximising player can be sure of.
        minimax: the least that the minimising player can be sure of; never below ``maximin``.
        row, column: the first line with which each player secures their bound.
    """

    maximin: Number
    minimax: Number

    _usual_question = "bounds"

    def _fields(self) -> dict[str, Any]:
        lines = {"safest_row": self.row, "safest_column": self.column}
        return super()._fields() | lines | {"has_saddlepoint": self.maximin == self.minimax}


@dataclass(frozen=True, slots=True)
class SafestLine(Shown):
    """The first row, or the first column, whose worst entry is best for its player.

    Attributes:
        value: that worst entry, which the player can make sure of.
        line, label: the row or the column, and its label if the input has any.
    """

    value: Number
    line: int
    label: Any
    queries: int
    rounds: int
    row_player: RowPlayer


@dataclass(frozen=True, slots=True)
class Exploitability(Shown):
    """What two strategies secure, and the best replies to them. Rows and columns count from 0.

    Attributes:
        lower, upper: as in Solution. The value of the game lies between them.
        gap: ``upper - lower``, which is 0 if both strategies are optimal.
        best_row, best_column: the first best reply to the other player's strategy.

    The others mean what they do in Solution.
    """

    lower: Real
    upper: Real
    gap: Real
    best_row: int
    best_column: int
    best_row_label: Any
    best_column_label: Any
    queries: int
    rounds: int
    shape: tuple[int, int]
    row_player: RowPlayer
    exact: bool

    _usual_question = "exploitability"


@dataclass(frozen=True, slots=True)
class CheckResult(Shown):
    """True if a certificate was accepted. Otherwise ``reason`` says why not, about ``cells``."""

    reason: str
    cells: list[tuple[int, int]]
    queries: int

    def __bool__(self) -> bool:
        return not self.reason


@dataclass(frozen=True, slots=True, eq=False)
class StackResult(Shown):
    """One element per game in each array.

    ``maximin``, ``minimax``, ``row`` and ``column`` are as in Bounds, for every game. Where
    ``found`` is set, ``row`` and ``column`` name the first saddlepoint.
    """

    found: NDArray[np.bool_]
    strict: NDArray[np.bool_]
    row: NDArray[np.uint32]
    column: NDArray[np.uint32]
    maximin: NDArray[Any]
    minimax: NDArray[Any]
    row_player: RowPlayer

    @property
    def value(self) -> "np.ma.MaskedArray[Any, Any]":
        """The saddlepoints' values, masked for the games that have none."""
        return np.ma.MaskedArray(self.minimax, mask=~self.found)

    def _words(self) -> str:
        found, strict = self.found.sum(), self.strict.sum()
        return f"Games with a saddlepoint: {found:,} of {len(self.found):,}, {strict:,} strict"

    def __bool__(self) -> bool:
        raise ValueError("a StackResult is neither true nor false: use .found.any() or .all()")
