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

class Source:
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
def find_in_stack(games: _Array, answers: _Array, request: Request, /) -> None: ...
