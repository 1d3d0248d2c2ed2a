"""How the inner loops are compiled. None of them allocates, so numba's reference counting is left out."""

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
entry = njit(cache=True, nogil=True, **_OPTIONS)
"""For a function that Python calls."""
