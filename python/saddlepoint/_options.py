"""The keyword arguments that all searches share."""

import os
from concurrent.futures import Executor
from typing import Any, Literal, TypeAlias, TypedDict

from . import _core

RowPlayer: TypeAlias = Literal["min", "max"]


class Options(TypedDict, total=False):
    """Keyword arguments of the searches. None of them changes which cells are saddlepoints."""

    algorithm: str
    """One of ``ALGORITHMS``; the default is "automatic"."""
    depth: int
    """The level at which "blocked" and "log_star" stop recursing; 0, the default, is no limit."""
    seed: int
    """Steers the sampling in "automatic", and gives a NoisyMatrix its seeds. The default is 0."""
    threads: int
    """Threads for a full scan of memory; 0, the default, is every core."""
    max_queries: int | None
    """Raise QueryLimitError rather than read more entries than this. Cached ones are free."""
    progress: bool
    """Show a tqdm bar."""
    executor: Executor | None
    """Evaluates the function of a LazyMatrix or a NoisyMatrix in parallel."""
    cache: str | os.PathLike[str] | None
    """An SQLite file that keeps what that function returned, for later runs."""
    cache_key: str
    """Names the function and its parameters. A cache made with another key is refused."""
    retries: int
    """How often to call the function again for a cell that fails. The default is 0."""


class Settings:
    """Options that have been checked, beside the ``own`` arguments of one function."""

    def __init__(self, options: Options, **own: Any) -> None:
        if unknown := options.keys() - Options.__optional_keys__:
            known = ", ".join(Options.__annotations__)
            raise TypeError(f"unknown option {min(unknown)!r}; the options are {known}")
        given = {**own, **options}
        self.core = _core.Keywords(given)
        self.repeatable = {name: given[name] for name in given.keys() - {"executor", "cache"}}
        self.max_queries = options.get("max_queries")
        self.progress = options.get("progress", False)
        self.executor = options.get("executor")
        self.cache = options.get("cache")
        self.cache_key = options.get("cache_key", "")
        self.retries = _core.count_of("retries", options.get("retries", 0), 0, 2**32 - 1)
        if self.executor is not None and not isinstance(self.executor, Executor):
            raise TypeError(
                f"executor must be a concurrent.futures.Executor, such as Dask's "
                f"client.get_executor(), not {type(self.executor).__name__}"
            )
        if not isinstance(self.cache_key, str):
            raise TypeError(f"cache_key must be a str, not {type(self.cache_key).__name__}")
        if self.cache_key and self.cache is None:
            raise ValueError("cache_key has no effect without cache")


def checked_row_player(row_player: RowPlayer) -> RowPlayer:
    if row_player not in ("min", "max"):
        raise ValueError(f'row_player must be "min" or "max", not {row_player!r}')
    return row_player
