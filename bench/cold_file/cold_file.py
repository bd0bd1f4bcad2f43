"""Time `saddlepoint find` against a NumPy memmap scan on a .npy file that is not in the page cache.

Writes a square float64 matrix of uniform noise with a saddlepoint planted at the median, evicts
that one file before every run, checks both answers and prints a Markdown table. Linux only.
"""

import argparse
import json
import os
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

Answer = tuple[list[int], list[int]]
PLANTED_VALUE = 0.5
BYTES_PER_BLOCK = 512  # The unit of ru_inblock.


@dataclass(frozen=True)
class Run:
    """What one cold run cost."""

    seconds: float
    bytes_read: int


def planted_cell(n: int) -> tuple[int, int]:
    """Return where the saddlepoint of the n x n matrix is."""
    return n // 3, 2 * n // 3


def write_matrix(path: Path, n: int) -> None:
    """Write the matrix row by row, so that it may be larger than memory."""
    row, column = planted_cell(n)
    random = np.random.default_rng(1)
    header = {"descr": "<f8", "fortran_order": False, "shape": (n, n)}
    with path.open("wb") as file:
        np.lib.format.write_array_header_1_0(file, header)
        for i in range(n):
            values = random.random(n)
            if i == row:
                values *= PLANTED_VALUE
                values[column] = PLANTED_VALUE
            else:
                values[column] = 1 - values[column] * (1 - PLANTED_VALUE)
            file.write(values.data)


def evict(path: Path) -> None:
    """Drop this file, and no other, from the page cache."""
    with path.open("rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def solve_with_numpy(path: Path) -> Answer:
    """Scan the mapped file for its row maxima and column minima."""
    a = np.load(path, mmap_mode="r")
    row_maxima, column_minima = a.max(1), a.min(0)
    rows = np.flatnonzero(row_maxima == column_minima.max())
    columns = np.flatnonzero(column_minima == row_maxima.min())
    return rows.tolist(), columns.tolist()


def solve_with_program(program: Path, path: Path) -> Answer:
    """Run the program, start-up included."""
    answer = json.loads(subprocess.check_output([program, "find", path, "--json"]))
    return answer["rows"], answer["columns"]


def bytes_read_so_far() -> int:
    """Return what this process and its children have fetched from storage."""
    processes = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    return BYTES_PER_BLOCK * sum(resource.getrusage(who).ru_inblock for who in processes)


def run_cold(path: Path, n: int, solve: Callable[[Path], Answer]) -> Run:
    """Evict the file, solve it and check the answer."""
    evict(path)
    bytes_before, start = bytes_read_so_far(), time.perf_counter()
    answer = solve(path)
    run = Run(time.perf_counter() - start, bytes_read_so_far() - bytes_before)
    row, column = planted_cell(n)
    if answer != ([row], [column]):
        message = f"wrong answer {answer}: the saddlepoint is at {row}, {column}"
        raise SystemExit(message)
    if run.bytes_read == 0:
        message = f"nothing came from storage: choose a --directory on a disk, not {path.parent}"
        raise SystemExit(message)
    return run


def median_seconds(runs: list[Run]) -> float:
    """Return the median time."""
    return statistics.median(run.seconds for run in runs)


def describe(runs: list[Run]) -> str:
    """Return two table cells: the median time with its range, and the median bytes read."""
    seconds = [run.seconds for run in runs]
    megabytes = statistics.median(run.bytes_read for run in runs) / 1e6
    spread = f"{min(seconds):.2f} to {max(seconds):.2f}"
    return f"{median_seconds(runs):.2f} s ({spread}) | {megabytes:.0f} MB"


def main() -> None:
    """Run the two contenders in turn and print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the saddlepoint program, a Release build")
    parser.add_argument("--size", type=int, default=32768, help="rows and columns (8.6 GB)")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--directory", type=Path, help="where to write the temporary file")
    arguments = parser.parse_args()
    n, program = arguments.size, arguments.program.resolve()

    ours, numpy = [], []
    with tempfile.TemporaryDirectory(dir=arguments.directory) as directory:
        path = Path(directory) / "planted.npy"
        write_matrix(path, n)
        gigabytes = path.stat().st_size / 1e9
        for _ in range(arguments.repeats):
            ours.append(run_cold(path, n, lambda file: solve_with_program(program, file)))
            numpy.append(run_cold(path, n, solve_with_numpy))

    ratio = median_seconds(numpy) / median_seconds(ours)
    print("| cold .npy file | `saddlepoint find` | read | NumPy memmap | read | ratio |")
    print("|---|---|---|---|---|---|")
    print(
        f"| {n} x {n} float64, {gigabytes:.1f} GB | {describe(ours)} | {describe(numpy)} "
        f"| {ratio:.1f}x |"
    )


if __name__ == "__main__":
    main()
