"""An input of any kind, ready for the core."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias, TypeVar, TypeVarTuple

from . import _core
from ._computed import evaluating
from ._entries import exact_entry
from ._lazy import LazyMatrix
from ._options import RowPlayer, Settings
from ._progress import progress_bar
from ._shown import TABLE_SIDE, Search, Shown
from ._stores import Answer, Store

Arguments = TypeVarTuple("Arguments")
Showable = TypeVar("Showable", bound=Shown)
Labels: TypeAlias = tuple[Sequence[Any], Sequence[Any]]


@dataclass
class Matrix:
    shape: tuple[int, int]
    entries: _core.Source | Store | LazyMatrix
    row_player: RowPlayer = "min"
    labels: Labels | None = None
    entry: Callable[[int, int], object] | None = None
    """What a cell holds, unchecked. Only a Store and a LazyMatrix have none."""
    is_dense: bool = True
    is_in_memory: bool = False
    """Its entries cost nothing to look at."""

    def sign(self, result: Showable, search: Search | None = None) -> Showable:
        """Give a result what it needs to show itself."""
        keep = partial(object.__setattr__, result)  # It may be frozen.
        if search is not None:
            keep("_search", search)
        rows, columns = map(range, self.shape)
        if self.entry and self.is_in_memory and rows and columns and max(self.shape) <= TABLE_SIDE:
            keep("_entries", [[self.entry(i, j) for j in columns] for i in rows])
            if self.labels is not None:
                keep("_labels", (self.labels_of(0, rows), self.labels_of(1, columns)))
        return result

    def labels_of(self, side: int, lines: Iterable[int]) -> list[Any] | None:
        """Side 0 is the rows."""
        return None if self.labels is None else [self.labels[side][line] for line in lines]

    def ask(
        self,
        settings: Settings,
        method: Callable[[_core.Source, _core.Request, *Arguments], Answer],
        *arguments: *Arguments,
    ) -> tuple[Answer, _core.Request]:
        """Call a method of Source on the entries. The request comes back with its counts."""

        def question(source: _core.Source) -> Answer:
            return method(source, request, *arguments)

        with progress_bar(settings) as tick:
            if isinstance(self.entries, LazyMatrix):
                # Evaluations are shown as they finish, which may be long before their round does.
                request = settings.request(self.row_player)
                with evaluating(self.entries, settings, tick) as evaluator:
                    answer = question(evaluator.source())
            else:
                request = settings.request(self.row_player, tick)
                if isinstance(self.entries, Store):
                    answer = self.entries.serve(lambda store: question(store.source()))
                else:
                    answer = question(self.entries)
            tick(request.queries)
        return answer, request


def of_objects(shape: tuple[int, int], entry: Callable[[int, int], object]) -> Matrix:
    """A matrix of Python objects, each checked only when it is read."""

    def read(row: int, column: int) -> object:
        return exact_entry(entry(row, column), row, column)

    source = _core.FunctionSource(*shape, _core.Calls.cheap, read, [])
    return Matrix(shape, source, entry=entry, is_in_memory=True)
