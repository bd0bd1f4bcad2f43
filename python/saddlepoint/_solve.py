"""The value and the optimal mixed strategies of a zero-sum game."""

from typing import Any, Unpack, overload

import numpy as np

from ._asking import ask
from ._core import ask_shortly, solve_stack
from ._errors import UnsolvedError
from ._lazy import NoisyMatrix
from ._noisy import NoisyQuestion, refuse_with_noise, refuse_without_noise
from ._noisy_results import NoisySolution
from ._options import Options, RowPlayer, Settings, checked_row_player
from ._solutions import LocalSolution, Solution, StackSolution
from ._stack import machine_array


@overload
def solve(
    a: NoisyMatrix,
    *,
    tolerance: float,
    row_player: RowPlayer | None = ...,
    confidence: float | None = ...,
    **options: Unpack[Options],
) -> NoisySolution: ...
@overload
def solve(
    a: object,
    *,
    row_player: RowPlayer | None = ...,
    tolerance: float | None = ...,
    exact: bool = ...,
    maximum_entropy: bool = ...,
    max_memory: int | None = ...,
    confidence: float | None = ...,
    **options: Unpack[Options],
) -> Solution: ...
def solve(
    a: object,
    *,
    row_player: RowPlayer | None = None,
    tolerance: float | None = None,
    exact: bool = False,
    maximum_entropy: bool = False,
    max_memory: int | None = None,
    confidence: float | None = None,
    **options: Unpack[Options],
) -> Solution:
    """Find the value of the game ``a`` and an optimal mixed strategy for each player.

    A saddlepoint comes back as a pair of pure strategies. Few lines are read if few are played.

    Args:
        a, row_player, options: as for ``find``.
        tolerance: the most that ``upper - lower`` may be; by default 1e-9 of how far the entries
            that the strategies meet lie from the value.
        exact: answer in Fractions. A float counts as the binary fraction that it holds.
        maximum_entropy: of all optimal strategies the most even, which are unique.
        max_memory: the bytes that may be held of lines and copies; 4 GiB by default.
        confidence: for a NoisyMatrix, the least chance that the true gap is within ``tolerance``,
            which it needs; 0.95 by default. The result is then a NoisySolution.

    Raises:
        UnsolvedError: the gap could not be closed, or not within ``max_memory``.
        QueryLimitError: or not within ``max_queries``. Both carry the best strategies so far.
        InfiniteEntryError: an infinite entry matters to the value.
        MissingEntryError: an entry that was read is NaN or masked.
        ValueError: ``a`` is empty.
    """
    if isinstance(a, NoisyMatrix):
        refuse_with_noise(exact=exact, maximum_entropy=maximum_entropy, max_memory=max_memory)
        return NoisyQuestion(a, row_player, tolerance, confidence, options).solve()
    if confidence is not None:
        refuse_without_noise(confidence=confidence)
    own: dict[str, Any] = {}
    if tolerance is not None or maximum_entropy or max_memory is not None:
        own = {"tolerance": tolerance, "maximum_entropy": maximum_entropy, "max_memory": max_memory}
    if not exact and (
        solution := ask_shortly(Solution, "solve", a, row_player, options | own if own else options)
    ):
        return solution
    if not (answer := ask("solve", a, row_player, options, exact=bool(exact), **own)):
        raise ValueError("an empty matrix has no value")
    return answer.result(Solution)


def solve_locally(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> LocalSolution:
    """Guess the strategies of a smooth game from a few hundred entries, and read no line whole.

    No neighbour of a played line does better, but a far line may: the answer is **not proved**.
    ``exploitability`` proves or refutes it. Neighbours are those along each axis of
    ``LazyMatrix.on_grid``, and otherwise the line before and the line after.

    The arguments are those of ``find``. It raises as ``solve`` does, and UnsolvedError if a side
    would play more than 64 lines.
    """
    if not (answer := ask("solve_locally", a, row_player, options)):
        raise ValueError("an empty matrix has no value")
    return answer.result(LocalSolution)


def solve_each(
    games: object,
    *,
    row_player: RowPlayer = "min",
    tolerance: float | None = None,
    maximum_entropy: bool = False,
    threads: int = 0,
) -> StackSolution:
    """``solve`` each ``games[k]`` of a 3-D array, which is as for ``find_each``, on all cores.

    An UnsolvedError says which games ``failed``, and carries the ``solutions`` of the others.
    """
    settings = Settings({"threads": threads}, tolerance=tolerance, maximum_entropy=maximum_entropy)
    maximise = checked_row_player(row_player) == "max"
    stack = machine_array(games)
    count, rows, columns = stack.shape
    numbers = np.empty(count * (3 + rows + columns))
    value, lower, upper, x, y = np.split(numbers, count * np.array([1, 2, 3, 3 + rows]))
    strategies = x.reshape(count, rows), y.reshape(count, columns)
    solutions = StackSolution(value, lower, upper, *strategies, row_player)
    try:
        solve_stack(stack, numbers, settings.core, maximise)
    except UnsolvedError as first:
        failed = np.flatnonzero(np.isnan(value)).tolist()
        raise UnsolvedError(first.cause, None, None, None, failed, solutions) from None
    return solutions
