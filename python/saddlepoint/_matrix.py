"""An input of any kind, ready for the core."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from . import _core
from ._computed import evaluating
from ._entries import exact_entry
from ._lazy import LazyMatrix
from ._options import RowPlayer, Settings
from ._progress import progress_bar


@dataclass
class Matrix:
    shape: tuple[int, int]
    entries: _core.Source | LazyMatrix
    row_player: RowPlayer = "min"
    labels: tuple[Sequence[Any], Sequence[Any]] | None = None

    def labels_of(self, side: int, lines: list[int]) -> list[Any] | None:
        """Side 0 is the rows."""
        return None if self.labels is None else [self.labels[side][line] for line in lines]

    @contextmanager
    def opened(self, settings: Settings) -> Iterator[tuple[_core.Source, _core.Request]]:
        """Give the source and the request for one question."""
        with progress_bar(settings) as tick:
            if isinstance(self.entries, LazyMatrix):
                # Evaluations are shown as they finish, which may be long before their round does.
                request = settings.request(self.row_player)
                with evaluating(self.entries, settings, tick) as evaluator:
                    yield evaluator.source(), request
            else:
                request = settings.request(self.row_player, tick)
                yield self.entries, request
            tick(request.queries)


def of_objects(shape: tuple[int, int], entry: Callable[[int, int], object]) -> Matrix:
    """A matrix of Python objects, each checked only when it is read."""

    def read(row: int, column: int) -> object:
        return exact_entry(entry(row, column), row, column)

    return Matrix(shape, _core.FunctionSource(*shape, _core.Calls.cheap, read, []))
