"""The text that Octave's `save` writes. The variables are as Octave 7.3 saved them."""

import gzip
from fractions import Fraction

import pytest
from harness import answer, hints, refusal, run, shown_matrix, write

FULL = "matrix|# rows: 2|# columns: 3| 1 2 3| 4 5 0.10000000000000001"
MATRICES = {
    FULL: [[1, 2, 3], [4, 5, Fraction("0.1")]],
    "sparse matrix|# nnz: 2|# rows: 2|# columns: 3|2 1 3|1 2 2": [[0, 2, 0], [3, 0, 0]],
    "sparse matrix|# nnz: 0|# rows: 2|# columns: 2": [[0, 0], [0, 0]],
    "sparse bool matrix|# nnz: 2|# rows: 2|# columns: 2|1 1 1|1 2 1": [[1, 1], [0, 0]],
    "diagonal matrix|# rows: 2|# columns: 3|1|2": [[1, 0, 0], [0, 2, 0]],
    "permutation matrix|# size: 3|# orient: c|2|3|1": [[0, 0, 1], [1, 0, 0], [0, 1, 0]],
    "permutation matrix|# size: 3|# orient: r|2|3|1": [[0, 1, 0], [0, 0, 1], [1, 0, 0]],
    "int32 matrix|# ndims: 2| 2 3| 1| 4| 2| 5| 3| 6": [[1, 2, 3], [4, 5, 6]],
    "bool matrix|# rows: 2|# columns: 3| 1 0 1| 0 0 1": [[1, 0, 1], [0, 0, 1]],
    "global matrix|# rows: 1|# columns: 2| 7 8": [[7, 8]],
    "lazy_index|# name: index_value|# type: matrix|# rows: 1|# columns: 3| 1 3 4": [[1, 3, 4]],
    "scalar|3": [[3]],
}
OTHERS = {
    "c": f"cell|# rows: 1|# columns: 1|# name: <cell-element>|# type: {FULL}",
    "st": f"scalar struct|# ndims: 2| 1 1|# length: 1|# name: a|# type: {FULL}",
    "f": f"function handle|@<anonymous>|@(x) x + k|# length: 1|# name: k|# type: {FULL}",
    "s": "string|# elements: 1|# length: 24|# name: X|# type: matrix",
    "z": "complex matrix|# rows: 1|# columns: 2| (1,1) (2,0)",
    "cube": "matrix|# ndims: 3| 1 1 2| 1| 1",
}


def saved(**variables):
    parts = (f"# name: {name}|# type: {text}|||" for name, text in variables.items())
    return ("# Created by Octave 7.3.0|" + "".join(parts)).replace("|", "\n")


@pytest.mark.parametrize("text", MATRICES)
def test_every_kind_of_matrix(text):
    assert shown_matrix(write("a.mat", saved(A=text))) == MATRICES[text]


def test_windows_compression_and_appending():
    text = saved(A=FULL)
    for contents in (
        text.replace("\n", "\r\n"),
        gzip.compress(text.encode()),
        text + saved(**OTHERS),
    ):
        assert shown_matrix(write("a", contents)) == MATRICES[FULL]


@pytest.mark.parametrize("name", OTHERS)
def test_other_variables_are_passed_over(name):
    path = write("a", saved(**{name: OTHERS[name]}, A=FULL, n="scalar|3"))
    assert shown_matrix(path) == MATRICES[FULL]
    assert f'and not "{name}"' in run("find", path).stdout
    assert "real and 2-D" in refusal("find", path, "--variable", name)


def test_two_matrices_are_listed():
    path = write("a", saved(A=FULL, B="diagonal matrix|# rows: 2|# columns: 2|1|1"))
    assert hints(refusal("find", path)) == [
        (["--variable", "A"], [2, 3]),
        (["--variable", "B"], [2, 2]),
    ]


def test_whole_numbers_keep_their_last_digit():
    path = write("a", saved(U=f"uint64 matrix|# ndims: 2| 1 2| {2**64 - 2}| {2**64 - 1}"))
    assert answer("find", path)["value"] == 2**64 - 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("matrix|# rows: 1|# columns: 2| 1 NA", "--missing"),
        ("matrix|# rows: 2|# columns: 2| 1 2| 3", 'an entry of "A"'),
        ("matrix|# rows: 1|# columns: 2| 1 2| 3", 'no more entries of "A"'),
        ("matrix|# rows: 1000000|# columns: 1000000| 1", "cut short"),
        ("sparse matrix|# nnz: 1|# rows: 2|# columns: 2|3 1 1", "has no row 3"),
        ("sparse matrix|# nnz: 2|# rows: 2|# columns: 2|1 1 1|1 1 2", "more than once"),
        ("double_range|# base, limit, increment|1 4 1", "[A] is the matrix to save"),
    ],
)
def test_faults_are_named(text, cause):
    assert cause in refusal("find", write("a", saved(A=text)))


def test_the_binary_format_is_named():
    assert "save -v7" in refusal("find", write("a", b"Octave-1-L\0\1\0\0\0A"))


def test_a_table_may_have_like_comments():
    assert shown_matrix(write("a", "# name: duel\n# type: matrix\n1,2,7\n3,4,0\n")) == [
        [1, 2, 7],
        [3, 4, 0],
    ]
