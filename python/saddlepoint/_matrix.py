"""An input of any kind, ready for the core."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVarTuple

from . import _core
from ._computed import evaluating
from ._entries import exact_entry
from ._lazy import LazyMatrix
from ._options import RowPlayer, Settings
from ._progress import progress_bar
from ._stores import Answer, Store

Arguments = TypeVarTuple("Arguments")
Labels: TypeAlias = tuple[Sequence[Any], Sequence[Any]]


@dataclass
class Matrix:
    shape: tuple[int, int]
    entries: _core.Source | Store | LazyMatrix
    row_player: RowPlayer = "min"
    labels: Labels | None = None

    def labels_of(self, side: int, lines: list[int]) -> list[Any] | None:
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

    return Matrix(shape, _core.FunctionSource(*shape, _core.Calls.cheap, read, []))
