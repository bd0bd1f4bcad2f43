"""The exceptions that a search raises."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ._numbers import Number

if TYPE_CHECKING:
    from ._solutions import OracleSolution, Solution, StackSolution


class MissingEntryError(ValueError):
    """The entry at ``row`` and ``column`` was read, and is NaN, masked or None.

    ``game`` is the index of the game if the matrix is one of a stack, and otherwise None.
    """

    def __init__(self, row: int, column: int, state: str, game: int | None = None) -> None:
        super().__init__(row, column, state, game)
        self.game = game
        self.row = row
        self.column = column
        self._state = state

    def __str__(self) -> str:
        within = "" if self.game is None else f" of game {self.game}"
        return f"the entry at row {self.row}, column {self.column}{within} is {self._state}"


class InfiniteEntryError(ValueError):
    """The entry at ``row`` and ``column`` is infinite, and matters to the value of the game.

    ``game`` is as in MissingEntryError.
    """

    def __init__(self, row: int, column: int, game: int | None = None) -> None:
        super().__init__(row, column, game)
        self.game = game
        self.row = row
        self.column = column

    def __str__(self) -> str:
        within = "" if self.game is None else f" of game {self.game}"
        return (
            f"the entry at row {self.row}, column {self.column}{within} is infinite, or too large "
            "for a float, and matters to the value"
        )


class SampleError(ValueError):
    """The ``value`` drawn at ``row`` and ``column`` with ``seed`` is out of bounds or infinite."""

    def __init__(self, message: str, row: int, column: int, seed: int, value: float) -> None:
        super().__init__(message, row, column, seed, value)
        self.row = row
        self.column = column
        self.seed = seed
        self.value = value

    def __str__(self) -> str:
        return str(self.args[0])


class CommandError(RuntimeError):
    """The program of ``command`` failed, timed out, or printed no number."""


class UnsolvedError(RuntimeError):
    """``solve`` could not close the gap. ``best`` has the best strategies so far, if there are any.

    The value lies between their bounds, ``lower`` and ``upper``.

    From ``solve_each``, ``failed`` lists the games that were not solved, and ``solutions`` has the
    answers to all. A game that failed has the value NaN there, with its best strategies so far.
    """

    def __init__(
        self,
        cause: str,
        lower: Number | None,
        upper: Number | None,
        best: "Solution | OracleSolution | None",
        failed: Sequence[int] = (),
        solutions: "StackSolution | None" = None,
    ) -> None:
        super().__init__(cause, lower, upper, best, failed, solutions)
        self.cause = cause
        self.lower = lower
        self.upper = upper
        self.best = best
        self.failed = list(failed)
        self.solutions = solutions

    def __str__(self) -> str:
        reasons = {
            "accuracy": "the solver could not close the gap",
            "memory": "closing the gap would take more than max_memory",
            "calls": "closing the gap would take more than max_calls",
            "support": "the game plays too many lines for a local search; ask solve",
            "entropy": "the solver could not tell which optimal strategies have most entropy",
        }
        known = "" if self.lower is None else f"; the value is from {self.lower} to {self.upper}"
        if self.solutions is not None:
            games = f"{len(self.failed):,} of {len(self.solutions.value):,}"
            known = f"; .failed lists {games} games, and .solutions has the others' answers"
        return reasons.get(self.cause, self.cause) + known


class CacheError(ValueError):
    """The cache file is damaged or belongs to something else. It was left as it was."""


class QueryLimitError(RuntimeError):
    """The search used up ``max_queries``: whether there is a saddlepoint is still unknown.

    If there is one, its value lies between ``lower`` and ``upper``, both included. A bound is
    None until an entry has been seen in every row or every column, whichever it rests on. If
    ``lower`` is above ``upper``, there is no saddlepoint. ``candidate_row`` and
    ``candidate_column`` are the lines that look safest so far, or None. In a smooth matrix they are
    known early.

    From ``solve`` the bounds are on the value of the game, and ``best`` is the Solution that proves
    them. Until it has read a row and a column they are None, and ``best`` is None or a guess, whose
    own bounds are infinite.

    For a NoisyMatrix, ``best`` is the question's answer so far, and is not ``certified``.
    """

    def __init__(
        self,
        queries: int,
        lower: Number | None,
        upper: Number | None,
        best: Any = None,
        mixed: bool = False,
        candidates: tuple[int | None, int | None] = (None, None),
        known: str = "",
        unit: str = "entries",
    ) -> None:
        super().__init__(queries, lower, upper, best, mixed, candidates, known, unit)
        self._unit = unit
        self.candidate_row, self.candidate_column = candidates
        self._known = known
        self.best = best
        self._subject = "the game" if mixed else "a saddlepoint, if there is one,"
        self.queries = queries
        self.lower = lower
        self.upper = upper

    def __str__(self) -> str:
        lower = "unknown" if self.lower is None else self.lower
        upper = "unknown" if self.upper is None else self.upper
        bounds = f"{self._subject} has a value of at least {lower} and at most {upper}"
        if self._unit != "entries":
            return f"max_queries ended it after {self.queries} {self._unit}; {self._known}"
        if self.best is not None and self.lower is None:
            bounds = f".best has an unproved guess, whose value is {self.best.value:.9g}"
        return f"undecided after max_queries={self.queries} entries; {self._known or bounds}"
