"""Quotes and backslashes in the strings of a Gambit game."""

import pytest
from harness import answer, refusal, write


def game(label):
    return write("game.nfg", f'NFG 1 R "title" {{ "A" "B" }} {{ {{ "{label}" }} {{ "c" }} }} 1 -1')


@pytest.mark.parametrize("label", [r"a\b", "last\\", r"\\server", r"\"", 'say "no"', "\\"])
def test_labels_come_back_as_gambit_was_given_them(label):
    gambit = pytest.importorskip("pygambit", minversion="17.0.0b2")
    written = gambit.StrategicGame.from_arrays([[1]], [[-1]], title=label)
    written.relabel_strategies("1", {"1": label})
    assert answer("find", write("game.nfg", written.to_nfg()))["row_labels"] == [label]


def test_a_backslash_before_any_other_character_stays():
    assert answer("find", game(r"\alpha\\\beta"))["row_labels"] == [r"\alpha\\beta"]


@pytest.mark.parametrize("end", ["\\", '\\"', "\\\\"])
def test_a_file_that_ends_inside_a_string_is_refused(end):
    assert "never closed" in refusal("find", write("game.nfg", 'NFG 1 R "title' + end))
