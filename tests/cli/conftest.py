"""End-to-end tests of the program.

SADDLEPOINT_PROGRAM names the executable. SADDLEPOINT_TEST_DATA, if set, names the folder of public
test files.
"""

import os

import pytest

pytest.register_assert_rewrite("harness")


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    os.unsetenv("COLUMNS")  # Loading readline sets it for child processes, unseen by os.environ.
