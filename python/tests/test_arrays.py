import pickle
import tracemalloc

import brute_force
import numpy as np
import pytest
import saddlepoint
from brute_force import assert_every_search_agrees, both_players, summary
from families import NAMES, Family
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

DTYPES = [np.dtype(code) for code in "?bBhHiIlLqQefdg"]


def unaligned(a):
    packed = np.zeros(a.shape, [("padding", "u1"), ("entry", a.dtype)])
    packed["entry"] = a
    return packed["entry"]


def read_only(a):
    a = a.copy()
    a.flags.writeable = False
    return a


LAYOUTS = {
    "c": np.ascontiguousarray,
    "fortran": np.asfortranarray,
    "reversed": lambda a: a[::-1, ::-1].copy()[::-1, ::-1],
    "strided": lambda a: a.repeat(2, axis=0).repeat(3, axis=1)[::2, ::3],
    "swapped": lambda a: a.astype(a.dtype.newbyteorder()),
    "unaligned": unaligned,
    "read_only": read_only,
    "masked_nowhere": lambda a: np.ma.array(a, mask=np.zeros(a.shape, bool)),
}


@st.composite
def tied_arrays(draw, dtype):
    """Entries come from a few values, some of them neighbours, so that many arrays have ties."""
    if dtype.kind == "f":
        values = draw(st.lists(st.floats(allow_nan=False, width=16), min_size=1, max_size=4))
        values = [dtype.type(value) for value in values]
        with np.errstate(all="ignore"):
            values.append(np.nextafter(values[0], dtype.type(np.inf)))
    else:
        values = draw(st.lists(arrays.from_dtype(dtype), min_size=1, max_size=4))
        values.append(values[0] ^ dtype.type(1))
    shape = draw(arrays.array_shapes(min_dims=2, max_dims=2, min_side=0, max_side=6))
    picks = draw(arrays.arrays(np.int8, shape, elements=st.integers(0, len(values) - 1)))
    return np.array(values, dtype)[picks]


@pytest.mark.parametrize("dtype", DTYPES, ids=lambda dtype: dtype.char)
@settings(max_examples=80)
@given(data=st.data())
def test_agrees_with_brute_force(dtype, data):
    a = data.draw(tied_arrays(dtype))
    layout = LAYOUTS[data.draw(st.sampled_from(list(LAYOUTS)))]
    row_player = data.draw(st.sampled_from(["min", "max"]))
    algorithm = data.draw(st.sampled_from(saddlepoint.ALGORITHMS))
    assert_every_search_agrees(layout(a), a, row_player)
    assert_every_search_agrees(layout(a), a, row_player, algorithm=algorithm)


@both_players
@pytest.mark.parametrize("name", NAMES)
def test_families_large_enough_to_skip_entries(name, row_player):
    a = Family(name, (310, 420)).materialise() * (1 if row_player == "min" else -1)
    for layout in ("c", "fortran", "swapped"):
        assert_every_search_agrees(LAYOUTS[layout](a), a, row_player)
    for algorithm in saddlepoint.ALGORITHMS:
        result = saddlepoint.find(a, row_player=row_player, algorithm=algorithm)
        assert summary(result) == brute_force.solve(a, row_player)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("dtype", ["i1", "u2", "i4", "u8", "f2", "f4", "g"])
def test_reads_little_and_copies_nothing(dtype, layout):
    a = np.random.default_rng(1).integers(0, 100, (1000, 1100)).astype(dtype)
    a[700], a[:, 300] = a[700] // 2, a[:, 300] // 2 + 51
    a[700, 300] = 50
    a = LAYOUTS[layout](a)
    tracemalloc.start()
    result = saddlepoint.find(a)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert summary(result) == ([700], [300], 50, True)
    assert result.queries <= 10 * sum(a.shape)
    assert peak < a.nbytes / 10


def test_read_only_memmap(tmp_path):
    family = Family("planted", (500, 600))
    np.save(tmp_path / "a.npy", family.materialise())
    result = saddlepoint.find_strict(np.load(tmp_path / "a.npy", mmap_mode="r"))
    assert (result.row, result.column) == family.planted_cell


def test_zero_strides():
    result = saddlepoint.find_strict(np.broadcast_to(np.arange(10.0**5), (10**5, 10**5)))
    assert not result
    assert result.queries <= 10**6


def test_every_float16_keeps_its_value():
    values = np.arange(2**16, dtype=np.uint16).view(np.float16)
    for value in values[~np.isnan(values)][::7]:
        assert saddlepoint.find(np.array([[value]])).value == float(value)


@pytest.mark.parametrize("layout", ["c", "swapped"])
@pytest.mark.parametrize("top", [np.int64(2**63 - 1), np.uint64(2**64 - 1), np.int64(2**53 + 2)])
def test_large_integers_are_not_rounded(top, layout):
    a = top - np.array([[2, 0], [3, 1]], top.dtype)
    assert summary(saddlepoint.find(LAYOUTS[layout](a))) == ([1], [1], int(top) - 1, True)


@pytest.mark.parametrize("layout", ["c", "swapped"])
def test_zeros_of_both_signs_tie(layout):
    result = saddlepoint.find(LAYOUTS[layout](np.array([[0.0, -0.0]])))
    assert summary(result) == ([0], [0, 1], 0, False)


@both_players
@pytest.mark.parametrize("dtype", ["f2", "f4", "f8", ">f8", "g", object])
def test_nan_names_its_cell(dtype, row_player):
    a = np.zeros((3, 4), dtype)
    a[1, 2] = np.nan
    with pytest.raises(saddlepoint.MissingEntryError, match="row 1, column 2 is NaN") as caught:
        saddlepoint.find(a, row_player=row_player)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.row, copy.column) == (1, 2)


@pytest.mark.parametrize("dtype", [int, float, object])
def test_masked_cell_is_an_error_when_read(dtype):
    a = np.ma.zeros((3, 4), dtype)
    a[2, 1] = np.ma.masked
    with pytest.raises(saddlepoint.MissingEntryError, match="row 2, column 1 is masked"):
        saddlepoint.find(a)


def test_masked_cell_that_is_not_read_does_no_harm():
    family = Family("planted", (400, 400))
    a = np.ma.array(family.materialise())
    a[5, 9] = np.ma.masked
    result = saddlepoint.find_strict(a)
    assert (result.row, result.column) == family.planted_cell


@pytest.mark.parametrize(
    ("a", "error", "message"),
    [
        (np.zeros(3), ValueError, r"two dimensions, but the shape is \(3,\)"),
        (np.zeros((2, 2, 2)), ValueError, "find_each"),
        (np.zeros((2, 2), complex), TypeError, "real numbers, not complex128"),
        (np.zeros((2, 2), "M8[s]"), TypeError, "real numbers, not datetime64"),
        (np.zeros((2, 2), "U1"), TypeError, "real numbers"),
        (np.zeros((2, 2), "f8,f8"), TypeError, "real numbers"),
        ("payoffs.csv", TypeError, "file name is not a matrix"),
        (max, TypeError, "LazyMatrix"),
    ],
)
def test_refuses_what_is_no_matrix(a, error, message):
    with pytest.raises(error, match=message):
        saddlepoint.find(a)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"row_player": "maximum"}, ValueError, 'row_player must be "min" or "max"'),
        ({"algorithm": "fast"}, ValueError, "must be one of automatic, scan"),
        ({"algoritm": "heap"}, TypeError, "unknown option 'algoritm'"),
        ({"threads": -1}, ValueError, "threads must be from 0"),
        ({"max_queries": 1.5}, TypeError, "max_queries must be an integer"),
        ({"executor": 4}, TypeError, "concurrent.futures.Executor"),
        ({"cache": "unused.sqlite"}, TypeError, "are for a LazyMatrix"),
        ({"cache_key": "v1"}, ValueError, "without cache"),
    ],
)
def test_refuses_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        saddlepoint.find(np.eye(2), **options)


def test_options_reach_the_engine():
    a = Family("planted", (600, 600)).materialise()

    def queries(**options):
        return saddlepoint.find_strict(a, **options).queries

    assert queries(algorithm="scan", threads=2) == a.size
    assert queries(seed=0) == queries()
    assert len({queries(seed=seed) for seed in range(5)}) > 1
    assert queries(algorithm="log_star", depth=1) == queries(algorithm="heap")


def test_value_without_the_search_for_ties():
    assert saddlepoint.value_if_saddlepoint_exists(np.broadcast_to(7, (10**5, 10**5))) == 7
    assert saddlepoint.value_if_saddlepoint_exists([]) is None
