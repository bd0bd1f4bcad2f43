"""Which columns of a table that has no index name its rows."""

import re
from collections.abc import Callable, Sequence
from typing import Any

SAVED_INDEX = re.compile(r"__index_level_\d+__|__null_dask_index__")
EMPTY_CORNERS = ("", "Unnamed: 0")
"""What the readers of CSV call a first column without a heading."""
PLAIN_NUMBER = re.compile(r"-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
WRITTEN_NUMBER = re.compile(
    r"""[-+\u2212]? (
        (\d+([,'\s]\d+)* \.?\d* | \.\d+) (e[-+]?\d+)?  # with groups, or a decimal comma
        | \d+(\.\d{3})+,\d+ | \d+/\d+ | inf | infinity
    )""",
    re.IGNORECASE | re.VERBOSE,
)
MISSING = re.compile(r"[-\u2013\u2014.?]*|#?n/?a|nan|null|none|#\S+[!?]|err:\d+", re.IGNORECASE)
ROWS_JUDGED = 1000
LONGEST_NUMBER = 100


def index_columns(names: Sequence[Any]) -> list[int]:
    """Those whose names show that they were the index of the frame that was saved."""
    found = [k for k, name in enumerate(names) if SAVED_INDEX.fullmatch(str(name))]
    has_empty_corner = len(names) > 1 and str(names[0]) in EMPTY_CORNERS and names[1] != ""
    return [0, *found] if has_empty_corner else found


def require_labels(name: str, first_texts: Callable[[int | None], list[str | None]]) -> None:
    """Refuse a column of text that may be payoffs, which one odd cell kept from being numbers.

    No reader leaves plain numbers alone as text, so those were meant as labels. ``first_texts``
    gives so many cells, or all.
    """
    judged = [(text or "")[:LONGEST_NUMBER].strip() for text in first_texts(ROWS_JUDGED)]
    present = [text for text in judged if not MISSING.fullmatch(text)]
    numbers = sum(WRITTEN_NUMBER.fullmatch(text) is not None for text in present)
    if 2 * numbers < len(present):
        return
    for row, text in enumerate(first_texts(None)):
        if text is None or not PLAIN_NUMBER.fullmatch(text[:LONGEST_NUMBER]):
            raise TypeError(
                f"the column {name!r} is text that may be payoffs, with {text!r} at row {row}; "
                f"cast it to numbers, or to a categorical type if it holds the rows' labels"
            )
