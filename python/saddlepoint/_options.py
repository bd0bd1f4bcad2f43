"""The keyword arguments that all searches share."""

import operator
import os
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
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
    """Steers the sampling in "automatic". The default is 0."""
    threads: int
    """Threads for a full scan of memory; 0, the default, is every core."""
    max_queries: int | None
    """Raise QueryLimitError rather than read more entries than this. Cached ones are free."""
    progress: bool
    """Show a tqdm bar."""
    executor: Executor | None
    """Evaluates the entries of a LazyMatrix in parallel."""
    cache: str | os.PathLike[str] | None
    """An SQLite file that keeps the evaluated entries of a LazyMatrix for later runs."""
    cache_key: str
    """Names the function and its parameters. A cache made with another key is refused."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Options that have been checked, with the defaults filled in."""

    algorithm: str = "automatic"
    depth: int = 0
    seed: int = 0
    threads: int = 0
    max_queries: int | None = None
    progress: bool = False
    executor: Executor | None = None
    cache: str | os.PathLike[str] | None = None
    cache_key: str = ""

    def __post_init__(self) -> None:
        if self.algorithm not in _core.ALGORITHMS:
            names = ", ".join(_core.ALGORITHMS)
            raise ValueError(f"algorithm must be one of {names}, not {self.algorithm!r}")
        require_count("depth", self.depth, 2**32 - 1)
        require_count("seed", self.seed, 2**64 - 1)
        require_count("threads", self.threads, 1024)
        if self.max_queries is not None:
            require_count("max_queries", self.max_queries, 2**64 - 1)
        if self.executor is not None and not isinstance(self.executor, Executor):
            raise TypeError(
                f"executor must be a concurrent.futures.Executor, such as Dask's "
                f"client.get_executor(), not {type(self.executor).__name__}"
            )
        if not isinstance(self.cache_key, str):
            raise TypeError(f"cache_key must be a str, not {type(self.cache_key).__name__}")
        if self.cache_key and self.cache is None:
            raise ValueError("cache_key has no effect without cache")

    def request(
        self, row_player: RowPlayer, tick: Callable[[int], None] | None = None
    ) -> _core.Request:
        return _core.Request(
            row_player == "max",
            operator.index(self.threads),
            operator.index(self.seed),
            operator.index(self.depth),
            None if self.max_queries is None else operator.index(self.max_queries),
            tick,
        )


def settings_from(options: Options) -> Settings:
    if unknown := options.keys() - Options.__optional_keys__:
        known = ", ".join(Options.__annotations__)
        raise TypeError(f"unknown option {min(unknown)!r}; the options are {known}")
    return Settings(**options)


def checked_row_player(row_player: RowPlayer) -> RowPlayer:
    if row_player not in ("min", "max"):
        raise ValueError(f'row_player must be "min" or "max", not {row_player!r}')
    return row_player


def require_count(name: str, value: Any, most: int, least: int = 0) -> None:
    try:
        count = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not least <= count <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}")
