"""Run saddlepoint and its peers side by side, check every answer, and print the tables.

`make bench` builds what this needs and calls it. The tables are those of docs/performance.md; they,
the plot and the raw times are also left in the build directory.
"""

import argparse
import json
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import report
from report import Key, Times

HERE = Path(__file__).parent
SECONDS_PER_UNIT = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0}
NATIVE_SECTIONS = ("lazy", "lazy_sizes", "dense", "eigen", "giving_way")
PYTHON_SECTIONS = ("planted", "sizes", "families", "worst_cases", "stacks", "workers")
SCRIPTS = {
    "vectorized": "vectorized.py",
    "mixed": "mixed.py",
    "local": "local.py",
    "numba": "in_numba.py",
    "zoo": "zoo_race.py",
}


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def run_native(build: Path, section: str) -> Iterator[tuple[Key, float]]:
    """Repetitions are interleaved, so that noise falls on all contenders alike."""
    repetitions, seconds = {"eigen": (7, 0.01), "giving_way": (41, 0.01)}.get(section, (7, 0.1))
    text = output_of(
        build / "bench/speed/speed",
        f"--benchmark_filter=^{section}/",
        "--benchmark_format=json",
        f"--benchmark_repetitions={repetitions}",
        f"--benchmark_min_time={seconds}",
        "--benchmark_enable_random_interleaving=true",
    )
    for run in json.loads(text)["benchmarks"]:
        if run["run_type"] == "iteration":
            _, case, contender, n, _ = run["run_name"].split("/")
            yield (
                Key(case, int(n), contender),
                run["real_time"] * SECONDS_PER_UNIT[run["time_unit"]],
            )


def run_python(section: str) -> Iterator[tuple[Key, float]]:
    text = output_of(sys.executable, HERE / "python_peers.py", "--section", section)
    for race in map(json.loads, text.splitlines()):
        for seconds in race["seconds"]:
            yield Key(race["case"], race["n"], race["contender"]), seconds


def measure(build: Path, section: str) -> Times:
    times: Times = defaultdict(list)
    runs = run_native(build, section) if section in NATIVE_SECTIONS else run_python(section)
    for key, seconds in runs:
        times[key].append(seconds)
    (build / f"{section}.json").write_text(json.dumps(list(times.items())))
    return times


def main() -> None:
    sections = [*NATIVE_SECTIONS, *PYTHON_SECTIONS, *SCRIPTS, "noisy", "cold_file"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("section", nargs="*", help=f"any of {', '.join(sections)}; default: all")
    parser.add_argument("--build", type=Path, default=HERE.parent / "build/bench")
    parser.add_argument("--program", type=Path, default=HERE.parent / "build/release/saddlepoint")
    arguments = parser.parse_args()
    if unknown := set(arguments.section) - set(sections):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")

    results: dict[str, Times] = {}
    for section in arguments.section or sections:
        if section == "cold_file":
            table = output_of(sys.executable, HERE / "cold_file/cold_file.py", arguments.program)
        elif section == "noisy":
            counter = arguments.build / "bench/noisy/noisy_counts"
            table = output_of(sys.executable, HERE / "noisy_race.py", counter)
        elif section in SCRIPTS:
            table = output_of(sys.executable, HERE / SCRIPTS[section])
        else:
            results[section] = measure(arguments.build, section)
            table = report.table(section, results[section])
        (arguments.build / f"{section}.md").write_text(table)
        print(f"## {section}\n\n{table}", flush=True)
    if {"lazy_sizes", "dense"} <= results.keys():
        report.plot(results["lazy_sizes"], results["dense"], arguments.build / "speed.svg")


if __name__ == "__main__":
    main()
