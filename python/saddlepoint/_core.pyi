import enum
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from numpy.typing import NDArray

_Pair: TypeAlias = tuple[int, int]
_Array: TypeAlias = NDArray[Any]
_Answer: TypeAlias = tuple[list[int], list[int], Any, bool, int, int]

VERSION: str
ALGORITHMS: tuple[str, ...]

class Question(enum.Enum):
    all = ...
    one = ...
    strict = ...
    pseudo = ...
    bounds = ...
    safest_row = ...
    safest_column = ...

class Claim(enum.Enum):
    saddlepoint = ...
    strict_saddlepoint = ...
    no_strict_saddlepoint = ...
    no_saddlepoint = ...
    safest_row = ...
    safest_column = ...

class Stop(enum.Enum):
    accuracy = ...
    memory = ...
    queries = ...

class Calls(enum.Enum):
    cheap = ...
    dear = ...
    vectorized = ...
    parallel = ...

class Request:
    def __init__(
        self,
        maximise: bool,
        threads: int,
        seed: int,
        depth: int,
        max_queries: int | None,
        tick: Callable[[int], None] | None,
        /,
    ) -> None: ...
    @property
    def queries(self) -> int: ...

class SolveTask:
    def __init__(
        self,
        algorithm: str,
        tolerance: float | None,
        maximum_entropy: bool,
        max_memory: int | None,
        /,
    ) -> None: ...

class Source:
    def solve(
        self, request: Request, task: SolveTask, exact: bool, /
    ) -> tuple[Stop | None, Any]: ...
    def check_floats(
        self, request: Request, shape: _Pair, claim: tuple[Any, ...], /
    ) -> tuple[str, list[_Pair]]: ...
    def check_fractions(
        self, request: Request, shape: _Pair, claim: tuple[Any, ...], /
    ) -> tuple[str, list[_Pair]]: ...
    def remove_dominated(
        self, request: Request, weak: bool, /
    ) -> tuple[list[tuple[bool, int, int, bool]], list[int], list[int]]: ...
    def search(
        self, request: Request, question: Question, algorithm: str, wants_proof: bool, /
    ) -> Any: ...
    def check(
        self,
        request: Request,
        shape: _Pair,
        claim: Claim,
        cell: _Pair,
        row_witnesses: Sequence[int],
        column_witnesses: Sequence[int],
        rivals: Sequence[_Pair],
        /,
    ) -> tuple[str, list[_Pair], Any]: ...

class FunctionSource(Source):
    def __init__(
        self,
        rows: int,
        cols: int,
        calls: Calls,
        read: Callable[..., object],
        known: list[tuple[int, int, Any]],
        /,
    ) -> None: ...

class StoreSource(Source):
    def __init__(
        self,
        shape: _Pair,
        chunks: _Pair,
        load_cost: float,
        sample: _Array,
        read: Callable[[Callable[[], tuple[bytearray, int]]], _Array],
        for_each_tile: Callable[[Callable[[int, int, _Array], None]], None],
        /,
    ) -> None: ...

def open_array(
    array: _Array, swapped: bool, mask: _Array | None, file: bytes | None, /
) -> Source: ...
def open_sparse(
    rows: int, cols: int, row_starts: _Array, columns: _Array, values: _Array, /
) -> Source: ...
def find_in_array(array: _Array, question: Question, maximise: bool, /) -> _Answer | None: ...
def solve_array(array: _Array, maximise: bool, /) -> Any: ...
def solve_stack(games: _Array, numbers: _Array, request: Request, task: SolveTask, /) -> None: ...
def find_in_stack(games: _Array, answers: _Array, request: Request, /) -> None: ...
