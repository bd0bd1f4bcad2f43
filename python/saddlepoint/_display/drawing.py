"""Draws the core's picture with matplotlib, as the program draws it in SVG."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PatchCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle

from .._core import COLOURS, Picture

ANSWER_COLOUR = "#00692c"
INK = "#111111"
BAR_GAP = 0.015
LONGEST_BAR = 0.15
"""Both as a share of the heat map."""
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}
"""Labels are text, whatever signs they hold."""


class Painter:
    def __init__(self, ax: Axes | None, picture: Picture) -> None:
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.subplots(figsize=(8, 6.4), layout="constrained")[1]
        self._ax = ax
        self._picture = picture
        self._across = -0.5, picture.columns.lines - 0.5
        self._down = picture.rows.lines - 0.5, -0.5
        self._room = BAR_GAP + LONGEST_BAR if picture.has_bars else 0
        self._legend: list[Any] = []

    def draw(self, title: str, subtitle: str) -> Axes:
        ax, picture = self._ax, self._picture
        self._draw_heat()
        self._draw_ticks()
        if picture.has_bars:
            self._draw_bars()
        elif picture.marks_legend:
            self._draw_bands()
        for k, value in enumerate(picture.values):
            i, j = divmod(k, picture.columns.lines)
            ax.text(j, i, value, ha="center", va="center", size="small", color=INK)
        if picture.reads_legend:
            self._draw_reads()
        ax.set(xlim=self._across, ylim=self._down)
        ax.set_title(f"{textwrap.fill(title, 72)}\n{subtitle}", loc="left", size="medium", **PLAIN)
        if self._legend:
            place: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (0, -self._room)}
            ax.legend(handles=self._legend, ncols=2, frameon=False, fontsize="small", **place)
        return ax

    def _draw_heat(self) -> None:
        picture = self._picture
        *colours, nan_colour = COLOURS
        deepest = len(colours) // 2
        scale = Normalize(-deepest - 0.5, deepest + 0.5)
        shades = ListedColormap(colours).with_extremes(over=nan_colour)
        self._ax.imshow(
            np.reshape(picture.shades, (picture.rows.samples, picture.columns.samples)),
            shades,
            scale,
            aspect="auto",
            interpolation="nearest",
            origin="upper",
            extent=(*self._across, *self._down),
        )
        key = self._ax.inset_axes((1.03 + self._room, 0.25, 0.03, 0.5))
        bar = key.figure.colorbar(ScalarMappable(scale, shades), key)
        bar.set_ticks([-deepest, 0, deepest], labels=picture.scale_ends)
        bar.set_label(picture.scale_legend)
        if picture.missing_legend:
            self._legend.append(Patch(color=nan_colour, label=picture.missing_legend))

    def _draw_ticks(self) -> None:
        ax = self._ax
        ax.xaxis.tick_top()
        ax.grid(False)
        for axis, side in (ax.yaxis, self._picture.rows), (ax.xaxis, self._picture.columns):
            names = [tick.label for tick in side.ticks]
            stand = axis is ax.xaxis and len(names) * max(map(len, names)) > 60
            axis.set_ticks([tick.line for tick in side.ticks], names, rotation=90 * stand, **PLAIN)

    def _draw_bands(self) -> None:
        rows, columns = self._picture.rows, self._picture.columns
        boxes = [Rectangle((-0.5, band.start), columns.lines, band.size) for band in rows.marked]
        boxes += [Rectangle((band.start, -0.5), band.size, rows.lines) for band in columns.marked]
        style: dict[str, Any] = {"facecolor": "none", "edgecolor": ANSWER_COLOUR, "linewidth": 2}
        self._ax.add_collection(
            PatchCollection(boxes, gid="answer", clip_on=False, zorder=3, **style)
        )
        self._legend.append(Patch(label=self._picture.marks_legend, **style))

    def _draw_bars(self) -> None:
        """The rows' bars stand to the right of the heat map, and the columns' below it."""
        picture = self._picture
        right = self._ax.inset_axes((1 + BAR_GAP, 0, LONGEST_BAR, 1), gid="rows")
        below = self._ax.inset_axes((0, -self._room, 1, LONGEST_BAR), gid="columns")
        for draw, side in (right.barh, picture.rows), (below.bar, picture.columns):
            starts, weights, sizes = np.array([(b.start, b.weight, b.size) for b in side.marked]).T
            draw(starts, weights, sizes, align="edge", color=ANSWER_COLOUR)
        right.set(xlim=(0, picture.longest_bar), ylim=self._down)
        below.set(xlim=self._across, ylim=(picture.longest_bar, 0))
        right.set_axis_off()
        below.set_axis_off()
        self._legend.append(Patch(color=ANSWER_COLOUR, label=picture.marks_legend))

    def _draw_reads(self) -> None:
        picture, reads = self._picture, self._picture.reads
        marker = "o" if reads else ""
        self._legend.append(
            Line2D([], [], ls="", marker=marker, ms=4, c=INK, label=picture.reads_legend)
        )
        if reads:
            rows, columns = np.array(reads).T
            size = np.clip(160 / max(picture.rows.lines, picture.columns.lines), 1.2, 4) ** 2
            self._ax.scatter(columns, rows - picture.lift, size, INK, linewidths=0, gid="reads")
