"""Runs the program, and knows the right answers by brute force."""

import json
import os
import re
import shlex
import subprocess
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np

PROGRAM = str(Path(os.environ["SADDLEPOINT_PROGRAM"]).resolve())
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
FIGURE_1 = EXAMPLES / "figure1.csv"
PLAYERS = ["min", "max"]
ALGORITHMS = ["automatic", "scan", "heap", "blocked", "log_star", "log_log", "linear"]


def run(*arguments, stdin=b"", **how):
    command = [PROGRAM, *map(os.fsdecode, arguments)]
    done = subprocess.run(command, input=stdin, capture_output=True, **how)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    return done


def answer(*arguments, stdin=b""):
    """The JSON answer, its decimals exact, with the exit status under "status"."""

    def reject(constant):
        raise AssertionError(f"{constant} is not JSON")

    done = run(*arguments, "--json", stdin=stdin)
    assert done.stderr == ""
    result = json.loads(done.stdout, parse_float=Decimal, parse_constant=reject)
    if "found" in result:
        assert done.returncode == (0 if result["found"] else 1)
    return result | {"status": done.returncode}


def refusal(*arguments, stdin=b""):
    """The message of a run that must fail with one line on standard error and nothing else."""
    done = run(*arguments, stdin=stdin)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("saddlepoint: ")
    assert done.stderr.count("\n") == 1
    for flags, shape in hints(done.stderr):
        assert answer(*arguments, *flags, stdin=stdin)["shape"] == shape
    return done.stderr


def hints(message):
    """The flags of each hint in a message, and the shape that it promises."""
    found = []
    for hint in re.findall(r"; (--.*?) \((\d+) x (\d+)\)", message):
        words, flags = shlex.split(hint[0]), []
        while words[0].startswith("--"):
            count = 1 if re.fullmatch("--(no-)?(header|row-labels|totals|long)", words[0]) else 2
            flags, words = flags + words[:count], words[count:]
        found.append((["7" if each == "VALUE" else each for each in flags], [*map(int, hint[1:])]))
    return found


def shown_matrix(*arguments, stdin=b""):
    """The entries that the text answer shows, as fractions."""
    done = run("bounds", *arguments, stdin=stdin)
    assert (done.returncode, done.stderr) == (0, "")
    columns = int(re.search(r"matrix +\d+ x (\d+)", done.stdout)[1])
    rows = re.findall(r"^(.*) \| +\S+$", done.stdout, re.MULTILINE)
    return [[Fraction(each.strip("[]")) for each in row.split()[-columns:]] for row in rows]


def write(name, contents):
    Path(name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
    return name


def write_csv(rows, name="matrix.csv"):
    return write(name, "".join(",".join(map(str, row)) + "\n" for row in rows))


def write_npy(array, name="matrix.npy", version=None):
    with open(name, "wb") as file:
        np.lib.format.write_array(file, np.asanyarray(array), version=version)
    return name


def brute_force(matrix, row_player="min"):
    """The rows, the columns and whether the saddlepoint is strict, from the definition."""
    a = np.asarray(matrix)
    row_pick, column_pick = (np.max, np.min) if row_player == "min" else (np.min, np.max)
    in_row = a == row_pick(a, axis=1, keepdims=True)
    in_column = a == column_pick(a, axis=0, keepdims=True)
    rows, columns = (sorted(set(side.tolist())) for side in np.nonzero(in_row & in_column))
    strict = bool(rows) and in_row[rows[0]].sum() == 1 and in_column[:, columns[0]].sum() == 1
    return rows, columns, bool(strict)


def cells(result):
    return result["rows"], result["columns"], result["strict"]


def planted(rows, columns, at, seed=1):
    """Whole numbers from 0 to 100, with a strict saddlepoint of value 50."""
    random = np.random.default_rng(seed)
    a = random.integers(0, 101, (rows, columns))
    a[at[0], :] = random.integers(0, 50, columns)
    a[:, at[1]] = random.integers(51, 101, rows)
    a[at] = 50
    return a


def small_matrices(count):
    """Seeded, with enough ties for every kind of answer."""
    random = np.random.default_rng(7)
    shapes = random.integers(1, 5, (count, 2))
    return [random.integers(-1, random.integers(1, 6), shape) for shape in shapes]


def assert_equilibrium(matrix, result, gap=0):
    """Proves the answer of `solve` in fractions, from the definition."""
    a = np.array([[Fraction(each) for each in row] for row in matrix])
    x, y = ([Fraction(p) for p in result[f"{side}_probabilities"]] for side in ("row", "column"))
    assert min(x + y) > 0
    assert abs(sum(x) - 1) + abs(sum(y) - 1) <= gap
    against_rows, against_columns = x @ a[result["rows"]], a[:, result["columns"]] @ y
    if result["row_player"] == "max":
        against_rows, against_columns = against_columns, against_rows
    assert max(against_rows) - gap <= Fraction(result["value"]) <= min(against_columns) + gap
