"""How a result shows itself: the core's description, as a sentence or as HTML."""

from collections.abc import Iterable
from typing import Any, ClassVar

import numpy as np

from . import _core
from ._core import Emphasis

MOST_FIELDS = 44
# Translucent, to suit light and dark themes.
CELLS = {
    Emphasis.plain: '<td style="white-space: pre">{}</td>',
    Emphasis.heading: "<th>{}</th>",
    Emphasis.line: '<td style="background: rgba(0, 160, 70, 0.15)">{}</td>',
    Emphasis.answer: '<td style="background: rgba(0, 160, 70, 0.45)"><strong>{}</strong></td>',
}


class Shown:
    """The slots are no dataclass fields, so ``==``, ``repr`` and ``asdict`` leave them out.

    Any may be unset. ``_question`` and ``_options`` are enough to repeat a search, and ``_members``
    is the core's answer. ``_entries`` is a list of rows, or an array's dtype and bytes, which are
    much quicker to copy. ``_labels`` are those of all lines.
    """

    __slots__ = ("_entries", "_labels", "_members", "_options", "_question")
    _usual_question: ClassVar[str | None] = None
    """One whose description is true of any result of the class."""

    def _fields(self) -> dict[str, Any]:
        """The core's answer, as far as the fields hold it."""
        return {name: getattr(self, name) for name in getattr(self, "__dataclass_fields__", ())}

    def _description(self) -> _core.Description | None:
        if (question := getattr(self, "_question", self._usual_question)) is None:
            return None
        members = getattr(self, "_members", None) or self._fields()
        return _core.describe(question, members, getattr(self, "_labels", None))

    def _words(self) -> str | None:
        told = self._description()
        return None if told is None else "; ".join(filter(None, (told.headline, told.gist)))

    def _cells(self) -> Iterable[Iterable[tuple[str, Emphasis]]]:
        """The matrix with the answer marked, if it was kept, and otherwise the details."""
        if (told := self._description()) is None:
            return []
        if (entries := getattr(self, "_entries", None)) is not None:
            if isinstance(entries, tuple):
                entries = np.frombuffer(entries[1], entries[0]).reshape(self._fields()["shape"])
            table = _core.marked_table(
                told, list(map(list, entries)), getattr(self, "_labels", None)
            )
            return [[(cell.text, cell.weight) for cell in row] for row in table]
        fields = [(each.name, each.text) for each in told.fields]
        fields[MOST_FIELDS:] = [("…", "…")] * (len(fields) > MOST_FIELDS)
        return [[(name, Emphasis.heading), (text, Emphasis.plain)] for name, text in fields]

    def __str__(self) -> str:
        if (words := self._words()) is None:
            return repr(self)
        player = getattr(self, "row_player", None)
        aim = "" if player is None else f"the row player {player}imises; "
        return f"{_core.for_terminal(words)} ({aim}counting from 0)."

    def _repr_html_(self) -> str:
        rows = (
            "".join(CELLS[weight].format(_text(text)) for text, weight in row)
            for row in self._cells()
        )
        table = "".join(f"<tr>{row}</tr>" for row in rows)
        return f"<p>{_text(str(self))}</p>" + (f"<table>{table}</table>" if table else "")

    def __reduce__(self) -> tuple[Any, ...]:
        """A frozen dataclass would drop the slots, or refuse to set them."""
        names = [*getattr(self, "__dataclass_fields__", ()), *getattr(self, "__dict__", ())]
        names += [name for name in Shown.__slots__ if hasattr(self, name)]
        return _restored, (type(self), {name: getattr(self, name) for name in names})


def _restored(kind: type[Shown], attributes: dict[str, Any]) -> Shown:
    result = object.__new__(kind)
    for name, value in attributes.items():
        object.__setattr__(result, name, value)
    return result


def _text(text: str) -> str:
    """A notebook would typeset what lies between two dollar signs in one element."""
    return _core.for_markup(text).replace("$", "<span>$</span>")
