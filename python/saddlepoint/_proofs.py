"""The searches that prove their answers, and the checker."""

import math
import sys
from typing import Any, Unpack

from . import _core
from ._asking import ask, prepare, prepare_for_bounds, result_of, safest_line_of, search_of
from ._certificate import Certificate, parse, same_number, spell
from ._core import Question, Source
from ._matrix import Matrix
from ._numbers import rational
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
    return matrix.sign(result_of(matrix, reply), search_of(question, settings)), certificate


def certify_safest_row(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> tuple[SafestLine | None, Certificate]:
    """Run ``find_safest_row``, and prove from the same reads that no row is safer."""
    return _certify_safest(a, Question.safest_row, row_player, options)


def certify_safest_column(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> tuple[SafestLine | None, Certificate]:
    """Run ``find_safest_column``, and prove from the same reads that no column is safer."""
    return _certify_safest(a, Question.safest_column, row_player, options)


def check(a: object, certificate: Certificate, **options: Unpack[Options]) -> CheckResult:
    """Confirm what ``certificate`` claims about ``a``, for the row player that it names.

    Reads at most m + n + min(m, n) entries, or for a mixed claim the lines that it plays, and
    shares no code with the searches.
    """
    if not isinstance(certificate, Certificate):
        raise TypeError(f"expected a Certificate, not {type(certificate).__name__}")
    matrix, settings = prepare(a, certificate.row_player, options)
    if certificate.claim == "mixed":
        return _check_strategies(matrix, settings, certificate)
    cell = certificate.cell or (0, 0)
    (reason, cells, value), request = matrix.ask(
        settings,
        Source.check,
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


def _check_strategies(matrix: Matrix, settings: Settings, claim: Certificate) -> CheckResult:
    def number(text: Any) -> Any:
        value = rational(parse(text), "a number of the certificate")
        if claim.exact:
            return value
        return float(value) if -sys.float_info.max <= value <= sys.float_info.max else math.inf

    rows = claim.rows, list(map(number, claim.row_probabilities))
    columns = claim.columns, list(map(number, claim.column_probabilities))
    numbers = number(claim.lower), number(claim.upper), *rows, *columns
    confirm = Source.check_fractions if claim.exact else Source.check_floats
    (reason, cells), request = matrix.ask(settings, confirm, claim.shape, numbers)
    return CheckResult(reason, cells, request.queries)


def _certify_safest(
    a: object, question: Question, row_player: RowPlayer | None, options: Options
) -> tuple[SafestLine | None, Certificate]:
    matrix, settings = prepare_for_bounds(a, row_player, options)
    reply, certificate = _prove(matrix, settings, question)
    return safest_line_of(matrix, reply, search_of(question, settings)), certificate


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
