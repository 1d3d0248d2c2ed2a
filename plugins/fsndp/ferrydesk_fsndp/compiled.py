"""How functions are compiled."""

from numba import njit

kernel = njit(cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True)
"""For a function that Python calls. Other threads run meanwhile."""

helper = njit(error_model="numpy", no_cfunc_wrapper=True, no_cpython_wrapper=True)
"""For a function that only compiled code may call. Leaving out its way in from Python saves compiling."""
