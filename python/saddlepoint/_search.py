"""The searches of one matrix."""

from typing import Any, Unpack

from numpy import ndarray

from . import _core
from ._certificate import Certificate, same_number, spell
from ._core import Question, find_in_array
from ._inputs import as_matrix
from ._matrix import Matrix
from ._numbers import Number
from ._options import Options, RowPlayer, Settings, checked_row_player, settings_from
from ._results import Bounds, CheckResult, PseudoSaddlepoint, Result


def find(a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]) -> Result:
    """Find every saddlepoint of ``a``, ties included.

    Reads O(m + n) entries if there is a strict saddlepoint. Otherwise each entry that ties with
    the value costs extra, up to the whole matrix.

    Args:
        a: an array, a list of rows, a DataFrame, a sparse matrix, an h5py, Zarr or Dask array, a
            LazyMatrix, or a constant-sum game of Nashpy, QuantEcon or pygambit.
        row_player: "min" or "max". The default is "max" for a game and "min" for anything else.
        options: see Options.

    Raises:
        MissingEntryError: an entry that was read is NaN or masked. Cells that are not read cannot
            change the answer, whatever they hold.
        QueryLimitError: ``max_queries`` entries did not settle it.
    """
    return _find(a, False, row_player, options)


def find_strict(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> Result:
    """Find the saddlepoint that ties with nothing in its row or column; there is at most one.

    Reads O(m + n) entries, whatever the matrix. The arguments are those of ``find``.
    """
    return _find(a, True, row_player, options)


def find_pseudo(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> PseudoSaddlepoint | None:
    """Find an entry between maximin and minimax, in O(m + n) reads. None if ``a`` is empty.

    Algorithms and seeds may pick different ones. The arguments are those of ``find``.
    """
    matrix, settings = _prepare(a, row_player, options)
    found = _result(matrix, _search(matrix, settings, Question.pseudo))
    if found.value is None:
        return None
    return PseudoSaddlepoint(found.value, **_details(found))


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

    Reads O(m + n) entries if there is a strict saddlepoint and little ties with it, and the whole
    matrix at worst. The arguments are those of ``find``, but only "automatic" finds bounds.
    """
    matrix, settings = _prepare(a, row_player, options)
    if settings.algorithm != "automatic":
        raise ValueError(f'only "automatic" finds bounds, not {settings.algorithm!r}')
    reply = _search(matrix, settings, Question.bounds)
    if (secured := reply[2]) is None:
        return None
    maximin, minimax = secured if matrix.row_player == "max" else secured[::-1]
    return Bounds(maximin, minimax, **_details(_result(matrix, reply)))


def certify(
    a: object,
    *,
    strict: bool = False,
    row_player: RowPlayer | None = None,
    **options: Unpack[Options],
) -> tuple[Result, Certificate]:
    """Run ``find``, or ``find_strict`` if ``strict``, and prove the answer from the same reads.

    The certificate shows the first saddlepoint, or that there is none.
    """
    question = Question.strict if strict else Question.all
    matrix, settings = _prepare(a, row_player, options)
    reply, claim, row_witnesses, column_witnesses, rivals = _search(
        matrix, settings, question, wants_proof=True
    )
    result = _result(matrix, reply)
    return result, Certificate(
        shape=matrix.shape,
        row_player=matrix.row_player,
        claim=claim.name,
        cell=(result.rows[0], result.columns[0]) if result else None,
        value=None if result.value is None else spell(result.value),
        row_witnesses=row_witnesses,
        column_witnesses=column_witnesses,
        rivals=rivals,
    )


def check(a: object, certificate: Certificate, **options: Unpack[Options]) -> CheckResult:
    """Confirm what ``certificate`` claims about ``a``, for the row player that it names.

    Reads at most m + n + min(m, n) entries, and shares no code with the searches.
    """
    if not isinstance(certificate, Certificate):
        raise TypeError(f"expected a Certificate, not {type(certificate).__name__}")
    matrix, settings = _prepare(a, certificate.row_player, options)
    cell = certificate.cell or (0, 0)
    with matrix.opened(settings) as (source, request):
        reason, cells, value = source.check(
            request,
            certificate.shape,
            _core.Claim[certificate.claim],
            cell,
            certificate.row_witnesses,
            certificate.column_witnesses,
            certificate.rivals,
        )
    claimed = certificate.value
    if not reason and claimed is not None and not same_number(spell(value), claimed):
        reason, cells = f"the claimed cell does not hold the claimed value {claimed}", [cell]
    return CheckResult(reason, cells, request.queries)


def _find(a: object, strict: bool, row_player: RowPlayer | None, options: Options) -> Result:
    # A small array is solved in less time than the general way takes to look at it.
    if type(a) is ndarray and not options and a.ndim == 2 and row_player in (None, "min", "max"):
        reply = find_in_array(a, strict, row_player == "max")
        if reply is not None:
            rows, columns, value, is_strict, queries, rounds = reply
            return Result(
                rows, columns, value, is_strict, queries, rounds, a.shape, row_player or "min"
            )
    matrix, settings = _prepare(a, row_player, options)
    return _result(matrix, _search(matrix, settings, Question.strict if strict else Question.all))


def _prepare(a: object, row_player: RowPlayer | None, options: Options) -> tuple[Matrix, Settings]:
    settings = settings_from(options)
    matrix = as_matrix(a, settings)
    if row_player is not None:
        matrix.row_player = checked_row_player(row_player)
    return matrix, settings


def _search(
    matrix: Matrix, settings: Settings, question: Question, *, wants_proof: bool = False
) -> Any:
    with matrix.opened(settings) as (source, request):
        return source.search(request, question, settings.algorithm, wants_proof)


def _result(matrix: Matrix, reply: Any) -> Result:
    rows, columns, value, strict, queries, rounds = reply
    result = Result(rows, columns, value, strict, queries, rounds, matrix.shape, matrix.row_player)
    if matrix.labels is not None:
        result.row_labels = [matrix.labels[0][row] for row in rows]
        result.column_labels = [matrix.labels[1][column] for column in columns]
    return result


def _details(found: Result) -> dict[str, Any]:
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
