"""Games whose strategies are too many to number, solved through the players' best replies."""

import math
import reprlib
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _core, _numbers
from ._errors import QueryLimitError, UnsolvedError
from ._options import RowPlayer, checked_row_player
from ._progress import Watcher, bounds_bar
from ._solutions import OracleSolution

Oracle: TypeAlias = Callable[[list[Any], list[float]], Hashable]
SIDES = ("row", "column")


@dataclass
class _NumberedGame:
    """The user's game as the core sees it: strategies are numbered as they turn up."""

    payoff: Callable[[Any, Any], Any]
    oracles: tuple[Oracle, Oracle]

    def __post_init__(self) -> None:
        self._strategies: tuple[list[Any], list[Any]] = ([], [])
        self._numbers: tuple[dict[Any, int], dict[Any, int]] = ({}, {})

    def number_of(self, side: int, strategy: Any, origin: str) -> int:
        known = self._strategies[side]
        try:
            number = self._numbers[side].setdefault(strategy, len(known))
        except TypeError:
            shown = f"{type(strategy).__name__} {reprlib.repr(strategy)}"
            raise TypeError(f"{origin} must be hashable, as a tuple is, not {shown}") from None
        if number == len(known):
            known.append(strategy)
        return number

    def strategies(self, side: int, numbers: list[int]) -> list[Any]:
        return [self._strategies[side][k] for k in numbers]

    def best_reply(self, side: int, played: list[int], probabilities: list[float]) -> int:
        reply = self.oracles[side](self.strategies(1 - side, played), probabilities)
        return self.number_of(side, reply, f"the result of best_{SIDES[side]}")

    def entry(self, i: int, j: int) -> float:
        row, column = self._strategies[0][i], self._strategies[1][j]
        try:
            value = float(_numbers.exact(self.payoff(row, column), "the payoff"))
            if not math.isfinite(value):
                raise ValueError(f"the payoff is {value}, and must be finite")
        except Exception as error:
            error.add_note(f"while evaluating {reprlib.repr(row)} against {reprlib.repr(column)}")
            raise
        return value


def solve_with_oracles(
    payoff: Callable[[Any, Any], Any],
    best_row: Oracle,
    best_column: Oracle,
    start: tuple[Hashable, Hashable],
    *,
    tolerance: float | None = None,
    row_player: RowPlayer = "min",
    max_calls: int | None = None,
    max_queries: int | None = None,
    progress: bool | Watcher = False,
) -> OracleSolution:
    """Find the value and optimal mixed strategies of a game from its players' best replies.

    A strategy is any hashable object. The bounds are true if the oracles are exact.

    Args:
        payoff: ``payoff(row, column)`` is a finite number. No pair is evaluated twice.
        best_row: ``best_row(columns, probabilities)`` is a best reply to that mixture.
        best_column: likewise, to a mixture of rows.
        start: any row and any column.
        tolerance: the most that ``upper - lower`` may be; the default is that of ``solve``.
        max_calls: the most calls of the two oracles together.
        max_queries: the most payoffs to evaluate.
        progress: True for a bar, or a function that gets ``lower`` and ``upper`` after each call.

    Raises:
        UnsolvedError: at ``max_calls``, or if floating point cannot meet the tolerance.
        QueryLimitError: at ``max_queries``. Both carry the ``best`` strategies so far.
    """
    for name, given in (("payoff", payoff), ("best_row", best_row), ("best_column", best_column)):
        if not callable(given):
            raise TypeError(f"{name} must be callable, not {type(given).__name__}")
    if not isinstance(start, tuple | list) or len(start) != 2:
        raise TypeError(f"start must be a row and a column, not {reprlib.repr(start)}")
    maximise = checked_row_player(row_player) == "max"
    gap = None if tolerance is None else float(tolerance)
    limits = _limit("max_calls", max_calls), _limit("max_queries", max_queries)
    game = _NumberedGame(payoff, (best_row, best_column))
    for side, noun in enumerate(SIDES):
        game.number_of(side, start[side], f"the {noun} of start")

    with bounds_bar(progress, max_calls) as tell:
        found = _core.solve_with_oracles(game.entry, game.best_reply, tell, maximise, gap, *limits)
    why = found.pop("_why", None)
    for side, noun in enumerate(SIDES):
        found[f"{noun}s"] = game.strategies(side, found[f"{noun}s"])
    best = OracleSolution(**found, row_player=row_player)
    if why == "queries":
        raise QueryLimitError(best.queries, best.lower, best.upper, best, mixed=True)
    if why is not None:
        raise UnsolvedError(why, best.lower, best.upper, best)
    return best


def _limit(name: str, value: int | None) -> int | None:
    return None if value is None else _core.count_of(name, value, 0, 2**64 - 1)
