"""What the forms of ``solve`` return. Rows and columns count from 0."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._certificate import Certificate
from ._core import certificate_of_solution
from ._options import RowPlayer
from ._shown import Shown

Real: TypeAlias = float | Fraction


class Strategies(Shown):
    """A result that lists the lines that are played, with their probabilities."""

    __slots__ = ()

    @property
    def row_strategy(self) -> NDArray[Any]:
        """A probability for every row."""
        return self._spread(0, "row")

    @property
    def column_strategy(self) -> NDArray[Any]:
        """A probability for every column."""
        return self._spread(1, "column")

    def _spread(self, side: int, noun: str) -> NDArray[Any]:
        fields = self._fields()
        size = fields["shape"][side]
        strategy = np.full(size, Fraction(0), object) if fields.get("exact") else np.zeros(size)
        strategy[fields[f"{noun}s"]] = fields[f"{noun}_probabilities"]
        return strategy


# Not frozen: that would double the cost of solving a small array.
@dataclass(slots=True)
class Solution(Strategies):
    """Mixed strategies, and the bounds on the value of the game that they prove.

    Attributes:
        value: midway between the bounds. All numbers are Fractions if ``exact``, else floats.
        lower, upper: what the maximising player's strategy earns against every reply, and the most
            that the minimising player's can lose.
        rows, columns: the lines that are played, ascending.
        row_probabilities, column_probabilities: one for each of those; positive, with sum 1.

    The others mean what they do in Result.
    """

    value: Real
    lower: Real
    upper: Real
    rows: list[int]
    row_probabilities: list[Any]
    columns: list[int]
    column_probabilities: list[Any]
    queries: int
    rounds: int
    shape: tuple[int, int]
    row_player: RowPlayer
    exact: bool = False
    row_labels: list[Any] | None = None
    column_labels: list[Any] | None = None

    _usual_question = "solve"

    def certificate(self) -> Certificate:
        """A proof of the bounds, which ``check`` confirms from the lines that are played."""
        return Certificate._from_document(certificate_of_solution(self._fields()))


@dataclass(frozen=True, slots=True)
class LocalSolution(Strategies):
    """Strategies that no neighbouring line improves on. They are unproved, and have no bounds.

    ``value`` is the mean entry when they meet. The others mean what they do in Solution.
    """

    value: float
    rows: list[int]
    row_probabilities: list[float]
    columns: list[int]
    column_probabilities: list[float]
    queries: int
    rounds: int
    shape: tuple[int, int]
    row_player: RowPlayer
    row_labels: list[Any] | None = None
    column_labels: list[Any] | None = None

    _usual_question = "solve_locally"


@dataclass(frozen=True, slots=True)
class OracleSolution:
    """As Solution, but ``rows`` and ``columns`` hold the user's strategies, as they turned up.

    ``calls`` counts those of both oracles, and ``queries`` the payoffs evaluated.
    """

    value: float
    lower: float
    upper: float
    rows: list[Any]
    row_probabilities: list[float]
    columns: list[Any]
    column_probabilities: list[float]
    calls: int
    queries: int
    row_player: RowPlayer

    def __str__(self) -> str:
        return (
            f"The value is from {self.lower:.9g} to {self.upper:.9g} if the oracles are exact; "
            f"rows played: {len(self.rows):,}, columns played: {len(self.columns):,} "
            f"(the row player {self.row_player}imises)."
        )


@dataclass(frozen=True, slots=True, eq=False)
class StackSolution(Shown):
    """As Solution, with one element or one row for each game."""

    value: NDArray[np.float64]
    lower: NDArray[np.float64]
    upper: NDArray[np.float64]
    row_strategy: NDArray[np.float64]
    column_strategy: NDArray[np.float64]
    row_player: RowPlayer

    def _words(self) -> str:
        span = f", from {self.value.min():.6g} to {self.value.max():.6g}" if len(self.value) else ""
        return f"The values of a stack of {len(self.value):,}{span}"
