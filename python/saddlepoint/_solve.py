"""The value and the optimal mixed strategies of a zero-sum game, and dominance."""

from fractions import Fraction
from typing import Any, Literal, Unpack

import numpy as np
from numpy import ndarray

from . import _core
from ._asking import prepare
from ._core import Source, Stop, solve_array
from ._errors import QueryLimitError, UnsolvedError
from ._matrix import Matrix
from ._options import Options, RowPlayer, Settings, checked_row_player, require_count
from ._shown import TABLE_SIDE, Search
from ._solutions import Reduction, Removal, Solution, StackSolution
from ._stack import machine_array

_PLAIN_SOLVE = Search(None)


def solve(
    a: object,
    *,
    row_player: RowPlayer | None = None,
    tolerance: float | None = None,
    exact: bool = False,
    maximum_entropy: bool = False,
    max_memory: int | None = None,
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

    Raises:
        UnsolvedError: the gap could not be closed, or not within ``max_memory``.
        QueryLimitError: or not within ``max_queries``. Both carry the best strategies so far.
        InfiniteEntryError: an infinite entry matters to the value.
        MissingEntryError: an entry that was read is NaN or masked.
        ValueError: ``a`` is empty.
    """
    # A small array is solved in less time than the general way takes to look at it.
    is_plain = not (options or exact or maximum_entropy) and tolerance is None is max_memory
    if is_plain and type(a) is ndarray and row_player in (None, "min", "max"):
        reply = solve_array(a, row_player == "max")
        if reply is not None:
            shape = height, width = a.shape
            solution = Solution(*reply, shape, row_player or "min")  # type: ignore[call-arg]
            solution._search = _PLAIN_SOLVE  # type: ignore[misc]
            if height <= TABLE_SIDE >= width:
                solution._entries = a.dtype, a.tobytes()
            return solution
    matrix, settings = prepare(a, row_player, options)
    asked: dict[str, Any] = {
        "tolerance": tolerance,
        "maximum_entropy": maximum_entropy,
        "max_memory": max_memory,
    }
    task = task_of(settings, **asked)
    (stop, reply), request = matrix.ask(settings, Source.solve, task, bool(exact))
    if stop is None:
        asked["exact"] = bool(exact)
        search = Search(None, settings.algorithm, settings.depth, settings.seed, asked)
        return matrix.sign(_solution(matrix, reply, bool(exact)), search)
    best = None if reply is None else _solution(matrix, reply, exact=False)
    lower, upper = (None, None) if best is None else (best.lower, best.upper)
    if stop == Stop.queries:
        raise QueryLimitError(request.queries, lower, upper, best, mixed=True)
    raise UnsolvedError(stop.name, lower, upper, best)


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
    settings = Settings(threads=threads)
    request = settings.request(checked_row_player(row_player))
    stack = machine_array(games)
    count, rows, columns = stack.shape
    numbers = np.empty(count * (3 + rows + columns))
    value, lower, upper, x, y = np.split(numbers, count * np.array([1, 2, 3, 3 + rows]))
    strategies = x.reshape(count, rows), y.reshape(count, columns)
    solutions = StackSolution(value, lower, upper, *strategies, row_player)
    try:
        _core.solve_stack(stack, numbers, request, task_of(settings, tolerance, maximum_entropy))
    except UnsolvedError as first:
        failed = np.flatnonzero(np.isnan(value)).tolist()
        raise UnsolvedError(first.cause, None, None, None, failed, solutions) from None
    return solutions


def remove_dominated(
    a: object,
    *,
    weak: bool = False,
    row_player: RowPlayer | None = None,
    **options: Unpack[Options],
) -> Reduction:
    """Remove rows and columns that another line dominates, until there are none.

    A line is dominated strictly if the other is better against every line that is left, and weakly
    if the other is never worse and somewhere better. It reads every entry, and takes at most 8192
    rows and 8192 columns. The other arguments are those of ``find``.
    """
    matrix, settings = prepare(a, row_player, options)
    (steps, rows, columns), request = matrix.ask(settings, Source.remove_dominated, bool(weak))

    def removal(is_row: bool, line: int, by: int, strict: bool) -> Removal:
        side: Literal["row", "column"] = "row" if is_row else "column"
        return Removal(
            side, line, by, strict, *matrix.labels_of(0 if is_row else 1, [line, by]) or ()
        )

    labels = matrix.labels_of(0, rows), matrix.labels_of(1, columns)
    removals = [removal(*step) for step in steps]
    return matrix.sign(
        Reduction(removals, rows, columns, request.queries, matrix.row_player, *labels)
    )


def task_of(
    settings: Settings,
    tolerance: float | None = None,
    maximum_entropy: bool = False,
    max_memory: int | None = None,
) -> _core.SolveTask:
    if max_memory is not None:
        require_count("max_memory", max_memory, 2**64 - 1)
    gap = None if tolerance is None else float(tolerance)
    return _core.SolveTask(settings.algorithm, gap, bool(maximum_entropy), max_memory)


def _solution(matrix: Matrix, reply: Any, exact: bool) -> Solution:
    value, lower, upper, rows, x, columns, y, queries, rounds = reply
    if exact:
        value = lower = upper = Fraction(value)
        x, y = list(map(Fraction, x)), list(map(Fraction, y))
    labels = matrix.labels_of(0, rows), matrix.labels_of(1, columns)
    about = queries, rounds, matrix.shape, matrix.row_player, exact
    return Solution(value, lower, upper, rows, x, columns, y, *about, *labels)
