"""Game objects of Nashpy, QuantEcon, pygambit and OpenSpiel as the row player's payoff matrix."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._entries import exact_entry, rational_entry
from ._errors import MissingEntryError

ROUNDINGS = 4
"""How often a float payoff may have been rounded since the game was exactly constant-sum."""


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
    if hasattr(game, "get_strategies"):  # From version 17, players and strategies are labels.
        rows, columns = (list(game.get_strategies(player)) for player in game.players)
    else:
        rows, columns = ([each.label for each in player.strategies] for player in game.players)
    return Game(_constant_sum(*game.to_arrays()), (rows, columns))


def from_open_spiel(game: Any) -> Game:
    _require_two_players(game.num_players())
    if hasattr(game, "as_matrix_game"):  # a TensorGame
        game = game.as_matrix_game()
    if not hasattr(game, "row_utilities"):
        raise TypeError(
            f"the game {game} has no payoff matrix; make one with pyspiel.load_matrix_game(name) "
            f"or pyspiel.extensive_to_matrix_game(game)"
        )
    rows = list(map(game.row_action_name, range(game.num_rows())))
    columns = list(map(game.col_action_name, range(game.num_cols())))
    return Game(_constant_sum(game.row_utilities(), game.col_utilities()), (rows, columns))


def _require_two_players(count: int) -> None:
    if count != 2:
        raise ValueError(f"a saddlepoint needs a game of two players, and this one has {count}")


def _constant_sum(first: NDArray[Any], second: NDArray[Any]) -> NDArray[Any]:
    """Return the first player's payoffs if the second's add nothing to them."""
    first, second = np.asanyarray(first), np.asanyarray(second)
    if first.size == 0:
        return first
    least, greatest = _possible_sums(first, second)
    if not least.max() <= greatest.min():
        for row, column in np.argwhere((first != first) | (second != second))[:1].tolist():
            raise MissingEntryError(row, column, "NaN")
        cells = sorted(divmod(int(k), first.shape[1]) for k in (least.argmax(), greatest.argmin()))
        sums = (f"{_shown(_sum_at(first, second, i, j))} at row {i}, column {j}" for i, j in cells)
        raise ValueError(
            f"the game is not constant-sum: the payoffs add up to {' and to '.join(sums)}"
        )
    return first


def _possible_sums(first: NDArray[Any], second: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The least and the greatest sum that each cell may have had before its floats were rounded.

    Opposite infinities suit any sum.
    """
    if _can_add_as_int64(first) and _can_add_as_int64(second):
        sums = first.astype(np.int64) + second.astype(np.int64)
        return sums, sums
    if _can_add_as_floats(first) and _can_add_as_floats(second):
        wide = np.result_type(first, second, np.float64)
        with np.errstate(invalid="ignore", over="ignore"):
            sums = np.add(first, second, dtype=wide)
            slack = sum(_rounding_of(a.dtype) * np.abs(a, dtype=wide) for a in (first, second))
            slack = np.where(np.isfinite(sums), slack, 0)
        is_free = np.isinf(first) & (first == -second)
        return np.where(is_free, -np.inf, sums - slack), np.where(is_free, np.inf, sums + slack)
    least, greatest = np.full(first.shape, -np.inf, object), np.full(first.shape, np.inf, object)
    for cell in np.ndindex(first.shape):
        total = _sum_at(first, second, *cell)
        if isinstance(total, Fraction):
            floats = (a[cell] for a in (first, second) if isinstance(a[cell], float | np.floating))
            margin = sum(
                Fraction(_rounding_of(type(x))) * abs(Fraction(exact_entry(x, *cell)))
                for x in floats
            )
            least[cell], greatest[cell] = total - margin, total + margin
        elif total == total:
            least[cell] = greatest[cell] = total
    return least, greatest


def _rounding_of(kind: Any) -> float:
    return ROUNDINGS * float(np.finfo(kind).eps) / 2


def _sum_at(first: NDArray[Any], second: NDArray[Any], row: int, column: int) -> Fraction | float:
    """Exact. Only the sum with an infinity is a float."""
    payoffs = [rational_entry(a[row, column], row, column) for a in (first, second)]
    return sum([x for x in payoffs if isinstance(x, float)] or payoffs, Fraction(0))


def _shown(total: Fraction | float) -> Fraction | float:
    """A sum of floats has a denominator of many digits."""
    is_short = isinstance(total, float) or total.denominator < 10**6 or abs(total) > 1e300
    return total if is_short else float(total)


def _can_add_as_floats(payoffs: NDArray[Any]) -> bool:
    if payoffs.dtype.kind != "f":
        return False
    return not (np.isfinite(payoffs) & (np.abs(payoffs) > np.float64(2.0**1021))).any()


def _can_add_as_int64(payoffs: NDArray[Any]) -> bool:
    return payoffs.dtype.kind in "biu" and max(-int(payoffs.min()), int(payoffs.max())) < 2**62
