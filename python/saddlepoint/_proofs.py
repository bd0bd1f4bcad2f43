"""The searches that prove their answers, and the checker."""

from typing import Unpack

from ._asking import Answer, ask
from ._certificate import Certificate
from ._options import Options, RowPlayer
from ._results import CheckResult, Result, SafestLine
from ._search import ask_for_bounds, safest_line_of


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
    question = "find_strict" if strict else "find_one" if one else "find"
    answer = ask(question, a, row_player, options, wants_proof=True)
    return answer.result(Result), _certificate_of(answer)


def certify_safest_row(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> tuple[SafestLine | None, Certificate]:
    """Run ``find_safest_row``, and prove from the same reads that no row is safer."""
    answer = ask_for_bounds("safest_row", a, row_player, options, wants_proof=True)
    return safest_line_of(answer), _certificate_of(answer)


def certify_safest_column(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> tuple[SafestLine | None, Certificate]:
    """Run ``find_safest_column``, and prove from the same reads that no column is safer."""
    answer = ask_for_bounds("safest_column", a, row_player, options, wants_proof=True)
    return safest_line_of(answer), _certificate_of(answer)


def check(a: object, certificate: Certificate, **options: Unpack[Options]) -> CheckResult:
    """Confirm what ``certificate`` claims about ``a``, for the row player that it names.

    Reads at most m + n + min(m, n) entries, or for a mixed claim the lines that it plays, and
    shares no code with the searches.
    """
    if not isinstance(certificate, Certificate):
        raise TypeError(f"expected a Certificate, not {type(certificate).__name__}")
    answer = ask("check", a, certificate.row_player, options, vars(certificate))
    cells = list(map(tuple, answer["cells"]))
    return answer.result(CheckResult, reason=answer["reason"] or "", cells=cells)


def _certificate_of(answer: Answer) -> Certificate:
    return Certificate._from_document(answer["_certificate"])
