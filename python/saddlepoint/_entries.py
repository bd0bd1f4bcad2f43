"""What a cell holds, as a number or as an error that names the cell."""

import sys
from fractions import Fraction

import numpy as np

from ._errors import MissingEntryError
from ._numbers import Number, exact, is_nan, rational


def exact_entry(value: object, row: int, column: int) -> Number:
    """Return the entry of a cell as a Number, or raise an error that names the cell."""
    if type(value) is int or (type(value) is float and value == value):
        return value
    if isinstance(value, np.ndarray) and np.ma.is_masked(value):
        raise MissingEntryError(row, column, "masked")
    if value is None or value is getattr(sys.modules.get("pandas"), "NA", None):
        raise MissingEntryError(row, column, f"missing ({value})")
    number = exact(value, f"the entry at row {row}, column {column}")
    if is_nan(number):
        raise MissingEntryError(row, column, "NaN")
    return number


def rational_entry(value: object, row: int, column: int) -> Fraction | float:
    """For exact arithmetic. Only an infinity stays a float."""
    return rational(exact_entry(value, row, column), f"the entry at row {row}, column {column}")
