"""Count the samples that noisy games take, beside other methods, and time our own share.

Usage: noisy_race.py PROGRAM, where the program is built from noisy/counts.cpp. It prints Markdown.
"""

import json
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import mean
from types import SimpleNamespace
from typing import Any

import numpy as np
import report
import saddlepoint
from families import Array
from open_spiel.python.algorithms.response_graph_ucb import ResponseGraphUCB

TOLERANCE, RISK = 0.02, 0.05
MOST_FOR_OPEN_SPIEL = 100_000
PURE = ("planted", "hard", "elo", "smooth", "news")
Case = tuple[str, str, int, int]
TUNED: list[Case] = [
    *(("solve", game, n, n) for n in (3, 10, 100, 1000) for game in PURE),
    *(("solve", "cycles", n, n) for n in (100, 1000)),
    *(("solve", game, n, n) for game in ("hands", "jackpots") for n in (3, 6, 10)),
    *(("solve", "random", *shape) for shape in ((3, 3), (10, 10), (100, 100), (3, 200))),
    *(("safest", game, n, n) for n in (3, 10, 100) for game in ("mismatch", "random")),
    ("safest", "tracking", 3, 3),
]
UNTUNED: list[Case] = [
    (question, game, *shape)
    for question in ("solve", "safest")
    for game in ("duel", "market", "styles", "rare", "draws", "ripples", "flaws")
    for shape in ((3, 3), (8, 8), (4, 60), (100, 100))
]


def by_open_spiel(means: Array) -> tuple[int, bool]:
    """It orders every two cells of a line, for coins with these means, to within the tolerance."""
    coins = np.random.default_rng(0)

    def observe_result(cell: tuple[int, int]) -> list[int]:
        loss = int(coins.random() < means[cell])
        return [1 - loss, loss]

    game = SimpleNamespace(n_players=2, strategy_spaces=means.shape, means=[1 - means, means])
    game.observe_result = observe_result
    sampler = ResponseGraphUCB(
        game, "count-weighted", "ucb-standard-relaxed", RISK, TOLERANCE / 2, False, True
    )
    sampler.run(verbose=False, max_total_iterations=MOST_FOR_OPEN_SPIEL)
    return sampler.total_interactions, not sampler.edges_remaining


def ratio_of(counts: list[tuple[int, bool]], ours: float) -> str:
    """Each count comes with whether the peer finished."""
    if not counts:
        return ""
    figure = report.figures(mean(count for count, _ in counts) / ours)
    return f"{figure}×" if all(finished for _, finished in counts) else f"over {figure}×"


def row_of(program: str, case: Case) -> list[str]:
    question, game, m, n = case

    def run(seed: int) -> Any:
        command = [program, *map(str, case), str(1000 + seed)]
        return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)

    with ThreadPoolExecutor(2) as pool:
        runs = list(pool.map(run, range(20 if m * n <= 100 else 10)))
    ours, rounds, floor, uniform = (
        mean(each[name] for each in runs) for name in ("samples", "rounds", "floor", "uniform")
    )
    first = runs[0]
    is_coin = question == "solve" and game in ("planted", "hard", "elo", "hands") and m * n <= 100
    open_spiel = [by_open_spiel(np.reshape(first["means"], (m, n)))] if is_coin else []
    wrong = sum(each["wrong"] for each in runs)
    return [
        f"{question}, {game} {m} × {n}",
        f"{float(f'{ours:.2g}'):,.0f}" + f" ({wrong} wrong)" * bool(wrong),
        f"{rounds:.0f}",
        f"{report.figures(ours / floor)}",
        f"{report.figures(uniform / ours)}×",
        ratio_of([each["lucb_g"] for each in runs if "lucb_g" in each], ours),
        ratio_of(open_spiel, first["samples"]),
    ]


def own_time(question: str, n: int, cycles: float) -> list[str]:
    """From Python, with a vectorised sampler whose own time is left out."""
    skill = np.random.default_rng(0).permutation(np.linspace(0, 5.76, n))
    angle = np.random.default_rng(1).uniform(0, 2 * np.pi, n)
    in_sampler = 0.0

    def wins(i: Array, j: Array, seed: Array) -> Array:
        nonlocal in_sampler
        start = time.perf_counter()
        logit = skill[i] - skill[j] + cycles * np.sin(angle[i] - angle[j])
        samples: Array = seed < 2**31 / (1 + np.exp(-logit))
        in_sampler += time.perf_counter() - start
        return samples

    games = saddlepoint.NoisyMatrix((n, n), wins, bounds=(0, 1), vectorized=True)
    start = time.perf_counter()
    ask = getattr(saddlepoint, question)
    samples = sum(ask(games, tolerance=TOLERANCE, seed=seed).queries for seed in range(5))
    seconds = time.perf_counter() - start - in_sampler
    return [
        f"`{question}`, {'cycles' if cycles else 'elo'} {n}",
        f"{seconds / samples * 1e9:.0f} ns",
    ]


def main() -> None:
    head = ["game", "samples", "rounds", "over the floor", "uniform", "LUCB-G", "ResponseGraphUCB"]
    for cases in (TUNED, UNTUNED):
        print(report.markdown(head, (row_of(sys.argv[1], case) for case in cases)), flush=True)
    timed = [
        own_time(question, n, cycles)
        for question, cycles in (("solve", 0), ("solve", 1), ("find_safest_row", 1))
        for n in (100, 1000)
    ]
    print(report.markdown(["game", "our time a sample"], timed), end="")


if __name__ == "__main__":
    main()
