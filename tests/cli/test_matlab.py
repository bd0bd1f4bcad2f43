"""What a .mat file holds beside plain arrays. test_packed.py has those."""

import h5py
import numpy as np
import pytest
import scipy.sparse
from harness import refusal, run, shown_matrix, write
from made_files import (
    DOUBLE,
    FUNCTION,
    GAME,
    LOGICAL,
    OPAQUE,
    STRUCT,
    UINT8,
    UINT32,
    mat_array,
    mat_doubles,
    mat_field,
    mat_file,
    of_class,
    write_mat73,
)


def instance(name, kind):
    numbers = mat_field(6, np.uint32([0xDD000000, 2, 1, 1, 1, 1]).tobytes())
    names = mat_field(1, b"MCOS"), mat_field(1, kind.encode())
    return mat_array(OPAQUE, None, name, *names, mat_array(UINT32, (6, 1), "", numbers))


def function_handle(name):
    field_names = mat_field(5, np.int32(8).tobytes()), mat_field(1, b"space".ljust(8, b"\0"))
    inside = mat_array(STRUCT, (1, 1), "", *field_names, instance("", "function_handle_workspace"))
    return mat_array(FUNCTION, (1, 1), name, inside)


@pytest.mark.parametrize("compressed", [False, True])
@pytest.mark.parametrize("place", [0, 3])
def test_objects_beside_the_matrix(compressed, place):
    arrays = [instance("s", "string"), instance("t", "datetime"), function_handle("f")]
    arrays.insert(place, mat_doubles("A", GAME))
    workspace = mat_array(UINT8, (1, 16), "", mat_field(2, bytes(16)))
    path = write("a.mat", mat_file(*arrays, compressed=compressed, workspace=workspace))
    assert shown_matrix(path) == shown_matrix(path, "--variable", "A") == GAME
    assert '"t" (datetime object)' in run("find", path).stdout
    assert '"s" is string object' in refusal("find", path, "--variable", "s")


def test_objects_beside_the_matrix_in_version_7_3():
    path = write_mat73(A=np.float64(GAME), s=np.ones((1, 6), np.uint32))
    with h5py.File(path, "r+") as file:
        of_class("string", file["s"]).attrs["MATLAB_object_decode"] = np.int32(3)
        of_class("function_handle", file.create_group("f"))
        of_class("double", file.create_dataset("e", data=np.uint64([0, 3])))
        file["e"].attrs["MATLAB_empty"] = np.uint8(1)
        file.create_group("#subsystem#")
    assert shown_matrix(path) == GAME
    assert '"e" (0 x 3 double)' in run("find", path).stdout
    assert '"s" is string object' in refusal("find", path, "--variable", "s")


@pytest.mark.parametrize("rows", [[[0, 2.5, 0], [3, 0, -1]], [[0, 0, 0], [0, 0, 0]]])
def test_a_sparse_matrix_in_version_7_3(rows):
    a = scipy.sparse.csc_array(np.float64(rows))
    with h5py.File(path := write_mat73(), "r+") as file:
        group = of_class("double", file.create_group("S"))
        group.attrs["MATLAB_sparse"] = np.uint64(len(rows))
        group["jc"] = np.uint64(a.indptr)
        if a.nnz:
            group["ir"], group["data"] = np.uint64(a.indices), a.data
    assert shown_matrix(path) == rows


def test_the_sparse_logical_matrix_of_octave_is_not_taken_for_a_full_one():
    indices = (mat_field(5, np.int32(each).tobytes()) for each in ([0, 1, 0, 1], [0, 2, 4]))
    array = mat_array(UINT8 | LOGICAL, (2, 2), "L", *indices, mat_field(9, np.ones(4).tobytes()))
    assert "Octave saves wrongly" in refusal("find", write("a.mat", mat_file(array)))


def test_entries_are_not_taken_from_the_next_variable():
    short = mat_array(DOUBLE, (2, 3), "A", mat_field(9, np.ones(4).tobytes()))
    path = write("a.mat", mat_file(short, mat_doubles("n", [[1]])))
    assert "do not fit its shape" in refusal("find", path)
