"""Rank players from a table of win rates, by Nash averaging.

A mean over all opponents rewards whoever beats the most common kind of opponent, so entering one
player twice changes it. The mean against the maximum-entropy equilibrium does not change.
The win rates here are made up.
"""

import numpy as np
import saddlepoint
from numpy.typing import NDArray

NAMES = ["rush", "turtle", "boom", "rush, again", "gambler"]
WIN_RATES = np.array(
    [
        [0.5, 0.3, 0.8, 0.5, 0.7],
        [0.7, 0.5, 0.4, 0.7, 0.6],
        [0.2, 0.6, 0.5, 0.2, 0.6],
        [0.5, 0.3, 0.8, 0.5, 0.7],
        [0.3, 0.4, 0.4, 0.3, 0.5],
    ]
)


def nash_average(win_rates: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Each player's win rate against the equilibrium, and their share of it."""
    solution = saddlepoint.solve(win_rates, row_player="max", maximum_entropy=True)
    return win_rates @ solution.column_strategy, solution.row_strategy


def main() -> None:
    ratings, shares = nash_average(WIN_RATES)
    print(f"{'player':12} {'rating':>6} {'share':>6} {'plain mean':>11}")
    for k in np.lexsort((-shares.round(6), -ratings.round(6))):
        print(f"{NAMES[k]:12} {ratings[k]:6.3f} {shares[k]:6.3f} {WIN_RATES[k].mean():11.3f}")


if __name__ == "__main__":
    main()
