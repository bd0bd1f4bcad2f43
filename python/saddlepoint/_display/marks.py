"""What a table or a picture marks of a result."""

from dataclasses import dataclass
from typing import Any

from .._results import Bounds, PseudoSaddlepoint, Result, SafestLine
from .._shown import Shown
from .._solutions import Reduction, Solution


@dataclass(frozen=True)
class Marks:
    """Ascending lines. ``value`` is what the entries are shaded around, and None for the median."""

    meaning: str
    rows: list[int]
    columns: list[int]
    value: Any = None
    probabilities: tuple[list[Any], list[Any]] | None = None


def marks_of(result: object) -> Marks | None:
    """None unless it is a result about the lines of one matrix."""
    match result:
        case Result(rows=rows, columns=columns):
            return Marks("saddle rows and columns", rows, columns, result.value)
        case PseudoSaddlepoint(row=row, column=column):
            return Marks("pseudo-saddle row and column", [row], [column], result.value)
        case Bounds(row=row, column=column):
            return Marks("safest row and column", [row], [column])
        case SafestLine(line=line) if (side := side_of(result)) != "line":
            lines = ([line], []) if side == "row" else ([], [line])
            return Marks(f"safest {side}", *lines, result.value)
        case Solution(rows=rows, columns=columns):
            probabilities = result.row_probabilities, result.column_probabilities
            return Marks("probability of play", rows, columns, result.value, probabilities)
        case Reduction(rows=rows, columns=columns):
            return Marks("lines that remain", rows, columns)
    return None


def question_of(result: Shown) -> str | None:
    search = getattr(result, "_search", None)
    return None if search is None or search.question is None else str(search.question.name)


def side_of(safest: SafestLine) -> str:
    return (question_of(safest) or "line").removeprefix("safest_")
