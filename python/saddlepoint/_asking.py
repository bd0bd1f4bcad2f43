"""Puts a question about any input to the core, and turns its reply into a result."""

from typing import Any

from ._core import Question, Source
from ._inputs import as_matrix
from ._matrix import Matrix
from ._options import Options, RowPlayer, Settings, checked_row_player, settings_from
from ._results import Result, SafestLine
from ._shown import Search


def prepare(a: object, row_player: RowPlayer | None, options: Options) -> tuple[Matrix, Settings]:
    settings = settings_from(options)
    matrix = as_matrix(a, settings)
    if row_player is not None:
        matrix.row_player = checked_row_player(row_player)
    return matrix, settings


def prepare_for_bounds(
    a: object, row_player: RowPlayer | None, options: Options
) -> tuple[Matrix, Settings]:
    matrix, settings = prepare(a, row_player, options)
    if settings.algorithm != "automatic":
        raise ValueError(f'only "automatic" finds bounds, not {settings.algorithm!r}')
    return matrix, settings


def ask(
    matrix: Matrix, settings: Settings, question: Question, *, wants_proof: bool = False
) -> Any:
    return matrix.ask(settings, Source.search, question, settings.algorithm, wants_proof)[0]


def search_of(question: Question, settings: Settings) -> Search:
    return Search(question, settings.algorithm, settings.depth, settings.seed)


def result_of(matrix: Matrix, reply: Any) -> Result:
    rows, columns, value, strict, queries, rounds = reply
    about = queries, rounds, matrix.shape, matrix.row_player
    labels = matrix.labels_of(0, rows), matrix.labels_of(1, columns)
    return Result(rows, columns, value, strict, *about, *labels)


def safest_line_of(matrix: Matrix, reply: Any, search: Search) -> SafestLine | None:
    found = result_of(matrix, reply)
    if found.value is None:
        return None
    (line,) = found.rows + found.columns
    (label,) = found.row_labels or found.column_labels or [None]
    safest = SafestLine(found.value, line, label, found.queries, found.rounds, found.row_player)
    return matrix.sign(safest, search)


def details_of(found: Result) -> dict[str, Any]:
    """The members that PseudoSaddlepoint and Bounds take from a result of one cell."""
    return {
        "row": found.row,
        "column": found.column,
        "queries": found.queries,
        "rounds": found.rounds,
        "row_player": found.row_player,
        "row_label": found.row_labels[0] if found.row_labels else None,
        "column_label": found.column_labels[0] if found.column_labels else None,
    }
