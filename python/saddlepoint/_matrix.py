"""An input of any kind, ready for the engine."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from . import _core
from ._lazy import LazyMatrix
from ._numbers import exact_entry
from ._options import RowPlayer, Task
from ._progress import Tick


class Outcome(NamedTuple):
    reply: Any
    queries: int
    rounds: int


Use = Callable[[_core.Source, _core.Request], Any]


class Matrix(ABC):
    row_player: RowPlayer = "min"
    labels: tuple[Sequence[Any], Sequence[Any]] | None = None

    def __init__(self, shape: tuple[int, int]) -> None:
        self.shape = shape

    def answer(self, task: Task, tick: Tick) -> Outcome:
        return self.run(_core.Source.answer, task, tick)

    @abstractmethod
    def run(self, use: Use, task: Task, tick: Tick) -> Outcome:
        """Call ``use`` with a source of the entries and a request for the task."""

    @abstractmethod
    def as_lazy(self) -> LazyMatrix:
        """The same entries as a function, which is how ``max_queries`` keeps track of them."""


class InMemory(Matrix):
    def __init__(self, shape: tuple[int, int], source: _core.Source) -> None:
        super().__init__(shape)
        self._source = source

    def run(self, use: Use, task: Task, tick: Tick) -> Outcome:
        request = task.request(tick)
        return Outcome(use(self._source, request), request.queries, request.rounds)

    def as_lazy(self) -> LazyMatrix:
        return LazyMatrix(self.shape, self._source.entry)


def of_objects(shape: tuple[int, int], entry: Callable[[int, int], object]) -> InMemory:
    """A matrix of Python objects, each checked only when it is read."""

    def read_one(row: int, column: int) -> object:
        return exact_entry(entry(row, column), row, column)

    return InMemory(shape, _core.function_source(*shape, read_one, None))
