"""The exceptions that a search raises."""

from ._numbers import Number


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


class CacheError(ValueError):
    """The cache file is damaged or belongs to something else. It was left as it was."""


class QueryLimitError(RuntimeError):
    """The search used up ``max_queries``: whether there is a saddlepoint is still unknown.

    If there is one, its value lies between ``lower`` and ``upper``, both included. A bound is
    None until an entry has been seen in every row or every column, whichever it rests on.
    """

    def __init__(self, queries: int, lower: Number | None, upper: Number | None) -> None:
        super().__init__(queries, lower, upper)
        self.queries = queries
        self.lower = lower
        self.upper = upper

    def __str__(self) -> str:
        lower = "unknown" if self.lower is None else self.lower
        upper = "unknown" if self.upper is None else self.upper
        return (
            f"undecided after max_queries={self.queries} entries; a saddlepoint, if there is one, "
            f"has a value of at least {lower} and at most {upper}"
        )
