"""Check the code on the platforms that this machine is not. Usage: scripts/platforms.py JOBS

`make platforms` installs what this needs, and runs it with the Python of .venv.
"""

import json
import shlex
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeAlias

Command: TypeAlias = list[str | Path]
Check: TypeAlias = tuple[str, list[Command]]
"""A name, and commands that must all succeed."""

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build" / "platforms"
PACKAGES = Path(sysconfig.get_path("platlib"))
GOOGLETEST = Path("/usr/src/googletest/googletest")
FLAGS = [
    *("-std=c++20", "-Wall", "-Wextra", "-Wpedantic", "-Wno-missing-field-initializers", "-Werror"),
    *("-I.", "-Iinclude", "-Itests/support", f"-isystem{GOOGLETEST / 'include'}"),
]
# The tests that reach every vector loop, and compare the engine with brute force.
SEARCH_TESTS = [f"tests/library/{name}_test.cpp" for name in ("agreement", "fold", "sift", "stack")]
SOLVER_TESTS = ["tests/mixed/solve_test.cpp", "tests/platforms/grid_test.cpp"]
TOO_SLOW_TO_EMULATE = "exhaustive.*:ceilings.*:*_over_three_values_*:*_of_large_games_*"


def matching(pattern: str) -> list[str]:
    return sorted(str(path.relative_to(ROOT)) for path in ROOT.glob(pattern))


def unit(name: str, files: Iterable[str]) -> Path:
    """Several files as one, so that the standard headers are parsed once."""
    path = BUILD / f"{name}.cpp"
    path.write_text("".join(f'#include "{file}"\n' for file in files))
    return path


def aarch64(name: str, tests: list[str]) -> Check:
    """GCC fuses multiplications with additions only from -O2."""
    googletest = unit(f"{name}_googletest", ["src/gtest-all.cc", "src/gtest_main.cc"])
    compiler: Command = ["aarch64-linux-gnu-g++", *FLAGS, f"-isystem{GOOGLETEST}"]
    library, program = googletest.with_suffix(".o"), BUILD / name
    commands: list[Command] = [
        [*compiler, "-c", googletest, "-o", library],
        [*compiler, "-O2", unit(name, tests), library, "-static", "-o", program],
        ["qemu-aarch64", program, f"--gtest_filter=-{TOO_SLOW_TO_EMULATE}"],
    ]
    return f"aarch64: the {name} tests pass under qemu", commands


def same_reads() -> Check:
    source = "tests/platforms/print_reads.cpp"
    here, there = BUILD / "reads_here", BUILD / "reads_aarch64"
    commands: list[Command] = [
        ["g++", *FLAGS, "-O1", source, "-o", here],
        ["aarch64-linux-gnu-g++", *FLAGS, "-O2", source, "-static", "-o", there],
        [here, f"{here}.txt"],
        ["qemu-aarch64", there, f"{there}.txt"],
        ["diff", f"{here}.txt", f"{there}.txt"],
    ]
    return "aarch64: searches read the same cells as here", commands


def windows() -> Check:
    """windows.h comes first, since it makes macros of words such as `near` and `far`."""
    compiler: Command = ["x86_64-w64-mingw32-g++-posix", *FLAGS]
    headers = unit("windows", ["windows.h", *matching("include/**/*.hpp"), *matching("c/*/*.h")])
    uses = unit("windows_search", SEARCH_TESTS), unit("windows_solver", SOLVER_TESTS)
    commands: list[Command] = [
        [*compiler, "-fsyntax-only", headers, *uses],
        [*compiler, "-O2", "examples/quick_start.cpp", "-o", BUILD / "quick_start.exe"],
    ]
    return "Windows: the headers compile with MinGW", commands


def libcxx() -> list[Check]:
    """Only compiles: Debian's C++ libraries, such as muparser, link with libstdc++ alone."""
    folder = BUILD / "libcxx"
    fmt = PACKAGES / "cmeel.prefix" / "lib" / "cmake" / "fmt"
    configure: Command = ["cmake", "--preset", "libcxx", "-B", folder, f"-Dfmt_DIR={fmt}"]
    subprocess.run(configure, check=True, cwd=ROOT, stdout=subprocess.DEVNULL)
    entries = json.loads((folder / "compile_commands.json").read_text())
    if not any("cmeel.prefix" in entry["command"] for entry in entries):
        sys.exit(f"platforms: the build does not use the fmt in {fmt}")
    checks: list[Check] = [
        (
            f"libc++ and a current fmt: {Path(entry['file']).relative_to(folder)} compiles",
            [[*shlex.split(entry["command"]), "-fsyntax-only", "-Qunused-arguments"]],
        )
        for entry in entries
    ]
    module = unit("module", matching("python/src/*.cpp"))
    theirs = [
        f"-isystem{at}" for at in (PACKAGES / "nanobind/include", sysconfig.get_path("include"))
    ]
    command: Command = ["clang++-19", "-stdlib=libc++", *FLAGS, *theirs, "-fsyntax-only", module]
    return [*checks, ("libc++: the Python extension compiles", [command])]


def passes(check: Check) -> bool:
    name, commands = check
    for command in commands:
        done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
        if done.returncode != 0:
            print(f"FAILED: {name}", shlex.join(map(str, command)), sep="\n")
            print(done.stdout, done.stderr, sep="\n", flush=True)
            return False
    print(f"ok: {name}", flush=True)
    return True


def main() -> None:
    BUILD.mkdir(parents=True, exist_ok=True)
    checks = [
        aarch64("search", SEARCH_TESTS),
        aarch64("solver", SOLVER_TESTS),
        same_reads(),
        windows(),
        *libcxx(),
    ]
    with ThreadPoolExecutor(int(sys.argv[1])) as pool:
        outcomes = list(pool.map(passes, checks))
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
