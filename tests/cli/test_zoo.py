"""`solve` on games from real models. This is how they reach the sanitizers."""

import numpy as np
import pytest
import zoo
from harness import answer, run, write_csv, write_npy


@pytest.mark.parametrize("name", zoo.FAMILIES)
def test_every_family(name):
    a = zoo.game(name, 24)
    for player, flags in ("max", []), ("min", ["--maximum-entropy"]):
        result = answer("solve", write_npy(a), "--row-player", player, *flags)
        x, y = np.zeros(len(a)), np.zeros(len(a.T))
        x[result["rows"]] = [float(p) for p in result["row_probabilities"]]
        y[result["columns"]] = [float(p) for p in result["column_probabilities"]]
        assert zoo.gap_in_stakes(a, x, y, player) <= 1.1e-9


def test_fractions_that_would_take_long_give_way():
    np.savetxt("kernel.txt", zoo.game("narrow Gauss kernel", 40))
    assert not answer("solve", "kernel.txt")["exact"]
    assert "--exact insists" in run("solve", "kernel.txt").stdout
    np.savetxt("kernel.txt", zoo.game("narrow Gauss kernel", 8))
    assert answer("solve", "kernel.txt")["exact"]


def test_the_headline_is_as_plain_as_the_value():
    noise = write_npy(zoo.game("tournament", 15) / 3)
    assert run("solve", noise).stdout.startswith("Value 0, in mixed")
    entry = write_csv([["-2.46551608", -3], [1, 2]])
    assert run("solve", entry).stdout.startswith("Value -2.46551608, in pure")
    assert answer("solve", entry)["value"] == "-30818951/12500000"


@pytest.mark.parametrize("offset", [10**19, -(10**30)])
def test_a_huge_offset_in_text_takes_no_digits(offset):
    result = answer("solve", write_csv([[offset + 1, offset], [offset, offset + 3]]), "--no-exact")
    assert [float(p) for p in result["row_probabilities"]] == pytest.approx([0.75, 0.25])
