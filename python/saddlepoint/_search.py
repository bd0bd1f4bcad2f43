"""The searches of one matrix."""

from typing import Unpack

from numpy import ndarray

from ._asking import (
    ask,
    details_of,
    prepare,
    prepare_for_bounds,
    result_of,
    safest_line_of,
    search_of,
)
from ._core import Question, find_in_array
from ._numbers import Number
from ._options import Options, RowPlayer
from ._results import Bounds, PseudoSaddlepoint, Result, SafestLine
from ._shown import TABLE_SIDE, Search

# Looking a member up in its enum would take a tenth of the time of a small search.
_ALL, _ONE, _STRICT = ((q, Search(q)) for q in (Question.all, Question.one, Question.strict))


def find(a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]) -> Result:
    """Find every saddlepoint of ``a``, ties included.

    Reads O(m + n) entries if there is a strict saddlepoint. Otherwise each entry that ties with
    the value costs extra, up to the whole matrix.

    Args:
        a: an array, a list of rows, a table of pandas, pyarrow or Polars, a sparse matrix, an
            xarray, h5py, Zarr or Dask array, a LazyMatrix, or a constant-sum game of Nashpy,
            QuantEcon or pygambit.
        row_player: "min" or "max". The default is "max" for a game and "min" for anything else.
        options: see Options.

    Raises:
        MissingEntryError: an entry that was read is NaN or masked. Cells that are not read cannot
            change the answer, whatever they hold.
        QueryLimitError: ``max_queries`` entries did not settle it.
    """
    return _find(a, _ALL, row_player, options)


def find_one(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> Result:
    """Find some saddlepoint, tied or not, and stop as soon as it is proved.

    The result lists that one alone. Algorithms and seeds may pick different ones. The arguments are
    those of ``find``.
    """
    return _find(a, _ONE, row_player, options)


def find_strict(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> Result:
    """Find the saddlepoint that ties with nothing in its row or column; there is at most one.

    Reads O(m + n) entries, whatever the matrix. The arguments are those of ``find``.
    """
    return _find(a, _STRICT, row_player, options)


def find_pseudo(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> PseudoSaddlepoint | None:
    """Find an entry between maximin and minimax, in O(m + n) reads. None if ``a`` is empty.

    Algorithms and seeds may pick different ones. The arguments are those of ``find``.
    """
    matrix, settings = prepare(a, row_player, options)
    found = result_of(matrix, ask(matrix, settings, Question.pseudo))
    if found.value is None:
        return None
    pseudo = PseudoSaddlepoint(found.value, **details_of(found))
    return matrix.sign(pseudo, search_of(Question.pseudo, settings))


def value_if_saddlepoint_exists(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> Number | None:
    """Return the value of the saddlepoints, **if you know that there is one**, in O(m + n) reads.

    That is not checked. Without a saddlepoint this is just some entry between maximin and minimax,
    and not the value of the game. None if ``a`` is empty.
    """
    pseudo = find_pseudo(a, row_player=row_player, **options)
    return None if pseudo is None else pseudo.value


def find_bounds(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> Bounds | None:
    """Find maximin and minimax exactly, and lines that secure them. None if ``a`` is empty.

    Reads O(m + n) entries if there is a strict saddlepoint, about that many of a smooth or ordered
    matrix, and the whole matrix at worst. The arguments are those of ``find``, but only "automatic"
    finds bounds.
    """
    matrix, settings = prepare_for_bounds(a, row_player, options)
    reply = ask(matrix, settings, Question.bounds)
    if (secured := reply[2]) is None:
        return None
    maximin, minimax = secured if matrix.row_player == "max" else secured[::-1]
    bounds = Bounds(maximin, minimax, **details_of(result_of(matrix, reply)))
    return matrix.sign(bounds, search_of(Question.bounds, settings))


def find_safest_row(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> SafestLine | None:
    """Find the first row whose worst entry is best. None if ``a`` is empty.

    That is one half of ``find_bounds``, with its arguments and without the cost of the other half.
    """
    return _find_safest(a, Question.safest_row, row_player, options)


def find_safest_column(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> SafestLine | None:
    """Find the first column whose worst entry is best for its player. See ``find_safest_row``."""
    return _find_safest(a, Question.safest_column, row_player, options)


def _find_safest(
    a: object, question: Question, row_player: RowPlayer | None, options: Options
) -> SafestLine | None:
    matrix, settings = prepare_for_bounds(a, row_player, options)
    return safest_line_of(matrix, ask(matrix, settings, question), search_of(question, settings))


def _find(
    a: object, asked: tuple[Question, Search], row_player: RowPlayer | None, options: Options
) -> Result:
    question, search = asked
    # A small array is solved in less time than the general way takes to look at it.
    if type(a) is ndarray and not options and a.ndim == 2 and row_player in (None, "min", "max"):
        reply = find_in_array(a, question, row_player == "max")
        if reply is not None:
            rows, columns, value, is_strict, queries, rounds = reply
            shape = height, width = a.shape
            result = Result(
                rows, columns, value, is_strict, queries, rounds, shape, row_player or "min"
            )
            result._search = search  # type: ignore[misc]
            if 0 < height <= TABLE_SIDE >= width > 0:
                result._entries = a.dtype, a.tobytes()
            return result
    matrix, settings = prepare(a, row_player, options)
    result = result_of(matrix, ask(matrix, settings, question))
    return matrix.sign(result, search_of(question, settings))
