"""Turn the CSV that `growth` writes, on standard input, into Markdown tables."""

import csv
import sys
from collections.abc import Sequence

# For each algorithm, its figure at each lg n.
Curves = dict[str, dict[int, float]]

TITLES = {
    "comparisons": "Comparisons per row",
    "pseudo_comparisons": "Comparisons per row, `find_pseudo` alone",
    "reads": "Reads per row",
    "nanoseconds": "Nanoseconds per row",
}
CONTESTS = {
    "Fewer comparisons than sorting": ("comparisons", "sorting"),
    "The same, `find_pseudo` alone": ("pseudo_comparisons", "sorting"),
    "Fewer comparisons than `heap`": ("comparisons", "heap"),
    "Fewer reads than `heap`": ("reads", "heap"),
    "Faster than sorting": ("nanoseconds", "sorting"),
    "Faster than `heap`": ("nanoseconds", "heap"),
}


def power(lg_n: int) -> str:
    return "2" + str(lg_n).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    print(f"### {title}\n")
    for cells in [header, ["---"] + ["---:"] * (len(header) - 1), *rows]:
        print("| " + " | ".join(cells) + " |")
    print()


def wins_from(own: dict[int, float], rival: dict[int, float]) -> str:
    """The least size from which `own` is below `rival` at every size measured."""
    last_loss = max((lg_n for lg_n in own if own[lg_n] >= rival[lg_n]), default=min(own) - 1)
    return "no" if last_loss == max(own) else power(last_loss + 1)


def main() -> None:
    measures: dict[str, Curves] = {measure: {} for measure in TITLES}
    for line in csv.DictReader(sys.stdin):
        for measure, curves in measures.items():
            curves.setdefault(line["algorithm"], {})[int(line["lg_n"])] = float(line[measure])

    names = [name for name in measures["reads"] if name != "sorting"]
    contests = [
        [title, *(wins_from(measures[measure][name], measures[measure][rival]) for name in names)]
        for title, (measure, rival) in CONTESTS.items()
    ]
    print_table("From which n", ["", *names], contests)

    for measure, curves in measures.items():
        digits = 0 if measure == "nanoseconds" else 1
        rows = [
            [power(lg_n), *(f"{c[lg_n]:.{digits}f}" if lg_n in c else "" for c in curves.values())]
            for lg_n in curves["sorting"]
        ]
        print_table(TITLES[measure], ["n", *curves], rows)


if __name__ == "__main__":
    main()
