"""Passengers loaded onto one day's sailings.

Each takes the journey that arrives first, changing boats if that helps. They board in the order in
which they came, those already aboard keep their places, and whoever finds a boat full takes the next
best one. A vessel with no capacity given has room for all.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ferrydesk.analysis.journeys import advise
from ferrydesk.model.project import Project
from ferrydesk.model.times import DAY
from ferrydesk.model.timetable import Sailing

_NOBODY = 1e-9
Pair = tuple[str, str]


class _Party(NamedTuple):
    ready: float
    appeared: float
    """The mean time at which they first turned up."""
    row: int
    volume: float


@dataclass
class Loads:
    """Crossings are known by their sailing's id and the position of the call that they leave."""

    demand: float = 0.0
    carried: float = 0.0
    journey_seconds: float = 0.0
    """Summed over those carried, from turning up to arriving."""
    aboard: dict[str, list[float]] = field(default_factory=dict)
    """For each sailing, the number aboard on each crossing."""
    flows: dict[Pair, dict[tuple[str, int], float]] = field(default_factory=dict)
    """For each origin and destination, how many of its passengers make each crossing."""
    left: list[float] = field(default_factory=list)
    """For each row of the project's demand, how many never arrive."""
    queues: dict[str, list[tuple[int, int, float]]] = field(default_factory=dict)
    """For each port: numbers that join its queue, or leave it, evenly between two times."""

    def waiting(self, port: str) -> list[tuple[int, float]]:
        """The number waiting at a port through the day, as the corners of a line."""
        jumps: dict[int, float] = defaultdict(float)
        bends: dict[int, float] = defaultdict(float)
        for start, end, volume in self.queues.get(port, ()):
            if end > start:
                bends[start] += volume / (end - start)
                bends[end] -= volume / (end - start)
            else:
                jumps[start] += volume
        corners, number, rate, before = [], 0.0, 0.0, 0
        for time in sorted({*jumps, *bends}):
            number += rate * (time - before)
            corners += [(time, max(0.0, number)), (time, max(0.0, number + jumps[time]))]
            number, rate, before = number + jumps[time], rate + bends[time], time
        return corners


class _Quay:
    """Those who wait at one place for one destination."""

    def __init__(self) -> None:
        self.parties: list[_Party] = []
        self.coming: list[tuple[int, int, int, float]] = []
        """Start, end, row and volume of the demand that has not turned up yet."""

    def gather(self, now: int) -> None:
        rest = []
        while self.coming and self.coming[0][0] <= now:
            start, end, row, volume = heapq.heappop(self.coming)
            if end > now:
                later = volume * (end - now) / (end - start)
                rest.append((now, end, row, later))
                end, volume = now, volume - later
            if volume > _NOBODY:
                heapq.heappush(self.parties, _Party((start + end) / 2, (start + end) / 2, row, volume))
        for window in rest:
            heapq.heappush(self.coming, window)


def _take(quays: list[_Quay], now: int, room: float) -> list[_Party]:
    """Those who board a boat that leaves now, first come first served."""
    for quay in quays:
        quay.gather(now)
    taken = []
    while room > _NOBODY:
        waiting = [quay.parties for quay in quays if quay.parties and quay.parties[0].ready <= now]
        if not waiting:
            break
        first = min(parties[0].ready for parties in waiting)
        together = [(parties, heapq.heappop(parties)) for parties in waiting if parties[0].ready == first]
        wanted = sum(party.volume for _, party in together)
        share = min(1.0, room / wanted)
        for parties, party in together:
            taken.append(party._replace(volume=party.volume * share))
            if share < 1:
                heapq.heappush(parties, party._replace(volume=party.volume * (1 - share)))
        room -= wanted
    return taken


def _service_hours(departures: list[int]) -> tuple[int, int]:
    """When passengers without times turn up: from one mean interval before their first boat to their last."""
    if not departures:
        return 0, DAY
    interval = (departures[-1] - departures[0]) // max(1, len(departures) - 1)
    return max(0, departures[0] - interval), departures[-1]


def load_passengers(project: Project, sailings: Sequence[Sailing]) -> Loads:
    """Load the project's demand onto one day's sailings, which come in order of departure."""
    demand = project.demand
    loads = Loads(demand=sum(row.volume for row in demand), left=[row.volume for row in demand])
    if not demand:
        return loads
    place = project.place
    destinations = sorted({place[row.destination] for row in demand})
    column = {destination: at for at, destination in enumerate(destinations)}
    bound_for = [column[place[row.destination]] for row in demand]
    advice = advise(project, sailings, destinations)
    departures: dict[tuple[str, int], list[int]] = defaultdict(list)
    for crossing, wanted in zip(advice.crossings, advice.board, strict=True):
        for destination in wanted:
            departures[place[crossing.sailing.calls[crossing.position].port], destination].append(
                crossing.departure
            )
    quays: dict[tuple[str, int], _Quay] = defaultdict(_Quay)

    def queue(port: str, start: int, end: int, volume: float) -> None:
        loads.queues.setdefault(place[port], []).append((start, end, volume))

    def deliver(row: int, volume: float, seconds: float) -> None:
        loads.carried += volume
        loads.journey_seconds += volume * seconds
        loads.left[row] = max(0.0, loads.left[row] - volume)

    for number, row in enumerate(demand):
        if place[row.origin] == place[row.destination]:
            deliver(number, row.volume, 0)
            continue
        start, end = row.window(*_service_hours(departures[place[row.origin], bound_for[number]]))
        heapq.heappush(quays[place[row.origin], bound_for[number]].coming, (start, end, number, row.volume))
        queue(row.origin, start, end, row.volume)

    loads.aboard = {sailing.id: [0.0] * (len(sailing.calls) - 1) for sailing in sailings}
    staying: dict[int | None, list[_Party]] = defaultdict(list)
    for at, (departure, arrival, _, position, sailing) in enumerate(advice.crossings):
        here, there = sailing.calls[position].port, sailing.calls[position + 1].port
        aboard = staying.pop(at, [])
        capacity = project.vessel[sailing.vessel].capacity if sailing.vessel else None
        room = math.inf if capacity is None else capacity - sum(party.volume for party in aboard)
        keys = [(place[here], destination) for destination in advice.board[at]]
        if boarding := _take([quays[key] for key in keys if key in quays], departure, room):
            queue(here, departure, departure, -sum(party.volume for party in boarding))
        ride = sailing.id, position
        for party in aboard + boarding:
            row, destination = demand[party.row], bound_for[party.row]
            loads.aboard[sailing.id][position] += party.volume
            flow = loads.flows.setdefault((row.origin, row.destination), {})
            flow[ride] = flow.get(ride, 0.0) + party.volume
            if not advice.alight[at, destination]:
                staying[advice.onward[at]].append(party)
            elif place[there] == destinations[destination]:
                deliver(party.row, party.volume, arrival - party.appeared)
            else:
                ready = arrival + project.port[there].transfer
                heapq.heappush(quays[place[there], destination].parties, party._replace(ready=ready))
                queue(there, arrival, arrival, party.volume)
    return loads
