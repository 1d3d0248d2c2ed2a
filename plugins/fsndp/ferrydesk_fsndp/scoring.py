"""The utility of a route at a frequency, the call at which its vessels wait, and the pairs that it serves."""

import math

import numpy as np

from ferrydesk_fsndp.compiled import helper, kernel
from ferrydesk_fsndp.tables import TOLERANCE, Minimums, Worth

CONNECTION = np.dtype(
    [
        ("origin", np.int32),
        ("destination", np.int32),
        ("boards", np.int32),  # the call at which it starts
        ("span", np.int32),  # how many calls later it ends
        ("mate", np.int32),  # the pair's other connection, or -1
        ("served", np.int32),
        ("minutes", np.float64),
        ("direct", np.float64),
        ("demand", np.float64),
        ("utility", np.float64),
    ]
)


def workspace(ports: int, width: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Room for the connections of one route, an index of them by pair, and a number for each call."""
    return np.zeros(width * width, CONNECTION), np.zeros((ports, ports), np.int32), np.zeros(2 * width + 1)


@helper
def _time_utility(minutes: float, direct: float, midpoint: float, steepness: float) -> float:
    """Equation 7.4."""
    return 1 / (1 + math.exp(min(500.0, steepness * (minutes / direct - 1 - midpoint))))


@helper
def _counts(minutes: float, direct: float, max_excess: float) -> int:
    return 1 if minutes < direct * (1 + max_excess) - TOLERANCE else 0


@helper
def vessels_and_wait(round_trip: float, frequency: float) -> tuple[int, float]:
    """Equation 5.9."""
    headway = 60 / frequency
    vessels = max(1, math.ceil(round_trip / headway - TOLERANCE))
    return vessels, max(0.0, vessels * headway - round_trip)


@helper
def connect(
    worth: Worth, route: np.ndarray, length: int, found: np.ndarray, index: np.ndarray
) -> tuple[int, float]:
    """Put the route's connections, without any wait, into `found`. Gives their count and the round trip."""
    sail, dwell = worth.sail, worth.dwell
    count, round_trip = 0, 0.0
    for boards in range(length):
        origin = here = route[boards]
        round_trip += dwell[origin] + sail[origin, route[boards + 1 if boards + 1 < length else 0]]
        minutes = 0.0
        for span in range(1, length):
            there = route[boards + span if boards + span < length else boards + span - length]
            if there == origin:
                break
            minutes += sail[here, there]
            # The index is never cleared: an entry holds only if it points back at its pair.
            mate = index[origin, there]
            if mate >= count or found[mate].origin != origin or found[mate].destination != there:
                mate = -1
            if mate < 0 or found[mate].boards != boards:
                new = found[count]
                new.origin, new.destination, new.boards, new.span = origin, there, boards, span
                new.minutes, new.direct, new.mate = minutes, worth.direct[origin, there], mate
                new.demand = worth.demand[origin, there]
                new.served = _counts(minutes, new.direct, worth.max_excess)
                if mate >= 0:
                    found[mate].mate = count
                index[origin, there] = count
                count += 1
            minutes += dwell[there]
            here = there
    for k in range(count):
        one = found[k]
        if one.served or (one.mate >= 0 and found[one.mate].served):
            one.utility = _time_utility(one.minutes, one.direct, worth.midpoint, worth.steepness)
        else:
            one.demand = 0.0
    return count, round_trip


@helper
def best_wait(
    worth: Worth,
    route: np.ndarray,
    length: int,
    found: np.ndarray,
    change: np.ndarray,
    choice: int,
    wait: float,
) -> tuple[float, int]:
    """The utility at frequency number `choice` with the wait at its best call, and that call (5.15).

    A pair's two connections never overlap, so a wait delays one at most. Each connection adds what its
    delay would cost to the calls that it passes, as a range of the running sum `change`.
    """
    by_frequency, by_time = worth.frequency_utility[choice], worth.time_weight
    for k in range(2 * length + 1):
        change[k] = 0.0
    total = 0.0
    for k in range(len(found)):
        one = found[k]
        if one.demand == 0:
            continue
        mate_served, mate_utility, share = 0, 0.0, by_time
        if one.mate >= 0:
            mate_served, mate_utility, share = found[one.mate].served, found[one.mate].utility, by_time / 2
        each = by_frequency + share * (one.utility + mate_utility)
        total += one.demand * one.served * each
        if one.span > 1:
            loss = (one.served + mate_served) * each
            served = _counts(one.minutes + wait, one.direct, worth.max_excess) + mate_served
            if served:
                late = _time_utility(one.minutes + wait, one.direct, worth.midpoint, worth.steepness)
                loss -= served * (by_frequency + share * (late + mate_utility))
            change[one.boards + 1] += one.demand * loss
            change[one.boards + one.span] -= one.demand * loss
    for k in range(1, 2 * length):
        change[k] += change[k - 1]
    best, least, preferred = 0, math.inf, False
    for k in range(length):
        loss, waits = change[k] + change[k + length], worth.waits_at[route[k]]
        if (waits and not preferred) or (waits == preferred and loss < least - 1e-7):
            best, least, preferred = k, loss, waits
    return max(0.0, total - least), best


@helper
def serves(found: np.ndarray, k: int, length: int, call: int, wait: float, max_excess: float) -> int:
    """1 if connection `k` counts towards `A` when vessels wait at `call`, or else 0."""
    one = found[k]
    ahead = call - one.boards if call > one.boards else call - one.boards + length
    return _counts(one.minutes + wait, one.direct, max_excess) if ahead < one.span else one.served


@kernel
def score_routes(
    worth: Worth,
    minimums: Minimums,
    routes: np.ndarray,
    room: tuple[np.ndarray, np.ndarray, np.ndarray],
    facts: np.ndarray,
    utility: np.ndarray,
    served: np.ndarray,
    excess: np.ndarray,
) -> int:
    """Write a row for each route at each frequency that it can keep, and give the number of rows.

    `facts` gets route, frequency, vessels and waiting call; `served` gets `A` in two bits for each pair
    with a minimum; `excess` gets each route's excess passenger minutes (B.1).
    """
    found, index, change = room
    rows = 0
    for number in range(len(routes)):
        route = routes[number]
        length = 0
        while length < len(route) and route[length] >= 0:
            length += 1
        count, round_trip = connect(worth, route, length, found, index)
        for k in range(count):
            excess[number] += found[k].demand * found[k].served * (found[k].minutes - found[k].direct)
        for choice in range(len(worth.frequencies)):
            vessels, wait = vessels_and_wait(round_trip, worth.frequencies[choice])
            if wait > worth.max_wait + TOLERANCE:
                continue
            utility[rows], call = best_wait(worth, route, length, found[:count], change, choice, wait)
            facts[0, rows], facts[1, rows], facts[2, rows], facts[3, rows] = number, choice, vessels, call
            for k in range(count if len(minimums.required) else 0):
                pair = minimums.row[found[k].origin, found[k].destination]
                if found[k].served and pair >= 0:
                    times = serves(found, k, length, call, wait, worth.max_excess)
                    served[rows, pair >> 2] += times << 2 * (pair & 3)
            for k in range(length):
                pair = minimums.row[route[k], route[k]]
                if pair >= 0:
                    served[rows, pair >> 2] += 1 << 2 * (pair & 3)
            rows += 1
    return rows
