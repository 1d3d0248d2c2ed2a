"""Where numba keeps a plugin's compiled code, and when that is out of date.

Only numba imports this module: `use_compile_cache` gives it the name.
"""

import hashlib
from functools import cache
from pathlib import Path

from numba.core.caching import UserProvidedCacheLocator


@cache
def _checksum(package: Path) -> bytes:
    digest = hashlib.sha256()
    for file in sorted(package.rglob("*.py")):
        digest.update(file.read_bytes())
    return digest.digest()


class PackageLocator(UserProvidedCacheLocator):
    """numba looks only at a function's own file, and would miss a change in what that calls or reads."""

    def get_source_stamp(self) -> object:
        package = file = Path(self._py_file)
        while (package.parent / "__init__.py").is_file():
            package = package.parent
        return super().get_source_stamp(), None if package == file else _checksum(package)
