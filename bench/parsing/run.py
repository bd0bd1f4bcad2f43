"""Measures how fast the program reads text, and how its time and memory grow with the file.

    python bench/parsing/run.py build/saddlepoint [--megabytes 50 500] [--only NAME ...]

The program is timed as a whole process, search included. NumPy and pandas are timed around the one
call that loads the file. Times are processor time, user and system, which other work on the machine
disturbs least. Files are in the page cache, the contenders take turns, and each figure is the best
of the repeats. Prints a Markdown table.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd  # type: ignore[import-untyped, import-not-found, unused-ignore]

MEGABYTE = 1_000_000
COLUMNS = 1000
RANDOM = np.random.default_rng(1)


def table(row: Callable[[], list[float]], cell: str, size: int) -> Iterator[str]:
    template = ",".join([cell] * COLUMNS) + "\n"
    while size > 0:
        line = template % tuple(row())
        size -= len(line)
        yield line


def integers(limit: int) -> list[float]:
    return list(RANDOM.integers(limit, size=COLUMNS).tolist())


def normals() -> list[float]:
    return list(RANDOM.normal(size=COLUMNS).tolist())


def labelled(size: int) -> Iterator[str]:
    """Many short rows, on which the search for margins costs the most."""
    yield ",north,south,east,west,up,down\n"
    for block in range(size // (COLUMNS * 52)):
        rows = RANDOM.integers(10**6, size=(COLUMNS, 6)).tolist()
        for k, row in enumerate(rows, block * COLUMNS):
            yield f"plan {k}," + ",".join(map(str, row)) + "\n"


def game(size: int) -> Iterator[str]:
    """Win probabilities to six places, so the payoffs sum to 1."""
    cell = "0.%06d 0.%06d "
    columns = size // (COLUMNS * len(cell % (0, 0)))
    yield f'NFG 1 R "" {{ "rows" "columns" }} {{ {COLUMNS} {columns} }}\n'
    for _ in range(columns):
        wins = RANDOM.integers(1, 10**6, size=COLUMNS)
        yield cell * COLUMNS % tuple(np.column_stack([wins, 10**6 - wins]).ravel().tolist()) + "\n"


def sparse(size: int) -> Iterator[str]:
    """Entries in random order, ten to a row on average."""
    blocks = size // (COLUMNS * 24)
    n = blocks * COLUMNS // 10
    yield f"%%MatrixMarket matrix coordinate real general\n{n} {n} {blocks * COLUMNS}\n"
    for _ in range(blocks):
        entries = zip(integers(n), integers(n), normals(), strict=True)
        yield "".join(f"{i + 1} {j + 1} {value:.6f}\n" for i, j, value in entries)


FILES: dict[str, Callable[[int], Iterator[str]]] = {
    "csv-digits": partial(table, partial(integers, 10), "%d"),
    "csv-integers": partial(table, partial(integers, 10**6), "%d"),
    "csv-6-places": partial(table, normals, "%.6f"),
    "csv-repr": partial(table, normals, "%r"),
    "csv-savetxt": partial(table, normals, "%.18e"),
    "labelled": labelled,
    "nfg": game,
    "mtx": sparse,
}

RIVALS: dict[str, Callable[[Path], object]] = {
    "numpy.loadtxt": partial(np.loadtxt, delimiter=","),
    "pandas.read_csv": partial(pd.read_csv, header=None),
}

# Linux passes a parent's peak memory on to its child, so a fresh interpreter starts the program.
LAUNCHER = """
import json, resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(json.dumps([status, usage.ru_utime + usage.ru_stime, usage.ru_maxrss]))
"""


@dataclass(order=True)
class Run:
    seconds: float = math.inf
    peak_bytes: int = 0


def run_program(program: str, path: Path) -> Run:
    command = [sys.executable, "-c", LAUNCHER, program, "find", str(path), "--strict"]
    status, seconds, peak_kibibytes = json.loads(subprocess.check_output(command))
    if status not in (0, 1):
        sys.exit(f"the program failed on {path.name}")
    return Run(seconds, 1024 * peak_kibibytes)


def time_call(load: Callable[[Path], object], path: Path) -> float:
    start = time.process_time()
    load(path)
    return time.process_time() - start


def measure(program: str, path: Path, repeats: int) -> list[str]:
    ours = Run()
    theirs = dict.fromkeys(RIVALS if path.name.startswith("csv") else [], math.inf)
    for _ in range(repeats):
        ours = min(ours, run_program(program, path))
        for name, best in theirs.items():
            theirs[name] = min(best, time_call(RIVALS[name], path))
    megabytes = path.stat().st_size / MEGABYTE
    return [
        path.name,
        f"{megabytes:.0f}",
        f"{ours.seconds:.2f}",
        f"{megabytes / ours.seconds:.0f}",
        f"{ours.peak_bytes / MEGABYTE:.0f}",
        *(f"{theirs[name] / ours.seconds:.1f}×" if name in theirs else "" for name in RIVALS),
    ]


def print_row(cells: list[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--megabytes", type=int, nargs="+", default=[50, 500])
    parser.add_argument("--only", choices=FILES, nargs="+", default=list(FILES))
    parser.add_argument("--repeats", type=int, default=2)
    arguments = parser.parse_args()

    print(f"NumPy {np.__version__}, pandas {pd.__version__}\n")
    heading = ["file", "MB", "seconds", "MB/s", "peak MB", *(f"{name} takes" for name in RIVALS)]
    print_row(heading)
    print_row(["---"] + ["--:"] * (len(heading) - 1))
    for name in arguments.only:
        for megabytes in arguments.megabytes:
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, name)
                with path.open("w") as file:
                    file.writelines(FILES[name](megabytes * MEGABYTE))
                print_row(measure(arguments.program, path, arguments.repeats))


if __name__ == "__main__":
    main()
