"""What `find_strict` adds to a cheap vectorised function, in time and in memory. Linux only.

Each measurement is the first search of a new process, so that its peak memory is its own.
"""

import argparse
import json
import re
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

import saddlepoint
from families import Array


class Measurement(NamedTuple):
    seconds: float
    seconds_in_function: float
    peak_bytes: int
    queries: int
    rounds: int
    calls: int


def memory(field: str) -> int:
    status = Path("/proc/self/status").read_text()
    return 1024 * int(re.findall(rf"{field}:\s*(\d+) kB", status)[0])


def measure(n: int) -> Measurement:
    calls: list[float] = []

    def loss(i: Array, j: Array) -> Array:
        start = time.perf_counter()
        values: Array = (i - 300) ** 2 - (j - 700) ** 2
        calls.append(time.perf_counter() - start)
        return values

    before, start = memory("VmRSS"), time.perf_counter()
    result = saddlepoint.find_strict(saddlepoint.LazyMatrix((n, n), loss, vectorized=True))
    seconds, peak = time.perf_counter() - start, memory("VmHWM") - before
    if (result.row, result.column) != (300, 700):
        raise SystemExit(f"wrong answer at n = {n}")
    return Measurement(seconds, sum(calls), peak, result.queries, result.rounds, len(calls))


def measure_in_new_process(n: int) -> Measurement:
    output = subprocess.check_output([sys.executable, __file__, "--once", str(n)])
    return Measurement(*json.loads(output))


def table_row(n: int, repeats: int) -> str:
    runs = [measure_in_new_process(n) for _ in range(repeats)]
    cells = (
        str(n),
        f"{median(run.seconds for run in runs):.2f} s",
        f"{median(run.seconds_in_function for run in runs):.3f} s",
        f"{median(run.seconds / run.seconds_in_function for run in runs):.1f}",
        f"{max(run.peak_bytes / run.queries for run in runs):.0f}",
        str(runs[0].queries),
        str(runs[0].rounds),
    )
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--once", type=int, metavar="N", help="measure one n x n search, as JSON")
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    if arguments.once:
        print(json.dumps(measure(arguments.once)))
        return
    print("| n | whole call | in the function | ratio | bytes per cell | cells | rounds |")
    print("| --- " * 7 + "|")
    for n in (10**6, 10**7):
        print(table_row(n, arguments.repeats))


if __name__ == "__main__":
    main()
