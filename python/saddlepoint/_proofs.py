"""The searches that prove their answers, and the checker."""

from typing import Any, Unpack

from . import _core
from ._asking import ask, prepare, prepare_for_bounds, result_of, safest_line_of
from ._certificate import Certificate, same_number, spell
from ._core import Question
from ._matrix import Matrix
from ._options import Options, RowPlayer, Settings
from ._results import CheckResult, Result, SafestLine


def certify(
    a: object,
    *,
    strict: bool = False,
    one: bool = False,
    row_player: RowPlayer | None = None,
    **options: Unpack[Options],
) -> tuple[Result, Certificate]:
    """Run ``find``, ``find_strict`` or ``find_one``, and prove the answer from the same reads.

    The certificate shows the first saddlepoint of the result, or that there is none.
    """
    question = Question.strict if strict else Question.one if one else Question.all
    matrix, settings = prepare(a, row_player, options)
    reply, certificate = _prove(matrix, settings, question)
    return result_of(matrix, reply), certificate


def certify_safest_row(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> tuple[SafestLine | None, Certificate]:
    """Run ``find_safest_row``, and prove from the same reads that no row is safer."""
    matrix, settings = prepare_for_bounds(a, row_player, options)
    reply, certificate = _prove(matrix, settings, Question.safest_row)
    return safest_line_of(matrix, reply), certificate


def certify_safest_column(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> tuple[SafestLine | None, Certificate]:
    """Run ``find_safest_column``, and prove from the same reads that no column is safer."""
    matrix, settings = prepare_for_bounds(a, row_player, options)
    reply, certificate = _prove(matrix, settings, Question.safest_column)
    return safest_line_of(matrix, reply), certificate


def check(a: object, certificate: Certificate, **options: Unpack[Options]) -> CheckResult:
    """Confirm what ``certificate`` claims about ``a``, for the row player that it names.

    Reads at most m + n + min(m, n) entries, and shares no code with the searches.
    """
    if not isinstance(certificate, Certificate):
        raise TypeError(f"expected a Certificate, not {type(certificate).__name__}")
    matrix, settings = prepare(a, certificate.row_player, options)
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


def _prove(matrix: Matrix, settings: Settings, question: Question) -> tuple[Any, Certificate]:
    reply, claim, cell, row_witnesses, column_witnesses, rivals = ask(
        matrix, settings, question, wants_proof=True
    )
    value = reply[2]
    return reply, Certificate(
        shape=matrix.shape,
        row_player=matrix.row_player,
        claim=claim.name,
        cell=None if value is None else cell,
        value=None if value is None else spell(value),
        row_witnesses=row_witnesses,
        column_witnesses=column_witnesses,
        rivals=rivals,
    )
