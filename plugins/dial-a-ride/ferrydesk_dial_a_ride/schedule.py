"""A day's timetable as the rides that it offers without a change of boat."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ferrydesk.api import HOUR, InputError, Project, Sailing, Stopping, format_time
from ferrydesk_dial_a_ride.engine.layout import NEVER, Connections, Ints
from ferrydesk_dial_a_ride.waters import Waters

Onward = dict[str, tuple[Sailing, int]]
"""For a sailing's id, the sailing that passengers may stay aboard for, and how much later than its own
times it runs."""


class Hop(NamedTuple):
    """One crossing of one sailing."""

    sailing: Sailing
    position: int
    origin: int
    destination: int
    departs: int
    arrives: int
    until: int
    """The end of the stay that follows."""


@dataclass(frozen=True)
class Schedule:
    hops: Sequence[Hop]
    connections: Connections
    hour: int | None = None
    """The start of the hour that repeats, if one does."""

    @property
    def unlimited(self) -> bool:
        """Whether some sailings have no known capacity."""
        return bool((self.connections.capacity == NEVER).any())

    def column(self, name: str) -> Ints:
        return np.array([getattr(hop, name) for hop in self.hops], dtype=np.int64)


def _onward(project: Project, sailings: Sequence[Sailing]) -> Onward:
    """Passengers may stay aboard where a vessel, or a feed's block, goes on from where it arrived."""
    duties = defaultdict(list)
    for sailing in sailings:
        if sailing.vessel or sailing.block:
            duties[sailing.vessel, "" if sailing.vessel else sailing.block].append(sailing)
    return {
        first.id: (second, 0)
        for duty in duties.values()
        for first, second in pairwise(duty)
        if second.public
        and first.end <= second.start
        and project.same_place(first.destination, second.origin)
    }


def busiest_hour(sailings: Sequence[Sailing]) -> int:
    """The middle one of the whole hours in which most sailings start."""
    counts = Counter(sailing.start // HOUR for sailing in sailings)
    most = max(counts.values())
    hours = sorted(hour for hour, count in counts.items() if count == most)
    return hours[len(hours) // 2] * HOUR


def _repeat(sailings: Sequence[Sailing], onward: Onward) -> Onward:
    """Continue each of one hour's sailings with the one among them that is like its real successor."""

    def pattern(sailing: Sailing) -> tuple[int, tuple[str, ...]]:
        return sailing.start % HOUR, sailing.ports

    free = defaultdict(list)
    for sailing in sailings:
        free[pattern(sailing)].append(sailing)
    repeated = {}
    for sailing in sailings:
        if sailing.id in onward and (twins := free[pattern(real := onward[sailing.id][0])]):
            twin = twins.pop(0)
            repeated[sailing.id] = twin, real.start - twin.start
    return repeated


def _hops(sailing: Sailing, number: dict[str, int]) -> Iterator[Hop]:
    for position, (here, there) in enumerate(pairwise(sailing.calls)):
        ends = number[here.port], number[there.port]
        yield Hop(sailing, position, *ends, here.departure, there.arrival, there.departure)


def _connect(hops: Sequence[Hop], onward: Onward, waters: Waters, period: int, capacity: Ints) -> Connections:
    """From each call to the next call at each other port, unless the boat comes back for them first."""
    ports, max_ride = len(waters.ports), waters.max_ride.tolist()
    first_hop = {hop.sailing.id: k for k, hop in enumerate(hops) if hop.position == 0}
    boards = [hop.sailing.calls[hop.position].pickup != Stopping.NONE for hop in hops]
    rides, via = [], list[int]()
    for start, boarded in enumerate(hops):
        limits, begin, reached = max_ride[boarded.origin], len(via), {boarded.origin}
        latest, base = boarded.departs + max(limits), boarded.departs // period * period
        k, later, kept = start, 0, begin
        while boards[start] and (arrives := hops[k].arrives + later) <= latest:
            hop = hops[k]
            via.append((hop.departs + later - base) // period * len(hops) + k)
            if (
                hop.destination not in reached
                and hop.sailing.calls[hop.position + 1].setdown != Stopping.NONE
            ):
                reached.add(hop.destination)
                if arrives - boarded.departs <= limits[hop.destination]:
                    pair, kept = boarded.origin * ports + hop.destination, len(via)
                    rides.append((pair, boarded.departs - base, arrives - base, begin, kept))
            if hop.position + 2 < len(hop.sailing.calls):
                k += 1
            elif hop.sailing.id in onward:
                following, shift = onward[hop.sailing.id]
                k, later = first_hop[following.id], later + shift
            else:
                break
            if hops[k].origin == boarded.origin and boards[k]:
                break
        del via[kept:]
    table = np.array(sorted(rides), dtype=np.int64).reshape(-1, 5)
    first = np.searchsorted(table[:, 0], np.arange(ports * ports + 1))
    return Connections(period, first, table[:, 1:].copy(), np.array(via, dtype=np.int64), capacity)


def schedule(
    project: Project, sailings: Sequence[Sailing], waters: Waters, steady: bool, hour: int | None = None
) -> Schedule:
    """`sailings` are one day's, in order. In a steady state, those that start in one hour repeat."""
    onward = _onward(project, sailings)
    sailings = [sailing for sailing in sailings if sailing.public]
    if steady and sailings:
        hour = busiest_hour(sailings) if hour is None else hour
        sailings = [sailing for sailing in sailings if hour <= sailing.start < hour + HOUR]
        if not sailings:
            raise InputError(
                f"No sailing starts in the hour from {format_time(hour)}. Choose another to repeat."
            )
        onward = _repeat(sailings, onward)
    else:
        hour = None
    hops = [hop for sailing in sailings for hop in _hops(sailing, waters.number)]
    places = {vessel.id: int(vessel.capacity) for vessel in project.vessels if vessel.capacity is not None}
    capacity = np.array([places.get(hop.sailing.vessel, NEVER) for hop in hops], dtype=np.int64)
    return Schedule(hops, _connect(hops, onward, waters, HOUR if steady else NEVER, capacity), hour)
