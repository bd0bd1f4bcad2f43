"""The searches of one matrix."""

from typing import Unpack, overload

from ._asking import Answer, ask
from ._core import ask_shortly
from ._lazy import NoisyMatrix
from ._noisy import NoisyQuestion, refuse_without_noise
from ._noisy_results import NoisySafestLine
from ._numbers import Number
from ._options import Options, RowPlayer
from ._results import Bounds, PseudoSaddlepoint, Result, SafestLine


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
    return _find("find", a, row_player, options)


def find_one(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> Result:
    """Find some saddlepoint, tied or not, and stop as soon as it is proved.

    The result lists that one alone. Algorithms and seeds may pick different ones. The arguments are
    those of ``find``.
    """
    return _find("find_one", a, row_player, options)


def find_strict(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> Result:
    """Find the saddlepoint that ties with nothing in its row or column; there is at most one.

    Reads O(m + n) entries, whatever the matrix. The arguments are those of ``find``.
    """
    return _find("find_strict", a, row_player, options)


def find_pseudo(
    a: object, *, row_player: RowPlayer | None = None, **options: Unpack[Options]
) -> PseudoSaddlepoint | None:
    """Find an entry between maximin and minimax, in O(m + n) reads. None if ``a`` is empty.

    Algorithms and seeds may pick different ones. The arguments are those of ``find``.
    """
    if not (answer := ask("pseudo", a, row_player, options)):
        return None
    return answer.result(PseudoSaddlepoint, row=answer["rows"][0], column=answer["columns"][0])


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

    Reads O(m + n) entries if there is a strict saddlepoint, about that many for each crest of a
    line if the lines are in order, and the whole matrix at worst. The arguments are those of
    ``find``, but only "automatic" finds bounds.
    """
    if not (answer := ask_for_bounds("bounds", a, row_player, options)):
        return None
    return answer.result(Bounds, row=answer["safest_row"], column=answer["safest_column"])


@overload
def find_safest_row(
    a: NoisyMatrix,
    *,
    tolerance: float,
    row_player: RowPlayer | None = ...,
    confidence: float | None = ...,
    **options: Unpack[Options],
) -> NoisySafestLine: ...
@overload
def find_safest_row(
    a: object,
    *,
    row_player: RowPlayer | None = ...,
    tolerance: float | None = ...,
    confidence: float | None = ...,
    **options: Unpack[Options],
) -> SafestLine | None: ...
def find_safest_row(
    a: object,
    *,
    row_player: RowPlayer | None = None,
    tolerance: float | None = None,
    confidence: float | None = None,
    **options: Unpack[Options],
) -> SafestLine | None:
    """Find the first row whose worst entry is best. None if ``a`` is empty.

    That is one half of ``find_bounds``, with its arguments and without the cost of the other half.
    For a NoisyMatrix it gives a NoisySafestLine: a row within ``tolerance`` of the safest, with
    ``confidence``, which is 0.95 by default.
    """
    return _find_safest(0, a, row_player, tolerance, confidence, options)


@overload
def find_safest_column(
    a: NoisyMatrix,
    *,
    tolerance: float,
    row_player: RowPlayer | None = ...,
    confidence: float | None = ...,
    **options: Unpack[Options],
) -> NoisySafestLine: ...
@overload
def find_safest_column(
    a: object,
    *,
    row_player: RowPlayer | None = ...,
    tolerance: float | None = ...,
    confidence: float | None = ...,
    **options: Unpack[Options],
) -> SafestLine | None: ...
def find_safest_column(
    a: object,
    *,
    row_player: RowPlayer | None = None,
    tolerance: float | None = None,
    confidence: float | None = None,
    **options: Unpack[Options],
) -> SafestLine | None:
    """Find the first column whose worst entry is best for its player. See ``find_safest_row``."""
    return _find_safest(1, a, row_player, tolerance, confidence, options)


def _find_safest(
    side: int,
    a: object,
    row_player: RowPlayer | None,
    tolerance: float | None,
    confidence: float | None,
    options: Options,
) -> SafestLine | None:
    if isinstance(a, NoisyMatrix):
        return NoisyQuestion(a, row_player, tolerance, confidence, options).safest_line(side)
    refuse_without_noise(tolerance=tolerance, confidence=confidence)
    question = ("safest_row", "safest_column")[side]
    return safest_line_of(ask_for_bounds(question, a, row_player, options))


def ask_for_bounds(
    question: str,
    a: object,
    row_player: RowPlayer | None,
    options: Options,
    wants_proof: bool = False,
) -> Answer:
    if (algorithm := options.get("algorithm", "automatic")) != "automatic":
        raise ValueError(f'only "automatic" finds bounds, not {algorithm!r}')
    return ask(question, a, row_player, options, wants_proof=wants_proof)


def safest_line_of(answer: Answer) -> SafestLine | None:
    if not answer:
        return None
    line, value = (
        answer[answer.question],
        answer.members.get("maximin", answer.members.get("minimax")),
    )
    label = answer.label(0 if answer.question == "safest_row" else 1, line)
    return answer.result(SafestLine, value=value, line=line, label=label)


def _find(question: str, a: object, row_player: RowPlayer | None, options: Options) -> Result:
    result = ask_shortly(Result, question, a, row_player, options)
    return ask(question, a, row_player, options).result(Result) if result is None else result
