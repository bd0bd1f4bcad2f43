"""One table, saved in many ways, gives one answer; and the flags that steer the readers."""

import gzip
import json
from fractions import Fraction

import numpy as np
import pytest
from harness import EXAMPLES, answer, cells, refusal, write

ROWS = ["Café", "Süd", "Nord"]
COLUMNS = ["low", "mid", "high", "top"]
VALUES = [
    ["1250.5", "2000", "-3", "0.25"],
    ["-1500.25", "0.75", "0.5", "-2"],
    ["4", "12.5", "3000.75", "-0.5"],
]
# What the row player can hold the other to, at row 1, column 1.
VALUE = Fraction(3, 4)


def table(delimiter=",", spell=str, corner="plan", header=True, row_labels=True, end="\n"):
    lines = [
        [name] * row_labels + list(map(spell, row)) for name, row in zip(ROWS, VALUES, strict=True)
    ]
    if header:
        lines.insert(0, [corner] * (row_labels and corner is not None) + COLUMNS)
    return "".join(delimiter.join(line) + end for line in lines)


def grouped(text):
    return f"{float(text):,.2f}"


def continental(text):
    return grouped(text).translate(str.maketrans(",.", ".,"))


def markdown():
    first, *rest = (f"| {line} |\n" for line in table(" | ").splitlines())
    return first + "|---" * 5 + "|\n" + "".join(rest)


def triples():
    """(row, column, value), column by column."""
    return [(i, j, VALUES[i][j]) for j in range(4) for i in range(3)]


def game():
    def names(labels):
        return "{ " + " ".join(f'"{label}"' for label in labels) + " }"

    payoffs = " ".join(f"{Fraction(v)} {1 - Fraction(v)}" for _, _, v in triples())
    return f'NFG 1 R "Sample" {{ "A" "B" }} {{ {names(ROWS)} {names(COLUMNS)} }}\n\n{payoffs}\n'


MATRIX_MARKET = "%%MatrixMarket matrix {} real general\n"
BOTH, NEITHER = (ROWS, COLUMNS), (None, None)
WAYS = {
    "comma": (table(), BOTH),
    "semicolon": (table(";"), BOTH),
    "tab": (table("\t"), BOTH),
    "spaces": (table("   "), BOTH),
    "markdown": (markdown(), BOTH),
    "quoted": (table(spell=lambda text: f'"{text}"'), BOTH),
    "crlf": (table(end="\r\n"), BOTH),
    "cr": (table(end="\r"), BOTH),
    "no final newline": (table().rstrip(), BOTH),
    "bom": (table().encode("utf-8-sig"), BOTH),
    "utf-16": (table("\t", end="\r\n").encode("utf-16"), BOTH),
    "utf-16 big-endian": (("\ufeff" + table()).encode("utf-16-be"), BOTH),
    "windows-1252": (table().encode("cp1252"), BOTH),
    "--encoding": (table().encode("cp850"), BOTH, "--encoding", "cp850"),
    "blank lines": ("\n" + table(end="\n\n"), BOTH),
    "comments": ("# measured in May\n" + table() + "# end\n", BOTH),
    "title": ("Payoffs by plan\n\n" + table(), BOTH),
    "--skip": ("1,2,3\n4,5\n" + table(), BOTH, "--skip", "2"),
    "padding": (",,,,,,\n" + table(end=",,\n") + ",,,,,,\n", BOTH),
    "empty corner": (table(corner=""), BOTH),
    "no corner": (table(corner=None), BOTH),
    "header only": (table(row_labels=False), (None, COLUMNS)),
    "row labels only": (table(header=False), (ROWS, None)),
    "no labels": (table(header=False, row_labels=False), NEITHER),
    "--totals": (table() + "Total,-245.75,2013.25,2998.25,-2.25\n", BOTH, "--totals"),
    "--delimiter": (table("~"), BOTH, "--delimiter", "~"),
    "decimal commas": (table(";", lambda text: text.replace(".", ",")), BOTH),
    "thousands": (table("\t", grouped), BOTH),
    "continental": (table(";", continental), BOTH),
    "--decimal": (table(";", continental), BOTH, "--decimal", "comma", "--thousands", "point"),
    "exponents": (table(spell=lambda text: f"{float(text):E}"), BOTH),
    "unicode minus": (table().replace("-", "−"), BOTH),
    "percentages": (table(spell=lambda text: f"{Fraction(text) * 100}%"), BOTH),
    "currency": (table(spell=lambda text: f"${text}".replace("$-", "-$")), BOTH),
    "fractions": (table(spell=lambda text: str(Fraction(text))), BOTH),
    "vulgar fractions": (table().replace(",0.75", ",¾").replace(",0.5", ",½"), BOTH),
    "infinity": (table().replace("2000", "inf").replace("-3", "-inf"), BOTH),
    "--missing": (table().replace("2000", "x").replace("12.5", ""), BOTH, "--missing", "99"),
    "--long": ("".join(f"{ROWS[i]},{COLUMNS[j]},{v}\n" for i, j, v in triples()), BOTH, "--long"),
    "--range": ("notes\n" + table(end=",7\n") + "1,2\n", BOTH, "--range", "A2:E5"),
    "--drop-rows": (table() + "old,1,?,3,4\n", BOTH, "--drop-rows", "old"),
    "latex": ("\\begin{tabular}{l}" + table("&", end="\\\\\n") + "\\end{tabular}", BOTH),
    "numpy": (repr(np.array(VALUES, dtype=float)), NEITHER),
    "gzip": (gzip.compress(table().encode("utf-16")), BOTH),
    "json": (json.dumps([list(map(float, row)) for row in VALUES]), NEITHER),
    "nfg": (game(), BOTH, "--row-player", "min"),
    "mtx array": (
        MATRIX_MARKET.format("array") + "3 4\n" + "".join(f"{v}\n" for _, _, v in triples()),
        NEITHER,
    ),
    "mtx coordinate": (
        MATRIX_MARKET.format("coordinate")
        + "3 4 12\n"
        + "".join(f"{i + 1} {j + 1} {v}\n" for i, j, v in triples()),
        NEITHER,
    ),
}


@pytest.mark.parametrize("way", WAYS)
def test_one_answer(way):
    contents, labels, *flags = WAYS[way]
    data = contents.encode() if isinstance(contents, str) else contents
    result = answer("find", write("sample", data), *flags)
    assert (result["shape"], cells(result)) == ([3, 4], ([1], [1], True))
    assert Fraction(result["value"]) == VALUE
    assert (result.get("row_labels"), result.get("column_labels")) == labels
    assert answer("find", "-", *flags, stdin=data) == result


def test_a_game_defaults_to_a_maximising_row_player():
    assert answer("find", write("sample", game()))["row_player"] == "max"


@pytest.mark.parametrize(
    ("text", "flags", "shape"),
    [
        ("1,2,3\n4,5,6\n7,8,9\n", [], [3, 3]),
        ("1,2,3\n4,5,6\n7,8,9\n", ["--header"], [2, 3]),
        ("1,2,3\n4,5,6\n7,8,9\n", ["--row-labels"], [3, 2]),
        (",0,1\n0,5,6\n1,8,9\n", [], [2, 2]),
        (",0,1\n0,5,6\n1,8,9\n", ["--no-header", "--no-row-labels", "--missing", "0"], [3, 3]),
    ],
)
def test_flags_override_the_guess_about_labels(text, flags, shape):
    assert answer("find", write("sample", text), *flags)["shape"] == shape


@pytest.mark.parametrize(
    ("contents", "flags", "causes"),
    [
        ("1,2,3\n4,5\n6,7,8\n", [], ["line 2"]),
        ("1,2\n3,4\n5,six\n", [], ["line 3", "six"]),
        ("1,2,3\n4,,6\n", [], ["line 2", "--missing"]),
        ("1,2\n3,nan\n", [], ["line 2"]),
        ("a,b,1\na,b,2\n", ["--long"], ["line 2"]),
        ("1,2\n3,4\n", ["--format", "npy"], ["signature"]),
        (b"PK\x03\x04" + bytes(26) + b"[Content_Types].xml", [], ["xlsx"]),
        (b"\x1f\x8b\x08" + bytes(20), [], ["gzip"]),
    ],
)
def test_a_refusal_names_the_file_the_cause_and_the_place(contents, flags, causes):
    message = refusal("find", write("sample", contents), *flags)
    for cause in ["saddlepoint: sample: ", *causes]:
        assert cause in message


def test_the_labelled_example():
    result = answer("find", EXAMPLES / "prices.csv", "--row-player", "max")
    assert (cells(result), result["value"]) == (([2], [1], True), 48)
