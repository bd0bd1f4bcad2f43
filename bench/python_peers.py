"""Time the Python package beside NumPy, QuantEcon and pygambit, and check every answer.

Prints one JSON line per contender and case: "section", "case", "contender", "n", and "seconds",
the time of one call in each repeat. The full run needs about 7 GB of memory.
"""

import argparse
import json
import sys
import time
import timeit
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np
import python_contenders as contenders
import saddlepoint
from families import NAMES, Array, Family
from python_contenders import Contender, ours

DTYPES = ("float32", "float64", "int8", "int32", "int64")


class Race(NamedTuple):
    """Contenders that must all give the first one's answer."""

    case: str
    n: int
    field: list[Contender]
    repeats: int = 7


def planted(quick: bool) -> Iterator[Race]:
    n = 512 if quick else 16384
    entries = Family("planted", (n, n)).materialise()
    for order, a in (("C", entries), ("F", np.asfortranarray(entries))):
        field = [contenders.numpy(a), ours("find", a)]
        field.append(ours("find_strict", a, saddlepoint.find_strict))
        field += [ours(name, a, algorithm=name) for name in ("heap", "scan")]
        yield Race(f"float64 {order}", n, field)


def sizes(quick: bool) -> Iterator[Race]:
    for n in (2, 64) if quick else (2, 3, *(2**k for k in range(2, 13))):
        for name in ("planted", "uniform", "constant"):
            entries = Family(name, (n, n)).materialise()
            for dtype in DTYPES:
                a = in_type(entries, dtype)
                yield Race(f"{name} {dtype}", n, [contenders.numpy(a), ours("find", a)])


def in_type(entries: Array, dtype: str) -> Array:
    """Map [0, 1] to whole numbers that the type holds. Only 0.5 becomes 0, so it stays strict."""
    spread = (entries - 0.5) * (250 if dtype == "int8" else 2**24)
    return np.where(spread > 0, np.ceil(spread), np.floor(spread)).astype(dtype)


def families(quick: bool) -> Iterator[Race]:
    for n in (6,) if quick else (16, 128, 4096):
        for name in NAMES:
            a = Family(name, (n, n)).materialise()
            field = [contenders.numpy(a), ours("find", a)]
            if n <= 128:
                field.append(contenders.quantecon(a))
            if n <= 16 and contenders.has_pygambit():
                field.append(contenders.pygambit(a))
            yield Race(name, n, field, repeats=5)


def worst_cases(quick: bool) -> Iterator[Race]:
    n = 512 if quick else 16384
    a = np.empty((n, n))
    a.fill(0)  # np.zeros would leave every page mapped to the same one
    field = [contenders.numpy(a), ours("find", a), contenders.read_memory(a)]
    yield Race("constant", n, field)
    a[np.arange(n), np.random.default_rng(1).integers(n, size=n)] = 1
    yield Race("hidden", n, field)


def stacks(quick: bool) -> Iterator[Race]:
    def by_numpy(games: Array) -> Array:
        return np.asarray(games.max(2).min(1) == games.min(1).max(1))

    random = np.random.default_rng(1)
    for n in (3, 16) if quick else (3, 4, 6, 8, 12, 16):
        entries = random.random((1000 if quick else 10**6, n, n))
        for dtype in ("float64", "float32"):
            games = entries.astype(dtype, copy=False)
            find_each = partial(saddlepoint.find_each, games)
            field = [
                Contender("numpy", partial(by_numpy, games), np.ndarray.tobytes),
                Contender("find_each", find_each, lambda answers: answers.found.tobytes()),
            ]
            yield Race(dtype, n, field, repeats=5)


def workers(quick: bool) -> Iterator[Race]:
    """Entries that each wait 10 ms, evaluated one at a time and by 16 threads."""
    n = 8 if quick else 1000
    a = Family("planted", (n, n)).materialise()

    def entry(row: int, column: int) -> object:
        time.sleep(0.01)
        return a[row, column]

    lazy = saddlepoint.LazyMatrix((n, n), entry)
    with ThreadPoolExecutor(16) as pool:
        field = [
            contenders.numpy(a),
            ours("1 worker", lazy, saddlepoint.find_strict),
            ours("16 workers", lazy, saddlepoint.find_strict, executor=pool),
        ]
        yield Race("planted", n, field, repeats=1)


SECTIONS: dict[str, Callable[[bool], Iterator[Race]]] = {
    section.__name__: section
    for section in (planted, sizes, families, worst_cases, stacks, workers)
}


def run(section: str, race: Race, quick: bool) -> None:
    """Check each answer, then time the contenders in turn, so that noise falls on all alike."""
    expected = None
    calls = []
    seconds: list[list[float]] = []
    for contender in race.field:
        start = time.perf_counter()
        result = contender.run()
        elapsed = time.perf_counter() - start
        calls.append(1 if quick else max(1, int(0.02 / elapsed)))
        # A call this long has no warming up to speak of, and is too dear to waste.
        seconds.append([elapsed] if elapsed > 2 else [])
        if contender.answer is not None:
            answer = contender.answer(result)
            expected = answer if expected is None else expected
            if answer != expected:
                sys.exit(f"{section}, {race.case}, n = {race.n}: {contender.name} disagrees")
    for repeat in range(1 if quick else race.repeats):
        for contender, number, times in zip(race.field, calls, seconds, strict=True):
            if len(times) == repeat:
                times.append(timeit.timeit(contender.run, number=number) / number)
    for contender, times in zip(race.field, seconds, strict=True):
        line = {"section": section, "case": race.case, "contender": contender.name, "n": race.n}
        print(json.dumps({**line, "seconds": times}), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="tiny sizes: only shows that it runs")
    parser.add_argument("--section", action="append", choices=SECTIONS, help="default: all")
    arguments = parser.parse_args()
    if not contenders.has_pygambit():
        print("pygambit is not installed, so it is left out", file=sys.stderr)
    for section in arguments.section or SECTIONS:
        for race in SECTIONS[section](arguments.quick):
            run(section, race, arguments.quick)


if __name__ == "__main__":
    main()
