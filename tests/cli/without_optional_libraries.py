"""For a program built without libarchive and matio. scripts/conda-check runs this by name."""

import numpy as np
import pytest
from harness import refusal, shown_matrix, write, write_csv, write_npy
from made_files import (
    COMPRESSORS,
    GAME,
    mat_doubles,
    mat_file,
    write_mat73,
    write_zip,
    xlsx_members,
)


def test_the_other_formats_are_read():
    packed = write("packed", COMPRESSORS["gzip"](b"4,-2,5\n3,1,2\n"))
    for path in write_csv(GAME), write_npy(GAME), packed:
        assert shown_matrix(path) == GAME


@pytest.mark.parametrize(
    ("make", "library"),
    [
        (lambda: write_zip(xlsx_members()), "libarchive"),
        (lambda: write("a", COMPRESSORS["xz"](b"1,2\n")), "libarchive"),
        (lambda: write("a", mat_file(mat_doubles("A", GAME))), "matio"),
        (lambda: write_mat73(A=np.float64(GAME)), "matio"),
    ],
)
def test_the_missing_library_is_named(make, library):
    assert f"{library}, and the program was built without it" in refusal("find", make())
