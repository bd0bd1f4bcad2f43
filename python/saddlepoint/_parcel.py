"""Carries an exception from a worker, whether or not it can be pickled."""

import pickle
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import Any


class Parcel:
    """Pickles without fail, and unpickles as the exception, or as the nearest thing to it.

    A result that fails to unpickle would break a whole process pool.
    """

    def __init__(self, error: BaseException) -> None:
        self._error = error

    def __reduce__(self) -> tuple[Any, ...]:
        error = self._error
        summary = type(error).__qualname__
        with suppress(Exception):
            summary += f": {error}"
        return _unpack, (next(_copies(error), None), summary, getattr(error, "__notes__", []))


class _WithoutConstructor:
    """Pickle calls a class with the exception's ``args``, which its constructor may not take."""

    def __init__(self, error: BaseException, arguments: Any) -> None:
        state = {name: value for name, value in vars(error).items() if _packed(value)}
        self._recipe = type(error), arguments, state

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, self._recipe


def _copies(error: BaseException) -> Iterator[bytes]:
    """Pickles that are known to load, the most faithful first."""
    with suppress(Exception):
        if (packed := _packed(error)) and str(pickle.loads(packed)) == str(error):
            yield packed
    with suppress(Exception):
        for arguments in (_builtin_base(type(error)).__reduce__(error)[1], (str(error),)):
            if packed := _packed(_WithoutConstructor(error, arguments)):
                yield packed


def _packed(value: object) -> bytes | None:
    # A class that Dask sent from a notebook can only go back the way it came, by cloudpickle.
    for pickler in (pickle, sys.modules.get("cloudpickle", pickle)):
        with suppress(Exception):
            packed: bytes = pickler.dumps(value)
            str(pickle.loads(packed))
            return packed
    return None


def _builtin_base(kind: type[BaseException]) -> Any:
    bases = (base for base in kind.__mro__ if issubclass(base, BaseException))
    return next(base for base in bases if base.__module__ == "builtins")


def _rebuild(kind: type[BaseException], arguments: Any, state: dict[str, Any]) -> BaseException:
    base = _builtin_base(kind)
    error: BaseException = base.__new__(kind, *arguments)
    base.__init__(error, *arguments)
    vars(error).update(state)
    return error


def _unpack(packed: bytes | None, summary: str, notes: list[str]) -> BaseException:
    error: BaseException = RuntimeError(summary)
    if packed is not None:
        with suppress(Exception):  # Its class may exist only on the worker.
            error = pickle.loads(packed)
    vars(error)["__notes__"] = notes
    return error
