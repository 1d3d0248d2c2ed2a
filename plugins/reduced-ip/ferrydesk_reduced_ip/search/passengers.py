"""What a plan costs its passengers, in a few microseconds.

The tables of a bench have a row for each ride, then one for each port after its last departure, and
a last one that leads nowhere. A passenger's cost is that of the time of arrival, or of never arriving.
"""

import numpy as np

from ferrydesk_reduced_ip.arrays import ANY, NO_LIMIT, PORT, STEP, Bench, Chart, Routes
from ferrydesk_reduced_ip.compiling import inlined

_TOLL = 1e-7
"""On each boarding, so that of two equal journeys the one on fewer boats is taken."""
_NOBODY = 1e-7


@inlined
def list_rides(chart: Chart, trial: Routes, bench: Bench, present: int) -> int:
    """Write the trial's rides, from the present ones and the changed routes, and count them."""
    rides, new = bench.rides, 0
    for number in range(len(chart.stretches)):
        stretch = chart.stretches[number]
        if not bench.changed[number] or stretch.capacity == 0:
            continue
        for leg in range(trial.legs[number] - 1, -1, -1):
            step, at = trial.calls[number, leg, STEP], new
            while at and rides[2, at - 1].departure < step * chart.step:
                rides[2, at] = rides[2, at - 1]
                at -= 1
            ride = rides[2, at]
            ride.stretch, ride.vessel, ride.capacity = number, stretch.vessel, stretch.capacity
            ride.origin, ride.destination = trial.calls[number, leg, PORT], trial.calls[number, leg + 1, PORT]
            place = chart.places[ride.destination]
            arrival = (
                step + chart.passage[ride.vessel, ride.origin, ride.destination] - place.dwell
            ) * chart.step
            ride.departure, ride.moment = step * chart.step, chart.moments[step]
            ride.arrival, ride.ready = arrival * chart.second, arrival + place.transfer
            ride.boards = ride.lands = 1
            new += 1
    rides[2, new].departure = ANY
    old = new = count = 0
    while True:
        if bench.changed[rides[present, old].stretch] and rides[present, old].departure != ANY:
            old += 1
            continue
        fresh = rides[2, new].departure > rides[present, old].departure
        rides[1 - present, count] = rides[2 if fresh else present, new if fresh else old]
        if rides[1 - present, count].departure == ANY:
            return count
        new, old, count = new + fresh, old + 1 - fresh, count + 1


@inlined
def with_room_for_all(chart: Chart, bench: Bench, side: int, count: int) -> float:
    """The change from carrying nobody if no boat fills up: one scan from the last departure to the first."""
    rides, waiting, riding, latest = bench.rides, bench.waiting, bench.riding, bench.latest
    size, ports, nowhere = rides.shape[1], len(chart.places), np.uint32(len(waiting) - 1)
    for at in range(len(latest)):
        latest[at] = size + at if at < ports else nowhere
    total = 0.0
    for row in range(count):
        ride = rides[side, row]
        onward = latest[ride.destination] if ride.lands else nowhere
        while onward < size and rides[side, onward].departure < ride.ready:
            onward = rides[side, onward].later
        later, stay = latest[ride.origin], latest[ports + ride.vessel]
        if stay != nowhere:
            after = rides[side, stay]
            as_good = ride.lands and after.boards and ride.ready <= after.departure
            stay = nowhere if as_good or after.origin != ride.destination else stay
        ride.later, ride.onward, ride.stay = later, onward, stay
        latest[ride.origin] = latest[ports + ride.vessel] = row
        arrival, toll = ride.arrival, _TOLL if ride.boards else NO_LIMIT
        origin, moment = ride.origin, ride.moment
        for lane in range(waiting.shape[1]):
            aboard, ashore = (
                max(min(waiting[onward, lane], riding[stay, lane]), arrival),
                waiting[later, lane],
            )
            best = min(aboard + toll, ashore)
            riding[row, lane], waiting[row, lane] = aboard, best
            total += chart.come[origin, moment, lane] * (best - ashore)
    return total


@inlined
def crowding(chart: Chart, bench: Bench, side: int, count: int, limit: float) -> float:
    """What full boats add, or some figure above `limit`. Those who lose least by waiting stay behind."""
    waiting, riding, quay, deck, boarding = (
        bench.waiting,
        bench.riding,
        bench.quay,
        bench.deck,
        bench.boarding,
    )
    lanes, extra = waiting.shape[1], 0.0
    for row in range(count):
        for lane in range(lanes):
            quay[row, lane] = deck[row, lane] = 0.0
    for row in range(count - 1, -1, -1):
        ride = bench.rides[side, row]
        later, origin, moment, excess = ride.later, ride.origin, ride.moment, -ride.capacity
        for lane in range(lanes):
            gains = ride.boards and riding[row, lane] + 1.5 * _TOLL <= waiting[later, lane] + _TOLL
            boarding[lane] = quay[row, lane] + chart.come[origin, moment, lane] if gains else 0.0
            excess += boarding[lane] + deck[row, lane]
        while excess > _NOBODY:
            least, loser = NO_LIMIT, -1
            for lane in range(lanes):
                if boarding[lane] > _NOBODY and waiting[later, lane] - waiting[row, lane] < least:
                    least, loser = waiting[later, lane] - waiting[row, lane], lane
            if loser < 0:
                break
            behind = min(excess, boarding[loser])
            boarding[loser] -= behind
            excess, extra = excess - behind, extra + behind * least
        if extra > limit:
            break
        onward, stay = ride.onward, ride.stay
        for lane in range(lanes):
            quay[later, lane] += quay[row, lane] - boarding[lane]
            aboard = boarding[lane] + deck[row, lane]
            if riding[stay, lane] < waiting[onward, lane]:
                deck[stay, lane] += aboard
            else:
                quay[onward, lane] += aboard
    return extra
