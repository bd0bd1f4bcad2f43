"""Numbers and labels as short text with nothing in it that a terminal would obey."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Any

from .._certificate import spell
from .._numbers import exact

LONGEST_TEXT = 40


def printable(label: object, longest: int = LONGEST_TEXT) -> str:
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(label)[: longest + 1])
    return text if len(text) <= longest else text[: longest - 1] + "…"


def number(value: Any) -> str:
    """Exact, unless that would be long."""
    value = exact(value, "the value")
    if isinstance(value, Fraction) and value.denominator == 1:
        value = value.numerator
    if len(text := spell(value)) <= LONGEST_TEXT:
        return text
    if isinstance(value, Fraction):
        value = Context(Emin=MIN_EMIN, Emax=MAX_EMAX).divide(value.numerator, value.denominator)
    return f"about {Decimal(value):.12g}"


def brief(value: Any) -> str:
    """For a table, where a float has six digits."""
    value = exact(value, "the value")
    return f"{value:.6g}" if isinstance(value, float) else number(value)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def named(line: int, label: object) -> str:
    """A line's number, and its label if that says more."""
    text = None if label is None else printable(label)
    return str(line) if text in (None, str(line)) else f"{line} ({text})"
