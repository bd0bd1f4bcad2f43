"""Solve Goofspiel by backward induction, with one call of solve_each for each round.

Both players hold the cards 1 to n. The prizes 1 to n come up in random order. For each, both bid a
card at once, and the higher wins the prize from the other. A state is the two hands and the prizes
that are left, and its games depend only on the values of the states with one card fewer.
"""

import argparse
from itertools import combinations

import numpy as np
import saddlepoint
from numpy.typing import NDArray


def first_bids(n: int) -> NDArray[np.float64]:
    """For each first prize, the optimal probability of each bid."""
    values = np.zeros((1, 1, 1))  # by my hand, your hand and the prizes
    places: dict[tuple[int, ...], int] = {(): 0}
    for size in range(1, n + 1):
        hands = list(combinations(range(1, n + 1), size))
        cards = np.array(hands)
        rest = np.array([[places[hand[:k] + hand[k + 1 :]] for k in range(size)] for hand in hands])
        # The axes are my hand, your hand, the prizes, the prize that comes up, my bid and yours.
        mine, yours, prize = (
            np.s_[:, None, None, None, :, None],
            np.s_[None, :, None, None, None, :],
            np.s_[None, None, :, :, None, None],
        )
        games = (
            cards[prize] * np.sign(cards[mine] - cards[yours])
            + values[rest[mine], rest[yours], rest[prize]]
        )
        solved = saddlepoint.solve_each(games.reshape(-1, size, size), row_player="max")
        values = solved.value.reshape(games.shape[:4]).mean(axis=3)
        places = {hand: place for place, hand in enumerate(hands)}
    return solved.row_strategy


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cards", type=int, default=7, choices=range(1, 9))
    for prize, bids in enumerate(first_bids(parser.parse_args().cards), 1):
        print(f"first prize {prize}: bid with probabilities", *(f"{p:.4f}" for p in bids))


if __name__ == "__main__":
    main()
