"""Python numbers that compare exactly with one another."""

import math
import numbers
import reprlib
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

Number: TypeAlias = int | float | Fraction | Decimal
GREATEST_EXPONENT = 9999
"""Of a Decimal that becomes a Fraction, whose digits must all be written out."""


def exact(value: Any, what: str) -> Number:
    """Convert any real number without rounding; ``what`` names it if it is none."""
    if type(value) in (float, int, Fraction, Decimal):
        return value  # type: ignore[no-any-return]
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return exact(value.item(), what)
    if isinstance(value, numbers.Integral | np.bool_) and not isinstance(value, np.timedelta64):
        return int(value)
    if isinstance(value, Decimal):
        return Decimal(value)
    if isinstance(value, float | np.floating) and (float(value) == value or np.isnan(value)):
        return float(value)
    if hasattr(value, "as_integer_ratio"):
        numerator, denominator = value.as_integer_ratio()
        return Fraction(int(numerator), int(denominator))
    raise TypeError(f"{what} is not a real number: {type(value).__name__} {reprlib.repr(value)}")


def rational(number: Number, what: str) -> Fraction | float:
    """A Fraction, or a float if it is infinite."""
    if isinstance(number, Decimal) and number and abs(number.adjusted()) > GREATEST_EXPONENT:
        raise ValueError(f"{what} has an exponent beyond {GREATEST_EXPONENT}")
    return float(number) if number in (math.inf, -math.inf) else Fraction(number)


def is_nan(number: Number) -> bool:
    # A signalling Decimal NaN raises when compared.
    return number.is_nan() if isinstance(number, Decimal) else number != number
