"""Tables of pyarrow and Polars, arrays of xarray, and things that are a step from a matrix."""

import io
from decimal import Decimal
from pathlib import Path

import dask.array
import dask.dataframe
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet
import pytest
import saddlepoint
import scipy.io
import xarray as xr
from brute_force import assert_every_search_agrees, both_players, summary


def in_two_chunks(columns):
    whole = pa.table(columns)
    return pa.concat_tables([whole.slice(0, 1), whole.slice(1)])


every_table = pytest.mark.parametrize(
    "table", [pa.table, pa.record_batch, in_two_chunks, pl.DataFrame], ids=lambda f: f.__name__
)
COSTS = {"sun": [1, 2, 0], "rain": [4, 9, 4]}
CLOTHES = ["coat", "hat", "boots"]


def labels(result):
    return result.row_labels, result.column_labels


@every_table
@both_players
def test_agrees_with_brute_force_where_a_common_type_would_round(table, row_player):
    random = np.random.default_rng(4)
    kinds = [
        lambda k: 2**53 + k,
        lambda k: np.uint64(2**53 + k),
        lambda k: 2.0**53 + 2 * (k // 2),
        lambda k: Decimal(2**54 + k) / 2,
    ]
    for _ in range(40):
        m, n = random.integers(1, 4, 2)
        made = [
            [kinds[kind](int(k)) for k in random.integers(0, 4, m)]
            for kind in random.integers(0, 4, n)
        ]
        a = np.array(
            [[getattr(x, "item", lambda x=x: x)() for x in line] for line in made], object
        ).T
        given = table({f"c{j}": line for j, line in enumerate(made)})
        assert_every_search_agrees(given, a, row_player)


@every_table
def test_labels(table):
    assert labels(saddlepoint.find(table(COSTS))) == ([0, 2], ["rain"])
    result = saddlepoint.find(table({"wear": CLOTHES, **COSTS}))
    assert (summary(result), result.shape) == (([0, 2], [1], 4, False), (3, 2))
    assert labels(result) == (["coat", "boots"], ["rain"])
    assert labels(saddlepoint.solve(table({"wear": CLOTHES, **COSTS}), row_player="max")) == (
        ["hat"],
        ["sun"],
    )


@every_table
def test_gaps_and_text_name_their_cell(table):
    with pytest.raises(saddlepoint.MissingEntryError, match="row 1, column 0 is missing"):
        saddlepoint.find(table({"a": [2**53 + 1, None]}))
    with pytest.raises(TypeError, match="row 0, column 1 is not a real number: str 'x'"):
        saddlepoint.find(table({"a": [1], "b": ["x"]}))
    assert saddlepoint.find(table({"wear": CLOTHES})).shape == (3, 0)


@pytest.mark.parametrize(
    "index",
    [CLOTHES, [30, 10, 20], range(5, 11, 2), pd.MultiIndex.from_arrays([CLOTHES, [7, 8, 9]])],
)
def test_arrow_keeps_the_index_of_pandas(index):
    result = saddlepoint.find(pa.Table.from_pandas(pd.DataFrame(COSTS, index)))
    assert (result.shape, labels(result)) == ((3, 2), ([index[0], index[2]], ["rain"]))


@every_table
@pytest.mark.parametrize(
    ("texts", "odd"),
    [
        (["7", "NA", "3"], "'NA' at row 1"),
        (["7", "2", None], "None at row 2"),
        (["n/a", "-", "#DIV/0!"], "'n/a' at row 0"),
        (["950", "1,200", "3"], "'1,200' at row 1"),
        (["0,5", "1,5", "\u22122,5"], "'0,5' at row 0"),
        (["7", "1o", "3"], "'1o' at row 1"),
        (["1", " 2", " 3"], "' 2' at row 1"),
    ],
)
def test_payoffs_that_were_read_as_text_are_no_labels(table, texts, odd):
    with pytest.raises(TypeError, match=f"'fog' is text that may be payoffs, with {odd}"):
        saddlepoint.find(table({"fog": texts, **COSTS}))


def test_one_odd_cell_far_down_a_csv_file():
    text = b"a,b\n" + b"7,1\n" * 3000 + b"oops,1\n"
    for table in pl.read_csv(text, infer_schema_length=None), pa.csv.read_csv(io.BytesIO(text)):
        with pytest.raises(TypeError, match="'oops' at row 3000"):
            saddlepoint.find(table)


@every_table
@pytest.mark.parametrize(
    "texts",
    [
        ["2020", "2021", "2022"],
        ["NA", "EU", "US"],
        ["0%", "10%", "20%"],
        ["#1", "#2", "#3"],
        ["-", "+", "="],
        ["1.2.3", "1.2.4", "2"],
    ],
)
def test_labels_that_are_like_numbers(table, texts):
    result = saddlepoint.find(table({"kind": texts, **COSTS}))
    assert labels(result) == ([texts[0], texts[2]], ["rain"])


def test_a_categorical_column_is_labels():
    frame = pl.DataFrame({"dose": ["none", "10", "20"], **COSTS}).cast({"dose": pl.Categorical})
    for table in frame, frame.to_arrow():
        assert labels(saddlepoint.find(table)) == (["none", "20"], ["rain"])


@pytest.mark.parametrize(
    "index", [CLOTHES, [30, 10, 20], pd.MultiIndex.from_arrays([CLOTHES, [7, 8, 9]])]
)
def test_an_index_that_lost_its_metadata_is_no_payoff(index):
    pd.DataFrame(COSTS, index).to_parquet(file := io.BytesIO())
    bare = pa.parquet.read_table(file).replace_schema_metadata()
    for table in pl.read_parquet(file.getvalue()), bare, bare.to_pandas():
        result = saddlepoint.find(table)
        assert (result.shape, labels(result)) == ((3, 2), ([index[0], index[2]], ["rain"]))


@pytest.mark.parametrize("read", [pl.read_csv, pa.csv.read_csv, pd.read_csv])
def test_an_index_that_was_saved_as_csv_is_no_payoff(read):
    text = pd.DataFrame(COSTS, [30, 10, 20]).to_csv()
    result = saddlepoint.find(read(io.BytesIO(text.encode())))
    assert (result.shape, labels(result)) == ((3, 2), ([30, 20], ["rain"]))


@every_table
def test_words_label_the_rows_before_a_saved_index(table):
    result = saddlepoint.find(table({"wear": CLOTHES, **COSTS, "__index_level_0__": [30, 10, 20]}))
    assert (result.shape, labels(result)) == ((3, 2), (["coat", "boots"], ["rain"]))


def test_integers_of_128_bits():
    frame = pl.DataFrame({"a": [2**100], "b": [2**100 + 1]}, dict.fromkeys("ab", pl.Int128))
    assert summary(saddlepoint.find(frame)) == ([0], [1], 2**100 + 1, True)


@pytest.mark.parametrize("chunked", [False, True])
def test_xarray(chunked):
    entries = 2**53 + np.array([[1, 4], [2, 9], [0, 4]])
    a = xr.DataArray(entries, {"wear": CLOTHES}, ("wear", "weather"))
    a = a.chunk(2) if chunked else a
    assert_every_search_agrees(a, entries, "min")
    assert labels(saddlepoint.find(a)) == (["coat", "boots"], [1])
    assert labels(saddlepoint.find(a.T, row_player="max")) == ([1], ["coat", "boots"])


def test_a_chunked_xarray_is_not_loaded_whole():
    loaded = []

    def load(block):
        loaded.append(block.shape)
        return block

    blocks = dask.array.ones((100, 100), chunks=10).map_blocks(load, meta=np.empty((0, 0)))
    with pytest.raises(saddlepoint.QueryLimitError):
        saddlepoint.find(xr.DataArray(blocks), max_queries=5)
    assert 0 < len(loaded) <= 5


@pytest.mark.parametrize(
    ("name", "save"),
    [
        ("a.npy", np.save),
        ("it's.CSV", lambda name, a: np.savetxt(name, a, delimiter=",")),
        ("a.tsv.gz", lambda name, a: np.savetxt(name, a, delimiter="\t")),
        ("{a}.txt", np.savetxt),
        ("a.mtx", scipy.io.mmwrite),
        ("a.xlsx", lambda name, a: pd.DataFrame(a).to_excel(name)),
    ],
)
@pytest.mark.parametrize("kind", [str, Path, str.encode])
def test_the_advice_for_a_file_name_works(name, save, kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(name, np.array([[3, 9], [1, 5]]))
    with pytest.raises(TypeError, match="a file name is not a matrix") as caught:
        saddlepoint.find(kind(name))
    call = str(caught.value).replace("no labels, ", "as with ").rpartition("as with ")[2]
    loaded = eval(call, {"numpy": np, "pandas": pd, "scipy": scipy})
    assert summary(saddlepoint.find(loaded)) == ([1], [1], 5, True)


def archive():
    np.savez(file := io.BytesIO(), a=np.eye(2))
    return np.load(io.BytesIO(file.getvalue()))


@pytest.mark.parametrize(
    ("given", "advice"),
    [
        (pl.LazyFrame(COSTS), r"collect\(\)"),
        (xr.Dataset(), r"dataset\[name\]"),
        (archive(), r"archive\[name\]"),
        ("1 2\n3 4", "parse it first"),
    ],
)
def test_other_advice(given, advice):
    with pytest.raises(TypeError, match=advice):
        saddlepoint.find(given)


def test_a_stack_gives_the_advice_too():
    with pytest.raises(TypeError, match=r"numpy\.load\('games\.npy'"):
        saddlepoint.solve_each("games.npy")


def test_dask_frame():
    frame = pd.DataFrame({"a": [2**53 + 1], "b": [2.0**53]}, ["only"])
    result = saddlepoint.find(dask.dataframe.from_pandas(frame))
    assert (result.value, labels(result)) == (2**53 + 1, (["only"], ["a"]))
