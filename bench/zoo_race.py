"""Time `solve` beside HiGHS on games from real models, and print Markdown tables. Rows maximise."""

import argparse
import time
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean
from typing import Any, NamedTuple

import mixed_peers as peers
import numpy as np
import report
import saddlepoint
import scipy.sparse
import zoo

MOST_PEER_SECONDS = 15
SHORT_SECONDS = 0.3
"""A call this short is timed three times."""


class Heat(NamedTuple):
    name: str
    is_sparse: bool
    ours: float
    entropy: float
    peer: float
    """Infinite if HiGHS gave no answer."""
    peer_gap: float

    @property
    def ratio(self) -> float:
        return self.peer / self.ours


def timed(run: Callable[[], Any]) -> tuple[float, Any]:
    times: list[float] = []
    while not times or (len(times) < 3 and times[0] < SHORT_SECONDS):
        start = time.perf_counter()
        answer = run()
        times.append(time.perf_counter() - start)
    return min(times), answer


def best_of_highs(a: zoo.Array) -> tuple[float, float]:
    """The time and the gap of the quicker of its methods that gives an answer."""
    best = np.inf, np.inf
    for method in ("highs-ipm", "highs-ds"):
        run = peers.highs(a, method, min(best[0], MOST_PEER_SECONDS), zoo.is_sparse(a))
        seconds, strategies = timed(run)
        x, y = (np.maximum(each, 0) for each in strategies)
        if x.any() and y.any():
            best = min(best, (seconds, zoo.gap_in_stakes(a, x / x.sum(), y / y.sum(), "max")))
    return best


def race(name: str, n: int) -> Heat:
    a = zoo.game(name, n)
    given = scipy.sparse.csr_array(a) if zoo.is_sparse(a) else a
    times = []
    for entropy in (False, True):
        seconds, s = timed(
            partial(saddlepoint.solve, given, row_player="max", maximum_entropy=entropy)
        )
        if (gap := zoo.gap_in_stakes(a, s.row_strategy, s.column_strategy, "max")) > 1.1e-9:
            raise SystemExit(f"{name} {n}: our gap is {gap}")
        times.append(seconds)
    return Heat(name, zoo.is_sparse(a), times[0], times[1], *best_of_highs(a))


def summary(n: int, heats: list[Heat]) -> list[str]:
    answered = [heat for heat in heats if heat.peer < np.inf]

    def worst(is_sparse: bool) -> str:
        heat = min((h for h in answered if h.is_sparse == is_sparse), key=lambda h: h.ratio)
        return f"{report.figures(heat.ratio)}× ({heat.name})"

    slowest = max(heats, key=lambda heat: heat.entropy)
    return [
        str(n),
        f"{report.figures(geometric_mean(heat.ratio for heat in answered))}× over {len(answered)}",
        worst(is_sparse=False),
        worst(is_sparse=True),
        f"{report.duration([slowest.entropy])} ({slowest.name})",
    ]


def details(n: int, heat: Heat) -> list[str]:
    answered = heat.peer < np.inf
    return [
        f"{heat.name} {n}{', sparse' * heat.is_sparse}",
        report.duration([heat.ours]),
        f"{report.figures(heat.ratio)}×" if answered else "no answer",
        f"{heat.peer_gap:.0e}" if answered else "",
        report.duration([heat.entropy]),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("size", type=int, nargs="*", default=[300, 1000])
    results = {n: [race(name, n) for name in zoo.FAMILIES] for n in parser.parse_args().size}
    head = ["n", "geometric mean", "worst dense", "worst sparse", "slowest maximum entropy"]
    print(report.markdown(head, [summary(n, heats) for n, heats in results.items()]))
    head = ["game", "solve", "HiGHS", "its gap, in stakes", "maximum entropy"]
    rows = [details(n, heat) for n, heats in results.items() for heat in heats]
    print(report.markdown(head, rows), end="")


if __name__ == "__main__":
    main()
