"""The matplotlib picture."""

import io
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import dask.array
import matplotlib
import numpy as np
import pandas as pd
import pytest
import saddlepoint
import scipy.sparse
import zarr
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from saddlepoint import LazyMatrix

SADDLE = np.fromfunction(lambda i, j: (i - 30) ** 2 - (j - 70) ** 2, (90, 130))


def plot(a, result, **options):
    ax = saddlepoint.plot(a, result, ax=Figure().subplots(), **options)
    ax.figure.savefig(io.BytesIO(), format="raw", dpi=20)
    return ax


def colours(ax):
    (image,) = ax.images
    return np.apply_along_axis(to_hex, 2, image.to_rgba(image.get_array()))


def part(ax, name):
    return next(
        (each for each in [*ax.collections, *ax.child_axes] if each.get_gid() == name), None
    )


def dots(ax):
    return {(round(y), round(x)) for x, y in part(ax, "reads").get_offsets().tolist()}


def boxes(ax):
    return [tuple(path.get_extents().extents) for path in part(ax, "answer").get_paths()]


class Recorded:
    def __init__(self):
        self.cells = []

    def __call__(self, i, j):
        self.cells.append((i, j))
        return SADDLE[i, j]


def test_the_heat_map_is_the_programs(tmp_path):
    if "SADDLEPOINT_PROGRAM" not in os.environ:
        pytest.skip("SADDLEPOINT_PROGRAM is not set")
    np.save(tmp_path / "a.npy", SADDLE)
    command = [os.environ["SADDLEPOINT_PROGRAM"], "find", "a.npy", "--plot", "a.svg"]
    subprocess.run(command, check=True, cwd=tmp_path, capture_output=True)
    fills = {
        (float(y), float(x)): path.get("fill")
        for path in ElementTree.parse(tmp_path / "a.svg").iterfind(".//*[@class='heat']")
        for x, y in re.findall(r"M([\d.]+) ([\d.]+)", path.get("d"))
    }
    drawn = colours(plot(SADDLE, saddlepoint.find(SADDLE)))
    assert drawn.ravel().tolist() == [fills[corner] for corner in sorted(fills)]


@pytest.mark.parametrize(
    "form",
    [
        np.ndarray.tolist,
        lambda a: pd.DataFrame(a).astype({0: int}),
        scipy.sparse.csr_array,
        lambda a: zarr.array(a, chunks=(50, 50)),
        lambda a: dask.array.from_array(a, chunks=50),
        lambda a: LazyMatrix(a.shape, lambda i, j: a[i, j], vectorized=True),
    ],
)
def test_every_input_gives_the_same_picture(form):
    ax = plot(form(SADDLE), saddlepoint.find(form(SADDLE)), samples=20)
    assert (colours(ax) == colours(plot(SADDLE, saddlepoint.find(SADDLE), samples=20))).all()
    assert [((x0 + x1) / 2, (y0 + y1) / 2) for x0, y0, x1, y1 in boxes(ax)] == [
        (64.5, 30),
        (70, 44.5),
    ]


def test_shades_and_marks_of_a_small_table():
    a = np.array([[1, 4, 2], [2, 9, 8], [0, 4, 3]])
    ax = plot(a, saddlepoint.find(a))
    assert ((colours(ax) == "#ffffff") == (a == 4)).all()
    assert [text.get_text() for text in ax.texts] == list(map(str, a.ravel()))
    assert boxes(ax) == [(-0.5, -0.5, 2.5, 0.5), (-0.5, 1.5, 2.5, 2.5), (0.5, -0.5, 1.5, 2.5)]
    assert boxes(plot(a, saddlepoint.find_safest_column(a))) == [(0.5, -0.5, 1.5, 2.5)]
    assert part(plot(a, saddlepoint.find_strict(a)), "answer") is None


def test_strategies_are_bars():
    a = [[-2, 3, -9], [9, 9, -9], [3, -4, -9]]
    ax = plot(a, saddlepoint.solve(a, exact=True))
    rows = {round(bar.get_center()[1]): bar.get_width() for bar in part(ax, "rows").patches}
    columns = {round(bar.get_center()[0]): bar.get_height() for bar in part(ax, "columns").patches}
    assert rows == pytest.approx({0: 7 / 12, 2: 5 / 12})
    assert columns == pytest.approx({0: 7 / 12, 1: 5 / 12})


@pytest.mark.parametrize(
    ("search", "options"),
    [
        (saddlepoint.find, {"seed": 5}),
        (saddlepoint.find_strict, {"algorithm": "heap"}),
        (saddlepoint.find_pseudo, {"row_player": "max"}),
        (saddlepoint.find_bounds, {}),
        (saddlepoint.solve, {"row_player": "max", "tolerance": 50}),
    ],
)
def test_the_dots_are_the_cells_that_were_read(search, options):
    lazy = LazyMatrix(SADDLE.shape, entry := Recorded())
    result = search(lazy, **options)
    read = set(entry.cells)
    assert dots(plot(lazy, result, reads=True)) == read


def test_a_function_is_evaluated_only_for_the_samples():
    lazy = LazyMatrix(SADDLE.shape, entry := Recorded())
    result = saddlepoint.find(lazy)
    for options, count in ({"samples": 9}, 81), ({"max_queries": 30}, 25):
        entry.cells.clear()
        assert part(plot(lazy, result, **options), "reads") is None
        assert len(entry.cells) == count


@pytest.mark.parametrize("workers", [0, 2])
def test_with_a_cache_no_cell_is_evaluated_twice(tmp_path, workers):
    lazy = LazyMatrix(SADDLE.shape, entry := Recorded())
    with ThreadPoolExecutor(2) as pool:
        options = {"cache": tmp_path / "cache.sqlite", "executor": pool if workers else None}
        result = saddlepoint.find(lazy, **options)
        read = set(entry.cells)
        for _ in range(2):
            assert dots(plot(lazy, result, samples=10, **options)) == read
    assert len(entry.cells) == len(set(entry.cells)) <= len(read) + 100


@pytest.mark.parametrize(
    "form",
    [
        np.asarray,
        np.ma.masked_invalid,
        lambda a: dask.array.from_array(np.ma.masked_invalid(a), chunks=4, asarray=False),
        lambda a: LazyMatrix(a.shape, a.item),
        lambda a: LazyMatrix(a.shape, lambda i, j: a[i, j], vectorized=True),
    ],
)
def test_missing_entries_that_were_not_read_are_grey(form):
    whole = np.fromfunction(lambda i, j: abs(i - 2) - abs(j - 3), (8, 8))
    a = np.full((8, 8), np.nan)
    lazy = LazyMatrix(a.shape, lambda i, j: a.__setitem__((i, j), whole[i, j]) or whole[i, j])
    result = saddlepoint.find_strict(lazy, algorithm="heap")
    ax = plot(form(a), result, reads=False)
    assert np.isnan(a).any()
    assert ((colours(ax) == "#999999") == np.isnan(a)).all()


def test_labels_stay_text():
    frame = pd.DataFrame(
        [[1, 10**400], [0, np.inf]], [r"$\nonsense{$", "b"], ["\x07", "$x^2$"], object
    )
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        plot(frame, saddlepoint.find(frame)).figure.savefig(svg := io.StringIO(), format="svg")
    texts = set(ElementTree.fromstring(svg.getvalue()).itertext())
    assert {r"$\nonsense{$", r"\x07", "$x^2$"} <= texts


def test_refusals():
    with pytest.raises(ValueError, match=r"for shape \(90, 130\), but the matrix has shape \(130"):
        plot(SADDLE.T, saddlepoint.find(SADDLE))
    with pytest.raises(ValueError, match="names column 70"):
        plot(SADDLE[:, :50], saddlepoint.find_bounds(SADDLE))
    with pytest.raises(ValueError, match="empty"):
        plot([], saddlepoint.find([]))
    with pytest.raises(TypeError, match="not a StackResult"):
        plot(SADDLE, saddlepoint.find_each(SADDLE[None]))
    with pytest.raises(ValueError, match="samples must be from 1"):
        plot(SADDLE, saddlepoint.find(SADDLE), samples=0)


def test_matplotlib_is_optional():
    job = (
        "import sys; sys.modules['matplotlib'] = None; import saddlepoint as s;"
        "print(r := s.find([[1]])); s.plot([[1]], r)"
    )
    done = subprocess.run([sys.executable, "-c", job], capture_output=True, text=True)
    assert done.stdout.startswith("Strict saddlepoint")
    assert done.stderr.endswith("plot needs matplotlib: pip install 'saddlepoint[plot]'\n")
