"""Finding the best place for a request in the boats' plans, and putting it there.

Gap k lies before stop k of a plan of n stops. A pickup in gap i and a delivery in gap j >= i cover the
thesis's seven cases: i = 0 is case 1, i = n case 3 and the rest case 2, each with j = i, j between, or
j = n. A visit beside a stop at the same port joins that stop.
"""

from typing import NamedTuple

from numba import njit

from ferrydesk_dial_a_ride.engine import layout as c
from ferrydesk_dial_a_ride.engine.boats import add_visit, cast_off, open_stop, retime
from ferrydesk_dial_a_ride.engine.layout import Fleet, Geography, Rules
from ferrydesk_dial_a_ride.engine.turning import level_position, level_seconds, true_position, true_seconds


class Wish(NamedTuple):
    now: int
    origin: int
    destination: int
    size: int
    leave_by: int
    arrive_by: int


class Insertion(NamedTuple):
    boat: int
    """-1 where no boat can take the request."""
    pickup: int
    delivery: int
    reach: int
    """When the boat would arrive for the pickup."""


@njit
def best_insertion(fleet: Fleet, geography: Geography, rules: Rules, wish: Wish, to_beat: int) -> Insertion:
    """The first of the insertions that add the fewest passenger-seconds, if that is under `to_beat`."""
    boats, stops, course_from = fleet.boats, fleet.stops, fleet.course_from
    sailing, dwell, level, xy = geography.sailing, geography.dwell, geography.level, geography.xy
    now, origin, destination, size, leave_by, arrive_by = wish
    room, boarding = rules.capacity - size, rules.boarding * size
    leave_by, arrive_by = leave_by - rules.reserve, arrive_by - rules.reserve
    best = Insertion(-1, 0, 0, 0)
    for boat in range(len(boats)):
        count, last = boats[boat, c.STOPS], boats[boat, c.LAST_PORT]
        bound, due = stops[boat, 0, c.PORT], stops[boat, 0, c.ARRIVE]
        first_gap, first_reach = 0, due
        if count == 0:
            first_reach = now + sailing[last, origin]
        elif due <= now or (rules.turning == c.NO_TURNING and bound != origin):
            first_gap = 1
        else:
            if count == 1 and stops[boat, 0, c.ON] + stops[boat, 0, c.OFF] == 0:
                count = 0  # A move toward expected demand gives way to a real request.
            x, y, passed = course_from[boat, 0], course_from[boat, 1], now - boats[boat, c.SINCE]
            if bound != origin and rules.turning == c.BY_LEVEL:
                position = level_position(sailing, level, last, bound, int(x), passed)
                first_reach = now + level_seconds(sailing, level, last, position, origin)
            elif bound != origin:
                x, y = true_position(xy, bound, x, y, passed / (due - boats[boat, c.SINCE]))
                turned = now + true_seconds(sailing, xy, last, bound, x, y, origin)
                turned = min(turned, due + sailing[bound, origin])
                first_reach = max(turned, boats[boat, c.LEFT] + sailing[last, origin])

        for i in range(first_gap, count + 1):
            if i == 0:
                reach, load = first_reach, boats[boat, c.ABOARD]
                away = reach + dwell[origin] + boarding
            else:
                before, ready = stops[boat, i - 1, c.PORT], stops[boat, i - 1, c.LEAVE]
                if ready > leave_by:
                    break
                reach, load = ready + sailing[before, origin], stops[boat, i - 1, c.LOAD]
                away = reach + boarding + (0 if before == origin else dwell[origin])
                if before == origin and away > stops[boat, i - 1, c.LEAVE_BY]:
                    continue
            if away > leave_by or load > room:
                continue

            # The boat leaves `here` at the time `away`, having cost others `delayed` passenger-seconds.
            here, delayed = origin, 0
            for j in range(i, count + 1):
                arrive = away + sailing[here, destination]
                if j == count:
                    cost = (arrive - now) * size + delayed
                    if arrive <= arrive_by and cost < to_beat:
                        to_beat, best = cost, Insertion(boat, i, j, reach)
                    break
                port, planned = stops[boat, j, c.PORT], stops[boat, j, c.ARRIVE]
                if arrive <= arrive_by:
                    onward = 0 if port == destination else dwell[destination] + sailing[destination, port]
                    shift = arrive + onward - planned
                    cost = (arrive - now) * size + delayed + shift * stops[boat, j, c.LATER]
                    reserve = rules.reserve if shift > boarding else 0
                    if shift + reserve <= stops[boat, j, c.SLACK] and cost < to_beat:
                        to_beat, best = cost, Insertion(boat, i, j, reach)
                # Boarding at this very stop is tried from the next gap.
                if port in (destination, here) or stops[boat, j, c.PEAK] > room:
                    break
                shift = away + sailing[here, port] - planned
                here, away = port, stops[boat, j, c.LEAVE] + shift
                reserve = rules.reserve if shift > boarding else 0
                if planned + shift + reserve > stops[boat, j, c.ARRIVE_BY]:
                    break
                if away > min(arrive_by, stops[boat, j, c.LEAVE_BY] - reserve):
                    break
                delayed += shift * stops[boat, j, c.OFF]
    return best


@njit
def _set_course(fleet: Fleet, boat: int, geography: Geography, rules: Rules, wish: Wish) -> None:
    """Head for the pickup at once."""
    state, first, start = fleet.boats[boat], fleet.stops[boat, 0], fleet.course_from[boat]
    if state[c.STOPS] == 0:
        cast_off(fleet, boat, geography, rules, wish.now)
        return
    bound, passed = first[c.PORT], wish.now - state[c.SINCE]
    if bound != wish.origin:
        if rules.turning == c.BY_LEVEL:
            last = state[c.LAST_PORT]
            start[0] = level_position(geography.sailing, geography.level, last, bound, int(start[0]), passed)
        else:
            share = passed / (first[c.ARRIVE] - state[c.SINCE])
            start[0], start[1] = true_position(geography.xy, bound, start[0], start[1], share)
        state[c.SINCE] = wish.now
    if state[c.STOPS] == 1 and first[c.ON] + first[c.OFF] == 0:
        state[c.STOPS] = 0


@njit
def insert(fleet: Fleet, geography: Geography, rules: Rules, wish: Wish, at: Insertion) -> tuple[int, int]:
    """Put the request into the boat's plan. Gives the keys of the stops where it gets on and off."""
    boat, on, off = at.boat, at.pickup, at.delivery
    plan = fleet.stops[boat]
    if on == 0:
        _set_course(fleet, boat, geography, rules, wish)
    if on > 0 and plan[on - 1, c.PORT] == wish.origin:
        on -= 1
    else:
        open_stop(fleet, boat, on, wish.origin)
        plan[on, c.ARRIVE] = at.reach
        off += 1
    if off == fleet.boats[boat, c.STOPS] or plan[off, c.PORT] != wish.destination:
        open_stop(fleet, boat, off, wish.destination)
    aboard = plan[on - 1, c.LOAD] if on else fleet.boats[boat, c.ABOARD]
    add_visit(fleet, plan[on], wish.size, rules.capacity - wish.size - aboard)
    add_visit(fleet, plan[off], -wish.size, c.NEVER)
    plan[on, c.LEAVE_BY] = min(plan[on, c.LEAVE_BY], wish.leave_by)
    plan[off, c.ARRIVE_BY] = min(plan[off, c.ARRIVE_BY], wish.arrive_by)
    retime(fleet, boat, geography, rules)
    return plan[on, c.KEY], plan[off, c.KEY]
