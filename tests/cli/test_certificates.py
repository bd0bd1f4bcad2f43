"""find --certificate and check."""

import json
import os
import resource
import subprocess
from pathlib import Path

import pytest
from harness import (
    ALGORITHMS,
    FIGURE_1,
    PLAYERS,
    PROGRAM,
    answer,
    brute_force,
    cells,
    refusal,
    run,
    small_matrices,
    write,
    write_csv,
    write_npy,
)

VERSION_1 = Path(__file__).resolve().parent / "corpus" / "certificate"
PENNIES = [[1, 0], [0, 1]]


def certify(path, *flags):
    answer("find", path, "--certificate", "proof.json", *flags)
    return json.loads(Path("proof.json").read_text())


def saved(proof):
    return write("changed.json", json.dumps(proof))


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize("strict_only", [False, True])
def test_every_answer_has_a_certificate_that_is_accepted(strict_only, player):
    claims = set()
    for k, a in enumerate([*small_matrices(14), PENNIES]):
        flags = ["--row-player", player, "--algorithm", ALGORITHMS[k % len(ALGORITHMS)]]
        proof = certify(write_csv(a), *flags, *["--strict"] * strict_only)
        rows, _, strict = brute_force(a, player)
        otherwise = "saddlepoint" if rows else "no_saddlepoint"
        otherwise = "no_strict_saddlepoint" if strict_only else otherwise
        assert proof["claim"] == ("strict_saddlepoint" if strict else otherwise)
        # A certificate is about the matrix, whatever its format.
        result = answer("check", write_npy(a), "proof.json")
        assert (result["accepted"], result["status"], result["row_player"]) == (True, 0, player)
        claims.add(proof["claim"])
    assert len(claims) == (2 if strict_only else 3)


@pytest.mark.parametrize(
    ("claim", "matrix"),
    [
        ("strict_saddlepoint", [[0, "1/3"], [0, 1]]),
        ("saddlepoint", [[1, 0], [2, 2]]),
        ("no_saddlepoint", PENNIES),
        ("no_strict_saddlepoint", [[1, 1], [1, 1]]),
    ],
)
def test_version_1_files_are_read(claim, matrix):
    result = answer("check", write_csv(matrix), VERSION_1 / f"v1_{claim}.json")
    assert (result["accepted"], result["claim"]) == (True, claim)


def test_a_formula_can_be_certified():
    formula = ["--expr", "mod(i+j,n)", "--shape", "500x500"]
    assert cells(answer("find", *formula, "--certificate", "proof.json")) == ([], [], False)
    result = answer("check", *formula, "proof.json")
    assert (result["accepted"], result["queries"]) == (True, 1000)


@pytest.mark.parametrize(
    ("matrix", "change", "reason"),
    [
        ([[1, 2], [3, 4]], {"cell": [0, 0]}, "beaten by another in its row"),
        ([[1, 2], [3, 4]], {"cell": [1, 1]}, "beaten by another in its column"),
        ([[1, 2], [3, 4]], {"cell": [0, 2**64 - 1]}, "outside"),
        ([[1, 2], [3, 4]], {"value": "2.0000000000000000001"}, "claimed value"),
        ([[1, 2], [3, 4]], {"row_player": "max"}, "beaten"),
        ([[1, 2], [3, 4]], {"shape": [2, 3]}, "2 x 3"),
        ([[2, 2], [3, 4]], {"claim": "strict_saddlepoint"}, "ties"),
        (PENNIES, {"row_witnesses": [1, 1]}, "leave room"),
        (PENNIES, {"row_witnesses": [0]}, "one witness for each row"),
        (PENNIES, {"column_witnesses": [1, 7]}, "outside"),
    ],
)
def test_a_tampered_certificate_is_rejected_with_the_reason(matrix, change, reason):
    path = write_csv(matrix)
    result = answer("check", path, saved(certify(path) | change))
    assert (result["accepted"], result["status"]) == (False, 1)
    assert reason in result["reason"]


def test_a_changed_matrix_is_rejected_and_the_cells_are_shown():
    certify(write_csv([[1, 2], [3, 4]]))
    done = run("check", write_csv([[1, 2], [3, -4]]), "proof.json")
    assert done.returncode == 1
    assert done.stdout.startswith("Certificate rejected: ")
    assert "row 2, column 2: value -4" in done.stdout


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "version 2"),
        ({"format": "other"}, "not a certificate"),
        ({"claim": "all_saddlepoints"}, "no known kind"),
        ({"cell": [4, -1]}, '"cell"'),
        ({"cell": [4, 4.5]}, '"cell"'),
        ({"cell": [4]}, '"cell"'),
        ({"value": 0}, '"value"'),
        ({"row_player": "either"}, '"row_player"'),
        ({"rows": [4, 5]}, '"rows" has no place'),
    ],
)
def test_a_malformed_certificate_is_an_error(change, cause):
    message = refusal("check", FIGURE_1, saved(certify(FIGURE_1) | change))
    assert "changed.json: " in message
    assert cause in message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a certificate"),
        ("[1]", "not a certificate"),
        ('{"format": "saddlepoint-certificate", "vers', "line 1"),
        ('{"format": "saddlepoint-certificate"}', '"version" is missing'),
        ('{"claim": 1, "claim": 2}', "twice"),
        pytest.param("[" * 100_000, "nested", id="deep"),
    ],
)
def test_other_files_are_not_certificates(text, cause):
    assert cause in refusal("check", FIGURE_1, write("other.json", text))


@pytest.mark.parametrize("flag", ["--certificate", "--plot"])
def test_the_input_is_never_overwritten(flag):
    path = write_csv(PENNIES)
    os.symlink(path, "link")
    for output in (path, "link"):
        assert "is the input" in refusal("find", path, flag, output)
    assert Path(path).read_text() == "1,0\n0,1\n"


@pytest.mark.parametrize("output", ["absent/proof.json", "."])
def test_an_impossible_output_is_refused_before_the_search(output):
    assert f"cannot write {output}" in refusal("find", FIGURE_1, "--certificate", output)


def test_a_certificate_on_standard_output_follows_the_answer():
    with open("both.txt", "w") as output:
        subprocess.run([PROGRAM, "find", FIGURE_1, "--certificate", "/dev/stdout"], stdout=output)
    text, brace, rest = Path("both.txt").read_text().partition("{")
    assert text.startswith("Strict saddlepoint")
    assert json.loads(brace + rest)["cell"] == [4, 4]


def test_a_failed_write_keeps_the_old_file_and_the_answer():
    write("proof.json", "old")
    done = subprocess.run(
        [PROGRAM, "find", FIGURE_1, "--certificate", "proof.json"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)),
    )
    assert done.returncode == 2
    assert "cannot write proof.json" in done.stderr
    assert "row 5, column 5" in done.stdout
    assert os.listdir() == ["proof.json"]
    assert Path("proof.json").read_text() == "old"
