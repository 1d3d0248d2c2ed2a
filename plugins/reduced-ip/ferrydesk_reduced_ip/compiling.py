"""How the inner loops are compiled. None of them allocates, so numba's reference counting is left out."""

from numba import njit
from numba.extending import register_jitable

_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_REORDER = {"reassoc", "contract", "nsz", "nnan", "ninf"}

entry = njit(cache=True, nogil=True, fastmath=_REORDER, **_OPTIONS)
"""For a function that Python calls."""
inner = register_jitable(fastmath=_REORDER, **_OPTIONS)
"""For a function that only compiled code calls."""
inlined = register_jitable(fastmath=_REORDER, forceinline=True, **_OPTIONS)
