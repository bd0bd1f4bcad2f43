"""Draws a picture with matplotlib, as the program draws it in SVG."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PatchCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from numpy.typing import NDArray

from .. import _core
from .._matrix import Labels
from .marks import Marks
from .sampling import Reads, nearest_float
from .wording import printable

ANSWER_COLOUR = "#00692c"
INK = "#111111"
MOST_TICKS = 30
MOST_CELLS_WITH_VALUES = (16, 10)
THINNEST_BAND = 1 / 64
"""As a share of the side, like the two below."""
BAR_GAP = 0.015
LONGEST_BAR = 0.15
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}
"""Labels are text, whatever signs they hold."""


class Picture:
    def __init__(self, ax: Axes | None, shape: tuple[int, int], labels: Labels | None) -> None:
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.subplots(figsize=(8, 6.4), layout="constrained")[1]
        self._ax = ax
        self._shape = shape
        self._labels = labels or (range(shape[0]), range(shape[1]))
        self._legend: list[Any] = []

    def draw(
        self,
        title: str,
        subtitle: str,
        sample: NDArray[np.float64],
        marks: Marks,
        reads: Reads | None,
    ) -> Axes:
        ax = self._ax
        room = 0 if marks.probabilities is None else BAR_GAP + LONGEST_BAR
        self._draw_heat(sample, marks, room)
        self._draw_ticks()
        if marks.probabilities is not None:
            self._draw_bars(sample.shape, marks, *marks.probabilities)
        elif marks.rows or marks.columns:
            self._draw_lines(marks)
        shows_values = sample.shape == self._shape and all(
            np.less_equal(self._shape, MOST_CELLS_WITH_VALUES)
        )
        if shows_values:
            for (i, j), value in np.ndenumerate(sample):
                ax.text(j, i, _rounded(value), ha="center", va="center", size="small", color=INK)
        if reads is not None:
            self._draw_reads(reads, lift=0.3 if shows_values else 0)
        ax.set(xlim=(-0.5, self._shape[1] - 0.5), ylim=(self._shape[0] - 0.5, -0.5))
        ax.set_title(f"{textwrap.fill(title, 72)}\n{subtitle}", loc="left", size="medium", **PLAIN)
        if self._legend:
            place: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (0, -room)}
            ax.legend(handles=self._legend, ncols=2, frameon=False, fontsize="small", **place)
        return ax

    def _draw_heat(self, sample: NDArray[np.float64], marks: Marks, room: float) -> None:
        pivot = None if marks.value is None else nearest_float(marks.value)
        (*colours, nan_colour), places, ends = _core.shade(sample.ravel().tolist(), pivot)
        scale = Normalize(-0.5, len(colours) - 0.5)
        shades = ListedColormap(colours).with_extremes(bad=nan_colour)
        rows, columns = self._shape
        self._ax.imshow(
            np.ma.MaskedArray(np.reshape(places, sample.shape), np.isnan(sample)),
            shades,
            scale,
            aspect="auto",
            interpolation="nearest",
            origin="upper",
            extent=(-0.5, columns - 0.5, rows - 0.5, -0.5),
        )
        key = self._ax.inset_axes((1.03 + room, 0.25, 0.03, 0.5))
        bar = key.figure.colorbar(ScalarMappable(scale, shades), key)
        bar.set_ticks([0, len(colours) // 2, len(colours) - 1], labels=list(map(_rounded, ends)))
        what = "entries" if sample.shape == self._shape else "{} × {} samples".format(*sample.shape)
        bar.set_label(f"{what}, shaded by rank")
        if np.isnan(sample).any():
            self._legend.append(Patch(color=nan_colour, label="missing, not read by the search"))

    def _draw_ticks(self) -> None:
        ax = self._ax
        ax.xaxis.tick_top()
        ax.grid(False)
        for axis, side, labels in zip((ax.yaxis, ax.xaxis), self._shape, self._labels, strict=True):
            lines = range(side) if side <= MOST_TICKS else [(side - 1) * k // 4 for k in range(5)]
            names = [printable(labels[line], 20) for line in lines]
            stand = axis is ax.xaxis and len(names) * max(map(len, names)) > 60
            axis.set_ticks(lines, names, rotation=90 if stand else 0, **PLAIN)

    def _draw_lines(self, marks: Marks) -> None:
        rows, columns = self._shape
        boxes = [Rectangle((-0.5, top), columns, size) for top, size in _bands(marks.rows, rows)]
        boxes += [
            Rectangle((left, -0.5), size, rows) for left, size in _bands(marks.columns, columns)
        ]
        style: dict[str, Any] = {"facecolor": "none", "edgecolor": ANSWER_COLOUR, "linewidth": 2}
        self._ax.add_collection(
            PatchCollection(boxes, gid="answer", clip_on=False, zorder=3, **style)
        )
        self._legend.append(Patch(label=marks.meaning, **style))

    def _draw_bars(
        self, samples: Sequence[int], marks: Marks, down: list[Any], across: list[Any]
    ) -> None:
        """The rows' bars stand to the right of the heat map, and the columns' below it."""
        ax = self._ax
        right = ax.inset_axes((1 + BAR_GAP, 0, LONGEST_BAR, 1), gid="rows")
        below = ax.inset_axes((0, -BAR_GAP - LONGEST_BAR, 1, LONGEST_BAR), gid="columns")
        rows = _bars(marks.rows, down, self._shape[0], samples[0])
        columns = _bars(marks.columns, across, self._shape[1], samples[1])
        right.barh(*rows, color=ANSWER_COLOUR)
        below.bar(*columns, color=ANSWER_COLOUR)
        longest = max(rows[1].max(), columns[1].max())
        right.set(xlim=(0, longest), ylim=(self._shape[0] - 0.5, -0.5))
        below.set(xlim=(-0.5, self._shape[1] - 0.5), ylim=(longest, 0))
        right.set_axis_off()
        below.set_axis_off()
        label = f"{marks.meaning}; the longest bar is {_rounded(longest)}"
        self._legend.append(Patch(color=ANSWER_COLOUR, label=label))

    def _draw_reads(self, reads: Reads, lift: float) -> None:
        """``lift`` moves the dots out of the way of the cells' values."""
        marker = "o" if reads.cells else ""
        self._legend.append(Line2D([], [], ls="", marker=marker, ms=4, c=INK, label=reads.legend))
        if reads.cells:
            rows, columns = np.array(sorted(set(reads.cells))).T
            size = np.clip(160 / max(self._shape), 1.2, 4) ** 2
            self._ax.scatter(columns, rows - lift, size, INK, linewidths=0, gid="reads")


def _bands(lines: list[int], side: int) -> list[tuple[float, float]]:
    """The start and the size of each run of lines. Those too close to tell apart are one run."""
    if not lines:
        return []
    half = max(1, side * THINNEST_BAND) / 2
    runs = np.split(lines, np.flatnonzero(np.diff(lines) > 2 * half) + 1)
    return [(run[0] - half, run[-1] - run[0] + 2 * half) for run in runs]


def _bars(
    lines: list[int], shares: list[Any], side: int, samples: int
) -> tuple[NDArray[Any], NDArray[Any], float]:
    """The middles, the lengths and the width of the bars: one for each sample that is played."""
    step = side / samples
    totals = np.bincount(((np.array(lines) + 0.5) // step).astype(int), np.array(shares, float))
    played = np.flatnonzero(totals)
    return (played + 0.5) * step - 0.5, totals[played], 0.7 * step


def _rounded(value: float) -> str:
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e6 else f"{value + 0.0:.4g}"
