"""Time `solve` beside QuantEcon's `minmax`, each in a numba loop and from Python.

It prints a Markdown table. Each time is the least of many short runs in turn.
"""

import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import numba
import numpy as np
import report
import saddlepoint
from families import Array
from quantecon.optimize import minmax

RUNS = 60
ENTRIES = 100_000
"""In a run: too many games for the processor to learn their branches."""


def our_loop(games: Array, values: Array) -> None:
    for k in range(len(games)):
        values[k] = saddlepoint.solve(games[k], row_player="max").value


def their_loop(games: Array, values: Array) -> None:
    for k in range(len(games)):
        values[k] = minmax(games[k])[0]


def entropy_loop(games: Array, values: Array) -> None:
    for k in range(len(games)):
        values[k] = saddlepoint.solve(games[k], row_player="max", maximum_entropy=True).value


def least_times(loops: list[Callable[..., Any]], games: Array) -> list[float]:
    """For one game."""
    values = np.empty((len(loops), len(games)))
    runs = [partial(loop, games, own) for loop, own in zip(loops, values, strict=True)]
    times = [[timeit.timeit(run, number=1) for run in runs] for _ in range(RUNS)]
    if not np.allclose(values, values[0], rtol=0, atol=1e-8):
        raise SystemExit(f"the values differ for games of {games.shape[1]}")
    return [min(each) / len(games) for each in zip(*times, strict=True)]


def main() -> None:
    compiled = [numba.njit(loop) for loop in (our_loop, their_loop, entropy_loop)]
    random = np.random.default_rng(1)
    rows = []
    for n in (3, 4, 5, 6, 8, 12, 16, 30):
        games = random.random((min(ENTRIES // n**2, 2000), n, n))
        ours, theirs, entropy, plain, their_plain = least_times(
            [*compiled, our_loop, their_loop], games
        )
        rows.append(
            [
                str(n),
                report.duration([ours]),
                f"**{report.figures(theirs / ours)}×**",
                f"{report.figures(entropy / ours)}×",
                report.duration([plain]),
                f"**{report.figures(their_plain / plain)}×**",
            ]
        )
    head = ["n", "in numba", "QuantEcon there", "maximum entropy there", "from Python", "QuantEcon"]
    print(report.markdown(head, rows), end="")


if __name__ == "__main__":
    main()
