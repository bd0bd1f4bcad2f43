"""Compressed files, and files of several arrays."""

import struct
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse
from harness import (
    answer,
    brute_force,
    cells,
    hints,
    planted,
    refusal,
    shown_matrix,
    write,
    write_csv,
    write_npy,
)
from made_files import COMPRESSORS, write_mat73

A = planted(6, 9, (4, 2))


def saved(save):
    def write_file(name="arrays", **arrays):
        with open(name, "wb") as file:
            save(file, arrays)
        return name

    return write_file


def write_xlsx(a):
    book = openpyxl.Workbook()
    for row in a.tolist():
        book.active.append(row)
    book.save("a.xlsx")
    return "a.xlsx"


CONTAINERS = {
    "npz": saved(lambda file, arrays: np.savez(file, **arrays)),
    "npz, compressed": saved(lambda file, arrays: np.savez_compressed(file, **arrays)),
    "mat 4": saved(lambda file, arrays: scipy.io.savemat(file, arrays, format="4")),
    "mat 5": saved(scipy.io.savemat),
    "mat 7": saved(lambda file, arrays: scipy.io.savemat(file, arrays, do_compression=True)),
    "mat 7.3": write_mat73,
}
every_container = pytest.mark.parametrize("save", CONTAINERS.values(), ids=CONTAINERS)


@every_container
@pytest.mark.parametrize("dtype", ["float64", "float32", "int16", "uint8"])
def test_the_only_matrix_is_read(save, dtype):
    path = save(A=A.astype(dtype), n=np.array([[3.0]]))
    assert shown_matrix(path) == A.tolist()
    assert shown_matrix("-", stdin=Path(path).read_bytes()) == A.tolist()
    assert shown_matrix(path, "--rows", "1,2,5", "--range", "B1:C6") == A[[0, 1, 4], 1:3].tolist()
    assert shown_matrix(path, "--rows", "2,4,6", "--columns", "2:3") == A[1::2, 1:3].tolist()


@every_container
def test_several_variables_are_listed(save):
    path = save(gain=A / 1, loss=A.T / 1)
    assert hints(refusal("find", path)) == [
        (["--variable", "gain"], [6, 9]),
        (["--variable", "loss"], [9, 6]),
    ]
    assert shown_matrix(path, "--variable", "loss") == A.T.tolist()
    assert '"gain" (6 x 9' in refusal("find", path, "--variable", "B")


@every_container
def test_a_file_that_is_cut_short_is_refused(save):
    data = Path(save(A=planted(60, 90, (4, 2)) / 7)).read_bytes()
    for length in (len(data) // 3, len(data) - 30):
        assert "damaged" in refusal("find", write("cut", data[:length]))


@pytest.mark.parametrize("name", ["npz", "mat 7", "mat 7.3"])
def test_whole_numbers_keep_their_last_digit(name):
    path = CONTAINERS[name](A=np.array([[2**62, 2**62 + 1]]))
    assert answer("find", path)["value"] == 2**62 + 1


@pytest.mark.parametrize("name", ["npz", "mat 5"])
def test_what_is_no_matrix_is_named(name):
    path = CONTAINERS[name](cube=np.zeros((2, 3, 4)), z=A * 1j, word=np.array("abc"))
    assert "2 x 3 x 4" in refusal("find", path)
    assert "2-D" in refusal("find", path, "--variable", "cube")
    assert "complex" in refusal("find", path, "--variable", "z")


@pytest.mark.parametrize("name", ["mat 4", "mat 7"])
def test_sparse_variables(name):
    a = np.where(A % 3 == 0, A / 8, 0)
    assert shown_matrix(CONTAINERS[name](S=scipy.sparse.csc_matrix(a))) == a.tolist()
    zeros = CONTAINERS["mat 7"](S=scipy.sparse.csc_matrix((2, 3)))
    assert cells(answer("find", zeros)) == brute_force(np.zeros((2, 3)))


def test_an_npz_that_is_not_compressed_is_searched_where_it_lies():
    path = CONTAINERS["npz"](größe=planted(300, 400, (5, 6)))
    result = answer("find", path, "--variable", "größe", "--max-unpacked", "1000")
    assert cells(result) == ([5], [6], True)


@pytest.mark.parametrize("name", COMPRESSORS)
def test_compression_round_any_format(name):
    compress = COMPRESSORS[name]
    for path in (write_csv(A), write_npy(A), write_xlsx(A), write_mat73(A=A)):
        data = Path(path).read_bytes()
        assert shown_matrix(write("packed", compress(data))) == A.tolist()
        assert shown_matrix("-", stdin=compress(data[:99]) + compress(data[99:])) == A.tolist()
    assert "empty" in refusal("find", write("packed", compress(b"\n")))


def test_zstd_in_the_frames_of_pzstd():
    """Before each frame of data, one that is to be skipped gives its length."""
    data = Path(write_csv(A)).read_bytes()
    frames = map(COMPRESSORS["zstd"], (data[:50], data[50:]))
    packed = b"".join(struct.pack("<III", 0x184D2A50, 4, len(each)) + each for each in frames)
    assert shown_matrix(write("packed", packed)) == A.tolist()
    assert "zstd" in refusal("find", write("packed", packed[:-9]))


@pytest.mark.parametrize("name", COMPRESSORS)
def test_damaged_compression_is_refused(name):
    data = COMPRESSORS[name](Path(write_csv(planted(300, 300, (1, 2)))).read_bytes())
    middle = len(data) // 2
    for damaged in (data[:middle], data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :]):
        assert name in refusal("find", write("packed", damaged))


@pytest.mark.parametrize("name", ["npz, compressed", "mat 7", "mat 7.3"])
def test_the_limit_on_unpacked_size_can_be_set(name):
    path = CONTAINERS[name](A=np.zeros((500, 500)))
    assert "more than 1000000 bytes" in refusal("find", path, "--max-unpacked", "1e6")
    assert answer("find", path, "--max-unpacked", "3e6")["found"]
