"""The progress bar."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

from ._options import Settings

Tick: TypeAlias = Callable[[int], None]
"""Takes the number of entries read so far."""


@contextmanager
def progress_bar(settings: Settings) -> Iterator[Tick]:
    """Show a bar if the settings ask for one. Only ``max_queries`` gives it a known total."""
    if not settings.progress:
        yield lambda _queries: None
        return
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        raise ImportError("progress=True needs tqdm: pip install tqdm") from error
    with tqdm(desc="saddlepoint", unit=" entries", total=settings.max_queries) as bar:
        yield lambda queries: bar.update(queries - bar.n)
