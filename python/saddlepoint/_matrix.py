"""An input of any kind, ready for the core."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from numpy.ma import masked

from . import _core
from ._computed import evaluating
from ._core import MOST_KEPT_LINES
from ._entries import exact_entry
from ._lazy import LazyMatrix, NoisyMatrix
from ._options import RowPlayer, Settings
from ._progress import Tick, progress_bar
from ._stores import Store

Labels: TypeAlias = tuple[Sequence[Any], Sequence[Any]]


@dataclass
class Matrix:
    shape: tuple[int, int]
    entries: _core.Source | Store | LazyMatrix | NoisyMatrix
    row_player: RowPlayer = "min"
    labels: Labels | None = None
    entry: Callable[[int, int], object] | None = None
    """What a cell holds, unchecked. A Store and the matrices of functions have none."""
    is_dense: bool = True
    is_in_memory: bool = False
    """Its entries cost nothing to look at."""

    def small_copy(self) -> list[list[object]] | None:
        """The entries, if they are few and cost nothing."""
        rows, columns = map(range, self.shape)
        if (
            self.entry
            and self.is_in_memory
            and 0 < min(self.shape) <= max(self.shape) <= MOST_KEPT_LINES
        ):
            entries = ((self.entry(i, j) for j in columns) for i in rows)
            return [["masked" if x is masked else x for x in row] for row in entries]
        return None

    def labels_of(self, side: int, lines: Iterable[int]) -> list[Any] | None:
        """Side 0 is the rows."""
        return None if self.labels is None else [self.labels[side][line] for line in lines]

    def ask(
        self,
        question: str,
        settings: Settings,
        given: dict[str, Any],
        log: _core.ReadLog | None = None,
    ) -> dict[str, Any]:
        """The members of the core's answer, with its "status", "queries" and "rounds"."""

        def put_to(source: _core.Source, tick: Tick | None) -> dict[str, Any]:
            return source.ask(question, settings.core, self.row_player == "max", given, tick, log)

        with progress_bar(settings) as tick:
            if isinstance(self.entries, LazyMatrix):
                # Evaluations are shown as they finish, which may be long before their round does.
                with evaluating(self.entries, settings, tick) as evaluator:
                    members = put_to(evaluator.source(self.shape), None)
            elif isinstance(self.entries, Store):
                members = self.entries.serve(lambda store: put_to(store.source(), tick))
            else:
                assert isinstance(self.entries, _core.Source)
                members = put_to(self.entries, tick)
            tick(members["queries"])
        return members


def of_objects(shape: tuple[int, int], entry: Callable[[int, int], object]) -> Matrix:
    """A matrix of Python objects, each checked only when it is read."""

    def read(row: int, column: int) -> object:
        return exact_entry(entry(row, column), row, column)

    source = _core.FunctionSource(*shape, _core.Calls.cheap, read, [])
    return Matrix(shape, source, entry=entry, is_in_memory=True)
