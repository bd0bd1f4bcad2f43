"""The questions about a NoisyMatrix. The core chooses the samples, and this draws them."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._asking import Answer
from ._calls import Indices, Values, some_of
from ._computed import Evaluator, evaluating
from ._errors import QueryLimitError, SampleError
from ._grid import note_parameters, sides_of
from ._lazy import NoisyMatrix
from ._matrix import Matrix
from ._noisy_results import NoisyExploitability, NoisySafestLine, NoisySolution
from ._numbers import nearest_double
from ._options import Options, RowPlayer, Settings, checked_row_player
from ._parameters import LineNames
from ._progress import progress_bar

USUAL_CONFIDENCE = 0.95

Noisy = TypeVar("Noisy", NoisySolution, NoisySafestLine, NoisyExploitability)


def refuse_without_noise(**arguments: object) -> None:
    if given := [name for name, value in arguments.items() if value is not None]:
        raise TypeError(f"{given[0]} is for a NoisyMatrix; these entries are exact")


def refuse_with_noise(**arguments: object) -> None:
    if given := [name for name, value in arguments.items() if value]:
        raise TypeError(f"{given[0]} is for exact entries, not for a NoisyMatrix")


class NoisyQuestion:
    """Ask it once."""

    def __init__(
        self,
        a: NoisyMatrix,
        row_player: RowPlayer | None,
        tolerance: float | None,
        confidence: float | None,
        options: Options,
    ) -> None:
        if tolerance is None:
            raise TypeError("a NoisyMatrix needs tolerance=, the error that you accept in a mean")
        refuse_with_noise(algorithm=options.get("algorithm", "automatic") != "automatic")
        self._noisy = a
        self._settings = Settings(options)
        sides = sides_of(a.function)
        player = checked_row_player("min" if row_player is None else row_player)
        self._matrix = Matrix(a.shape, a, player, sides)
        tolerance = float(tolerance)
        confidence = float(USUAL_CONFIDENCE if confidence is None else confidence)
        self._terms = {"tolerance": tolerance, "confidence": confidence}
        keys = [LineNames(side).keys() for side in sides] if sides else [[], []]
        seed = _core.count_of("seed", options.get("seed", 0), 0, 2**64 - 1)
        self._session = _core.NoisySession(
            *a.shape, a._noise(), player == "max", tolerance, confidence, seed, keys
        )

    def solve(self) -> NoisySolution:
        self._session.start_solving()
        answer = self._answer("noisy_solve", self._session.solution)
        return self._if_certified(answer.result(NoisySolution))

    def safest_line(self, side: int) -> NoisySafestLine:
        self._session.start_seeking_safest(side)
        question = ("noisy_safest_row", "noisy_safest_column")[side]
        answer = self._answer(question, self._session.safest_line)
        line = answer["line"]
        result = answer.result(NoisySafestLine, label=answer.label(side, line))
        return self._if_certified(result, (None, line) if side else (line, None))

    def exploitability(self, rows: list[Any], columns: list[Any]) -> NoisyExploitability:
        self._session.start_appraising(list(map(float, rows)), list(map(float, columns)))
        answer = self._answer("noisy_exploitability", self._session.replies)
        return self._if_certified(answer.result(NoisyExploitability, **answer.labels_of_replies()))

    def _answer(self, question: str, found: Callable[[], dict[str, Any]]) -> Answer:
        with (
            progress_bar(self._settings, " samples") as tick,
            evaluating(self._noisy, self._settings, tick) as evaluator,
        ):
            while self._session.batch_size() and (samples := self._draw(evaluator)) is not None:
                try:
                    self._session.tell(samples)
                except SampleError as error:
                    note_parameters(self._noisy.function, error, error.row, error.column)
                    raise
            queries = evaluator.finished
        members = found() | self._terms
        members |= {"queries": queries, "samples": self._session.samples}
        members |= {"rounds": self._session.rounds, "assumption": self._noisy._assumption()}
        members |= {"shape": self._noisy.shape, "row_player": self._matrix.row_player}
        return Answer(question, self._matrix, self._settings, members | {"exact": False})

    def _batch(self) -> list[Indices]:
        return list(np.frombuffer(self._session.batch(), np.int64).reshape(3, -1))

    def _draw(self, evaluator: Evaluator) -> NDArray[np.float64] | None:
        """The samples of the batch, or None if they would pass ``max_queries``."""
        most = self._settings.max_queries
        left = self._session.batch_size() if most is None else most - evaluator.finished
        if evaluator.cache is None:
            fits = self._session.batch_size() <= left
            return _as_doubles(evaluator.evaluate(self._batch)) if fits else None
        # With a cache even a part of the batch is of use to the next run.
        samples = evaluator.cache.samples_at(*self._batch())
        missing = np.flatnonzero(np.isnan(samples))
        if len(drawn := missing[:left]):
            samples[drawn] = _as_doubles(evaluator.evaluate(some_of(self._batch, drawn)))
        return samples if len(missing) <= left else None

    def _if_certified(
        self, result: Noisy, candidates: tuple[int | None, int | None] = (None, None)
    ) -> Noisy:
        if result.certified:
            return result
        lower, upper = (
            bound if math.isfinite(bound := getattr(result, name, math.inf)) else None
            for name in ("lower", "upper")
        )
        if result.rounds == 0:
            known = "the first round of samples needs more"
            raise QueryLimitError(result.queries, None, None, known=known, unit="samples")
        known = f".best has the best so far: {result}".removesuffix(".")
        raise QueryLimitError(
            result.queries, lower, upper, result, True, candidates, known, "samples"
        )


def _as_doubles(parts: list[Values]) -> NDArray[np.float64]:
    arrays = [list(map(nearest_double, part)) if isinstance(part, list) else part for part in parts]
    return np.concatenate(arrays, dtype=np.float64)
