"""Plots, escaping, the progress line and signals."""

import os
import pty
import re
import select
import signal
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from harness import FIGURE_1, PROGRAM, answer, planted, refusal, run, write, write_csv, write_npy

SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = ["<b>&'{}\\", "\x1b[31mred", "a\u202eb\x9b"]
ENDLESS = ["find", "--expr", "i-j", "--shape", "1e6x1e6", "--algorithm", "scan"]


class Plot:
    def __init__(self, *arguments):
        self.answer = answer(*arguments, "--plot", "plot.svg")
        self.root = ElementTree.parse("plot.svg").getroot()
        self.texts = [text.text for text in self.root.iter(SVG + "text")]

    def paths(self, kind):
        return [path.get("d") for path in self.root.iter(SVG + "path") if path.get("class") == kind]

    def cell_at(self, x, y):
        left, top, width, height = numbers(self.paths("frame")[0])[:4]
        rows, columns = self.answer["shape"]
        return int((y - top) / height * rows), int((x - left) / width * columns)

    def middle_of(self, box):
        left, top, width, height = numbers(box)[:4]
        return self.cell_at(left + width / 2, top + height / 2)


def numbers(path):
    return [float(number) for number in re.findall(r"-?[\d.]+", path)]


def test_the_plot_marks_the_saddle_row_and_column_and_the_cells_read():
    plot = Plot("find", write_npy(planted(20, 30, (3, 22))))
    [row], [column], [dots] = plot.paths("row"), plot.paths("column"), plot.paths("reads")
    assert (plot.middle_of(row)[0], plot.middle_of(column)[1]) == (3, 22)
    read = {plot.cell_at(*numbers(dot)[:2]) for dot in dots.split("M")[1:]}
    assert {(3, j) for j in range(30)} | {(i, 22) for i in range(20)} <= read
    assert len(read) <= plot.answer["queries"] < 600
    assert "saddle row and column" in plot.texts


def test_the_plot_of_a_test_has_both_paths():
    plot = Plot("test", FIGURE_1, "--value", "0")
    ends = [plot.cell_at(*numbers(path)[-2:]) for path in plot.paths("search")]
    assert ends == [(4, 8), (8, 4)]
    assert {"horizontal search", "vertical search"} <= set(plot.texts)


@pytest.mark.parametrize("command", [["find"], ["test", "--value", "0"]])
def test_the_plot_of_a_large_matrix_stays_small(command):
    plot = Plot(
        *command, "--expr", "x^2-y^2", "--x", "-1:1", "--y", "-1:1", "--shape", "50001x70001"
    )
    assert "64 x 64 samples, shaded by rank" in plot.texts
    assert os.path.getsize("plot.svg") < 300_000


def test_infinities_do_not_reach_the_geometry():
    plot = Plot("find", write_npy([[np.inf, -np.inf], [-np.inf, np.inf]]))
    assert "safest row and column" in plot.texts
    assert not re.search("nan|inf", "".join(plot.paths("heat") + plot.paths("legend")))


def test_labels_stay_text():
    path = write_csv([["", *AWKWARD], ['"say ""hi"""', 1, 2, 3], ['"two\nlines"', 4, 5, 6]])
    plot = Plot("find", path)
    assert plot.answer["column_labels"] == AWKWARD
    assert plot.answer["row_labels"][0] == 'say "hi"'
    assert {AWKWARD[0], "\\x1b[31mred", "a\\u202eb\\u009b"} <= set(plot.texts)
    for shown in (run("find", path).stdout, run("find", path, "--json").stdout):
        assert not re.search("[\x1b\u202e\x9b]|two\n", shown)


def test_errors_escape_cells_and_file_names():
    assert "\\x1b" in refusal("find", write("bad.csv", "1,2\n3,4\n5,\x1b[2J\n"))
    assert "a\\x0a\\xff" in refusal("find", b"a\n\xff")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_an_answer_that_cannot_be_written_is_an_error():
    with open("/dev/full", "w") as full:
        done = subprocess.run([PROGRAM, "find", FIGURE_1], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert b"cannot write standard output" in done.stderr


def test_progress_on_a_terminal_and_a_clean_ctrl_c():
    terminal, program_side = pty.openpty()
    process = subprocess.Popen(
        [PROGRAM, *ENDLESS, "--certificate", "proof.json"],
        stdout=subprocess.PIPE,
        stderr=program_side,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        assert select.select([terminal], [], [], 60)[0]
        shown = os.read(terminal, 4096)
        process.send_signal(signal.SIGINT)
        output, _ = process.communicate(timeout=60)
        while select.select([terminal], [], [], 0.2)[0]:
            shown += os.read(terminal, 4096)
    finally:
        process.kill()
        os.close(terminal)
        os.close(program_side)
    assert re.match(rb"\rsearching: [\d,]+ entries read", shown)
    assert shown.endswith(b"\r\x1b[K")
    assert (process.returncode, output, os.listdir()) == (-signal.SIGINT, b"", [])
