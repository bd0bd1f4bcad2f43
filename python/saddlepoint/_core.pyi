import enum
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from numpy.typing import NDArray

_Pair: TypeAlias = tuple[int, int]
_Answer: TypeAlias = tuple[list[int], list[int], Any, bool]
_ReadOne: TypeAlias = Callable[[int, int], object]
_ReadMany: TypeAlias = Callable[[bytes], list[Any]]

VERSION: str
ALGORITHMS: tuple[str, ...]

class Question(enum.Enum):
    all = ...
    strict = ...
    pseudo = ...
    bounds = ...

class Claim(enum.Enum):
    saddlepoint = ...
    strict_saddlepoint = ...
    no_strict_saddlepoint = ...
    no_saddlepoint = ...

class Request:
    def __init__(
        self,
        question: Question,
        wants_proof: bool,
        maximize: bool,
        algorithm: str,
        threads: int,
        seed: int,
        depth: int,
        tick: Callable[[int], None] | None,
        /,
    ) -> None: ...
    @property
    def queries(self) -> int: ...
    @property
    def rounds(self) -> int: ...

class Source:
    def answer(self, request: Request, /) -> Any: ...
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
    ) -> tuple[str, list[_Pair]]: ...
    def entry(self, row: int, column: int, /) -> Any: ...

def array_source(array: NDArray[Any], swapped: bool, mask: NDArray[Any] | None, /) -> Source: ...
def sparse_source(
    rows: int, cols: int, row_starts: NDArray[Any], columns: NDArray[Any], values: Source, /
) -> Source: ...
def function_source(
    rows: int, cols: int, read_one: _ReadOne | None, read_many: _ReadMany | None, /
) -> Source: ...
def remembering_source(
    rows: int,
    cols: int,
    read_one: _ReadOne | None,
    read_many: _ReadMany | None,
    known: list[tuple[int, int, Any]],
    limit: int | None,
    /,
) -> Source: ...
def find_in_array(
    array: NDArray[Any], strict: bool, maximize: bool, /
) -> tuple[_Answer, int, int] | None: ...
def find_in_stack(games: NDArray[Any], answers: NDArray[Any], request: Request, /) -> None: ...
def scan_store(
    rows: int,
    cols: int,
    sample: NDArray[Any],
    for_each_tile: Callable[[Callable[[int, int, NDArray[Any]], None]], None],
    read: Callable[[bytes], NDArray[Any]] | None,
    request: Request,
    /,
) -> Any: ...
