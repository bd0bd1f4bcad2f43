"""Games from real models, in every form. Each gap is computed again from the strategies.

SADDLEPOINT_ZOO_SIZES="300 1000" runs every form at other sizes, which takes many minutes.
"""

import itertools
import os

import numpy as np
import pytest
import saddlepoint
import scipy.sparse
import zoo

SIZES = [int(n) for n in os.environ.get("SADDLEPOINT_ZOO_SIZES", "3 6 15 40").split()]
FORMS = {
    "dense": lambda a: a,
    "sparse": scipy.sparse.csr_array,
    "lazy": lambda a: saddlepoint.LazyMatrix(a.shape, lambda i, j: a[i, j], vectorized=True),
}


def assert_solved(a, form, row_player, maximum_entropy):
    given = FORMS[form](a)
    solved = saddlepoint.solve(given, row_player=row_player, maximum_entropy=maximum_entropy)
    case = a.shape, form, row_player, maximum_entropy
    gap = zoo.gap_in_stakes(a, solved.row_strategy, solved.column_strategy, row_player)
    assert gap <= 1.1e-9, case
    assert saddlepoint.check(a, solved.certificate()).reason == "", case


@pytest.mark.parametrize("name", zoo.FAMILIES)
def test_every_form_is_solved(name):
    cases = itertools.product(SIZES, FORMS, ("min", "max"), (False, True))
    for seed, (n, *how) in enumerate(cases):
        a = zoo.game(name, n, seed)
        assert_solved(a.T if seed % 3 == 0 else a, *how)


@pytest.mark.parametrize("name", zoo.FAMILIES)
def test_a_size_that_takes_the_first_order_method(name):
    a = zoo.game(name, 250)
    assert_solved(a, "sparse" if zoo.is_sparse(a) else "dense", "max", maximum_entropy=False)
    assert_solved(a.T, "lazy", "min", maximum_entropy=True)


def test_the_judge_sees_a_gap_beside_a_penalty():
    a = np.array([[8, 6, 3], [0, 7, 3], [zoo.PENALTY, 3, 6]])
    x, y = np.array([7, 2, 0]) / 9, np.array([1, 8, 0]) / 9
    assert zoo.gap_in_stakes(a, x, y, "min") == 0
    assert zoo.gap_in_stakes(a, x + np.array([1e-8, -1e-8, 0]), y, "min") > 1e-8
