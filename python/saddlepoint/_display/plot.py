"""The picture of a matrix and a result."""

import math
from typing import TYPE_CHECKING, Any, Unpack

from .. import _core
from .._asking import prepare
from .._lazy import LazyMatrix
from .._matrix import Matrix
from .._options import Options, Settings
from .._shown import Shown
from .._stores import Store
from .sampling import sample_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

REPEATED = ("find", "pseudo", "bounds", "safest", "solve")
"""The questions whose reads are shown start like this."""


def plot(
    a: object,
    result: Shown,
    *,
    ax: "Axes | None" = None,
    samples: int = _core.MOST_SAMPLES,
    reads: bool | None = None,
    **options: Unpack[Options],
) -> "Axes":
    """Draw ``a`` as a heat map, with the answer in ``result`` and the cells that were read.

    Args:
        a: the input that ``result`` came from.
        result: of any function but those for stacks and ``check``.
        ax: the matplotlib axes to draw in; by default those of a new figure.
        samples: the most rows, and the most columns, whose entries are read for the heat map.
        reads: whether to repeat the search, to show the cells that it reads. The default is to do
            so unless ``a`` is a LazyMatrix with no ``cache``.
        options: as for ``find``. Give a LazyMatrix the same ``executor`` and ``cache`` again.

    Returns:
        The axes of the heat map, whose x is the column and y the row.
    """
    try:
        from .drawing import Painter
    except ModuleNotFoundError as error:
        raise ImportError("plot needs matplotlib: pip install 'saddlepoint[plot]'") from error
    row_player = getattr(result, "row_player", None)
    if row_player is None or not isinstance(result, Shown) or not (told := result._description()):
        raise TypeError(f"plot takes the result for one matrix, not a {type(result).__name__}")
    _core.count_of("samples", samples, 1, 1024)
    searched: dict[str, Any] = getattr(result, "_options", {})
    own = {name: x for name, x in searched.items() if name not in Options.__optional_keys__}
    own |= {name: searched[name] for name in {"algorithm", "depth", "seed"} & searched.keys()}
    matrix, settings = prepare(a, row_player, options, **own)
    _require_fit(matrix.shape, result, told)
    if settings.max_queries is not None:
        samples = max(1, min(samples, math.isqrt(settings.max_queries)))

    queries: int = result._fields()["queries"]
    question = getattr(result, "_question", "")
    repeats = question.startswith(REPEATED) and reads is not False
    is_dear = reads is None and isinstance(matrix.entries, LazyMatrix) and settings.cache is None
    log = _reads(matrix, settings, question, queries) if repeats and not is_dear else None
    sample = sample_of(matrix, settings, samples)
    picture = _core.Picture(matrix.shape, samples, sample, told, matrix.labels)
    if log is not None:
        picture.show_reads(log, queries, not matrix.is_dense)
    elif repeats:
        picture.reads_legend = "reads=True shows the cells read"
    subtitle = "{:,} x {:,}, row player {}imises, counting from 0".format(*matrix.shape, row_player)
    return Painter(ax, picture).draw(_core.for_terminal(told.headline), subtitle)


def _require_fit(shape: tuple[int, int], result: Shown, told: _core.Description) -> None:
    if 0 in shape:
        raise ValueError("the matrix is empty, so there is nothing to draw")
    if (searched := getattr(result, "shape", shape)) != shape:
        raise ValueError(f"the result is for shape {searched}, but the matrix has shape {shape}")
    for noun, lines, count in zip(("row", "column"), told.lines, shape, strict=True):
        if lines and lines[-1] >= count:
            raise ValueError(
                f"the result names {noun} {lines[-1]}, but the matrix has shape {shape}"
            )


def _reads(matrix: Matrix, settings: Settings, question: str, queries: int) -> _core.ReadLog:
    """Repeat the search, which reads the same cells each time, unless it was dear and read all."""
    log = _core.ReadLog()
    is_dear = question == "solve" or isinstance(matrix.entries, Store)
    if is_dear and queries >= math.prod(matrix.shape):
        log.note_full_pass()
    else:
        matrix.ask(question, settings, {}, log)
    return log
