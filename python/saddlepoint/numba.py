"""``solve`` inside numba's compiled functions, through the C interface.

numba imports this module by itself, before it compiles or loads its first function.
"""

import ctypes
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import intrinsic, overload, register_jitable
from numba.np.numpy_support import as_dtype
from numpy.typing import NDArray

from . import InfiniteEntryError, MissingEntryError, UnsolvedError, solve
from ._paths import get_library

__all__ = ["Equilibrium", "solve"]


class Equilibrium(NamedTuple):
    """What ``solve`` returns in a compiled function: a probability for every row and column."""

    value: float
    row_strategy: NDArray[np.float64]
    column_strategy: NDArray[np.float64]


# Compiled code calls it by name, so it can be cached.
_SYMBOL = "saddlepoint_solve"
binding.add_symbol(_SYMBOL, ctypes.cast(ctypes.CDLL(get_library())[_SYMBOL], ctypes.c_void_p).value)

# The constants and the layouts of saddlepoint.h, which never change.
_NOT_KNOWN_YET, _NAN_ENTRY, _INFINITE_ENTRY, _OUT_OF_MEMORY = 2, -2, -3, -6
_LIMIT_MEMORY, _LIMIT_ACCURACY = 2, 3
_TYPES = {
    name: code for code, name in enumerate(["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"], 1)
} | {"f4": 9, "f8": 10, "b1": 5}
_INT, _WORD, _DOUBLE = ir.IntType(32), ir.IntType(64), ir.DoubleType()
_POINTER = cgutils.voidptr_t
_REPORT = [_WORD] * 5 + [_INT] * 2
"""Up to the message, which the library leaves out for a report of this size."""


def _type_code(dtype: Any) -> int | None:
    if not isinstance(dtype, types.Number | types.Boolean):
        return None
    return _TYPES.get(as_dtype(dtype).str[1:])


def _struct(context: Any, builder: Any, *members: Any) -> Any:
    """A pointer to a struct on the stack: its size, and then these."""
    layout = ir.LiteralStructType([_WORD, *(member.type for member in members)])
    values = [_WORD(context.get_abi_sizeof(layout)), *members]
    return cgutils.alloca_once_value(builder, cgutils.make_anonymous_struct(builder, values))


def _type_call(
    _: Any, a: Any, maximise: Any, tolerance: Any, maximum_entropy: Any, room: Any
) -> Any:
    """Fills `room` with both strategies. Gives the status, value, row, column and limit."""
    reply = types.Tuple([types.int32, types.float64, types.int64, types.int64, types.int32])

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(a)(context, builder, arguments[0])
        rows, columns = cgutils.unpack_tuple(builder, array.shape)
        strides = cgutils.unpack_tuple(builder, array.strides)
        x = context.make_array(room)(context, builder, arguments[4]).data
        is_max, wants_entropy = (builder.zext(arguments[k], _INT) for k in (1, 3))
        zero, null = _WORD(0), _POINTER(None)
        members = [
            [rows, columns, _INT(_type_code(a.dtype)), _INT(0), array.data, *strides, null, null],
            [is_max, _INT(0), zero, zero, null, null, arguments[2], zero, wants_entropy, _INT(0)],
            [x, builder.gep(x, [rows]), _DOUBLE(0), _DOUBLE(0), _DOUBLE(0)],
            [kind(0) for kind in _REPORT],
        ]
        structs = [_struct(context, builder, *each) for each in members]
        function = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(_INT, [_POINTER] * 4), _SYMBOL
        )
        status = builder.call(function, [builder.bitcast(each, _POINTER) for each in structs])
        solution, report = structs[2:]
        wanted = [(solution, 3), (report, 4), (report, 5), (report, 6)]
        loaded = [builder.load(cgutils.gep_inbounds(builder, at, 0, k)) for at, k in wanted]
        return context.make_tuple(builder, reply, [status, *loaded])

    return reply(a, types.boolean, types.float64, types.boolean, room), generate


_call = intrinsic(_type_call)
_SMALLEST = 5e-324
"""Stands for a tolerance of 0, which in C asks for the default."""


def _maximises(row_player: str | None) -> bool:
    """Only its overload runs."""
    raise NotImplementedError


def _choose_maximises(row_player: Any) -> Callable[..., bool]:
    """A literal costs nothing when the function runs."""
    is_default = isinstance(row_player, types.NoneType | types.Omitted)
    literal = "min" if is_default else getattr(row_player, "literal_value", None)
    answer = literal == "max"

    def known(row_player: Any) -> bool:
        return answer

    def compare(row_player: Any) -> bool:
        if row_player == "max":
            return True
        if row_player == "min":
            return False
        raise ValueError("row_player must be 'min' or 'max'")

    return known if literal in ("min", "max") else compare


def _fail(status: int, row: int, column: int, limit: int) -> None:
    """Apart, so that it is compiled once for all types of array."""
    if status == _NAN_ENTRY:
        raise MissingEntryError(row, column, "NaN")
    if status == _INFINITE_ENTRY:
        raise InfiniteEntryError(row, column)
    if status == _NOT_KNOWN_YET:
        if limit == _LIMIT_MEMORY:
            raise UnsolvedError("memory", None, None, None)
        if limit == _LIMIT_ACCURACY:
            raise UnsolvedError("accuracy", None, None, None)
        raise UnsolvedError("entropy", None, None, None)
    if status == _OUT_OF_MEMORY:
        raise MemoryError("there is not enough memory")
    raise RuntimeError("saddlepoint_solve failed with status", status)


def _choose_solve(
    a: Any, row_player: Any = None, tolerance: Any = None, maximum_entropy: Any = False
) -> Callable[..., Equilibrium]:
    if not isinstance(a, types.Array) or a.ndim != 2 or _type_code(a.dtype) is None:
        raise TypingError(f"saddlepoint.solve needs a 2-D array of real numbers here, not {a}")
    may_be_one_number = a.layout == "A"

    def compiled(
        a: Any, row_player: Any = None, tolerance: Any = None, maximum_entropy: Any = False
    ) -> Equilibrium:
        rows, columns = a.shape
        if rows == 0 or columns == 0:
            raise ValueError("an empty matrix has no value")
        gap = 0.0
        if tolerance is not None:
            if not tolerance >= 0:
                raise ValueError("the tolerance must be a number from 0 up")
            gap = tolerance if tolerance > 0 else _SMALLEST
        maximise = _maximises(row_player)
        room = np.empty(rows + columns)
        # C takes two strides of 0 for a mistake.
        if may_be_one_number and a.strides[0] == 0 == a.strides[1]:
            reply = _call(a.copy(), maximise, gap, maximum_entropy, room)
        else:
            reply = _call(a, maximise, gap, maximum_entropy, room)
        status, value, row, column, limit = reply
        if status != 0:
            _fail(status, row, column, limit)
        return Equilibrium(value, room[:rows], room[rows:])

    return compiled


register_jitable(_fail)
overload(_maximises, prefer_literal=True)(_choose_maximises)
overload(solve, prefer_literal=True)(_choose_solve)


def _register() -> None:
    """numba's entry point. Importing the module has done the work."""
