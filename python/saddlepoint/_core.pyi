import enum
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypeVar

from numpy.typing import NDArray

_Pair: TypeAlias = tuple[int, int]
_Array: TypeAlias = NDArray[Any]
_Members: TypeAlias = dict[str, Any]
_Result = TypeVar("_Result")

VERSION: str
MOST_SAMPLES: int
MOST_KEPT_LINES: int
MOST_NOISY_LINES: int
COLOURS: tuple[str, ...]
ALGORITHMS: tuple[str, ...]

class Calls(enum.Enum):
    cheap = ...
    dear = ...
    vectorized = ...
    parallel = ...

class Keywords:
    def __init__(self, given: _Members, /) -> None: ...

class ReadLog:
    def note_full_pass(self) -> None: ...

class Source:
    def ask(
        self,
        question: str,
        keywords: Keywords,
        maximise: bool,
        given: _Members,
        tick: Callable[[int], None] | None,
        log: ReadLog | None,
        /,
    ) -> _Members: ...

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
def count_of(name: str, value: object, least: int, most: int, /) -> int: ...
def ask_shortly(
    kind: type[_Result], question: str, a: object, row_player: object, options: object, /
) -> _Result | None: ...
def solve_stack(games: _Array, numbers: _Array, keywords: Keywords, maximise: bool, /) -> None: ...
def find_in_stack(
    games: _Array, answers: _Array, keywords: Keywords, maximise: bool, /
) -> None: ...
def solve_with_oracles(
    payoff: Callable[[int, int], float],
    best_reply: Callable[[int, list[int], list[float]], int],
    tell: Callable[[float, float], object],
    maximise: bool,
    tolerance: float | None,
    max_calls: int | None,
    max_queries: int | None,
    /,
) -> _Members: ...
def vet_certificate(document: _Members, /) -> None: ...
def certificate_document(members: _Members, /) -> _Members: ...
def certificate_of_solution(members: _Members, /) -> _Members: ...

class Noise:
    @staticmethod
    def between(low: float, high: float, /) -> Noise: ...
    @staticmethod
    def with_sigma(sigma: float, /) -> Noise: ...

class NoisySession:
    samples: int
    rounds: int
    def __init__(
        self,
        rows: int,
        cols: int,
        spread: Noise,
        maximise: bool,
        tolerance: float,
        confidence: float,
        seed: int,
        line_keys: Sequence[list[int]],
        /,
    ) -> None: ...
    def start_solving(self) -> None: ...
    def start_seeking_safest(self, side: int, /) -> None: ...
    def start_appraising(self, rows: list[float], columns: list[float], /) -> None: ...
    def batch_size(self) -> int: ...
    def batch(self) -> bytearray: ...
    def tell(self, samples: _Array, /) -> None: ...
    def solution(self) -> _Members: ...
    def safest_line(self) -> _Members: ...
    def replies(self) -> _Members: ...

class Emphasis(enum.Enum):
    plain = ...
    heading = ...
    line = ...
    answer = ...

class Field:
    name: str
    text: str

class TableCell:
    text: str
    weight: Emphasis

class Description:
    headline: str
    gist: str
    fields: list[Field]
    lines: tuple[list[int], list[int]]

def describe(question: str, members: _Members, labels: object, /) -> Description: ...
def describe_search_so_far(members: _Members, labels: object, /) -> list[Field]: ...
def marked_table(
    told: Description, entries: object, labels: object, /
) -> list[list[TableCell]]: ...
def for_terminal(text: str, /) -> str: ...
def for_markup(text: str, /) -> str: ...

class Tick:
    line: int
    label: str

class Stretch:
    start: float
    size: float
    weight: float

class PictureSide:
    lines: int
    samples: int
    ticks: list[Tick]
    marked: list[Stretch]

class Picture:
    rows: PictureSide
    columns: PictureSide
    shades: list[int]
    values: list[str]
    scale_legend: str
    scale_ends: list[str]
    missing_legend: str
    has_bars: bool
    longest_bar: float
    marks_legend: str
    reads: list[list[int]]
    lift: float
    reads_legend: str
    def __init__(
        self, shape: _Pair, most: int, sample: list[float], told: Description, labels: object, /
    ) -> None: ...
    def show_reads(self, log: ReadLog, queries: int, is_sparse: bool, /) -> None: ...

def sampled_lines(lines: int, most: int, /) -> list[int]: ...
