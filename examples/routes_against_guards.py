"""An intruder crosses a grid from west to east, and five guards each watch one cell.

The intruder may take any route, and the guards any five cells: 8·10¹⁰ choices on a grid of 20×20.
Neither list is ever made. The best route is a shortest path, and the best posts are the five cells
where a guard would see most, so each player has an oracle.
"""

import argparse
import heapq
import random
from collections.abc import Sequence
from typing import TypeAlias

import saddlepoint

Cell: TypeAlias = tuple[int, int]
Cells: TypeAlias = frozenset[Cell]
GUARDS = 5


class Terrain:
    def __init__(self, size: int, seed: int = 1) -> None:
        draw = random.Random(seed)
        self.size = size
        self.exposure = {(y, x): draw.uniform(0.2, 1) for y in range(size) for x in range(size)}
        """The chance that a guard in a cell sees an intruder who passes through it."""

    def sightings(self, route: Cells, posts: Cells) -> float:
        return sum(self.exposure[cell] for cell in route & posts)

    def best_posts(self, routes: Sequence[Cells], probabilities: Sequence[float]) -> Cells:
        worth = self._weighted(routes, probabilities)
        return frozenset(heapq.nlargest(GUARDS, self.exposure, key=lambda cell: worth[cell]))

    def best_route(self, posts: Sequence[Cells], probabilities: Sequence[float]) -> Cells:
        """Dijkstra's algorithm. Of two routes that are equally safe it takes the shorter."""
        risk = self._weighted(posts, probabilities)
        queue: list[tuple[float, int, tuple[Cell, ...]]] = sorted(
            (risk[y, 0], 1, ((y, 0),)) for y in range(self.size)
        )
        reached = set()
        while True:
            total, steps, route = heapq.heappop(queue)
            y, x = route[-1]
            if x == self.size - 1:
                return frozenset(route)
            if (y, x) in reached:
                continue
            reached.add((y, x))
            for cell in ((y, x + 1), (y - 1, x), (y + 1, x), (y, x - 1)):
                if cell in self.exposure and cell not in reached:
                    heapq.heappush(queue, (total + risk[cell], steps + 1, (*route, cell)))

    def _weighted(self, sets: Sequence[Cells], probabilities: Sequence[float]) -> dict[Cell, float]:
        weights = dict.fromkeys(self.exposure, 0.0)
        for cells, probability in zip(sets, probabilities, strict=True):
            for cell in cells:
                weights[cell] += probability * self.exposure[cell]
        return weights

    def solve(self) -> saddlepoint.OracleSolution:
        route = frozenset((0, x) for x in range(self.size))
        start = route, self.best_posts([route], [1.0])
        return saddlepoint.solve_with_oracles(
            self.sightings, self.best_route, self.best_posts, start=start, tolerance=1e-6
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=20)
    solution = Terrain(parser.parse_args().size).solve()
    print(f"The intruder is seen {solution.value:.6f} times in the mean.")
    print(f"It mixes {len(solution.rows)} routes, and the guards {len(solution.columns)} postings.")
    print(f"That took {solution.calls} calls of the oracles and {solution.queries} payoffs.")


if __name__ == "__main__":
    main()
