"""Recognises the types of libraries that the package does not depend on."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray


def is_a(value: object, type_name: str) -> bool:
    """Test for a type without importing it: if its module is not loaded, nothing is one."""
    module, _, name = type_name.rpartition(".")
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def as_numpy(array: Any) -> NDArray[Any]:
    """The same numbers in a NumPy array. Types that NumPy lacks, such as bfloat16, are widened."""
    if is_a(array, "torch.Tensor"):
        is_narrow = array.is_floating_point() and array.element_size() < 4
        # NumPy's own conversion refuses a tensor that has a gradient or lies on a GPU.
        array = (array.float() if is_narrow else array).numpy(force=True)
    converted: NDArray[Any] = np.asanyarray(array)
    if converted.dtype.type.__module__ == "ml_dtypes" and np.can_cast(converted.dtype, np.float32):
        return converted.astype(np.float32)
    return converted
