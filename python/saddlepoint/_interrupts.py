"""Tells the tasks of a search, wherever they run, that Ctrl-C has ended it."""

import os
import uuid
from contextvars import ContextVar
from dataclasses import dataclass, field

_interrupted: set[str] = set()


@dataclass(frozen=True)
class Search:
    # Dask answers a task with the outcome of any earlier one that had the same arguments.
    name: str = field(default_factory=lambda: uuid.uuid4().hex)
    lifeline: str | None = None
    """A file that exists while the search runs, for the processes that no message can reach."""

    def interrupt(self) -> None:
        """For the tasks in this process."""
        _interrupted.add(self.name)

    def is_over(self) -> bool:
        is_cut = self.lifeline is not None and not os.path.exists(self.lifeline)
        return is_cut or self.name in _interrupted


current_search: ContextVar[Search | None] = ContextVar("current_search", default=None)
"""On a worker, the search whose task is running."""


def raise_if_interrupted() -> None:
    if (search := current_search.get()) is not None and search.is_over():
        raise KeyboardInterrupt
