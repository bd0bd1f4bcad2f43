"""Small files that ask for much. Each is answered or refused under a cap on memory and time."""

import resource
import struct
import zipfile
from pathlib import Path

import h5py
import numpy as np
import pytest
from harness import PROGRAM, run, write
from made_files import (
    CELL,
    COMPRESSORS,
    GAME,
    SHEET,
    mat_array,
    mat_doubles,
    mat_file,
    of_class,
    write_mat73,
    write_ods,
    write_zip,
    xlsx_members,
)

MEGABYTE = b"1" * 10**6
UNPACKED = "the limit that --max-unpacked sets"
IS_SANITIZED = "sanitize" in PROGRAM


def cap():
    """Of processor time, which a busy machine does not stretch. A sanitizer maps terabytes."""
    seconds = 60 if IS_SANITIZED else 5
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))


def assert_refused(cause, path, *flags):
    done = run("find", path, *flags, preexec_fn=cap)
    assert done.returncode == 2
    assert cause in done.stderr
    assert len(done.stderr) < 10_000


def assert_game_is_read(path):
    done = run("find", path, preexec_fn=cap)
    assert (done.returncode, done.stderr) == (0, "")
    assert "2 x 3" in done.stdout


def xlsx_with(member, before, pieces):
    members = xlsx_members()
    start, found, end = members[member].partition(before)
    assert found
    return write_zip(members | {member: [start, *pieces, found, end]})


@pytest.mark.skipif(IS_SANITIZED, reason="unpacks a gigabyte unless memory is capped")
@pytest.mark.parametrize("name", COMPRESSORS)
def test_gigabytes_of_text(name):
    assert_refused(UNPACKED, write("bomb", COMPRESSORS[name](b"0," * (1 << 20)) * 2000))


def test_a_member_that_declares_gigabytes():
    with zipfile.ZipFile("bomb", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", " " * 1000)
        archive.filelist[0].file_size = 4 * 10**9
    data = bytearray(Path("bomb").read_bytes())
    data[22:26] = (4 * 10**9).to_bytes(4, "little")
    assert_refused(UNPACKED, write("bomb", bytes(data)))


XML = {
    "nesting": ([b"<a>" * 10**6] * 10, "nested more than 1000 deep"),
    "attribute": ([b'<a b="', *[MEGABYTE] * 200, b'"/>'], "more than 32000000 bytes"),
    "name": ([b"<a", *[MEGABYTE] * 50, b"/>"], "more than 32000000 bytes"),
    "comment": ([b"<!--", *[MEGABYTE] * 50, b"-->"], "more than 32000000 bytes"),
    "open names": ([b"<a" + MEGABYTE + b">"] * 50, "more than 32000000 bytes"),
    "different names": ([b"<a%d/>" % k for k in range(10**6)], "more than 32000000 bytes"),
}


@pytest.mark.parametrize("kind", XML)
def test_xml(kind):
    pieces, cause = XML[kind]
    assert_refused(cause, xlsx_with(SHEET, b"</sheetData>", pieces), "--max-unpacked", "1e9")


def test_xml_in_ods():
    pieces, cause = XML["nesting"]
    assert_refused(cause, write_ods(*pieces), "--max-unpacked", "1e8")


def test_the_text_of_a_cell():
    text = [MEGABYTE] * 50
    cell = [b'<row><c t="str"><v>', *text, b"</v></c></row>"]
    assert_refused("longer than 1048576 bytes", xlsx_with(SHEET, b"</sheetData>", cell))
    cell = [b"<table-row><table-cell><p>", *text, b"</p></table-cell></table-row>"]
    assert_refused("longer than 1048576 bytes", write_ods(*cell))


def test_sheets():
    listed = [b'<sheet name="s%d" r:id="rId1"/>' % k for k in range(10**5)]
    assert_refused("more than 10000 sheets", xlsx_with("xl/workbook.xml", b"</sheets>", listed))
    assert_refused("same cells", xlsx_with("xl/workbook.xml", b"</sheets>", listed[:5000]))
    tables = [b'</table><table name="s%d">' % k for k in range(10**5)]
    assert_refused("more than 10000 sheets", write_ods(*tables))


def test_sheets_within_the_limit_are_not_quadratic():
    members, count = xlsx_members(), range(2, 3000)
    members |= {f"xl/{k}.xml": b"<worksheet/>" for k in reversed(count)}
    for member, end, item in [
        ("xl/workbook.xml", b"</sheets>", b'<sheet name="s%d" r:id="x%d"/>'),
        ("xl/_rels/workbook.xml.rels", b"</Rel", b'<Relationship Id="x%d" Target="%d.xml"/>'),
    ]:
        members[member] = members[member].replace(end, b"".join(item % (k, k) for k in count) + end)
    assert_game_is_read(write_zip(members))


def test_hints_do_not_unpack_repeated_cells_again_and_again():
    def row(rows, columns):
        cell = b'<table-cell value-type="float" value="1" number-columns-repeated="%d"/>' % columns
        return b'<table-row number-rows-repeated="%d">%s</table-row>' % (rows, cell)

    ragged = row(2, 3) + row(1, 2) + row(2, 3)
    sheets = [b'%s</table><table name="s%d">' % (ragged, k) for k in range(40)]
    assert_refused("41 sheets", write_ods(*sheets, row(4000, 1000)))


def test_members():
    members = xlsx_members() | dict.fromkeys(map(str, range(20_000)), b"")
    assert_refused("more than 10000 members", write_zip(members))


def test_what_is_kept_counts_as_unpacked():
    strings = {"xl/t.xml": [b"<sst>", b"<si/>" * 10**6, b"</sst>"]}
    links = "xl/_rels/workbook.xml.rels"
    link = b'<Relationship Type="x/sharedStrings" Target="t.xml"/></Rel'
    members = xlsx_members() | strings
    members[links] = members[links].replace(b"</Rel", link)
    assert_refused(UNPACKED, write_zip(members), "--max-unpacked", "1e7")


def nested_cell(depth):
    """Built from the outside, since each array starts with the size of all inside it."""
    start, inmost = mat_array(CELL, (1, 1), "c")[8:], mat_doubles("", [[1]])
    sizes = (len(inmost) + k * (len(start) + 8) - 8 for k in range(depth, 0, -1))
    return b"".join(struct.pack("<II", 14, size) + start for size in sizes) + inmost


@pytest.mark.parametrize("compressed", [False, True])
def test_a_deep_cell_is_never_opened(compressed):
    path = write("a", mat_file(nested_cell(10**5), mat_doubles("A", GAME), compressed=compressed))
    assert_game_is_read(path)
    assert_refused("1 x 1 cell", path, "--variable", "c")


def test_a_circular_cell_is_never_opened():
    with h5py.File(path := write_mat73(A=np.float64(GAME)), "r+") as file:
        cell = of_class("cell", file.create_dataset("c", (1, 1), h5py.ref_dtype))
        cell[0, 0] = cell.ref
        group = of_class("struct", file.create_group("s"))
        group["itself"] = group
    assert_game_is_read(path)


def test_a_deep_cell_of_octave():
    cell = "# type: cell\n# rows: 1\n# columns: 1\n# name: <cell-element>\n"
    matrix = "# name: A\n# type: matrix\n# rows: 2\n# columns: 3\n4 -2 5\n3 1 2\n"
    assert_game_is_read(write("a", f"# name: c\n{cell * 10**5}# type: scalar\n1\n{matrix}"))


def test_variables():
    scalar = "# name: a\n# type: scalar\n1\n"
    for contents in mat_file(mat_doubles("a", [[1]]) * 10**5), scalar * 10**5:
        assert_refused("more than 10000 variables", write("a", contents))


@pytest.mark.parametrize(
    ("shape", "chunks"),
    [((10**5, 10**5), (10, 10)), ((2000, 2000), (1, 1)), ((2, 2), (20_000, 20_000))],
)
def test_the_size_and_the_chunks_of_a_dataset(shape, chunks):
    with h5py.File(path := write_mat73(), "r+") as file:
        stored = file.create_dataset("A", shape, "f8", chunks=chunks, maxshape=(None, None))
        of_class("double", stored)
    assert_refused(UNPACKED, path)
