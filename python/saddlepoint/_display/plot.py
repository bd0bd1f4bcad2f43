"""The picture of a matrix and a result."""

import math
from typing import TYPE_CHECKING, Unpack

from .._asking import prepare
from .._core import MOST_SAMPLES
from .._lazy import LazyMatrix
from .._matrix import Matrix
from .._options import Options, Settings, require_count
from .._results import Bounds, PseudoSaddlepoint, Result, SafestLine
from .._solutions import Reduction, Solution
from .._stores import Store
from .marks import Marks, marks_of
from .sampling import EVERY_ENTRY, Reads, reads_of, sample_of
from .sentences import headline_of, value_of
from .wording import counted

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Plottable = Result | PseudoSaddlepoint | Bounds | SafestLine | Solution | Reduction


def plot(
    a: object,
    result: Plottable,
    *,
    ax: "Axes | None" = None,
    samples: int = MOST_SAMPLES,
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
        from .drawing import Picture
    except ModuleNotFoundError as error:
        raise ImportError("plot needs matplotlib: pip install 'saddlepoint[plot]'") from error
    if (marks := marks_of(result)) is None:
        raise TypeError(f"plot takes the result for one matrix, not a {type(result).__name__}")
    require_count("samples", samples, 1024, least=1)
    if search := getattr(result, "_search", None):
        options = {
            "algorithm": search.algorithm,
            "depth": search.depth,
            "seed": search.seed,
            **options,
        }
    matrix, settings = prepare(a, result.row_player, options)
    _require_fit(matrix.shape, result, marks)
    if settings.max_queries is not None:
        samples = max(1, min(samples, math.isqrt(settings.max_queries)))

    seen = _reads(matrix, settings, result, reads)
    title = value_of(result) if isinstance(result, Solution) else headline_of(result)
    subtitle = "{:,} × {:,}, row player {}imises, {}".format(
        *matrix.shape, result.row_player, counted(result.queries, "read")
    )
    sample = sample_of(matrix, settings, samples)
    return Picture(ax, matrix.shape, matrix.labels).draw(title, subtitle, sample, marks, seen)


def _require_fit(shape: tuple[int, int], result: Plottable, marks: Marks) -> None:
    if 0 in shape:
        raise ValueError("the matrix is empty, so there is nothing to draw")
    if (searched := getattr(result, "shape", shape)) != shape:
        raise ValueError(f"the result is for shape {searched}, but the matrix has shape {shape}")
    for noun, lines, side in ("row", marks.rows, shape[0]), ("column", marks.columns, shape[1]):
        if lines and lines[-1] >= side:
            raise ValueError(
                f"the result names {noun} {lines[-1]}, but the matrix has shape {shape}"
            )


def _reads(
    matrix: Matrix, settings: Settings, result: Plottable, wanted: bool | None
) -> Reads | None:
    search = getattr(result, "_search", None)
    if search is None or wanted is False:
        return None
    if wanted is None and isinstance(matrix.entries, LazyMatrix) and settings.cache is None:
        return Reads([], "reads=True shows the cells read")
    is_dear = isinstance(result, Solution) or isinstance(matrix.entries, Store)
    if is_dear and result.queries >= math.prod(matrix.shape):
        return EVERY_ENTRY
    return reads_of(matrix, settings, search)
