import dataclasses
import json
import os
import subprocess
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import saddlepoint
from brute_force import both_players
from saddlepoint import Certificate

CLAIMS = {
    "strict_saddlepoint": (np.array([[0.1, 0.05], [0.3, 0.2]]), False),
    "saddlepoint": (np.ones((2, 3)), False),
    "no_saddlepoint": (np.eye(3), False),
    "no_strict_saddlepoint": (np.ones((3, 3)), True),
}
VERSION_1 = Path(__file__).parent / "data" / "certificate-v1.json"


@pytest.mark.parametrize("claim", CLAIMS)
def test_round_trip(claim, tmp_path):
    a, strict = CLAIMS[claim]
    _, certificate = saddlepoint.certify(a, strict=strict)
    assert certificate.claim == claim
    certificate.save(tmp_path / "proof.json")
    assert Certificate.load(tmp_path / "proof.json") == certificate
    verdict = saddlepoint.check(a, certificate)
    assert verdict
    assert verdict.queries <= sum(a.shape) + min(a.shape)


def test_version_1_file_opens():
    certificate = Certificate.load(VERSION_1)
    assert (certificate.claim, certificate.row_player) == ("no_strict_saddlepoint", "max")
    assert saddlepoint.check(np.ones((2, 3)), certificate)


def test_false_claims_are_rejected():
    a = np.array([[3, 9], [1, 5]])
    _, certificate = saddlepoint.certify(a)
    verdict = saddlepoint.check([[3, 4], [1, 5]], certificate)
    assert not verdict
    assert verdict.cells == [(1, 1), (0, 1)]
    assert "column" in verdict.reason
    assert "claimed value 5" in saddlepoint.check(a + 1, certificate).reason
    assert "2 x 2" in saddlepoint.check(np.eye(3), certificate).reason
    assert "outside" in saddlepoint.check(a, dataclasses.replace(certificate, cell=(2, 0))).reason
    assert not saddlepoint.check(a, dataclasses.replace(certificate, row_player="max"))
    assert not saddlepoint.check(a, saddlepoint.certify(np.eye(2))[1])


@pytest.mark.parametrize(
    ("entry", "spelling"),
    [(0.5, "1/2"), (Fraction(1, 10), "0.1"), (Decimal("1.50"), "15e-1"), (100, "1e+2")],
)
def test_value_may_be_spelt_in_any_way(entry, spelling):
    _, certificate = saddlepoint.certify([[entry]])
    assert saddlepoint.check([[entry]], dataclasses.replace(certificate, value=spelling))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "other"}, "not a certificate"),
        ({"version": 2}, "version 2"),
        ({"claim": "maybe"}, '"claim" must be one of'),
        ({"claim": "saddlepoint"}, '"cell" is missing'),
        ({"claim": "no_saddlepoint"}, '"rivals" has no place'),
        ({"row_player": None}, "row_player"),
        ({"shape": [2]}, '"shape" must hold'),
        ({"row_witnesses": [0, -1]}, "whole numbers"),
        ({"row_witnesses": [0, True]}, "whole numbers"),
        ({"rivals": 3}, "must hold a list"),
    ],
)
def test_malformed_files_are_refused(change, message):
    with pytest.raises(ValueError, match=message):
        Certificate.from_json(json.dumps(json.loads(VERSION_1.read_text()) | change))


@pytest.mark.parametrize("text", ["", "[]", '{"format": 1, "format": 2}', b"\xff"])
def test_other_text_is_refused(text):
    with pytest.raises(ValueError, match="not a certificate"):
        Certificate.from_json(text)


@pytest.mark.skipif("SADDLEPOINT_PROGRAM" not in os.environ, reason="needs SADDLEPOINT_PROGRAM")
@both_players
@pytest.mark.parametrize("dtype", ["f2", "f4", "f8", "i8"])
@pytest.mark.parametrize("claim", CLAIMS)
def test_program_and_package_accept_each_others_files(claim, dtype, row_player, tmp_path):
    a, strict = CLAIMS[claim]
    a = (a * (100 if dtype == "i8" else 1)).astype(dtype)
    matrix, proof = tmp_path / "a.npy", tmp_path / "proof.json"
    np.save(matrix, a)

    def program(*arguments):
        return subprocess.run([os.environ["SADDLEPOINT_PROGRAM"], *arguments]).returncode

    saddlepoint.certify(a, strict=strict, row_player=row_player)[1].save(proof)
    assert program("check", matrix, proof) == 0
    proof.unlink()
    flags = ["--row-player", row_player, *(["--strict"] if strict else [])]
    assert program("find", matrix, "--certificate", proof, *flags) in (0, 1)
    assert saddlepoint.check(a, Certificate.load(proof))


@pytest.mark.skipif("SADDLEPOINT_PROGRAM" not in os.environ, reason="needs SADDLEPOINT_PROGRAM")
@pytest.mark.parametrize(
    ("status", "values"),
    [
        (0, [".5", "+0.50", "5e-1", "2/4", "50%", "½", " 0.5"]),
        (1, ["5.", "-.5", "inf", "1/3", "1e999999999999", "1e" + "9" * 30]),
        (2, ["", "nan", "1/0", "0x1", "1_0", "0,5", 0.5]),
    ],
)
def test_program_and_package_read_a_value_alike(status, values, tmp_path):
    matrix, proof = tmp_path / "a.npy", tmp_path / "proof.json"
    np.save(matrix, [[0.5]])
    document = json.loads(saddlepoint.certify([[0.5]])[1].to_json())
    for value in values:
        proof.write_text(json.dumps(document | {"value": value}))
        command = [os.environ["SADDLEPOINT_PROGRAM"], "check", matrix, proof]
        assert subprocess.run(command, capture_output=True).returncode == status
        if status == 2:
            with pytest.raises(ValueError, match='"value" must hold a number'):
                Certificate.load(proof)
        else:
            assert bool(saddlepoint.check([[0.5]], Certificate.load(proof))) == (status == 0)
