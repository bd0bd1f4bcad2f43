"""What a result keeps beside its fields, so that it can show itself."""

from typing import Any, NamedTuple

from ._core import Question

TABLE_SIDE = 12
"""A result keeps a copy of a matrix in memory if neither side is longer."""


class Search(NamedTuple):
    """Enough to repeat a search. ``question`` is None for ``solve``, which has ``task`` instead."""

    question: Question | None
    algorithm: str = "automatic"
    depth: int = 0
    seed: int = 0
    task: dict[str, Any] | None = None


class Shown:
    """The slots are no dataclass fields, so ``==``, ``repr`` and ``asdict`` leave them out.

    Any may be unset. ``_entries`` is a list of rows, or an array's dtype and bytes, which are much
    quicker to copy. ``_labels`` are those of all lines.
    """

    __slots__ = ("_entries", "_labels", "_search")
    _entries: Any
    _labels: tuple[list[Any], list[Any]]
    _search: Search

    # The imports wait, since those modules import the results.
    def __str__(self) -> str:
        from ._display.sentences import sentence_of

        return sentence_of(self)

    def _repr_html_(self) -> str:
        from ._display.tables import html_of

        return html_of(self)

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
