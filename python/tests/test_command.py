"""Programs as functions, and retries."""

import math
import os
import signal
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import saddlepoint
from saddlepoint import CommandError, LazyMatrix, NoisyMatrix, command


def script(text, *arguments, **keywords):
    return command(["sh", "-c", text, "sh", *arguments], **keywords)


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize(
    ("printed", "number"),
    [
        ("7", 7),
        ("step 1\nstep 2\nloss=-2.5e-3\ndone\n", -0.0025),
        ('{"steps": 10, "loss": 0.5}', 0.5),
        ("The mean is 1.5.", 1.5),
        ("loss:3 points", 3),
        ("\x1b[1m.25\x1b[0m\r\n", 0.25),
        ("1, 2, 3,", 3),
        ("0.15D+01", 1.5),
        ("-1/3", Fraction(-1, 3)),
        ("-Inf", -math.inf),
        ("12345678901234567890123", 12345678901234567890123),
    ],
)
def test_the_last_number_is_read(printed, number):
    value = command(["printf", "%s", "{text}"])(text=printed)
    assert (value, type(value)) == (number, type(number))


@pytest.mark.parametrize(
    "printed", ["", "done", "3 nan", "1,5", "1,234.5", "2 0.25s", "12:30", "v1.2.3", "5 −3", "1/0"]
)
def test_a_doubtful_number_is_an_error(printed):
    with pytest.raises(CommandError, match="no number"):
        command(["printf", "%s", "{text}"])(text=printed)


def test_long_output_on_both_streams_is_no_obstacle():
    assert script("seq 300000; seq 300000 >&2; echo 5")() == 5


@pytest.mark.parametrize("text", ["two words", "$(echo 1); `x` > y *", "{w}", "-'\"\\", "é\n"])
def test_a_value_stays_one_argument(text, tmp_path):
    keep = script('printf %s "$1" > "$2"; echo $#', "<{text}>", tmp_path / "{kept}")
    assert keep(text=text, w=1) == 2
    assert (tmp_path / "{kept}").read_text() == f"<{text}>"


def test_it_serves_every_kind_of_matrix():
    assert (
        saddlepoint.find(LazyMatrix((3, 3), command(["expr", "{i}", "+", "{j}", "+", "1"]))).value
        == 3
    )
    grid = {"rows": {"k": np.array([0.1, 0.5])}, "columns": {"w": [1]}}
    assert saddlepoint.find(LazyMatrix.on_grid(command(["echo", "{k}"]), **grid)).value == 0.1
    noisy = NoisyMatrix.on_grid(command(["echo", "{k}{seed:010}"]), **grid, bounds=(0, 1))
    assert saddlepoint.find_safest_row(noisy, tolerance=0.1).line == 0
    with pytest.raises(TypeError, match="cannot be vectorized"):
        saddlepoint.find(LazyMatrix((2, 2), command(["echo", "{i}"]), vectorized=True))


@pytest.mark.parametrize(
    ("ending", "message"),
    [
        ("echo 1; exit 3", "exit status 3"),
        ("echo 1; kill -9 $$", "killed by signal 9"),
        ("echo 1; sleep 60", "timed out after 1 s"),
        ("echo finished", "printed no number"),
    ],
)
def test_a_failure_names_the_parameters_and_the_end_of_standard_error(ending, message):
    failing = script(rf"seq 1000 >&2; printf 'out of \033[31mfuel' >&2; {ending}", timeout=1)
    with pytest.raises(CommandError, match=f"{message}, for k = 2, w = a") as caught:
        saddlepoint.find(LazyMatrix.on_grid(failing, rows={"k": [2]}, columns={"w": ["a"]}))
    assert str(caught.value).endswith("  1000\n  out of \\x1b[31mfuel")
    assert "  900\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: command("./sim --k {k}"), "must be a list"),
        (lambda: command([]), "must be a list"),
        (lambda: command(["sim", 3]), "a string or a path"),
        (lambda: command(["sim", "{k"]), "unmatched brace"),
        (lambda: command(["sim"], timeout=0), "positive"),
        (lambda: command(["echo", "{kk}"])(k=1), "names no parameter; the parameters are k"),
        (lambda: command(["echo", "{}"])(k=1), "is faulty"),
        (lambda: command(["./no such program"])(k=1), "could not be started"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises((TypeError, ValueError, CommandError), match=message):
        mistake()


FAMILY = 'sleep 600 & echo $$ $! > "$1/new.$$"; mv "$1/new.$$" "$1/$$.pids"; wait'


def family_in(folder):
    return [int(pid) for path in folder.glob("*.pids") for pid in path.read_text().split()]


def test_no_child_outlives_a_time_out(tmp_path):
    with pytest.raises(CommandError, match="timed out"):
        script(FAMILY, tmp_path, timeout=1)()
    assert len(family_in(tmp_path)) == 2
    wait_until(lambda: not any(map(is_alive, family_in(tmp_path))))


def test_a_child_that_keeps_the_output_open_is_not_awaited(tmp_path):
    assert script('sleep 600 & echo $! > "$1/a.pids"; echo 4', tmp_path)() == 4
    os.kill(*family_in(tmp_path), signal.SIGKILL)


INTERRUPTED_RUN = """
import concurrent.futures, signal, sys, time
import saddlepoint

signal.signal(signal.SIGINT, signal.default_int_handler)
kind, family, folder = sys.argv[1:]
if kind == "Dask":
    from distributed import Client, LocalCluster

    local = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    cluster = LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None,
        scheduler_kwargs=local, worker_dashboard_address="127.0.0.1:0",
    )
    executor = Client(cluster).get_executor()
else:
    executor = getattr(concurrent.futures, kind)(2) if kind else None
slow = saddlepoint.command(["sh", "-c", family, "sh", folder])
try:
    saddlepoint.find(saddlepoint.LazyMatrix((50, 50), slow), executor=executor, retries=3)
except KeyboardInterrupt:
    print("interrupted", flush=True)
    sys.stdin.read()  # As in a notebook, the process lives on.
"""


@pytest.mark.parametrize("kind", ["", "ThreadPoolExecutor", "ProcessPoolExecutor", "Dask", "kill"])
def test_no_child_outlives_ctrl_c_or_python(kind, tmp_path):
    arguments = [sys.executable, "-c", INTERRUPTED_RUN, kind.replace("kill", ""), FAMILY, tmp_path]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            wait_until(lambda: family_in(tmp_path))
            process.send_signal(signal.SIGKILL if kind == "kill" else signal.SIGINT)
            assert process.stdout.readline() == (b"" if kind == "kill" else b"interrupted\n")
            wait_until(lambda: not any(map(is_alive, family_in(tmp_path))))
            process.communicate(timeout=60)
        finally:
            process.kill()
    assert len(family_in(tmp_path)) <= 4
    assert not any(map(is_alive, family_in(tmp_path)))


TABLE = np.add.outer(abs(np.arange(30) - 7), -abs(np.arange(30) - 9))


def flaky(failures, how, vectorized):
    """Every third row fails so often in each cell. Also returns the calls of each cell."""
    calls = Counter()

    def one(i, j):
        calls[i, j] += 1
        if i % 3 == 0 and calls[i, j] <= failures:
            return None
        return TABLE[i, j]

    def entry(i, j):
        values = list(map(one, i, j)) if vectorized else [one(i, j)]
        if how == "raise" and None in values:
            raise OSError("no licence")
        return values if vectorized else values[0]

    return LazyMatrix(TABLE.shape, entry, vectorized=vectorized), calls


@pytest.mark.parametrize("workers", [0, 3])
@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize("how", ["raise", "None"])
def test_retries(how, vectorized, workers, tmp_path):
    with ThreadPoolExecutor(workers or 1) as pool:
        options = {"executor": pool if workers else None, "retries": 2}
        a, calls = flaky(2, how, vectorized)
        result = saddlepoint.find(a, **options)
        assert (result.row, result.column, result.queries) == (7, 9, len(calls))
        if how == "None" or not vectorized:
            assert all(count == (1 if i % 3 else 3) for (i, _), count in calls.items())

        a, calls = flaky(3, how, vectorized)
        with pytest.raises((OSError, saddlepoint.MissingEntryError), match="failed 3 times"):
            saddlepoint.find(a, cache=tmp_path / "cache", **options)
        finished = {cell for cell, count in calls.items() if count == 1}
        a, calls = flaky(0, how, vectorized)
        assert saddlepoint.find(a, cache=tmp_path / "cache", **options).row == 7
        assert not finished & calls.keys()


def test_a_sample_is_retried_with_its_seed():
    tried = set()

    def crashing(i, j, seed):
        if (i, j, seed) not in tried:
            tried.add((i, j, seed))
            raise OSError
        return steady(i, j, seed)

    def steady(i, j, seed):
        return (i - j) / 4 + seed / 2**31

    first, second = (
        saddlepoint.solve(NoisyMatrix((3, 3), f, sigma=0.5), tolerance=0.2, retries=1)
        for f in (crashing, steady)
    )
    assert first == second


def test_retries_needs_a_function_and_a_count():
    with pytest.raises(TypeError, match="retries is for a LazyMatrix"):
        saddlepoint.find(TABLE, retries=1)
    with pytest.raises(ValueError, match="retries must be from 0"):
        saddlepoint.find(flaky(0, "", False)[0], retries=-1)
