"""Names for the lines of a grid that stay the same when the grid changes, and in later runs."""

import dataclasses
import datetime
import enum
import hashlib
import json
import math
import numbers
import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ._grid import GridSide
from ._numbers import exact, spell


class LineNames:
    """The name of a line is a JSON object with a text for the value of each axis."""

    def __init__(self, side: GridSide) -> None:
        self._texts = {
            name: _Numerals(values) if isinstance(values, range) else _Texts(values)
            for name, values in side.axes.items()
        }

    def name_of(self, line: int) -> str:
        return json.dumps(GridSide.pick(self._texts, line), sort_keys=True)

    def line_of(self, point: Mapping[str, str]) -> int | None:
        """From a parsed name. None if this side has no such line."""
        if point.keys() != self._texts.keys():
            return None
        line = 0
        for name, texts in self._texts.items():
            if (step := texts.step_of(point[name])) is None:
                return None
            line = line * len(texts) + step
        return line

    def keys(self) -> list[int]:
        """A hash of 64 bits for every line."""
        keys = np.zeros(1, np.uint64)
        for name, texts in self._texts.items():
            named = (ascii((name, texts[step])).encode() for step in range(len(texts)))
            digests = (hashlib.blake2b(each, digest_size=8) for each in named)
            of_axis = np.frombuffer(b"".join(each.digest() for each in digests), "<u8")
            keys = np.add.outer(keys, of_axis).ravel()
        return list(keys.tolist())


class _Texts(list[str]):
    """No two are the same, since lines that shared samples would not be independent."""

    def __init__(self, values: Any) -> None:
        seen: Counter[str] = Counter()
        for step, value in enumerate(values):
            try:
                text = _text_of(value)
            except (TypeError, ValueError, RecursionError):
                text = f"<{step} of {len(values)}>"
            seen[text] += 1
            self.append(text if seen[text] == 1 else f"{text} <again {seen[text] - 1}>")
        self.step_of = {text: step for step, text in enumerate(self)}.get


@dataclasses.dataclass
class _Numerals:
    """The same for a range, which may be too long to list."""

    values: range

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, step: int) -> str:
        return str(self.values[step])

    def step_of(self, text: str) -> int | None:
        is_inside = re.fullmatch(r"-?[0-9]{1,4000}", text) and int(text) in self.values
        return self.values.index(int(text)) if is_inside else None


def _text_of(value: Any) -> str:
    """Raises TypeError for an object whose state cannot be told from outside."""
    if isinstance(value, enum.Enum):
        return f"{type(value).__qualname__}.{value.name}"
    if value is None or isinstance(value, bool | np.bool_):
        return str(value)
    if isinstance(value, numbers.Real | Decimal):
        return _text_of_number(value)
    if isinstance(value, str | bytes | os.PathLike):
        return repr(str(value) if isinstance(value, str) else os.fsencode(value))
    if isinstance(value, complex | datetime.date | datetime.timedelta | np.datetime64):
        return f"<{value}>"
    if isinstance(value, tuple | list | np.ndarray):
        return _listed("()", map(_text_of, value))
    if isinstance(value, set | frozenset):
        return _listed("{}", sorted(map(_text_of, value)))
    if isinstance(value, dict):
        return _listed("{}", sorted(f"{_text_of(k)}: {_text_of(v)}" for k, v in value.items()))
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        fields = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
        return type(value).__qualname__ + _text_of(fields)
    raise TypeError


def _text_of_number(value: Any) -> str:
    """Numbers get the same text exactly if they are equal, so 2 and 2.0 are one point."""
    number = exact(value, "a parameter")
    if isinstance(number, Decimal):
        number = Fraction(number) if number.is_finite() else float(number)
    if isinstance(number, float) and not math.isfinite(number):
        return str(number)
    if number == int(number):
        return spell(int(number))
    return spell(float(number) if -(2**53) < number < 2**53 and float(number) == number else number)


def _listed(brackets: str, items: Iterable[str]) -> str:
    return brackets[0] + ", ".join(items) + brackets[1]
