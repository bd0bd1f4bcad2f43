"""Ctrl-C during calls that would otherwise run for hours."""

import signal
import subprocess
import sys

import pytest

# The thread can only report while the call is running if the call lets go of the GIL.
PROGRAM = """
import signal, threading, time
from concurrent.futures import ThreadPoolExecutor
import numpy as np
from saddlepoint import *

signal.signal(signal.SIGINT, signal.default_int_handler)
endless = np.broadcast_to(np.zeros(10**6), (10**7, 10**6))
slow = LazyMatrix((10**4, 10**4), lambda i, j: time.sleep(0.2) or 0)
{setup}
threading.Timer(0.3, lambda: print("running", flush=True)).start()
try:
    {call}
except KeyboardInterrupt:
    print("interrupted")
"""


@pytest.mark.parametrize(
    ("setup", "call"),
    [
        ("", "find(endless, algorithm='scan')"),
        ("", "find(endless[:10**6])"),
        ("", "find(endless[:10**6].view('>f8'))"),
        ("", "find([[0] * 10**5] * 10**5)"),
        ("", "find_each(np.broadcast_to(np.eye(1000), (10**7, 1000, 1000)))"),
        ("", "find(slow)"),
        ("", "find(slow, executor=ThreadPoolExecutor(2))"),
        ("import zarr", "find(zarr.zeros((10**6, 10**6), chunks=(2000, 2000)))"),
    ],
)
def test_ctrl_c(setup, call):
    command = [sys.executable, "-c", PROGRAM.format(setup=setup, call=call)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline() == "running\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[0] == "interrupted\n"
        finally:
            process.kill()
