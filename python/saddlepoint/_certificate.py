"""Certificates, and the JSON file that they share with the program."""

import json
import os
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal, Self, TypeAlias

from ._numbers import Number, exact
from ._options import RowPlayer, checked_row_player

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

FORMAT = "saddlepoint-certificate"
NEWEST_VERSION = 2
CLAIMS_OF_VERSION_2 = ("safest_row", "safest_column", "mixed")
COMMON_MEMBERS = ("shape", "row_player", "claim")
MEMBERS_OF_CLAIM = {
    "saddlepoint": ("cell", "value"),
    "strict_saddlepoint": ("cell", "value"),
    "no_strict_saddlepoint": ("row_witnesses", "column_witnesses", "rivals"),
    "no_saddlepoint": ("row_witnesses", "column_witnesses"),
    "safest_row": ("cell", "value", "row_witnesses"),
    "safest_column": ("cell", "value", "column_witnesses"),
    "mixed": (
        "exact",
        "lower",
        "upper",
        "rows",
        "row_probabilities",
        "columns",
        "column_probabilities",
    ),
}
SPELLING = re.compile(r"-?(inf|\d+/0*[1-9]\d*|\d+(\.\d*)?([eE][-+]?\d{1,18})?)", re.ASCII)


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
        checked_row_player(self.row_player)
        members = _members_of(self.claim)
        checked: dict[str, object] = {"shape": _pair(self.shape, "shape")}
        if "cell" in members:
            checked["cell"] = _pair(self.cell, "cell")
            if not isinstance(self.value, str) or not SPELLING.fullmatch(self.value):
                raise ValueError('"value" must be a number, written as a string')
        elif self.cell is not None or self.value is not None:
            raise ValueError(f'"cell" and "value" have no place beside {self.claim}')
        if type(self.exact) is not bool:
            raise ValueError('"exact" must be true or false')
        for name in {"lower", "upper"} & {*members}:
            _finite(getattr(self, name), name)
        for name in ("row_probabilities", "column_probabilities"):
            checked[name] = tuple(_finite(item, name) for item in _list(getattr(self, name), name))
        for name in ("row_witnesses", "column_witnesses", "rows", "columns"):
            checked[name] = tuple(_index(item, name) for item in _list(getattr(self, name), name))
        checked["rivals"] = tuple(_pair(item, "rivals") for item in _list(self.rivals, "rivals"))
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    def to_json(self) -> str:
        members = {name: getattr(self, name) for name in COMMON_MEMBERS + _members_of(self.claim)}
        return json.dumps({"format": FORMAT, "version": _version_of(self.claim), **members}) + "\n"

    @classmethod
    def from_json(cls, text: str | bytes) -> Self:
        """Raises ValueError if the text is not a certificate of a known version."""
        try:
            given = json.loads(text, object_pairs_hook=_without_repeats)
        except (ValueError, RecursionError) as error:
            raise ValueError(f"not a certificate: {error}") from None
        if not isinstance(given, dict) or given.pop("format", None) != FORMAT:
            raise ValueError(f'not a certificate: "format" is not "{FORMAT}"')
        version = _index(given.pop("version", None), "version")
        has = f"the certificate has version {version}"
        if not 1 <= version <= NEWEST_VERSION:
            raise ValueError(f"{has}, and this release reads 1 to {NEWEST_VERSION}")
        wanted = {*COMMON_MEMBERS, *_members_of(given.get("claim"))}
        if version != (own := _version_of(given["claim"])):
            raise ValueError(f'{has}, but the claim "{given["claim"]}" has version {own}')
        if missing := wanted - given.keys():
            raise ValueError(f'"{min(missing)}" is missing')
        if extra := given.keys() - wanted:
            raise ValueError(f"{min(extra)[:40]!r} has no place in this certificate")
        return cls(**given)

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.to_json(), encoding="utf-8")

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        try:
            return cls.from_json(Path(path).read_bytes())
        except ValueError as error:
            raise ValueError(f"{os.fspath(path)}: {error}") from None


def spell(value: Number) -> str:
    """Write an entry as the program does: a float in the fewest digits that identify its double."""
    value = exact(value, "the value")
    # Decimal, unlike int, can be printed at any length.
    if isinstance(value, Fraction):
        return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"
    return str(Decimal(value) if isinstance(value, int) else value).replace("Infinity", "inf")


def same_number(first: str, second: str) -> bool:
    return parse(first) == parse(second)


def parse(spelling: str) -> Decimal | Fraction:
    numerator, _, denominator = spelling.partition("/")
    if denominator:
        return Fraction(int(Decimal(numerator)), int(Decimal(denominator)))
    return Decimal(numerator)


def _version_of(claim: str) -> int:
    """A claim is written in the version that brought it, so that older releases can read it."""
    return 2 if claim in CLAIMS_OF_VERSION_2 else 1


def _members_of(claim: object) -> tuple[str, ...]:
    if not isinstance(claim, str) or claim not in MEMBERS_OF_CLAIM:
        raise ValueError(f'"claim" must be one of {", ".join(MEMBERS_OF_CLAIM)}')
    return MEMBERS_OF_CLAIM[claim]


def _without_repeats(members: list[tuple[str, Any]]) -> dict[str, Any]:
    # A member that is there twice could show a reader one claim and the checker another.
    unique = dict(members)
    if len(unique) != len(members):
        raise ValueError("a member is there twice")
    return unique


def _index(value: object, name: str) -> int:
    if type(value) is not int or not 0 <= value < 2**64:
        raise ValueError(f'"{name}" must hold whole numbers from 0 up')
    return value


def _finite(value: object, name: str) -> str:
    if not isinstance(value, str) or not SPELLING.fullmatch(value) or value.endswith("inf"):
        raise ValueError(f'"{name}" must hold finite numbers, written as strings')
    return value


def _list(value: object, name: str) -> tuple[Any, ...]:
    if not isinstance(value, list | tuple):
        raise ValueError(f'"{name}" must hold a list')
    return tuple(value)


def _pair(value: object, name: str) -> Cell:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError(f'"{name}" must hold [row, column]')
    return _index(value[0], name), _index(value[1], name)
