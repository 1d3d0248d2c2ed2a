"""Moving the on-demand boats on in time, and changing their plans."""

from numba import njit

from ferrydesk_dial_a_ride.engine import layout as c
from ferrydesk_dial_a_ride.engine.layout import Fleet, Geography, Ints, Rules


@njit
def open_stop(fleet: Fleet, boat: int, position: int, port: int) -> None:
    """Put a stop at which nobody gets on or off yet into a plan. `retime` must follow."""
    plan = fleet.stops[boat]
    for k in range(fleet.boats[boat, c.STOPS], position, -1):
        for column in range(c.STOP_COLUMNS):
            plan[k, column] = plan[k - 1, column]
    plan[position, c.PORT] = port
    plan[position, c.ON] = plan[position, c.OFF] = plan[position, c.RISE] = 0
    plan[position, c.FIRST_VISIT] = -1
    plan[position, c.ARRIVE_BY] = plan[position, c.LEAVE_BY] = c.NEVER
    plan[position, c.KEY] = fleet.counts[c.KEYS]
    fleet.counts[c.KEYS] += 1
    fleet.boats[boat, c.STOPS] += 1


@njit
def add_visit(fleet: Fleet, stop: Ints, change: int, room: int) -> None:
    """Put a visit as early in its stop as it fits. The load on arrival may rise by `room` beside it."""
    visits, new = fleet.visits, fleet.counts[c.VISITS]
    fleet.counts[c.VISITS] += 1
    visit, after, rise = stop[c.FIRST_VISIT], -1, 0
    while visit >= 0:
        if rise > room:
            after = visit
        rise, visit = rise + visits[visit, c.CHANGE], visits[visit, c.NEXT]
    visits[new, c.CHANGE] = change
    if after < 0:
        visits[new, c.NEXT], stop[c.FIRST_VISIT] = stop[c.FIRST_VISIT], new
    else:
        visits[new, c.NEXT], visits[after, c.NEXT] = visits[after, c.NEXT], new
    visit, rise, stop[c.RISE] = stop[c.FIRST_VISIT], 0, 0
    while visit >= 0:
        rise, visit = rise + visits[visit, c.CHANGE], visits[visit, c.NEXT]
        stop[c.RISE] = max(stop[c.RISE], rise)
    stop[c.ON if change > 0 else c.OFF] += abs(change)


@njit
def retime(fleet: Fleet, boat: int, geography: Geography, rules: Rules) -> None:
    """Work out a plan's times, loads and slack from the arrival at its first stop."""
    plan, count, load = fleet.stops[boat], fleet.boats[boat, c.STOPS], fleet.boats[boat, c.ABOARD]
    for k in range(count):
        port = plan[k, c.PORT]
        if k:
            plan[k, c.ARRIVE] = plan[k - 1, c.LEAVE] + geography.sailing[plan[k - 1, c.PORT], port]
        plan[k, c.LEAVE] = plan[k, c.ARRIVE] + geography.dwell[port] + rules.boarding * plan[k, c.ON]
        plan[k, c.LOAD] = load + plan[k, c.ON] - plan[k, c.OFF]
        plan[k, c.PEAK] = plan[k, c.LOAD] if rules.off_first else load + plan[k, c.RISE]
        load = plan[k, c.LOAD]
    plan[count, c.SLACK], plan[count, c.LATER] = c.NEVER, 0
    for k in range(count - 1, -1, -1):
        own = min(plan[k, c.ARRIVE_BY] - plan[k, c.ARRIVE], plan[k, c.LEAVE_BY] - plan[k, c.LEAVE])
        plan[k, c.SLACK] = min(own, plan[k + 1, c.SLACK])
        plan[k, c.LATER] = plan[k, c.OFF] + plan[k + 1, c.LATER]


@njit
def cast_off(fleet: Fleet, boat: int, geography: Geography, rules: Rules, time: int) -> None:
    """The boat leaves its last port."""
    port, mapped = fleet.boats[boat, c.LAST_PORT], rules.turning == c.BY_COORDINATES
    fleet.boats[boat, c.LEFT] = fleet.boats[boat, c.SINCE] = time
    for axis in range(2):
        fleet.course_from[boat, axis] = geography.xy[port, axis] if mapped else 0.0


@njit
def _best_station(boats: Ints, stops: Ints, boat: int, sailing: Ints, expected: Ints) -> int:
    """The port from which an idle boat cuts the expected wait most, given where the others come free."""
    here, now, ports = boats[boat, c.LAST_PORT], boats[boat, c.LEFT], len(sailing)
    demand = expected[min(now // c.QUARTER, len(expected) - 1)]
    waits = sailing[here] * 0
    for origin in range(ports):
        cover = c.FAR
        for other in range(len(boats)):
            last = boats[other, c.STOPS] - 1
            if last >= 0:
                busy = max(0, stops[other, last, c.LEAVE] - now)
                cover = min(cover, busy + sailing[stops[other, last, c.PORT], origin])
            elif other != boat:
                busy = max(0, boats[other, c.LEFT] - now)
                cover = min(cover, busy + sailing[boats[other, c.LAST_PORT], origin])
        for port in range(ports):
            waits[port] += demand[origin] * min(cover, sailing[port, origin])
    best = here
    for port in range(ports):
        if waits[port] < waits[best] and sailing[here, port] < c.FAR:
            best = port
    return best


@njit
def make_stop(fleet: Fleet, boat: int, geography: Geography, rules: Rules) -> None:
    """The boat leaves its first planned stop, which goes on record."""
    plan, state, row = fleet.stops[boat], fleet.boats[boat], fleet.done[fleet.counts[c.DONE]]
    port, leave, served = plan[0, c.PORT], plan[0, c.LEAVE], plan[0, c.ON] + plan[0, c.OFF]
    row[0], row[1], row[2], row[3] = plan[0, c.KEY], boat, state[c.LAST_PORT], state[c.LEFT]
    row[4], row[5], row[6], row[7] = state[c.ABOARD], port, plan[0, c.ARRIVE], leave
    fleet.counts[c.DONE] += 1
    state[c.LAST_PORT], state[c.ABOARD] = port, plan[0, c.LOAD]
    for k in range(state[c.STOPS]):
        for column in range(c.STOP_COLUMNS):
            plan[k, column] = plan[k + 1, column]
    state[c.STOPS] -= 1
    cast_off(fleet, boat, geography, rules, leave)
    if rules.reposition and served and not state[c.STOPS]:
        station = _best_station(fleet.boats, fleet.stops, boat, geography.sailing, geography.expected)
        if station != port:
            open_stop(fleet, boat, state[c.STOPS], station)
            plan[0, c.ARRIVE] = leave + geography.sailing[port, station]
            retime(fleet, boat, geography, rules)


@njit
def advance(fleet: Fleet, geography: Geography, rules: Rules, now: int) -> None:
    """Make every stop that ends before now."""
    boats, stops = fleet.boats, fleet.stops
    for boat in range(len(boats)):
        while boats[boat, c.STOPS] and stops[boat, 0, c.LEAVE] < now:
            make_stop(fleet, boat, geography, rules)
