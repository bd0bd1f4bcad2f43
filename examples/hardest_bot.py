"""Which of 50 bots is hardest to beat? Find out by playing, without a full tournament.

In the game each side splits an army over five fields, and whoever has more troops on most of them
wins. A bot has favourite fields, and strays from its plan by so much. The hardest to beat is the
one whose worst win rate against any bot is best.
"""

import argparse
import random
from dataclasses import dataclass

import saddlepoint

FIELDS = 5


@dataclass(frozen=True)
class Bot:
    favourites: tuple[int, ...]
    whim: float

    def split(self, dice: random.Random) -> list[float]:
        plan = [(field in self.favourites) + self.whim * dice.random() for field in range(FIELDS)]
        return [troops / sum(plan) for troops in plan]


PLANS = [tuple(range(a, b)) for a in range(FIELDS) for b in range(a + 2, FIELDS + 1)]
BOTS = [Bot(favourites, whim) for favourites in PLANS for whim in (0.25, 0.5, 1, 2, 4)]


def wins(bot: Bot, opponent: Bot, seed: int) -> bool:
    dice = random.Random(seed)
    fields = zip(bot.split(dice), opponent.split(dice), strict=True)
    return sum(ours > theirs for ours, theirs in fields) > FIELDS / 2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tolerance", type=float, default=0.02, help="in the win rate")
    tolerance = parser.parse_args().tolerance

    matches = saddlepoint.NoisyMatrix.on_grid(
        wins, rows={"bot": BOTS}, columns={"opponent": BOTS}, bounds=(0, 1)
    )
    hardest = saddlepoint.find_safest_row(matches, row_player="max", tolerance=tolerance)
    print(hardest)
    print(f"It wins at least {hardest.bound:.1%} against every bot.")
    print(f"That took {hardest.queries:,} games, or {hardest.queries // 50**2} for each pairing.")


if __name__ == "__main__":
    main()
