"""The one way into the compiled code, and the only function that is cached."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba import njit

from ferrydesk_dial_a_ride.engine.dispatch import answer


def _cached(checksum: int) -> Callable[..., int]:
    """numba notices a change only in a cached function's own file, or in the values that it closes over."""

    @njit(cache=True, nogil=True)
    def entry(*arguments: Any) -> int:
        return answer(*arguments) if checksum else 0

    return entry


_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
answer_requests = _cached(zlib.crc32(_SOURCES) + 1)
