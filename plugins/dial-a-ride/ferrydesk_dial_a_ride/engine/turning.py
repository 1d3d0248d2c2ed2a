"""Where a boat under way is, and how soon it could reach another port than the one it is bound for.

`origin` is the port that it last left and `bound` the port that it is due at, at the time `due`. It set
its course at the time `since`, from the position (x, y).
"""

import math

from numba import njit

from ferrydesk_dial_a_ride.engine.layout import Floats, Ints


@njit(inline="always")
def _along(sailing: Ints, level: Ints, origin: int, port: int) -> int:
    """How far up (positive) or down the waterway a port is from `origin`, in seconds of sailing."""
    side = (level[port] > level[origin]) - (level[port] < level[origin])
    return side * sailing[origin, port]


@njit(inline="always")
def level_position(sailing: Ints, level: Ints, origin: int, bound: int, x: int, passed: int) -> int:
    """The boat's distance from `origin` along the waterway, `passed` seconds after it was at x."""
    return x + max(-passed, min(passed, _along(sailing, level, origin, bound) - x))


@njit(inline="always")
def level_seconds(sailing: Ints, level: Ints, origin: int, position: int, port: int) -> int:
    """The time to a port from a position on the waterway.

    The distance between the two covers the thesis's four cases: the boat has gone the wrong way (I), part
    of the right way (II), only across (III), or past the port (IV).
    """
    if level[port] == level[origin]:
        return sailing[origin, port] + abs(position)
    return abs(_along(sailing, level, origin, port) - position)


@njit(inline="always")
def true_position(xy: Floats, bound: int, x: float, y: float, share: float) -> tuple[float, float]:
    return x + (xy[bound, 0] - x) * share, y + (xy[bound, 1] - y) * share


@njit(inline="always")
def _km(xy: Floats, x: float, y: float, port: int) -> float:
    east, north = xy[port, 0] - x, xy[port, 1] - y
    return math.sqrt(east * east + north * north)


@njit
def true_seconds(sailing: Ints, xy: Floats, origin: int, bound: int, x: float, y: float, port: int) -> int:
    """The time to a port from a position, at the slower pace of the legs to it from `origin` and `bound`.

    Legs bend round the shore, so their pace over the straight line is lower than the boat's speed.
    """
    pace = 0.0
    for end in (origin, bound):
        km = _km(xy, xy[end, 0], xy[end, 1], port)
        if km > 0:
            pace = max(pace, sailing[end, port] / km)
    return math.ceil(_km(xy, x, y, port) * pace)
