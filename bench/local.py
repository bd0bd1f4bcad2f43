"""Count the evaluations of `solve_locally` beside nested searches by `scipy.optimize`.

It prints a Markdown table. SciPy minimises over x the maximum over y, each by the same method, to
the spacing of our grid. An answer is right if it lies within two spacings of the saddlepoint.
"""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import mean
from typing import Any

import numpy as np
import report
import saddlepoint
from families import Array
from scipy.optimize import minimize, minimize_scalar

SEEDS = 10
POINTS = {1: 100_000, 2: 316, 3: 46}
BOWLS: dict[str, Callable[[Any], Any]] = {
    "quadratic": np.square,
    "soft corner": lambda t: np.hypot(0.2, t),
    "corner": np.abs,
}


@dataclass
class Game:
    """Convex in x and concave in y, with its saddlepoint at the two centres."""

    bowl: Callable[[Any], Any]
    centres: Array
    coupling: Array
    evaluations: int = 0

    def __call__(self, x: Array, y: Array) -> float:
        self.evaluations += 1
        u, v = x - self.centres[0], y - self.centres[1]
        return float(self.bowl(u).sum() - self.bowl(v).sum() + u @ self.coupling @ v)


def by_us(game: Game, axes: int, _spacing: float) -> Array:
    values = np.linspace(-1, 1, POINTS[axes])

    def entry(**point: float) -> float:
        return game(*np.reshape(list(point.values()), (2, axes)))

    rows, columns = ({f"{name}{k}": values for k in range(axes)} for name in "xy")
    guess = saddlepoint.solve_locally(
        saddlepoint.LazyMatrix.on_grid(entry, rows=rows, columns=columns)
    )
    points = [list(label.values()) for label in guess.row_labels or ()]
    return np.asarray(np.average(points, 0, guess.row_probabilities))


def nested(method: str) -> Callable[[Game, int, float], Array]:
    def search(game: Game, axes: int, spacing: float) -> Array:
        def least(function: Callable[[Array], float]) -> Any:
            if method == "bounded":
                scalar = {"bounds": (-1, 1), "options": {"xatol": spacing}}
                return minimize_scalar(lambda t: function(np.array([t])), **scalar)
            accuracy = {"xtol": spacing} if method == "Powell" else None
            bounds = [(-1, 1)] * axes
            return minimize(
                function, np.zeros(axes), method=method, bounds=bounds, options=accuracy
            )

        return np.atleast_1d(least(lambda x: -least(lambda y: -game(x, y)).fun).x)

    return search


def outcome(search: Callable[[Game, int, float], Array], bowl: str, axes: int) -> str:
    spacing = 2 / (POINTS[axes] - 1)
    counts, right = [], 0
    for seed in range(SEEDS):
        random = np.random.default_rng(seed)
        centres = random.uniform(-0.6, 0.6, (2, axes))
        game = Game(BOWLS[bowl], centres, random.uniform(-1, 1, (axes, axes)))
        right += abs(search(game, axes, spacing) - centres[0]).max() <= 2 * spacing
        counts.append(game.evaluations)
    return f"{mean(counts):,.0f}" + ("" if right == SEEDS else f" ({right} right)")


def main() -> None:
    rows = [
        [bowl, str(axes), outcome(by_us, bowl, axes)]
        + [outcome(nested(method), bowl, axes) for method in (plain, "L-BFGS-B")]
        for bowl in BOWLS
        for axes, plain in ((1, "bounded"), (2, "Powell"), (3, "Powell"))
    ]
    head = ["bowl", "parameters a side", "`solve_locally`", "Brent or Powell", "L-BFGS-B"]
    print(report.markdown(head, rows), end="")


if __name__ == "__main__":
    main()
