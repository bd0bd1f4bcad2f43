"""Where the C interface is, for ctypes, cffi and Cython."""

from pathlib import Path

from . import _core


def get_library() -> str:
    """The path of the shared library that exports the functions of ``saddlepoint.h``."""
    return str(_core.__file__)


def get_include() -> str:
    """The folder that holds ``saddlepoint.h``."""
    return str(Path(get_library()).parent / "include")
