"""Answering requests one by one: by the timetable, on demand, or not at all."""

from numba import njit

from ferrydesk_dial_a_ride.engine import layout as c
from ferrydesk_dial_a_ride.engine.boats import advance
from ferrydesk_dial_a_ride.engine.insertion import Wish, best_insertion, insert
from ferrydesk_dial_a_ride.engine.layout import Answers, Connections, Fleet, Geography, Ints, Requests, Rules


@njit
def _best_ride(connections: Connections, booked: Ints, pair: int, wish: Wish) -> tuple[int, int]:
    """The ride with room that arrives first within the limits, or -1, and the period that it leaves in."""
    period, first, rides, via, capacity = connections
    low, high = first[pair], first[pair + 1]
    best, best_cycle, arrive_by = -1, 0, wish.arrive_by
    if low == high:
        return best, best_cycle
    cycle, ride, end = wish.now // period, low, high
    while ride < end:
        middle = (ride + end) // 2
        if cycle * period + rides[middle, c.DEPARTS] < wish.now:
            ride = middle + 1
        else:
            end = middle
    while True:
        if ride == high:
            cycle, ride = cycle + 1, low
        if cycle * period + rides[ride, c.DEPARTS] > min(wish.leave_by, arrive_by):
            return best, best_cycle
        arrival = cycle * period + rides[ride, c.ARRIVES]
        if arrival <= arrive_by:
            for k in range(rides[ride, c.FIRST_HOP], rides[ride, c.END_HOP]):
                if booked[cycle * len(capacity) + via[k]] + wish.size > capacity[via[k] % len(capacity)]:
                    break
            else:
                best, best_cycle, arrive_by = ride, cycle, arrival - 1
        ride += 1


@njit(cache=True, nogil=True)
def answer_requests(
    requests: Requests,
    start: int,
    end: int,
    answers: Answers,
    fleet: Fleet,
    connections: Connections,
    booked: Ints,
    geography: Geography,
    rules: Rules,
) -> int:
    """Answer the requests from `start` to before `end`, or until a plan needs more rows. Gives the next.

    Given none to answer, the boats finish their plans.
    """
    if start == end:
        advance(fleet, geography, rules, c.NEVER)
    rides, via = connections.rides, connections.via
    for r in range(start, end):
        now, size = requests.time[r], requests.size[r]
        origin, destination = requests.origin[r], requests.destination[r]
        advance(fleet, geography, rules, now)
        leave_by = now + rules.max_wait
        arrive_by = leave_by + geography.max_ride[origin, destination]
        wish = Wish(now, origin, destination, size, leave_by, arrive_by)

        ride, cycle = _best_ride(connections, booked, origin * len(geography.dwell) + destination, wish)
        to_beat = c.NEVER * size
        if ride >= 0:
            arrive_by = cycle * connections.period + rides[ride, c.ARRIVES]
            wish = Wish(now, origin, destination, size, leave_by, arrive_by)
            to_beat = (arrive_by - now - rules.threshold) * size
        answers.promise[r] = arrive_by

        insertion = best_insertion(fleet, geography, rules, wish, to_beat)
        if insertion.boat >= 0:
            answers.service[r], answers.carrier[r] = c.ON_DEMAND, insertion.boat
            answers.pickup[r], answers.delivery[r] = insert(fleet, geography, rules, wish, insertion)
            if fleet.boats[insertion.boat, c.STOPS] + 3 > fleet.stops.shape[1]:
                return r + 1
        elif ride >= 0:
            answers.service[r], answers.carrier[r] = c.TIMETABLE, via[rides[ride, c.FIRST_HOP]]
            answers.pickup[r] = cycle * connections.period + rides[ride, c.DEPARTS]
            answers.delivery[r] = arrive_by
            for k in range(rides[ride, c.FIRST_HOP], rides[ride, c.END_HOP]):
                booked[cycle * len(connections.capacity) + via[k]] += size
    return end
