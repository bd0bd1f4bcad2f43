"""What the questions about a NoisyMatrix return."""

from dataclasses import dataclass
from typing import NoReturn

from ._results import Exploitability, SafestLine
from ._solutions import Solution


@dataclass(slots=True, kw_only=True)
class NoisySolution(Solution):
    """Strategies whose true gap is at most ``gap``, with ``confidence``, if ``assumption`` holds.

    Attributes:
        value: an estimate, which lies between the bounds.
        gap: at most ``tolerance``. For a pure pair it may be less than ``upper - lower``.
        certified: False only for the best so far in an error. The bounds are then infinite.
        samples: all that the answer took. ``queries`` leaves out those that came from a cache.
    """

    gap: float
    certified: bool
    tolerance: float
    confidence: float
    assumption: str
    samples: int

    _usual_question = "noisy_solve"

    def certificate(self) -> NoReturn:
        raise TypeError("samples make no certificate; exploitability checks these strategies anew")


@dataclass(frozen=True, slots=True, kw_only=True)
class NoisySafestLine(SafestLine):
    """A line than which none is safer by more than ``gap``.

    ``value`` estimates its worst mean, which is no worse than ``bound``. The others mean what they
    do in NoisySolution.
    """

    bound: float
    gap: float
    certified: bool
    tolerance: float
    confidence: float
    assumption: str
    samples: int


@dataclass(frozen=True, slots=True, kw_only=True)
class NoisyExploitability(Exploitability):
    """The strategies secure ``lower`` and ``upper``, and their true gap is at most ``gap``.

    If ``certified``, it is also at least ``gap - tolerance``. The replies are those that look best.
    The others mean what they do in NoisySolution.
    """

    certified: bool
    tolerance: float
    confidence: float
    assumption: str
    samples: int

    _usual_question = "noisy_exploitability"
