"""Iterated removal of dominated rows and columns. They count from 0."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Unpack

from ._asking import Answer, ask
from ._options import Options, RowPlayer
from ._shown import Shown


class Removal(NamedTuple):
    """One step: ``line`` goes, because the line ``by`` dominates it, strictly if ``strict``."""

    side: Literal["row", "column"]
    line: int
    by: int
    strict: bool
    label: Any = None
    by_label: Any = None


class MixedRemoval(NamedTuple):
    """As Removal, by the mixture that plays the lines ``by`` with those ``probabilities``."""

    side: Literal["row", "column"]
    line: int
    by: list[int]
    probabilities: list[Any]
    strict: bool
    label: Any = None
    by_labels: list[Any] | None = None


@dataclass(frozen=True, slots=True)
class Reduction(Shown):
    """The steps of iterated dominance, and the rows and columns that they leave.

    Each step is a Removal, or with ``mixed=True`` a MixedRemoval.
    """

    steps: list[Any]
    rows: list[int]
    columns: list[int]
    queries: int
    row_player: RowPlayer
    row_labels: list[Any] | None = None
    column_labels: list[Any] | None = None

    _usual_question = "dominance"

    def _fields(self) -> dict[str, Any]:
        return Shown._fields(self) | {"steps": [step._asdict() for step in self.steps]}


def remove_dominated(
    a: object,
    *,
    weak: bool = False,
    mixed: bool = False,
    exact: bool | None = None,
    row_player: RowPlayer | None = None,
    **options: Unpack[Options],
) -> Reduction:
    """Remove rows and columns that another line dominates, until there are none.

    A line is dominated strictly if the other is better against every line that is left, and weakly
    if the other is never worse and somewhere better. It reads every entry, and takes at most 8192
    rows and 8192 columns.

    Args:
        mixed: a mixture of other lines counts too.
        exact: find mixtures in Fractions; by default, unless a finite entry is a float.
        a, row_player, options: as for ``find``.
    """
    given = {"weak": bool(weak), "mixed": bool(mixed)}
    answer = ask("dominance", a, row_player, options, given, exact=exact)
    return answer.result(Reduction, steps=[_removal(answer, step) for step in answer["steps"]])


def _removal(answer: Answer, step: dict[str, Any]) -> Removal | MixedRemoval:
    side = 0 if step["side"] == "row" else 1
    label = answer.label(side, step["line"])
    if "probabilities" in step:
        return MixedRemoval(
            **step, label=label, by_labels=answer.matrix.labels_of(side, step["by"])
        )
    return Removal(**step, label=label, by_label=answer.label(side, step["by"]))
