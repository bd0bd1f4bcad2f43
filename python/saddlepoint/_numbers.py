"""Python numbers that compare exactly with one another."""

import math
import numbers
import reprlib
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from ._foreign import as_numpy, is_a

Number: TypeAlias = int | float | Fraction | Decimal
GREATEST_EXPONENT = 9999
"""Of a Decimal or a long float that becomes a Fraction, whose digits must all be written out."""


def exact(value: Any, what: str) -> Number:
    """Convert any real number without rounding; ``what`` names it if it is none."""
    if type(value) in (float, int, Fraction, Decimal):
        return value  # type: ignore[no-any-return]
    if isinstance(value, numbers.Integral | np.bool_) and not isinstance(value, np.timedelta64):
        return int(value)
    if isinstance(value, Decimal):
        return Decimal(value)
    if isinstance(value, float | np.floating) and (float(value) == value or np.isnan(value)):
        return float(value)
    if hasattr(value, "_mpf_"):
        return _from_binary_float(value, what)
    if hasattr(value, "as_integer_ratio"):
        numerator, denominator = value.as_integer_ratio()
        return Fraction(int(numerator), int(denominator))
    if isinstance(value, numbers.Rational) and not isinstance(value, np.timedelta64):
        return Fraction(int(value.numerator), int(value.denominator))
    if is_a(value, "sympy.Number"):  # All that are left are the infinities and NaN.
        return float(value)
    if hasattr(value, "__array__") and getattr(value, "ndim", None) == 0:
        inside = np.asarray(as_numpy(value))[()]
        if type(inside) is not type(value):
            return exact(inside, what)
    shown = f"{type(value).__name__} {reprlib.repr(value)}"
    if is_a(value, "sympy.Expr") and value.is_number and value.is_real:
        raise TypeError(f"{what} is no fraction or float: {shown}; round it with evalf()")
    raise TypeError(f"{what} is not a real number: {shown}")


def _from_binary_float(value: Any, what: str) -> float | Fraction:
    """A float of any precision, from mpmath or SymPy. It stays a float if that rounds nothing."""
    is_negative, mantissa, exponent, bits = map(int, value._mpf_)
    if mantissa == 0:  # Zero, an infinity or NaN.
        return float(value)
    if abs(exponent + bits) * math.log10(2) > GREATEST_EXPONENT + 1:
        raise ValueError(f"{what} has an exponent beyond {GREATEST_EXPONENT}")
    number = (-mantissa if is_negative else mantissa) * Fraction(2) ** exponent
    is_double = abs(number) <= sys.float_info.max and float(number) == number
    return float(number) if is_double else number


def rational(number: Number, what: str) -> Fraction | float:
    """A Fraction, or a float if it is infinite."""
    if isinstance(number, Decimal) and number and abs(number.adjusted()) > GREATEST_EXPONENT:
        raise ValueError(f"{what} has an exponent beyond {GREATEST_EXPONENT}")
    return float(number) if number in (math.inf, -math.inf) else Fraction(number)


def nearest_double(number: Number) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def is_nan(number: Number) -> bool:
    # A signalling Decimal NaN raises when compared.
    return number.is_nan() if isinstance(number, Decimal) else number != number


def spell(value: object) -> str:
    """Write a number as the program does: a float in the fewest digits that identify its double."""
    number = exact(value, "the value")
    if isinstance(number, float | Decimal):
        return str(number).replace("Infinity", "inf")
    try:
        return str(number)
    except ValueError:  # Decimal, unlike int, can be printed and read at any length.
        return f"{Decimal(number.numerator)}/{Decimal(number.denominator)}".removesuffix("/1")


def parse(spelling: str) -> Fraction | Decimal:
    """The reverse. It is a Decimal only if it has a point or an exponent, or is infinite."""
    numerator, _, denominator = spelling.partition("/")
    if not numerator.removeprefix("-").isdigit():
        return Decimal(spelling)
    try:
        return Fraction(int(numerator), int(denominator or 1))
    except ValueError:
        return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))
