"""Memory-mapped .npy files."""

import os
import struct
from pathlib import Path

import numpy as np
import pytest
from harness import PLAYERS, answer, brute_force, cells, planted, refusal, run, write, write_npy

TYPES = ["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"]


def with_header(header, body=b""):
    encoded = header.encode("latin-1")
    return write("a.npy", b"\x93NUMPY\x01\x00" + struct.pack("<H", len(encoded)) + encoded + body)


def header(descr="'<f8'", order="False", shape="(2, 2)"):
    return f"{{'descr': {descr}, 'fortran_order': {order}, 'shape': {shape}, }}\n"


def evict(path):
    with open(path, "rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("byte_order", "<>")
@pytest.mark.parametrize("code", TYPES)
def test_every_type_order_and_byte_order(code, byte_order, order):
    # Straddle zero or the sign bit, where a wrong type would change the order.
    a = planted(23, 31, (17, 4)).astype(object) - 50
    if code[0] == "u":
        a += 2 ** (8 * int(code[1]) - 1)
    a = np.array(a / 4 if code[0] == "f" else a, dtype=byte_order + code, order=order)
    result = answer("find", write_npy(a))
    assert cells(result) == ([17], [4], True)
    assert result["value"] == a[17, 4].item()
    mirrored = write_npy(np.array(a.T, order=order))
    for flags in ([], ["--algorithm", "scan"]):
        assert cells(answer("find", mirrored, "--row-player", "max", *flags)) == ([4], [17], True)


@pytest.mark.parametrize("version", [(1, 0), (2, 0), (3, 0)])
def test_every_version_from_a_file_and_a_pipe(version):
    path = write_npy(planted(5, 6, (3, 2)), version=version)
    assert cells(answer("find", path)) == ([3], [2], True)
    assert cells(answer("find", "-", stdin=Path(path).read_bytes())) == ([3], [2], True)


def test_any_byte_but_zero_is_true():
    result = answer("find", with_header(header("'|b1'"), bytes([0, 2, 1, 255])))
    assert (cells(result), result["value"]) == (([0, 1], [1], False), 1)


@pytest.mark.parametrize(
    "value",
    [
        *map(np.float16, [6e-8, -6.1e-5, 0.1, 65504, -0.0, np.inf, -np.inf]),
        np.float32(0.1),
        *map(np.float64, [5e-324, -1.7976931348623157e308, 1 / 3]),
        np.int64(-(2**63)),
        np.int64(2**63 - 1),
        np.uint64(2**64 - 1),
    ],
    ids=repr,
)
def test_values_round_trip(value):
    printed = answer("find", write_npy([[value]]))["value"]
    assert type(value.item())(printed) == value.item()


@pytest.mark.parametrize("flags", [[], ["--stats"]])
def test_the_two_zeros_tie(flags):
    assert cells(answer("find", write_npy([[-0.0, 0.0]]), *flags)) == ([0], [0, 1], False)


def test_unaligned_entries_and_a_python_2_header():
    text = '{"shape":(2L,2L),"fortran_order":True,"descr":"<f8"} '
    assert (10 + len(text)) % 8 != 0
    result = answer("find", with_header(text, struct.pack("<4d", 1, 3, 2, 4) + b"more"))
    assert cells(result) == ([0], [1], True)
    assert "ignored 4 bytes after the array" in result["notes"]


@pytest.mark.parametrize("shape", [(0, 3), (3, 0), (0, 2**62)])
@pytest.mark.parametrize("command", ["find", "pseudo", "bounds"])
def test_an_empty_matrix_has_no_answer(command, shape):
    done = run(command, with_header(header(shape=shape)), "--plot", "a.svg")
    assert done.returncode == 1
    assert done.stdout.startswith("No saddlepoint: the matrix is empty")


@pytest.mark.parametrize("flags", [[], ["--algorithm", "scan"], ["--algorithm", "heap"]])
@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize("order", "CF")
def test_a_nan_that_is_read_is_named(order, player, flags):
    a = np.array(planted(5, 4, (1, 3)) * (1 if player == "min" else -1), dtype=float, order=order)
    a[1, 2] = np.nan
    message = refusal("find", write_npy(a), "--row-player", player, *flags)
    assert "matrix.npy: NaN at row 2, column 3 (counting from 1)" in message


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("shape", [(3, 70_000), (700, 300)])
def test_a_scan_crosses_the_edges_of_tiles(shape, order, player):
    a = np.zeros(shape, dtype=">i2", order=order)
    a[-1, -1], a[1, 0] = 1, -1
    result = answer("find", write_npy(a), "--algorithm", "scan", "--row-player", player)
    assert (cells(result), result["value"]) == (brute_force(a, player), 0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (header("'<c16'"), "complex"),
        (header("'<f16'"), "up to 64 bits"),
        (header("'|O'"), "Python objects"),
        (header("'<U3'"), "strings"),
        (header("[('a', '<i4')]"), "structured"),
        (header(shape="(4,)"), "1-D"),
        (header(shape="()"), "0-D"),
        (header(shape="(1, 2, 2)"), "3-D"),
        (header(shape="(2, 3)"), "truncated"),
        (header(shape=f"({2**32}, {2**32})"), "truncated"),
        (header(shape=f"({2**64}, 1)"), "byte offset 61"),
        (header(shape="(-2, -2)"), "byte offset 61"),
        (header(order="0"), "True or False"),
        ("{'descr': '<f8'}", "'shape'"),
    ],
)
def test_bad_headers(text, cause):
    assert cause in refusal("find", with_header(text, bytes(32)))


@pytest.mark.parametrize("length", [6, 8, 9, 60, 128, 159])
def test_truncated_files(length):
    whole = Path(write_npy(np.eye(2))).read_bytes()
    assert "truncated" in refusal("find", write("cut.npy", whole[:length]))


def test_a_flag_for_tables_is_not_silently_ignored():
    assert ".npy" in refusal("find", write_npy(np.eye(2)), "--missing", "0")


@pytest.mark.skipif(not hasattr(os, "posix_fadvise"), reason="needs a way to evict a file")
@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("kind", ["strict", "tied", "none"])
def test_a_file_that_is_not_in_memory(kind, order, player):
    shape = (260, 4200) if order == "C" else (4200, 260)
    a = planted(*shape, (201, 77))
    a[5, 77] = {"strict": 51, "tied": 50, "none": 49}[kind]
    a = np.array(a if player == "min" else -a, dtype=float, order=order)
    evict(write_npy(a))
    result = answer("find", "matrix.npy", "--row-player", player, "--certificate", "proof.json")
    assert cells(result) == brute_force(a, player)
    assert answer("check", "matrix.npy", "proof.json")["accepted"]


def test_a_sparse_file_of_80_gigabytes():
    # All zero but the saddlepoint's row, so only that takes up space. The rows tie throughout.
    m, n, row, column = 10_000, 1_000_000, 6_789, 123_456
    path = with_header(header(shape=(m, n)).ljust(118))
    values = np.full(n, -2.0)
    values[column] = -1
    try:
        with open(path, "r+b") as file:
            file.truncate(128 + 8 * m * n)
            file.seek(128 + 8 * row * n)
            file.write(values.data)
        result = answer("find", path)
    finally:
        os.remove(path)
    assert (cells(result), result["value"]) == (([row], [column], True), -1)
    assert result["queries"] <= 4 * (m + n)


@pytest.mark.parametrize("byte_order", "<>")
@pytest.mark.parametrize("code", ["b1", *TYPES])
def test_a_scan_of_every_type_sees_the_ties(code, byte_order):
    a = np.random.default_rng(3).integers(0, 2, (300, 4500))
    a[[5, 299], :], a[:, 4400] = 0, 1
    for player, order in zip(PLAYERS, "CF", strict=True):
        b = np.array(a if player == "min" else 1 - a, dtype=byte_order + code, order=order)
        result = answer("find", write_npy(b), "--algorithm", "scan", "--row-player", player)
        assert (cells(result), result["queries"]) == (brute_force(b, player), b.size)
        assert result["rows"] == list(range(300))
