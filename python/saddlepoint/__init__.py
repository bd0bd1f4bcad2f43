"""Find the saddlepoints of a matrix while reading almost none of it.

A saddlepoint is an entry that is the maximum of its row and the minimum of its column. With
``row_player="max"`` it is the minimum of its row and the maximum of its column.

>>> import saddlepoint
>>> result = saddlepoint.find([[3, 9], [1, 5]])
>>> result.row, result.column, result.value
(1, 1, 5)
"""

from ._certificate import Certificate
from ._core import ALGORITHMS
from ._core import VERSION as __version__
from ._errors import CacheError, MissingEntryError, QueryLimitError
from ._lazy import LazyMatrix
from ._options import Options
from ._results import Bounds, CheckResult, PseudoSaddlepoint, Result, StackResult
from ._search import (
    certify,
    check,
    find,
    find_bounds,
    find_pseudo,
    find_strict,
    value_if_saddlepoint_exists,
)
from ._stack import find_each

__all__ = [
    "ALGORITHMS",
    "Bounds",
    "CacheError",
    "Certificate",
    "CheckResult",
    "LazyMatrix",
    "MissingEntryError",
    "Options",
    "PseudoSaddlepoint",
    "QueryLimitError",
    "Result",
    "StackResult",
    "__version__",
    "certify",
    "check",
    "find",
    "find_bounds",
    "find_each",
    "find_pseudo",
    "find_strict",
    "value_if_saddlepoint_exists",
]
