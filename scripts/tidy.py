"""Run clang-tidy on all C and C++. Usage: .venv/bin/python scripts/tidy.py JOBS

It takes the units that the build compiles, each of which includes all the files of a target and so
parses the standard headers once. Any file that no unit includes is a unit of its own.
"""

import json
import re
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build" / "lint"
MAIN_FILE_CHECK = "misc-unused-using-decls"
"""The one enabled check that ignores included files, and has no option to look at them."""
USING_DECLARATION = re.compile(r"^\s*using (?!namespace )[\w:]+::[^=;]+;", re.MULTILINE)


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, cwd=ROOT).stdout


def units_of_the_build() -> set[Path]:
    everything = ["-DSADDLEPOINT_BUILD_TESTS=ON", "-DSADDLEPOINT_BUILD_BENCHMARKS=ON"]
    output_of("cmake", "--preset", "fuzz", "-B", BUILD, *everything)
    database = BUILD / "compile_commands.json"
    # A file that several targets compile is looked at once.
    commands = {command["file"]: command for command in json.loads(database.read_text())}
    database.write_text(json.dumps(list(commands.values())))
    return set(map(Path, commands))


def included_by(unit: Path) -> set[Path]:
    """Also excuses a unit that CMake made for including .cpp files, which is what it is for."""
    if not unit.is_relative_to(BUILD):
        return set()
    names = re.findall(r'^#include "(.*)"', unit.read_text(), re.MULTILINE)
    excuse = "// NOLINT(bugprone-suspicious-include)"
    unit.write_text("".join(f'#include "{name}"  {excuse}\n' for name in names))
    return set(map(Path, names))


def flags_outside_the_build() -> list[str]:
    """The extension's own build needs scikit-build-core."""
    nanobind = Path(output_of(sys.executable, "-m", "nanobind", "--cmake_dir").strip()).parent
    ours = [ROOT, *(ROOT / at for at in ("include", "c/include", "cli", "tests/support"))]
    theirs = [nanobind / "include", sysconfig.get_path("include"), "/usr/include/eigen3"]
    return ["--", "-std=c++20", *(f"-I{at}" for at in ours), *(f"-isystem{at}" for at in theirs)]


def passes(arguments: list[str]) -> bool:
    command = ["clang-tidy-22", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        print(arguments[0], done.stdout, done.stderr, sep="\n", flush=True)
    return done.returncode == 0


def main() -> None:
    files = {ROOT / name for name in output_of("git", "ls-files", "*.c", "*.cpp").splitlines()}
    units = units_of_the_build()
    included = set().union(*map(included_by, units))
    flags = flags_outside_the_build()
    runs = [[str(unit), "-p", str(BUILD)] for unit in sorted(units)]
    runs += [[str(file), *flags] for file in sorted(files - units - included)]
    runs += [
        [str(file), f"--checks=-*,{MAIN_FILE_CHECK}", *flags]
        for file in sorted(included)
        if USING_DECLARATION.search(file.read_text())
    ]
    with ThreadPoolExecutor(int(sys.argv[1])) as pool:
        failures = list(pool.map(passes, runs)).count(False)
    print(f"clang-tidy: {len(files)} files in {len(runs)} runs, {failures} of them with findings")
    sys.exit(failures != 0)


if __name__ == "__main__":
    main()
