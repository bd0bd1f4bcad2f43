"""Other solvers of zero-sum games. Each takes one whose rows maximise, and gives both strategies.

They need the extra `peers`, and Gambit is left out unless it is installed.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from typing import Any, TypeAlias

import numpy as np
import scipy.optimize
import scipy.sparse
from families import Array

Strategies: TypeAlias = tuple[Any, Any]
Run: TypeAlias = Callable[[], Strategies]
"""Only this is timed. A peer's own form of the game is made before, where it has one."""


def highs(a: Array, method: str, most_seconds: float = np.inf, sparse: bool = False) -> Run:
    """Its strategies are zeros if it gives no answer."""
    m, n = a.shape
    limits = np.c_[-a.T, np.ones(n)]
    problem = (
        np.r_[np.zeros(m), -1],
        scipy.sparse.csc_array(limits) if sparse else limits,
        np.zeros(n),
        [np.r_[np.ones(m), 0]],
        [1],
    )
    bounds = [(0, None)] * m + [(None, None)]

    def run() -> Strategies:
        done = scipy.optimize.linprog(
            *problem, bounds=bounds, method=method, options={"time_limit": most_seconds}
        )
        return (done.x[:m], -done.ineqlin.marginals) if done.success else (np.zeros(m), np.zeros(n))

    return run


def quantecon(a: Array) -> Run:
    from quantecon.optimize import minmax

    minmax(np.eye(2))  # compiles it
    return lambda: minmax(a)[1:]


@cache
def minmax_loop() -> Any:
    import numba
    from quantecon.optimize import minmax

    def loop(games: Array) -> Strategies:
        count, m, n = games.shape
        x, y = np.empty((count, m)), np.empty((count, n))
        for k in range(count):
            _, x[k], y[k] = minmax(games[k])
        return x, y

    compiled = numba.njit(loop)
    compiled(np.ones((1, 2, 2)))
    return compiled


def quantecon_in_numba(games: Array) -> Run:
    return partial(minmax_loop(), games)


def nashpy(a: Array) -> Run:
    import nashpy

    run: Run = nashpy.Game(a).linear_program
    return run


def open_spiel(a: Array) -> Run:
    import pyspiel
    from open_spiel.python.algorithms import lp_solver

    game = pyspiel.create_matrix_game(a, -a)
    return lambda: lp_solver.solve_zero_sum_matrix_game(game)[:2]


def pdlp(a: Array, accuracy: float) -> Run:
    """It stops after 30 s. Its threads pay only for a large matrix."""
    from ortools.pdlp import solvers_pb2
    from ortools.pdlp.python import pdlp

    m, n = a.shape
    problem = pdlp.QuadraticProgram()
    problem.objective_vector = np.r_[np.zeros(m), -1]
    problem.constraint_matrix = scipy.sparse.csc_matrix(
        np.block([[a.T, -np.ones((n, 1))], [np.ones(m), 0]])
    )
    problem.constraint_lower_bounds = np.r_[np.zeros(n), 1]
    problem.constraint_upper_bounds = np.r_[np.full(n, np.inf), 1]
    problem.variable_lower_bounds = np.r_[np.zeros(m), -np.inf]
    problem.variable_upper_bounds = np.full(m + 1, np.inf)
    settings = solvers_pb2.PrimalDualHybridGradientParams(num_threads=2 if m >= 1000 else 1)
    settings.termination_criteria.time_sec_limit = 30
    limits = settings.termination_criteria.simple_optimality_criteria
    limits.eps_optimal_absolute = limits.eps_optimal_relative = accuracy

    def run() -> Strategies:
        done = pdlp.primal_dual_hybrid_gradient(problem, settings)
        return done.primal_solution[:m], done.dual_solution[:n]

    return run


def gambit(a: Array, rational: bool) -> Run:
    import pygambit

    game = getattr(pygambit, "StrategicGame", pygambit.Game).from_arrays(a, -a)  # 17, or 16

    def run() -> Strategies:
        solved = pygambit.nash.lp_solve(game, rational=rational)
        found = solved.equilibrium if hasattr(solved, "equilibrium") else solved.equilibria[0]
        number = Fraction if rational else float
        x, y = ([number(p) for _, p in found[player]] for player in game.players)
        return x, y

    return run
