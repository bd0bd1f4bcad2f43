"""Find the saddlepoints of a matrix while reading almost none of it.

A saddlepoint is an entry that is the maximum of its row and the minimum of its column. With
``row_player="max"`` it is the minimum of its row and the maximum of its column.

>>> import saddlepoint
>>> result = saddlepoint.find([[3, 9], [1, 5]])
>>> result.row, result.column, result.value
(1, 1, 5)
"""

from ._certificate import Certificate
from ._command import command
from ._core import ALGORITHMS
from ._core import VERSION as __version__
from ._display.plot import plot
from ._dominance import MixedRemoval, Reduction, Removal, remove_dominated
from ._errors import (
    CacheError,
    CommandError,
    InfiniteEntryError,
    MissingEntryError,
    QueryLimitError,
    SampleError,
    UnsolvedError,
)
from ._exploitability import exploitability
from ._lazy import LazyMatrix, NoisyMatrix
from ._noisy_results import NoisyExploitability, NoisySafestLine, NoisySolution
from ._optimal_lines import OptimalLines, optimal_lines
from ._options import Options
from ._oracles import solve_with_oracles
from ._paths import get_include, get_library
from ._proofs import certify, certify_safest_column, certify_safest_row, check
from ._results import (
    Bounds,
    CheckResult,
    Exploitability,
    PseudoSaddlepoint,
    Result,
    SafestLine,
    StackResult,
)
from ._search import (
    find,
    find_bounds,
    find_one,
    find_pseudo,
    find_safest_column,
    find_safest_row,
    find_strict,
    value_if_saddlepoint_exists,
)
from ._solutions import LocalSolution, OracleSolution, Solution, StackSolution
from ._solve import solve, solve_each, solve_locally
from ._stack import find_each

__all__ = [
    "ALGORITHMS",
    "Bounds",
    "CacheError",
    "Certificate",
    "CheckResult",
    "CommandError",
    "Exploitability",
    "InfiniteEntryError",
    "LazyMatrix",
    "LocalSolution",
    "MissingEntryError",
    "MixedRemoval",
    "NoisyExploitability",
    "NoisyMatrix",
    "NoisySafestLine",
    "NoisySolution",
    "OptimalLines",
    "Options",
    "OracleSolution",
    "PseudoSaddlepoint",
    "QueryLimitError",
    "Reduction",
    "Removal",
    "Result",
    "SafestLine",
    "SampleError",
    "Solution",
    "StackResult",
    "StackSolution",
    "UnsolvedError",
    "__version__",
    "certify",
    "certify_safest_column",
    "certify_safest_row",
    "check",
    "command",
    "exploitability",
    "find",
    "find_bounds",
    "find_each",
    "find_one",
    "find_pseudo",
    "find_safest_column",
    "find_safest_row",
    "find_strict",
    "get_include",
    "get_library",
    "optimal_lines",
    "plot",
    "remove_dominated",
    "solve",
    "solve_each",
    "solve_locally",
    "solve_with_oracles",
    "value_if_saddlepoint_exists",
]
