"""Solve a game whose payoffs come from a slow simulation, on a Dask cluster, with a cache.

Two firms share a market, and each has a fixed advertising budget for the year. Each chooses how
early to spend it. The payoff is the first firm's mean market share, which takes a simulation of
the year to find. Stop the script at any time: the next run goes on where it left off.
"""

import argparse
import math
from functools import partial

import saddlepoint
from distributed import Client, LocalCluster

BUDGETS = (3.0, 2.0)
FIRST_SHARE = 0.3
STEEPEST = 8.0
TIME_STEPS = 20_000


def pull(budget: float, steepness: float, time: float) -> float:
    """The rate at which a firm wins customers. Spending falls exponentially; returns diminish."""
    return math.sqrt(budget * steepness * math.exp(-steepness * time) / -math.expm1(-steepness))


def mean_share(plans: int, row: int, column: int) -> float:
    """Simulate a year in which each firm wins the other's customers at the rate of its pull."""
    ours, theirs = (STEEPEST * (plan + 1) / plans for plan in (row, column))
    share, total = FIRST_SHARE, 0.0
    for step in range(TIME_STEPS):
        time = step / TIME_STEPS
        won = pull(BUDGETS[0], ours, time) * (1 - share)
        lost = pull(BUDGETS[1], theirs, time) * share
        share += (won - lost) / TIME_STEPS
        total += share
    return total / TIME_STEPS


def local_cluster(workers: int) -> LocalCluster:
    """Worker processes on this machine, reachable from it alone."""
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plans", type=int, default=200, help="spending plans for each firm")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--cache", default="simulated_game.sqlite")
    arguments = parser.parse_args()

    plans = arguments.plans
    game = saddlepoint.LazyMatrix((plans, plans), partial(mean_share, plans))
    # For a cluster of many machines, pass the address of its scheduler to Client instead.
    with local_cluster(arguments.workers) as cluster, Client(cluster) as client:
        result = saddlepoint.find(
            game,
            row_player="max",
            executor=client.get_executor(),
            cache=arguments.cache,
            cache_key=f"{BUDGETS} {FIRST_SHARE} {STEEPEST} {TIME_STEPS}",
            progress=True,
        )
    if result:
        print(f"equilibrium: plans {result.row} and {result.column}, share {result.value:.4%}")
    else:
        print("no equilibrium in pure strategies")
    print(f"ran {result.queries} of {plans**2} simulations")


if __name__ == "__main__":
    main()
