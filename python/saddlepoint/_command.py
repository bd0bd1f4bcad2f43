"""An executable as the function of a matrix."""

import math
import os
import re
import reprlib
import shlex
import string
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from . import _children
from ._core import for_terminal
from ._errors import CommandError
from ._grid import Point
from ._numbers import Number

COLOURS = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
BETWEEN_WORDS = re.compile(r"""[\s=;()\[\]{}"']+|(?<!\d):""")
NUMBER_LIKE = re.compile(r".*\d.*|[-+]?(nan|inf|infinity)[.,]?", re.IGNORECASE)
DECIMAL = re.compile(r"[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf|infinity)", re.IGNORECASE | re.ASCII)
SHOWN_LINES = 10
SHOWN_CHARACTERS = 2000


def command(
    arguments: Sequence[str | os.PathLike[str]], timeout: float | None = None
) -> Callable[..., Number]:
    """A function that runs a program, with no shell, and returns the last number that it prints.

    Args:
        arguments: the program and its arguments. In each string, ``{name}`` stands for the
            parameter of that name, as in ``str.format``, and ``{seed}`` for the seed of a sample.
            Without a grid the names are ``i`` and ``j``.
        timeout: the seconds after which the program and its children are killed.

    The function raises CommandError for a bad exit status, a time-out, or no number.
    """
    if isinstance(arguments, str | bytes) or not isinstance(arguments, Sequence) or not arguments:
        raise TypeError('arguments must be a list, such as ["./sim", "--k", "{k}"]')
    if timeout is not None and not 0 < timeout <= math.inf:
        raise ValueError(f"timeout must be a positive number of seconds, not {timeout!r}")
    return Command(tuple(map(_template_of, arguments)), timeout)


def _template_of(argument: object) -> str:
    if isinstance(argument, os.PathLike):
        return os.fsdecode(argument).replace("{", "{{").replace("}", "}}")
    if not isinstance(argument, str):
        raise TypeError(f"each argument must be a string or a path, not {argument!r}")
    try:
        list(string.Formatter().parse(argument))
    except ValueError:
        raise ValueError(f"unmatched brace in {argument!r}; write a brace itself twice") from None
    return argument


@dataclass(frozen=True)
class Command:
    templates: tuple[str, ...]
    timeout: float | None

    def __call__(self, /, *cell: int, **named: Any) -> Number:
        parameters = Point(zip(("i", "j", "seed"), cell, strict=False), **named)
        if any(isinstance(value, np.ndarray) for value in cell + tuple(named.values())):
            raise TypeError("a command takes no arrays, so it cannot be vectorized")
        arguments = [_filled(template, parameters) for template in self.templates]

        def failure(what: str, errors: bytearray) -> CommandError:
            lines = errors.decode(errors="replace")[-SHOWN_CHARACTERS:].splitlines()[-SHOWN_LINES:]
            told = [f"`{shlex.join(arguments)}` {what}, for {parameters or 'no parameters'}"]
            told += ["Its standard error ends:"] * bool(lines) + [f"  {line}" for line in lines]
            return CommandError("\n".join(map(for_terminal, told)))

        try:
            outcome = _children.run(arguments, self.timeout)
        except (OSError, ValueError) as error:
            raise failure(f"could not be started ({error})", bytearray()) from None
        if outcome.status is None:
            raise failure(f"timed out after {self.timeout:g} s", outcome.errors)
        if outcome.status < 0:
            raise failure(f"was killed by signal {-outcome.status}", outcome.errors)
        if outcome.status > 0:
            raise failure(f"ended with exit status {outcome.status}", outcome.errors)
        if (word := _last_figure(outcome.output)) is None:
            raise failure("printed no number", outcome.errors)
        if (number := _number_of(word)) is None:
            raise failure(f"printed {reprlib.repr(word)} last, which is no number", outcome.errors)
        return number


def _filled(template: str, parameters: Point) -> str:
    try:
        return template.format_map(parameters)
    except (KeyError, ValueError) as error:
        why = "names no parameter" if isinstance(error, KeyError) else f"is faulty ({error})"
        raise ValueError(
            f"the argument {template!r} {why}; the parameters are {', '.join(parameters)}, "
            "and a brace itself is written twice"
        ) from None


def _last_figure(output: bytearray) -> str | None:
    """The last word with a number in it. A part of it, or an earlier one, would be a guess."""
    words = BETWEEN_WORDS.split(COLOURS.sub("", output.decode(errors="replace")))
    if len(output) == _children.KEPT_BYTES:
        del words[0]  # It may have been cut.
    return next((word for word in reversed(words) if NUMBER_LIKE.fullmatch(word)), None)


def _number_of(word: str) -> Number | None:
    word = word.removesuffix(",").removesuffix(".")
    if re.fullmatch(r"[-+]?[0-9]{1,4000}", word):
        return int(word)
    if re.fullmatch(r"[-+]?[0-9]{1,4000}/[1-9][0-9]{0,3999}", word):
        return Fraction(word)
    word = re.sub(r"(?<=[\d.])[dD](?=[-+]\d)", "e", word)  # As Fortran writes an exponent.
    return float(word) if DECIMAL.fullmatch(word) else None
