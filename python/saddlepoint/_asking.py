"""Puts any question about any input to the core, and turns its answer into a result."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from . import _core
from ._errors import QueryLimitError, UnsolvedError
from ._grid import grid_of
from ._inputs import as_matrix
from ._lazy import LazyMatrix
from ._matrix import Matrix
from ._options import Options, RowPlayer, Settings, checked_row_player
from ._shown import Shown
from ._solutions import Solution

Showable = TypeVar("Showable", bound=Shown)


@dataclass
class Answer:
    """What the core said. The names of its members are those of the program's JSON."""

    question: str
    matrix: Matrix
    settings: Settings
    members: dict[str, Any]

    def __bool__(self) -> bool:
        return bool(self.members["status"] == "answered")

    def __getitem__(self, name: str) -> Any:
        return self.members[name]

    def label(self, side: int, line: int) -> Any:
        """Side 0 is the rows."""
        return None if self.matrix.labels is None else self.matrix.labels[side][line]

    def labels_of_replies(self) -> dict[str, Any]:
        names = "best_row", "best_column"
        return {f"{name}_label": self.label(side, self[name]) for side, name in enumerate(names)}

    def result(self, kind: type[Showable], **fields: Any) -> Showable:
        """The fields that are not given are the members of the same names, and their labels."""
        known = {**self.members, "shape": self.matrix.shape, **fields}
        for side, noun in enumerate(("row", "column")):
            known[f"{noun}_labels"] = self.matrix.labels_of(side, known.get(f"{noun}s", ()))
            if noun in known:
                known[f"{noun}_label"] = self.label(side, known[noun])
        result = kind(**{name: known[name] for name in vars(kind)["__dataclass_fields__"]})
        kept = {
            "_question": self.question,
            "_options": self.settings.repeatable,
            "_members": {name: x for name, x in self.members.items() if name != "_certificate"},
            "_labels": self.matrix.labels,
            "_entries": self.matrix.small_copy(),
        }
        for name, value in kept.items():
            object.__setattr__(result, name, value)  # It may be frozen.
        return result


def prepare(
    a: object, row_player: RowPlayer | None, options: Options, **own: Any
) -> tuple[Matrix, Settings]:
    if isinstance(a, LazyMatrix) and (grid := grid_of(a.function)):
        own |= {"row_axes": grid.rows.lengths, "column_axes": grid.columns.lengths}
    settings = Settings(options, **own)
    matrix = as_matrix(a, settings)
    if row_player is not None:
        matrix.row_player = checked_row_player(row_player)
    return matrix, settings


def ask(
    question: str,
    a: object,
    row_player: RowPlayer | None,
    options: Options,
    given: Mapping[str, Any] | None = None,
    **own: Any,
) -> Answer:
    """Raises if the answer is not known yet.

    ``given`` has the arguments that only this question takes, and ``own`` those settings that not
    every function offers.
    """
    matrix, settings = prepare(a, row_player, options, **own)
    answer = Answer(question, matrix, settings, matrix.ask(question, settings, dict(given or {})))
    if answer["status"] != "not_known_yet":
        return answer
    best = None
    if "rows" in answer.members:
        is_guess = answer["lower"] is None
        answer.question = "solve_locally" if is_guess else "solve"
        answer.members |= {"value": answer["_value"], "exact": False}
        best = answer.result(
            Solution, **{"lower": -math.inf, "upper": math.inf} if is_guess else {}
        )
    known = answer["lower"], answer["upper"], best
    if answer["_why"] != "queries":
        raise UnsolvedError(answer["_why"], *known)
    if answer["_seeks_value"]:
        raise QueryLimitError(answer["queries"], *known, mixed=True)
    fields = _core.describe_search_so_far(answer.members, matrix.labels)
    words = _core.for_terminal("; ".join(f"{each.name}: {each.text}" for each in fields))
    words = f"{words} (counting from 0)" if fields else "no part of the answer is known"
    lines = answer["candidate_row"], answer["candidate_column"]
    raise QueryLimitError(answer["queries"], *known, False, lines, words)
