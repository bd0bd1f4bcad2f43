"""Each result as a sentence."""

from typing import Any

from .._results import Bounds, CheckResult, PseudoSaddlepoint, Result, SafestLine, StackResult
from .._shown import Shown
from .._solutions import Real, Reduction, Solution, StackSolution
from .marks import question_of, side_of
from .wording import brief, counted, named, number

MOST_LINES = 5


def sentence_of(result: Shown) -> str:
    player = getattr(result, "row_player", None)
    return headline_of(result) + ("." if player is None else f" (the row player {player}imises).")


def headline_of(result: object) -> str:
    match result:
        case Result():
            return _of_saddlepoints(result)
        case PseudoSaddlepoint():
            row, column = _row_and_column(result)
            return f"Pseudo-saddlepoint at {row}, {column}: value {number(result.value)}"
        case Bounds():
            low, high = securing_lines(result)
            return (
                f"Maximin {number(result.maximin)} by {low}, minimax {number(result.minimax)} by "
                f"{high}: there is {'a' if result.maximin == result.minimax else 'no'} saddlepoint"
            )
        case SafestLine():
            line = f"{side_of(result)} {named(result.line, result.label)}"
            return f"The safest is {line}: its worst entry is {number(result.value)}"
        case Solution():
            rows = _lines("row", result.rows, result.row_labels, result.row_probabilities)
            columns = _lines(
                "column", result.columns, result.column_labels, result.column_probabilities
            )
            return f"{value_of(result)}: {rows} against {columns}"
        case Reduction():
            rows = _lines("row", result.rows, result.row_labels)
            columns = _lines("column", result.columns, result.column_labels)
            gone = counted(len(result.steps), "line")
            return f"Dominance removes {gone}, leaving {rows} and {columns}"
        case CheckResult():
            return "The certificate holds" if result else f"The certificate fails: {result.reason}"
        case StackResult():
            games = counted(len(result.found), "game")
            return (
                f"Saddlepoints in {result.found.sum():,} of {games}, {result.strict.sum():,} strict"
            )
        case StackSolution(value=value):
            span = f", from {brief(value.min())} to {brief(value.max())}" if len(value) else ""
            return f"The values of {counted(len(value), 'game')}{span}"
    raise TypeError(f"a {type(result).__name__} is not a result")


def value_of(solution: Solution) -> str:
    is_pure = len(solution.rows) + len(solution.columns) == 2
    value = number(solution.value) if is_pure else brief(_headline_value(solution))
    return f"Value {value}, in {'pure' if is_pure else 'mixed'} strategies"


def _headline_value(solution: Solution) -> Real:
    """0 where the bounds cannot tell the value from that."""
    return 0.0 if not solution.exact and solution.lower <= 0 <= solution.upper else solution.value


def securing_lines(bounds: Bounds) -> tuple[str, str]:
    """Those of maximin and of minimax."""
    row, column = _row_and_column(bounds)
    return (row, column) if bounds.row_player == "max" else (column, row)


def _of_saddlepoints(result: Result) -> str:
    if not result:
        return {"strict": "No strict saddlepoint", None: "Nothing found"}.get(
            question_of(result), "No saddlepoint"
        )
    count = len(result.rows) * len(result.columns)
    subject = "Strict saddlepoint" if result.strict else "Saddlepoint, not strict,"
    rows = _lines("row", result.rows, result.row_labels)
    columns = _lines("column", result.columns, result.column_labels)
    if count > 1:
        return (
            f"{count:,} saddlepoints, where {rows} and {columns} meet: value {number(result.value)}"
        )
    return f"{subject} at {rows}, {columns}: value {number(result.value)}"


def _row_and_column(result: Bounds | PseudoSaddlepoint) -> tuple[str, str]:
    return (
        f"row {named(result.row, result.row_label)}",
        f"column {named(result.column, result.column_label)}",
    )


def _lines(
    noun: str, lines: list[int], labels: list[Any] | None, shares: list[Any] | None = None
) -> str:
    if not 0 < len(lines) <= MOST_LINES:
        return counted(len(lines), noun)
    names = [named(line, labels[k] if labels else None) for k, line in enumerate(lines)]
    if len(lines) == 1:
        return f"{noun} {names[0]}"
    odds = "" if shares is None else f" with probabilities {', '.join(map(brief, shares))}"
    return f"{noun}s {', '.join(names)}{odds}"
