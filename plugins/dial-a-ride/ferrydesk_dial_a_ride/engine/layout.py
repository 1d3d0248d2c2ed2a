"""The arrays that the compiled code works on, and the meaning of their columns."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

NEVER = 1 << 40
"""Later than any time."""
FAR = 10**8
"""The sailing time between ports that nothing is known to connect."""
QUARTER = 900

# How the position of a boat under way is reckoned.
BY_LEVEL, BY_COORDINATES, NO_TURNING = range(3)

# What became of a request.
REFUSED, TIMETABLE, ON_DEMAND = range(3)

# A planned stop. Visits in a row at one port are one stop. ARRIVE_BY and LEAVE_BY are the earliest
# promises made to those who get off and on there. SLACK is the delay that this and all later stops can
# take, and LATER the number who get off at them; both also hold for the row after the last stop.
PORT, ARRIVE, LEAVE, ON, OFF, LOAD, ARRIVE_BY, LEAVE_BY, SLACK, LATER, KEY = range(11)
# Its visits are a linked list. RISE is the most that they add, part way through, to the load on arrival,
# and PEAK the load that counts against those who stay aboard.
FIRST_VISIT, RISE, PEAK = range(11, 14)
STOP_COLUMNS = 14

# A visit: one group getting on (a positive change) or off, and the next visit of its stop or -1.
CHANGE, NEXT = range(2)

# What a fleet counts: rows in `done`, keys of stops given out, and rows in `visits`.
DONE, KEYS, VISITS = range(3)

# A boat: its number of planned stops, its last port, when it left and with how many, and when it last
# set its course.
STOPS, LAST_PORT, LEFT, ABOARD, SINCE = range(5)
BOAT_COLUMNS = 5

# A connection of the timetable. Its hops are `via[FIRST_HOP:END_HOP]`.
DEPARTS, ARRIVES, FIRST_HOP, END_HOP = range(4)


class Rules(NamedTuple):
    capacity: int
    max_wait: int
    threshold: int
    boarding: int
    """Seconds that each passenger who boards adds to a dwell."""
    reserve: int
    """Slack that only boarding may use up. Without it, one passenger at a limit stops all boarding."""
    turning: int
    reposition: bool
    off_first: bool
    """Whether the load counts only when a boat leaves, and not after every visit."""


class Geography(NamedTuple):
    sailing: Ints
    """Direct sailing time, by origin and destination."""
    max_ride: Ints
    dwell: Ints
    level: Ints
    xy: Floats
    """Kilometres east and north, by port."""
    expected: Ints
    """Demand in the hour ahead, by quarter of an hour and origin. The last row holds from then on."""


class Connections(NamedTuple):
    """Every ride without a change that the timetable offers. A hop is one crossing of one sailing."""

    period: int
    """The time after which all repeats, or NEVER."""
    first: Ints
    """Where each pair of ports begins in `rides`."""
    rides: Ints
    """In order of pair, then of departure within the period."""
    via: Ints
    """Hops, plus the number of all hops for each period that has begun since boarding."""
    capacity: Ints
    """By hop."""


class Requests(NamedTuple):
    """In order of time."""

    time: Ints
    origin: Ints
    destination: Ints
    size: Ints


class Answers(NamedTuple):
    """By request."""

    service: Ints
    carrier: Ints
    """The on-demand boat, or the timetable's first hop."""
    pickup: Ints
    delivery: Ints
    """On demand, these two hold the keys of stops until the run has ended, and then times."""
    promise: Ints
    """The latest delivery that was promised."""


class Fleet(NamedTuple):
    boats: Ints
    stops: Ints
    """By boat, position in its plan and column."""
    course_from: Floats
    """Where each boat was when it last set its course."""
    done: Ints
    """The stops that have been made, with the columns of `Calls`."""
    visits: Ints
    counts: Ints


class Calls(NamedTuple):
    """The stops that on-demand boats made, each with the crossing that led to it. A boat's are in order."""

    key: Ints
    boat: Ints
    origin: Ints
    left: Ints
    aboard: Ints
    port: Ints
    arrival: Ints
    departure: Ints
