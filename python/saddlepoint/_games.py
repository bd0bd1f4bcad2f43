"""Game objects of Nashpy, QuantEcon and pygambit as the row player's payoff matrix."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._entries import exact_entry


class Game(NamedTuple):
    payoffs: NDArray[Any]
    labels: tuple[Sequence[str], Sequence[str]] | None = None


def from_nashpy(game: Any) -> Game:
    return Game(_constant_sum(*game.payoff_matrices))


def from_quantecon(game: Any) -> Game:
    _require_two_players(game.N)
    first, second = game.payoff_arrays  # each player's own action is the first index
    return Game(_constant_sum(first, second.T))


def from_pygambit(game: Any) -> Game:
    _require_two_players(len(game.players))
    rows, columns = ([strategy.label for strategy in player.strategies] for player in game.players)
    return Game(_constant_sum(*game.to_arrays()), (rows, columns))


def _require_two_players(count: int) -> None:
    if count != 2:
        raise ValueError(f"a saddlepoint needs a game of two players, and this one has {count}")


def _constant_sum(first: NDArray[Any], second: NDArray[Any]) -> NDArray[Any]:
    """Return the first player's payoffs if the second's add nothing to them."""
    first, second = np.asanyarray(first), np.asanyarray(second)
    if first.size == 0:
        return first
    totals = _totals(first, second)
    differing = np.argwhere(totals != totals[0, 0])
    if len(differing) > 0:
        row, column = differing[0].tolist()
        for payoffs in (first, second):
            exact_entry(payoffs[row, column], row, column)  # a NaN is the better explanation
        raise ValueError(
            f"the game is not constant-sum: the payoffs add up to {totals[0, 0]} at row 0, "
            f"column 0 and to {totals[row, column]} at row {row}, column {column}"
        )
    return first


def _totals(first: NDArray[Any], second: NDArray[Any]) -> NDArray[Any]:
    """Add the payoffs: floats as floats, so that p and 1 - p make 1, and all others exactly."""
    if first.dtype.kind == second.dtype.kind == "f":
        with np.errstate(invalid="ignore"):
            return np.where(first == -second, 0, first + second)  # opposite infinities cancel
    if _can_add_as_int64(first) and _can_add_as_int64(second):
        return np.asarray(first.astype(np.int64) + second.astype(np.int64))
    totals = np.empty(first.shape, object)
    for cell in np.ndindex(first.shape):
        mine, theirs = exact_entry(first[cell], *cell), exact_entry(second[cell], *cell)
        if np.inf in (mine, theirs) or -np.inf in (mine, theirs):
            totals[cell] = 0 if mine == -theirs else float(mine) + float(theirs)
        else:
            totals[cell] = Fraction(mine) + Fraction(theirs)
    return totals


def _can_add_as_int64(payoffs: NDArray[Any]) -> bool:
    return payoffs.dtype.kind in "biu" and max(-int(payoffs.min()), int(payoffs.max())) < 2**62
