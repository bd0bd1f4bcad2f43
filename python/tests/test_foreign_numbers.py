"""Numbers and tensors of other libraries. PyTorch is tested where it is installed."""

from fractions import Fraction

import mpmath
import numpy as np
import pytest
import saddlepoint
import sympy
from brute_force import summary

A = np.array([[1.5, 4, 2], [2, 9, 8], [0, 4, 3]])
ANSWER = ([0, 2], [1], 4, False)
TENSORS = {
    "xarray": ("xarray", lambda xarray, a: xarray.DataArray(a)),
    "jax": ("jax.numpy", lambda jnp, a: jnp.array(a)),
    "jax, bfloat16": ("jax.numpy", lambda jnp, a: jnp.array(a, jnp.bfloat16)),
    "torch": ("torch", lambda torch, a: torch.tensor(a)),
    "torch, bfloat16": ("torch", lambda torch, a: torch.tensor(a, dtype=torch.bfloat16)),
    "torch, with a gradient": ("torch", lambda torch, a: torch.tensor(a, requires_grad=True)),
}


@pytest.fixture(params=TENSORS)
def tensor(request):
    name, make = TENSORS[request.param]
    library = pytest.importorskip(name)
    return lambda a: make(library, a)


def value_of(number):
    return saddlepoint.find(saddlepoint.LazyMatrix((1, 1), lambda i, j: number)).value


def test_a_function_may_return_tensors(tensor):
    a = tensor(A)
    for matrix in (
        a,
        saddlepoint.LazyMatrix(A.shape, lambda i, j: a[i, j]),
        saddlepoint.LazyMatrix(A.shape, lambda i, j: tensor(A[i, j]), vectorized=True),
        saddlepoint.LazyMatrix(A.shape, lambda i, j: list(tensor(A[i, j])), vectorized=True),
    ):
        assert summary(saddlepoint.find(matrix)) == ANSWER
    assert type(value_of(a[0, 0])) is float
    with pytest.raises(saddlepoint.MissingEntryError, match="row 0, column 0 is NaN"):
        value_of(tensor(np.array(np.nan)))
    with pytest.raises(TypeError, match="not a real number"):
        value_of(a[0])


def test_a_list_of_tensors_is_a_matrix(tensor):
    assert summary(saddlepoint.find(list(tensor(A)))) == ANSWER


def test_a_tensor_is_a_stack(tensor):
    games = tensor(np.stack([A, np.eye(3)]))
    assert saddlepoint.find_each(games).value.tolist() == [4, None]
    assert saddlepoint.solve_each(games).value == pytest.approx([4, 1 / 3])


@pytest.mark.parametrize("time", [np.datetime64(1, "ns"), np.timedelta64(1, "ns")])
def test_a_time_in_an_array_is_no_number(time):
    with pytest.raises(TypeError, match="not a real number"):
        value_of(np.array(time))


@pytest.mark.parametrize(
    ("number", "meant"),
    [
        (sympy.Integer(10**30 + 1), 10**30 + 1),
        (sympy.Rational(-1, 3), Fraction(-1, 3)),
        (sympy.S.Half, Fraction(1, 2)),
        (sympy.Float(-0.1), -0.1),
        (sympy.Float(0), 0.0),
        (sympy.Float(2**70 + 1, 40), Fraction(2**70 + 1)),
        (sympy.oo, np.inf),
        (-sympy.oo, -np.inf),
        (mpmath.mpf(0.1), 0.1),
        (mpmath.mpf("-inf"), -np.inf),
        (mpmath.mpf(2) ** 2000, Fraction(2**2000)),
        (-(mpmath.mpf(2) ** -2000), Fraction(-1, 2**2000)),
        (mpmath.fadd(1, 2.0**-80, exact=True), 1 + Fraction(1, 2**80)),
    ],
    ids=lambda number: type(number).__name__,
)
def test_sympy_and_mpmath_numbers_are_not_rounded(number, meant):
    value = value_of(number)
    assert (value, type(value)) == (meant, type(meant))


@pytest.mark.parametrize(
    ("number", "error", "message"),
    [
        (sympy.nan, saddlepoint.MissingEntryError, "NaN"),
        (mpmath.nan, saddlepoint.MissingEntryError, "NaN"),
        (sympy.sqrt(2), TypeError, "evalf"),
        (sympy.pi, TypeError, "evalf"),
        (sympy.Symbol("x"), TypeError, "not a real number"),
        (sympy.zoo, TypeError, "not a real number"),
        (mpmath.mpc(1, 1), TypeError, "not a real number"),
        (mpmath.mpf("1e1000000000"), ValueError, "exponent beyond"),
    ],
)
def test_what_has_no_exact_value_is_named(number, error, message):
    with pytest.raises(error, match=f"row 0, column 0.*{message}"):
        value_of(number)


@pytest.mark.parametrize("matrix", [sympy.Matrix, mpmath.matrix])
def test_their_matrices(matrix):
    assert summary(saddlepoint.find(matrix(A.tolist()))) == ANSWER
