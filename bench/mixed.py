"""Time `solve` beside other solvers, check every answer, and print a Markdown table."""

import argparse
import time
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median
from typing import Any, NamedTuple

import mixed_peers as peers
import numpy as np
import report
import saddlepoint
from families import Array
from python_contenders import has_pygambit
from vectorized import memory

RANDOM = np.random.default_rng(1)
LONG_SECONDS = 1
"""A call this long is timed once."""


class Race(NamedTuple):
    case: str
    games: Array
    gap: float
    """That we must reach, in spreads. A peer may miss it by up to 1e-6, as their defaults do."""
    field: dict[str, Callable[[], Any]]


def gap_of(games: Array, strategies: Any) -> float:
    """In spreads, for the worst game of a stack or for one game."""
    if hasattr(strategies, "row_strategy"):
        strategies = strategies.row_strategy, strategies.column_strategy
    x, y = (np.maximum(np.reshape(p, (*games.shape[:-2], -1)), 0) for p in strategies)
    if not (x.any() and y.any()):
        return np.inf
    x, y = x / x.sum(-1, keepdims=True), y / y.sum(-1, keepdims=True)
    gaps = (games @ y[..., None]).max((-2, -1)) - (x[..., None, :] @ games).min((-2, -1))
    return float(np.max(gaps) / np.ptp(games))


def ours(a: object, **options: Any) -> Callable[[], Any]:
    return partial(saddlepoint.solve, a, row_player="max", **options)


def dense_field(a: Array, small_support: bool = False) -> dict[str, Callable[[], Any]]:
    """Each peer runs at the sizes that it finishes in some seconds."""
    field = {
        "solve": ours(a),
        "HiGHS simplex": peers.highs(a, "highs-ds"),
        "HiGHS IPM": peers.highs(a, "highs-ipm"),
    }
    if len(a) <= 300 or small_support:
        field["QuantEcon"] = peers.quantecon(a)
    if len(a) <= 300:
        field |= {"Nashpy": peers.nashpy(a), "OpenSpiel": peers.open_spiel(a)}
    if len(a) <= 100:
        field["PDLP"] = peers.pdlp(a, 1e-8)
    if len(a) <= 30 and has_pygambit():
        field["Gambit"] = peers.gambit(a, rational=False)
    return field


def dense() -> Iterator[Race]:
    for n in (2, 3, 10, 30, 100, 300, 1000):
        a = RANDOM.random((n, n))
        while saddlepoint.find(a, row_player="max"):
            a = RANDOM.random((n, n))
        yield Race(f"uniform {n}", a, 1e-9, dense_field(a))
    a = RANDOM.random((1000, 1)) + RANDOM.random(1000) + 0.03 * RANDOM.random((1000, 1000))
    support = len(ours(a)().rows)
    yield Race(f"ratings and noise 1000, support {support}", a, 1e-9, dense_field(a, True))


def rough() -> Iterator[Race]:
    a = RANDOM.random((4000, 4000))
    run = ours(a, tolerance=1e-4)
    before = memory("VmHWM")
    run()
    extra = (memory("VmHWM") - before) / a.nbytes
    field = {"solve": run, "PDLP": peers.pdlp(a, 1e-4)}
    yield Race(f"uniform 4000 to 1e-4, in {1 + extra:.2f} times its memory", a, 1e-4, field)


def stacks() -> Iterator[Race]:
    for n in (3, 5, 9, 16):
        games = RANDOM.random((10**6, n, n))
        run = partial(saddlepoint.solve_each, games, row_player="max")
        yield Race(
            f"10⁶ games of {n}",
            games,
            1e-9,
            {"solve": run, "QuantEcon in numba": peers.quantecon_in_numba(games)},
        )


def exact() -> Iterator[Race]:
    a = RANDOM.integers(-100, 101, (60, 60))
    field = {"solve": ours(a, exact=True)}
    if has_pygambit():
        field["Gambit"] = peers.gambit(a, rational=True)
    yield Race("exact, integers 60", a.astype(object), 0, field)


def table_row(race: Race) -> list[str]:
    times: dict[str, list[float]] = {}
    calls = {}
    missed = {}
    for name, run in race.field.items():
        start = time.perf_counter()
        answer = run()
        seconds = time.perf_counter() - start
        gap = gap_of(race.games, answer)
        if not gap <= (race.gap if name == "solve" else max(race.gap, 1e-6)):
            if name == "solve":
                raise SystemExit(f"{race.case}: our gap is {gap}")
            missed[name] = " (and unfinished)" if np.isinf(gap) else f" (but to a gap of {gap:.0e})"
        times[name] = [seconds] if seconds > LONG_SECONDS else []
        calls[name] = 0 if times[name] else 1
    for repeat in range(6):  # in turn, so that noise falls on all alike; the first only calibrates
        for name, run in race.field.items():
            if calls[name] == 0:
                continue
            seconds = timeit.timeit(run, number=calls[name]) / calls[name]
            calls[name] = max(1, int(0.02 / seconds))
            times[name] += [seconds] * (repeat > 0)
    own = times.pop("solve")
    ratios = sorted((median(each) / median(own), name) for name, each in times.items())
    listed = [f"{name} {report.figures(ratio)}×{missed.get(name, '')}" for ratio, name in ratios]
    return [
        race.case,
        report.duration(own),
        f"**{listed[0]}**" if listed else "",
        ", ".join(listed[1:]),
    ]


def lazy_table() -> str:
    n = 10**6
    grid = np.linspace(-1, 1, n)
    left, right = RANDOM.normal(size=(2, 8, n))
    cycle = np.array([0, 1, 1, -1, -1])

    def noise(i: Array, j: Array) -> Any:
        bits = (i * n + j).astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
        bits = (bits ^ bits >> np.uint64(31)) * np.uint64(0xBF58476D1CE4E5B9)
        return (bits ^ bits >> np.uint64(29)).view(np.int64) * 2.0**-63

    def planted(i: Array, j: Array) -> Any:
        """Five rows and columns play a cycle, and beat the rest by a half on average."""
        row, column = i % 200_000 == 777, j % 200_000 == 12_345
        rest = np.where(row | column, 0.5 * row - 0.5 * column + 0.49 * noise(i, j), noise(i, j))
        return np.where(row & column, cycle[(i // 200_000 - j // 200_000) % 5], rest)

    def duel(i: Array, j: Array) -> Any:
        s, t = i / 99_999, j / 99_999
        return s - t + np.sign(j - i) * s * t

    games: list[tuple[str, int, Callable[[Array, Array], Any], float | None]] = [
        (
            "5xy − 2x² − 2xy² − y",
            n,
            lambda i, j: (5 * grid[j] - 2 * grid[i] - 2 * grid[j] ** 2) * grid[i] - grid[j],
            None,
        ),
        ("rank 8", n, lambda i, j: sum(left[k, i] * right[k, j] for k in range(8)), None),
        ("ratings and noise", n, lambda i, j: grid[i] - grid[j] + 1e-4 * noise(i, j), None),
        ("a planted support of 5", n, planted, None),
        ("silent duel, to a gap of 0.01", 10**5, duel, 0.01),
    ]
    rows = []
    for name, size, entry, tolerance in games:
        a = saddlepoint.LazyMatrix((size, size), entry, vectorized=True)
        start = time.perf_counter()
        solved = ours(a, tolerance=tolerance)()
        seconds = time.perf_counter() - start
        everything = np.arange(size)
        played = zip(solved.rows, solved.row_probabilities, strict=True)
        lower = np.min(sum(p * entry(np.full(size, i), everything) for i, p in played))
        played = zip(solved.columns, solved.column_probabilities, strict=True)
        upper = np.max(sum(p * entry(everything, np.full(size, j)) for j, p in played))
        if upper - lower > (tolerance or 1e-7):
            raise SystemExit(f"{name}: our gap is {upper - lower}")
        rows.append(
            [
                name,
                str(size),
                str(len(solved.rows)),
                f"{solved.queries / size:.0f}",
                report.duration([seconds]),
            ]
        )
    return report.markdown(["game", "n", "rows played", "lines read", "time"], rows)


PARTS = {part.__name__: part for part in (rough, dense, stacks, exact)}
"""`rough` is first, because it measures the peak of memory."""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", action="append", choices=[*PARTS, "lazy"], help="default: all")
    chosen = parser.parse_args().part or [*PARTS, "lazy"]
    rows = [table_row(race) for name, part in PARTS.items() if name in chosen for race in part()]
    if rows:
        print(report.markdown(["game", "solve", "best peer", "the others"], rows))
    if "lazy" in chosen:
        print(lazy_table(), end="")


if __name__ == "__main__":
    main()
