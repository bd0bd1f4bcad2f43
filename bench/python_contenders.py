"""The contenders of python_peers.py, each with a way to compare its answer with the others'."""

import importlib.util
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import saddlepoint
from families import Array

Answer: TypeAlias = tuple[list[int], list[int]]
"""The rows and the columns of the saddlepoints."""


class Contender(NamedTuple):
    """Only ``run`` is timed. ``answer`` turns what it returns into the common form."""

    name: str
    run: Callable[[], Any]
    answer: Callable[[Any], object] | None


def ours(name: str, a: object, search: Any = saddlepoint.find, **options: Any) -> Contender:
    return Contender(name, partial(search, a, **options), lambda found: (found.rows, found.columns))


def by_reductions(a: Array) -> tuple[Any, Any]:
    maxima, minima = a.max(1), a.min(0)
    value = maxima.min()
    if value != minima.max():
        return (), ()
    return (maxima == value).nonzero()[0], (minima == value).nonzero()[0]


def numpy(a: Array) -> Contender:
    return Contender("numpy", partial(by_reductions, a), lambda found: _answer(*found))


def quantecon(a: Array) -> Contender:
    from quantecon import game_theory

    game = game_theory.NormalFormGame(np.stack([-a, a], axis=-1))
    return Contender("quantecon", partial(game_theory.pure_nash_brute, game, tol=0), _of_cells)


def has_pygambit() -> bool:
    return importlib.util.find_spec("pygambit") is not None


def pygambit(a: Array) -> Contender:
    import pygambit

    game = getattr(pygambit, "StrategicGame", pygambit.Game).from_arrays(-a, a)  # 17, or 16

    def answer(solved: Any) -> Answer:
        cells = [
            [[p for _, p in profile[player]].index(1) for player in game.players]
            for profile in solved.equilibria
        ]
        return _of_cells(cells)

    return Contender("pygambit", partial(pygambit.nash.enumpure_solve, game), answer)


def read_memory(a: Array) -> Contender:
    """The floor of a full scan: every core reads its share of the bytes, and does little else."""
    cores = len(os.sched_getaffinity(0))
    shares = np.array_split(a.reshape(-1).view(np.uint8), cores)

    def run() -> None:
        with ThreadPoolExecutor(cores) as pool:
            list(pool.map(np.max, shares))

    return Contender("read_memory", run, None)


def _answer(rows: Any, columns: Any) -> Answer:
    return sorted(set(map(int, rows))), sorted(set(map(int, columns)))


def _of_cells(cells: list[Any]) -> Answer:
    rows, columns = _answer((cell[0] for cell in cells), (cell[1] for cell in cells))
    if len(cells) != len(rows) * len(columns):
        raise SystemExit("the equilibria are not a product of rows and columns")
    return rows, columns
