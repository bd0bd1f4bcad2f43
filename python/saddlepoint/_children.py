"""Runs a program so that neither it nor its children outlive a time-out, Ctrl-C or this process."""

import math
import os
import selectors
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field

from ._interrupts import raise_if_interrupted

KEPT_BYTES = 1 << 16
"""Of the end of each stream."""
POLL_SECONDS = 0.05

WARDEN = """
import os, signal, sys
groups = set()
for line in sys.stdin:
    groups ^= {int(line)}
for group in groups:
    try:
        os.killpg(group, signal.SIGKILL)
    except OSError:
        pass
"""
"""Hears of each process group as it starts and ends. Its input closes however we die."""

_wardens: dict[int, subprocess.Popen[bytes]] = {}
"""By process, since a fork inherits this."""
_lock = threading.Lock()


@dataclass
class Outcome:
    status: int | None = None
    """None after a time-out, and negative for a signal."""
    output: bytearray = field(default_factory=bytearray)
    errors: bytearray = field(default_factory=bytearray)


def run(arguments: list[str], timeout: float | None) -> Outcome:
    raise_if_interrupted()
    warden = _warden()
    outcome = Outcome()
    pipe = subprocess.PIPE
    with subprocess.Popen(
        arguments, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, start_new_session=True
    ) as child:
        try:
            _report(warden, child.pid)
            _follow(child, time.monotonic() + (timeout or math.inf), outcome)
        finally:
            if outcome.status != 0:
                with suppress(OSError):
                    os.killpg(child.pid, signal.SIGKILL)
                child.wait()
            _report(warden, child.pid)
    return outcome


def _follow(child: subprocess.Popen[bytes], deadline: float, outcome: Outcome) -> None:
    """The streams may close before the program ends, or be held open by its children after that."""
    assert child.stdout and child.stderr
    with selectors.DefaultSelector() as streams:
        streams.register(child.stdout, selectors.EVENT_READ, outcome.output)
        streams.register(child.stderr, selectors.EVENT_READ, outcome.errors)
        while time.monotonic() < deadline:
            raise_if_interrupted()
            status = child.poll()
            patience = POLL_SECONDS if status is None and streams.get_map() else 0
            ready = streams.select(patience)
            for stream, _ in ready:
                if not (chunk := os.read(stream.fd, KEPT_BYTES)):
                    streams.unregister(stream.fileobj)
                stream.data.extend(chunk)
                del stream.data[:-KEPT_BYTES]
            if status is not None and not ready:
                outcome.status = status
                return
            if not streams.get_map():
                with suppress(subprocess.TimeoutExpired):
                    child.wait(POLL_SECONDS)


def _warden() -> subprocess.Popen[bytes]:
    with _lock:
        if os.getpid() not in _wardens:
            _wardens[os.getpid()] = subprocess.Popen(
                [sys.executable, "-I", "-S", "-c", WARDEN],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        return _wardens[os.getpid()]


def _report(warden: subprocess.Popen[bytes], group: int) -> None:
    assert warden.stdin
    with suppress(BrokenPipeError):
        warden.stdin.write(b"%d\n" % group)
