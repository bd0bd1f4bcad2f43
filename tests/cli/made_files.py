"""Files that no library here writes: MATLAB's own, and workbooks with a part replaced."""

import bz2
import gzip
import io
import lzma
import struct
import zipfile
import zlib

import h5py
import numpy as np
import xlsxwriter
import zstandard

COMPRESSORS = {
    "gzip": gzip.compress,
    "xz": lzma.compress,
    "zstd": zstandard.ZstdCompressor(write_checksum=True).compress,
    "bzip2": bz2.compress,
}
GAME = [[4, -2, 5], [3, 1, 2]]
SHEET = "xl/worksheets/sheet1.xml"
CELL, STRUCT, DOUBLE, UINT8, UINT32, FUNCTION, OPAQUE, LOGICAL = 1, 2, 6, 9, 13, 16, 17, 0x200


def write_mat73(name="arrays", **arrays):
    with h5py.File(name, "w", userblock_size=512) as file:
        for key, array in arrays.items():
            kind = {"float64": "double", "float32": "single"}.get(
                array.dtype.name, array.dtype.name
            )
            of_class(kind, file.create_dataset(key, data=array.T, compression="gzip"))
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")
    return name


def of_class(kind, stored):
    stored.attrs["MATLAB_class"] = np.bytes_(kind)
    return stored


def mat_field(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def mat_array(flags, shape, name, *fields):
    """As MathWorks' "MAT-File Format" has it. An opaque array has no shape."""
    sides = mat_field(5, np.int32(shape).tobytes()) if shape else b""
    start = mat_field(6, struct.pack("<II", flags, 0)) + sides + mat_field(1, name.encode())
    return mat_field(14, start + b"".join(fields))


def mat_doubles(name, rows):
    return mat_array(DOUBLE, np.shape(rows), name, mat_field(9, np.float64(rows).tobytes("F")))


def mat_file(*arrays, compressed=False, workspace=b""):
    """The header says where the workspace is, which holds the contents of objects."""
    if compressed:
        arrays = [struct.pack("<II", 15, len(z)) + z for z in map(zlib.compress, arrays)]
    body = b"".join(arrays)
    offset = struct.pack("<Q", 128 + len(body) if workspace else 0)
    return b"MATLAB 5.0 MAT-file".ljust(116) + offset + b"\0\1IM" + body + workspace


def write_zip(members, name="a.zip"):
    """A member is bytes, or a list of pieces."""
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path, contents in members.items():
            with archive.open(path, "w") as member:
                member.writelines([contents] if isinstance(contents, bytes) else contents)
    return name


def xlsx_members():
    """Of a workbook that holds GAME."""
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet("Game")
        for k, row in enumerate(GAME):
            sheet.write_row(k, 0, row)
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def write_ods(*pieces):
    return write_zip({"content.xml": [b'<d><table name="Game">', *pieces, b"</table></d>"]})
