"""How functions are compiled.

Numba's cache looks only at the file of a `kernel`. After changing a `helper` that another file's kernel
calls, delete the cache.
"""

from numba import njit

kernel = njit(cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True)
"""For a function that Python calls. Other threads run meanwhile."""

helper = njit(error_model="numpy", no_cfunc_wrapper=True, no_cpython_wrapper=True)
"""For a function that only compiled code may call. Leaving out its way in from Python saves compiling."""
