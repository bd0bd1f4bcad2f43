"""Tables as people type them are read as they were meant, or refused with a hint that works."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
from harness import hints, refusal, run, shown_matrix

FOLDER = Path(__file__).parent / "typed"
CASES = json.loads((FOLDER / "expected.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_matrix_that_was_meant(case):
    meant = [[Fraction(str(each)) for each in row] for row in case["matrix"]]
    path, flags = FOLDER / case["file"], case["flags"]
    if run("find", path, *flags).returncode != 2:
        assert shown_matrix(path, *flags) == meant
        return
    assert case["may_ask"]
    message = refusal("find", path, *flags)
    assert meant in [shown_matrix(path, *flags, *hint) for hint, _ in hints(message)]
