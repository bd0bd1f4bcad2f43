"""The progress bar."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

from ._options import Settings

Tick: TypeAlias = Callable[[int], None]
"""Takes the number of entries read so far."""
Watcher: TypeAlias = Callable[[float, float], object]
"""Takes the bounds on the value so far."""


@contextmanager
def progress_bar(settings: Settings, unit: str = " entries") -> Iterator[Tick]:
    """Show a bar if the settings ask for one. Only ``max_queries`` gives it a known total."""
    if not settings.progress:
        yield lambda _queries: None
        return
    with _bar(unit, settings.max_queries) as bar:
        yield lambda queries: bar.update(queries - bar.n)


@contextmanager
def bounds_bar(progress: bool | Watcher, most_calls: int | None) -> Iterator[Watcher]:
    """The user's own function, or else a bar of the oracles' calls if ``progress`` is true."""
    if callable(progress) or not progress:
        yield progress if callable(progress) else lambda _lower, _upper: None
        return
    with _bar(" calls", most_calls) as bar:

        def show(lower: float, upper: float) -> None:
            bar.set_postfix_str(f"value from {lower:.6g} to {upper:.6g}", refresh=False)
            bar.update()

        yield show


def _bar(unit: str, total: int | None) -> Any:
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        raise ImportError("progress=True needs tqdm: pip install tqdm") from error
    return tqdm(desc="saddlepoint", unit=unit, total=total)
