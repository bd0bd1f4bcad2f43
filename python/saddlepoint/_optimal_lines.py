"""Which lines can be played at all, and whether the solution is unique."""

from dataclasses import dataclass
from typing import Any, Unpack

from ._asking import ask
from ._options import Options, RowPlayer
from ._shown import Shown


@dataclass(frozen=True, slots=True)
class OptimalLines(Shown):
    """The ``rows`` and ``columns`` that some optimal strategy plays, ascending and counted from 0.

    Attributes:
        row_unique, column_unique: whether that player has exactly one optimal strategy.
        exact: it was found in fractions. Otherwise lines tie if they differ only by rounding.

    The others mean what they do in Result.
    """

    rows: list[int]
    columns: list[int]
    row_unique: bool
    column_unique: bool
    queries: int
    rounds: int
    shape: tuple[int, int]
    row_player: RowPlayer
    exact: bool
    row_labels: list[Any] | None = None
    column_labels: list[Any] | None = None

    _usual_question = "optimal_lines"


def optimal_lines(
    a: object,
    *,
    exact: bool | None = None,
    row_player: RowPlayer | None = None,
    **options: Unpack[Options],
) -> OptimalLines:
    """Find the lines that some optimal strategy plays, and whether each player has only one.

    It solves the game, reads the lines that tie for best reply, and raises what ``solve`` does.

    Args:
        exact: work in fractions; by default, unless a finite entry that it reads is a float.
        a, row_player, options: as for ``find``.
    """
    return ask("optimal_lines", a, row_player, options, exact=exact).result(OptimalLines)
