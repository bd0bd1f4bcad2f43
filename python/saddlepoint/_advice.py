"""What to do with something that was passed as a matrix, and is none."""

import os
from pathlib import PurePath

from ._foreign import is_a

LOADERS = {
    ".npy": 'numpy.load({}, mmap_mode="r")',
    ".npz": "numpy.load({})[name]",
    ".csv": "pandas.read_csv({}, index_col=0)",
    ".tsv": "pandas.read_table({}, index_col=0)",
    ".json": "pandas.read_json({})",
    ".parquet": "pandas.read_parquet({})",
    **dict.fromkeys([".xlsx", ".xls", ".ods"], "pandas.read_excel({}, index_col=0)"),
    **dict.fromkeys([".h5", ".hdf5"], "h5py.File({})[name]"),
    ".zarr": 'zarr.open_array({}, mode="r")',
    ".nc": "xarray.open_dataarray({})",
    ".mtx": "scipy.io.mmread({})",
    ".mat": "scipy.io.loadmat({})[name]",
    ".nfg": "pygambit.read_nfg({})",
    ".efg": "pygambit.read_efg({})",
}
COMPRESSED = (".gz", ".bz2", ".xz", ".zst")
NEXT_STEPS = {
    "polars.LazyFrame": "call its collect()",
    "xarray.Dataset": "pick one of its variables, as in dataset[name]",
    "h5py.Group": "pick one of its datasets, as in file[name]",
    "zarr.Group": "pick one of its arrays, as in group[name]",
    "numpy.lib.npyio.NpzFile": "pick one of its arrays, as in archive[name]",
}


def advice_on(a: object) -> str | None:
    """None unless ``a`` is known to be a step away from a matrix."""
    if isinstance(a, str | bytes | os.PathLike):
        return _on_file_name(os.fsdecode(a))
    for name, step in NEXT_STEPS.items():
        if is_a(a, name):
            return f"a {type(a).__name__} is not a matrix; {step}"
    return None


def _on_file_name(name: str) -> str:
    if "\n" in name or len(name) > 1000:
        return "text is not a matrix; parse it first, as with numpy.loadtxt(io.StringIO(text))"
    path = PurePath(name.lower())
    suffix = PurePath(path.stem).suffix if path.suffix in COMPRESSED else path.suffix
    advice = LOADERS.get(suffix, "numpy.loadtxt({})").format(repr(name))
    if suffix in (".csv", ".tsv"):
        delimiter = "," if suffix == ".csv" else "\t"
        advice += f" or, if it has no labels, numpy.loadtxt({name!r}, delimiter={delimiter!r})"
    return f"a file name is not a matrix; load the file first, as with {advice}"
