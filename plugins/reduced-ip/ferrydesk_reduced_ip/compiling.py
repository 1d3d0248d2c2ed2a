"""How the inner loops are compiled. None of them allocates, so numba's reference counting is left out."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba import njit
from numba.extending import register_jitable

_OPTIONS = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "fastmath": {"reassoc", "contract", "nsz", "nnan", "ninf"},
}

inner = register_jitable(**_OPTIONS)
"""For a function that only compiled code calls."""
inlined = register_jitable(forceinline=True, **_OPTIONS)


def entry(*modules: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """For a function that Python calls, and that uses compiled code or constants of these modules.

    numba's cache notices changes only in a function's own file, so theirs are made part of its name.
    """
    files = [Path(__file__).parent / f"{module}.py" for module in modules]
    checksum = zlib.crc32(b"".join(file.read_bytes() for file in files if file.is_file()))

    def compile_later(function: Callable[..., Any]) -> Callable[..., Any]:
        function.__qualname__ += f"_{checksum:08x}"
        return njit(cache=True, nogil=True, **_OPTIONS)(function)

    return compile_later
