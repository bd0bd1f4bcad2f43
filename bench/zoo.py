"""Seeded games from real models, and a judge of their solutions that shares no code with us.

A family makes a game of about n by n, or of the nearest size that its model has.
"""

from collections.abc import Callable
from itertools import combinations_with_replacement
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Family: TypeAlias = Callable[[int, Generator], Array]

PENALTY = 1e15


def grid(n: int) -> tuple[Array, Array]:
    x = np.linspace(0, 1, n)
    return x[:, None], x[None, :]


def kernel(shape: Callable[[Array], Array]) -> Family:
    return lambda n, _: shape(np.subtract(*grid(n)))


def on_grid(payoff: Callable[[Array, Array], Array]) -> Family:
    return lambda n, _: payoff(*grid(n))


def offsets(n: int) -> Array:
    return np.subtract.outer(np.arange(n), np.arange(n))


def blotto(soldiers: int, rival: int, values: list[float]) -> Array:
    def splits(total: int) -> Array:
        cuts = combinations_with_replacement(range(total + 1), len(values) - 1)
        return np.diff([(0, *each, total) for each in cuts])

    payoffs: Array = np.sign(splits(soldiers)[:, None] - splits(rival)[None]) @ np.array(values)
    return payoffs


def soldiers_for(n: int) -> int:
    """So that three fields give about n splits."""
    return max(1, round((2 * n) ** 0.5 - 1.5))


def low_rank(n: int, random: Generator, rank: int) -> Array:
    return random.normal(size=(n, rank)) @ random.normal(size=(rank, n))


def near_copies(n: int, random: Generator, noise: float) -> Array:
    kinds = max(2, n // 5)
    rows, columns = random.integers(kinds, size=(2, n))
    copies: Array = random.random((kinds, kinds))[rows][:, columns]
    return copies + noise * random.normal(size=(n, n))


def penalties(n: int, random: Generator, count: int, signs: list[int]) -> Array:
    a = random.integers(10, size=(n, n)).astype(float)
    a.flat[random.integers(n * n, size=count)] = PENALTY * random.choice(signs, count)
    return a


def ranking(n: int, random: Generator, met: float) -> Array:
    """Margins between rated players, and 0 for pairs that never met."""
    skill = random.normal(size=n)
    margins = np.round(1e4 * (np.subtract.outer(skill, skill) + 2 * random.normal(size=(n, n))))
    upper = np.triu(margins * (random.random((n, n)) < met), 1)
    table: Array = upper - upper.T
    return table


def tournament(n: int, random: Generator) -> Array:
    upper = np.triu(random.choice([-1.0, 1.0], (n, n)), 1)
    table: Array = upper - upper.T
    return table


def win_rates(n: int, random: Generator) -> Array:
    """Ratings, and styles that beat one another in a circle."""
    skill, angle = 0.3 * random.normal(size=n), 2 * np.pi * random.random(n)
    edge = np.subtract.outer(skill, skill) + np.sin(np.subtract.outer(angle, angle))
    rates: Array = 1 / (1 + np.exp(-edge))
    return rates


def distances(n: int, random: Generator) -> Array:
    points = random.random((n, 2))
    lengths: Array = np.linalg.norm(points[:, None] - points[None], axis=2)
    return lengths


def graph(n: int, random: Generator) -> Array:
    """A guard catches an intruder at its own or a neighbouring vertex."""
    edges = random.random((n, n)) < 2 / n
    return (edges | edges.T | np.eye(n, dtype=bool)).astype(float)


def grid_patrol(n: int, _: Generator) -> Array:
    side = max(2, round(n**0.5))
    east, north = np.divmod(np.arange(side * side), side)
    near: Array = abs(np.subtract.outer(east, east)) + abs(np.subtract.outer(north, north)) <= 1
    return near.astype(float)


def security(n: int, random: Generator) -> Array:
    """The attacker gains the worth of a target, and less if it is the guarded one."""
    worth = random.lognormal(0, 0.3, n)
    return worth[:, None] * (1 - np.diag(random.uniform(0.5, 1, n)))


def scaled(n: int, random: Generator) -> Array:
    rows, columns = 10 ** random.uniform(-4, 4, (2, n))
    sizes: Array = np.outer(rows, columns)
    return sizes * random.normal(size=(n, n))


FAMILIES: dict[str, Family] = {
    "uniform": lambda n, r: r.random((n, n)),
    "three values": lambda n, r: r.integers(-1, 2, (n, n)).astype(float),
    "tall": lambda n, r: r.normal(size=(n, max(2, n // 10))),
    "tanh kernel": kernel(lambda d: np.tanh(30 * d) - 2 * d),
    "Lorentz kernel": kernel(lambda d: 1 / (1 + 1000 * d**2)),
    "narrow Gauss kernel": kernel(lambda d: np.exp(-1000 * d**2)),
    "wide Gauss kernel": kernel(lambda d: np.exp(-30 * d**2)),
    "Laplace kernel": kernel(lambda d: np.exp(-10 * abs(d))),
    "sinc kernel": kernel(lambda d: np.sinc(12 * d)),
    "squared distance": kernel(lambda d: d**2),
    "polynomial": on_grid(lambda x, y: 5 * x * y - 2 * x**2 - 2 * x * y**2 - y),
    "waves": on_grid(lambda x, y: np.sin(10 * (x + 1) * (y + 2))),
    "Hilbert": lambda n, _: 1 / (1.0 + np.add.outer(np.arange(n), np.arange(n))) - np.eye(n) / n,
    "silent duel": on_grid(lambda s, t: s - t + np.sign(t - s) * s * t),
    "noisy duel": on_grid(lambda s, t: np.where(s < t, 2 * s - 1, (s > t) * (1 - 2 * t))),
    "all-pay auction": on_grid(lambda s, t: np.sign(s - t) - 2.5 * (s - t)),
    "inspection": on_grid(lambda s, t: np.where(t >= s, t - s, 1 - s)),
    "hide and seek in the plane": distances,
    "security": security,
    "search of boxes": lambda n, _: np.diag(np.arange(1.0, n + 1) ** 2),
    "Blotto": lambda n, _: blotto(soldiers_for(n), soldiers_for(n), [1, 1, 1]),
    "unequal Blotto": lambda n, _: blotto(soldiers_for(n) + 1, soldiers_for(n), [1, 1.5, 2]),
    "copies": lambda n, r: near_copies(n, r, 0),
    "copies and noise of 1e-10": lambda n, r: near_copies(n, r, 1e-10),
    "copies and noise of 1e-6": lambda n, r: near_copies(n, r, 1e-6),
    "rank 4": lambda n, r: low_rank(n, r, 4),
    "rank 5 to six decimals": lambda n, r: low_rank(n, r, 5).round(6),
    "rank 3 in float32": lambda n, r: low_rank(n, r, 3).astype(np.float32).astype(float),
    "Cauchy": lambda n, r: r.standard_cauchy((n, n)),
    "log-normal": lambda n, r: r.lognormal(0, 4, (n, n)),
    "scaled lines": scaled,
    "common offset": lambda n, r: 1e8 + r.integers(100, size=(n, n)),
    "a few penalties": lambda n, r: penalties(n, r, 1 + n // 3, [1]),
    "many penalties": lambda n, r: penalties(n, r, 1 + n * n // 50, [1]),
    "penalties for both": lambda n, r: penalties(n, r, 1 + n // 2, [-1, 1]),
    "band": lambda n, _: (abs(offsets(n)) <= 2).astype(float),
    "second difference": lambda n, _: 2 * np.eye(n) - (abs(offsets(n)) == 1),
    "random graph": graph,
    "grid patrol": grid_patrol,
    "tournament": tournament,
    "win rates": win_rates,
    "ranking, half met": lambda n, r: ranking(n, r, 0.5),
    "ranking, few met": lambda n, r: ranking(n, r, min(0.3, 6 / n)),
}


def game(name: str, n: int, seed: int = 0) -> Array:
    return FAMILIES[name](n, np.random.default_rng([n, seed]))


def is_sparse(a: Array) -> bool:
    return bool(np.count_nonzero(a) < a.size / 20)


def gap_in_stakes(a: Array, x: Array, y: Array, row_player: str) -> float:
    """The gap of two strategies, over the weighted distance of their entries from the value."""
    assert min(x.min(), y.min()) >= 0
    assert max(abs(x.sum() - 1), abs(y.sum() - 1)) < 1e-12
    costs = a.astype(np.longdouble) * (1 if row_player == "min" else -1)
    last_digits = 1e-14 * x @ abs(costs), 1e-14 * abs(costs) @ y  # of each reply's sum
    for _ in range(2):  # The second time from near the value, which an offset does not blur.
        costs -= x @ costs @ y / x.sum() / y.sum()
    gap = (x @ costs - last_digits[0]).max() - (costs @ y + last_digits[1]).min()
    stake = (np.outer(x / x.max(), y / y.max()) * abs(costs)).max()
    steps = abs(a - a[x.argmax(), y.argmax()])  # for strategies that meet nothing but the value
    return float(gap / max(stake, steps[steps > 0].min())) if gap > 0 else 0.0
