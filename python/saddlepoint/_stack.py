"""Many small games in one call."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._advice import advice_on
from ._errors import MissingEntryError
from ._foreign import as_numpy
from ._inputs import require_real
from ._options import RowPlayer, Settings, checked_row_player
from ._results import StackResult


def find_each(games: object, *, row_player: RowPlayer = "min", threads: int = 0) -> StackResult:
    """Solve each ``games[k]`` of a 3-D array or tensor by a full scan.

    Args:
        games: booleans, integers or floats of up to 64 bits, of shape (count, rows, columns).
        row_player: "min" or "max".
        threads: 0 for every core.

    Raises:
        MissingEntryError: an entry is NaN or masked.
    """
    settings = Settings({"threads": threads})
    maximise = checked_row_player(row_player) == "max"
    games = machine_array(games)
    # The layout of the library's game_answer.
    fields = [("column_bound", games.dtype), ("row_bound", games.dtype)]
    fields += [("row", np.dtype(np.uint32)), ("column", np.dtype(np.uint32))]
    fields += [("found", np.dtype(np.bool_)), ("strict", np.dtype(np.bool_))]
    answers = np.empty(len(games), np.dtype(fields, align=True))
    _core.find_in_stack(games, answers.view(np.uint8), settings.core, maximise)
    bounds = answers["column_bound"], answers["row_bound"]
    maximin, minimax = bounds if row_player == "min" else bounds[::-1]
    found, strict, row, column = (answers[name] for name in ("found", "strict", "row", "column"))
    return StackResult(found, strict, row, column, maximin, minimax, row_player)


def machine_array(given: object) -> NDArray[Any]:
    """Return the array itself, or a copy if it is float16, unaligned or byte-swapped."""
    if (advice := advice_on(given)) or not hasattr(given, "__array__"):
        wanted = f"games must be a NumPy array or a tensor, not {type(given).__name__}"
        raise TypeError(f"{wanted}: {advice}" if advice else wanted)
    games = as_numpy(given)
    if games.ndim != 3 or 0 in games.shape[1:]:
        raise ValueError(
            f"games must have shape (count, rows, columns), with at least one row and one column, "
            f"not {games.shape}"
        )
    require_real(games.dtype)
    if games.dtype.type is np.longdouble:
        raise TypeError("a stack takes numbers of up to 64 bits; find takes longdouble")
    if np.ma.is_masked(games):
        game, row, column = np.argwhere(np.ma.getmaskarray(games))[0].tolist()
        raise MissingEntryError(row, column, "masked", game)
    dtype = np.float32 if games.dtype.type is np.float16 else games.dtype.newbyteorder("=")
    return np.require(np.asarray(games), dtype, "A")
