"""Tables as people type them are read as they were meant, or refused for their true cause."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
from harness import hints, refusal, shown_matrix

FOLDER = Path(__file__).parent / "typed"
CASES = json.loads((FOLDER / "expected.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_matrix_that_was_meant(case):
    meant = [[Fraction(str(each)) for each in row] for row in case["matrix"]]
    path, flags = FOLDER / case["file"], case["flags"]
    if case["outcome"] == "reads":
        assert shown_matrix(path, *flags) == meant
        return
    message = refusal("find", path, *flags)
    offered = [shown_matrix(path, *flags, *hint) for hint, _ in hints(message)]
    if case["outcome"] == "asks":
        assert meant in offered
    else:
        assert case["cause"] in message
        assert not offered
