"""Certificates, and the JSON file that they share with the program."""

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Self, TypeAlias

from . import _core
from ._options import RowPlayer

Cell: TypeAlias = tuple[int, int]
Claim: TypeAlias = Literal[
    "saddlepoint",
    "strict_saddlepoint",
    "no_strict_saddlepoint",
    "no_saddlepoint",
    "safest_row",
    "safest_column",
    "mixed",
]


@dataclass(frozen=True, kw_only=True)
class Certificate:
    """A proof of an answer that names O(m + n) cells. ``check`` confirms it against a matrix.

    Attributes:
        cell, value: the saddlepoint, or the worst entry of the safest line, and its value as text.
        row_witnesses, column_witnesses: a column for each row, and a row for each column: both for
            a claim that there is none, and those of its own side for a safest line.
        rivals: for "no_strict_saddlepoint", a tie for each cell that is both kinds of witness.
        exact, lower, upper, rows, row_probabilities, columns, column_probabilities: for "mixed",
            those of a Solution, with the numbers as text.
    """

    shape: tuple[int, int]
    row_player: RowPlayer
    claim: Claim
    cell: Cell | None = None
    value: str | None = None
    row_witnesses: tuple[int, ...] = ()
    column_witnesses: tuple[int, ...] = ()
    rivals: tuple[Cell, ...] = ()
    exact: bool = False
    lower: str | None = None
    upper: str | None = None
    rows: tuple[int, ...] = ()
    row_probabilities: tuple[str, ...] = ()
    columns: tuple[int, ...] = ()
    column_probabilities: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        """Check the form only, and turn lists into tuples."""
        _core.certificate_document(vars(self))
        for name, value in vars(self).items():
            object.__setattr__(self, name, _with_tuples(value))

    def to_json(self) -> str:
        return json.dumps(_core.certificate_document(vars(self))) + "\n"

    @classmethod
    def from_json(cls, text: str | bytes) -> Self:
        """Raises ValueError if the text is not a certificate of a known version."""
        try:
            document = json.loads(text, object_pairs_hook=_without_repeats)
        except (ValueError, RecursionError) as error:
            raise ValueError(f"not a certificate: {error}") from None
        _core.vet_certificate(document if isinstance(document, dict) else {})
        return cls._from_document(document)

    @classmethod
    def _from_document(cls, document: dict[str, Any]) -> Self:
        return cls(**{name: document[name] for name in document.keys() - {"format", "version"}})

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.to_json(), encoding="utf-8")

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        try:
            return cls.from_json(Path(path).read_bytes())
        except ValueError as error:
            raise ValueError(f"{os.fspath(path)}: {error}") from None


def _with_tuples(value: object) -> object:
    return tuple(map(_with_tuples, value)) if isinstance(value, list | tuple) else value


def _without_repeats(members: list[tuple[str, Any]]) -> dict[str, Any]:
    # A member that is there twice could show a reader one claim and the checker another.
    if len(members) > 100:
        raise ValueError("it has too many members")
    unique = dict(members)
    if len(unique) != len(members):
        raise ValueError("a member is there twice")
    return unique
