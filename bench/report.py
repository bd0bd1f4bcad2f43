"""Turn measured times into Markdown tables and a log-log plot."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple

from matplotlib.figure import Figure


class Key(NamedTuple):
    case: str
    n: int
    contender: str


Times = dict[Key, list[float]]

# Ours, in the order in which one is chosen to be the yardstick of a table.
OURS = ("automatic", "find", "find_each", "16 workers")
# Sections with so many cases that their tables hold ratios alone.
WIDE_SECTIONS = ("eigen", "giving_way", "sizes", "families")


def markdown(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def figures(x: float) -> str:
    return f"{x:.0f}" if x >= 9.95 else f"{x:.1f}" if x >= 1.95 else f"{x:#.2g}"


def duration(repeats: list[float]) -> str:
    """The median, and half the range as a share of it."""
    middle = median(repeats)
    units = ((1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns"))
    scale, unit = next((entry for entry in units if middle >= entry[0]), units[-1])
    spread = f" ±{(max(repeats) - min(repeats)) / 2 / middle:.0%}" if len(repeats) > 1 else ""
    return f"{figures(middle / scale)} {unit}{spread}"


def ratio(times: Times, key: Key, ours: str) -> float:
    return median(times[key]) / median(times[key._replace(contender=ours)])


def table_of_times(times: Times, ours: str) -> str:
    peers = sorted({key.contender for key in times} - {ours})

    def cell(key: Key) -> str:
        if key not in times:
            return ""
        return f"{duration(times[key])} (**{figures(ratio(times, key, ours))}×**)"

    rows = [
        [key.case, str(key.n), duration(times[key])]
        + [cell(key._replace(contender=peer)) for peer in peers]
        for key in sorted(times)
        if key.contender == ours
    ]
    return markdown(["case", "n", ours, *peers], rows)


def table_of_ratios(times: Times, ours: str) -> str:
    columns = sorted({(key.contender, key.n) for key in times if key.contender != ours})
    one_peer = len({peer for peer, _ in columns}) == 1
    head = [str(n) if one_peer else f"{peer} {n}" for peer, n in columns]
    rows = [
        [case, *(figures(ratio(times, Key(case, n, peer), ours)) for peer, n in columns)]
        for case in sorted({key.case for key in times})
    ]
    return markdown(["case", *head], rows)


def table(section: str, times: Times) -> str:
    """Each ratio is a contender's median time over ours, so above 1 we are faster."""
    ours = next(name for name in OURS if any(key.contender == name for key in times))
    if section in WIDE_SECTIONS:
        return table_of_ratios(times, ours)
    text = table_of_times(times, ours)
    if section == "lazy":
        mean = geometric_mean(ratio(times, key, ours) for key in times if key.contender == "heap")
        text += f"\nGeometric mean against `heap`: **{figures(mean)}×**.\n"
    return text


def plot(lazy: Times, dense: Times, path: Path) -> None:
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    colours = {"heap": "C1", "scan": "C2", "eigen": "C3", "floor": "grey"}
    panels = (("Computed entries, planted", lazy), ("Dense float64, planted", dense))
    for place, (title, times) in enumerate(panels, 1):
        axes = figure.add_subplot(1, 2, place, title=title, xlabel="n", ylabel="seconds")
        for name in sorted({key.contender for key in times}):
            keys = sorted(key for key in times if (key.case, key.contender) == ("planted", name))
            axes.loglog(
                [key.n for key in keys],
                [median(times[key]) for key in keys],
                ".:" if name == "floor" else ".-",
                color=colours.get(name, "C0"),
                label="automatic" if name in OURS else name,
            )
        axes.grid(alpha=0.3)
        axes.legend()
    figure.savefig(path, metadata={"Date": None})
