"""Choose a shop's stock against scenarios of demand, where each trial runs a separate program.

    c++ -std=c++20 -O2 -o stock_simulator examples/stock_simulator.cpp
    python examples/design_by_program.py ./stock_simulator

Stop it at any time: the next run goes on where it left off. So does one with a smaller --step, as
far as it needs the same trials.
"""

import argparse
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import saddlepoint


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("simulator", type=Path)
    parser.add_argument("--step", type=int, default=8, help="between the stocks that are tried")
    parser.add_argument("--cache", default="design_by_program.sqlite")
    arguments = parser.parse_args()

    program = arguments.simulator.absolute()
    losses = saddlepoint.NoisyMatrix.on_grid(
        saddlepoint.command([program, "{stock}", "{demand}", "{seed}"], timeout=10),
        rows={"stock": range(8, 65, arguments.step)},
        columns={"demand": [20, 30, 40, 50]},
        bounds=(0, 1),
    )
    # Threads will do, since each only waits for its program.
    with ThreadPoolExecutor() as pool:
        safest = saddlepoint.find_safest_row(
            losses,
            tolerance=0.03,
            executor=pool,
            retries=2,
            cache=arguments.cache,
            cache_key="stock_simulator, version 1",
        )
    print(safest)
    print(f"ran {safest.queries} of its {safest.samples} trials")


if __name__ == "__main__":
    main()
