"""Recognises the types of libraries that the package does not depend on."""

import sys


def is_a(value: object, type_name: str) -> bool:
    """Test for a type without importing it: if its module is not loaded, nothing is one."""
    module, _, name = type_name.rpartition(".")
    return isinstance(value, getattr(sys.modules.get(module), name, ()))
