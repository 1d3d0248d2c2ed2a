"""Where each vessel can go and how long it takes, with the project's gaps filled in."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations

import numpy as np

from ferrydesk.api import HOUR, Port, Project, Sailing, Vessel, likely_seconds, seen_seconds
from ferrydesk.api.mip import TimeGrid

Pair = tuple[str, str]
UNREACHABLE = 10**6


@dataclass(frozen=True)
class Boat:
    vessel: Vessel
    home: str
    crossings: dict[Pair, int]
    """Steps at sea, for the legs that it may sail."""

    @property
    def capacity(self) -> float:
        return math.inf if self.vessel.capacity is None else self.vessel.capacity

    @property
    def shift_cost(self) -> float:
        return self.vessel.shift_cost or 0.0

    def cost(self, on_duty: float, at_sea: float) -> float:
        """For so many seconds on duty, of which so many are at sea."""
        sailing, lying = self.vessel.sailing_cost_per_h or 0, self.vessel.port_cost_per_h or 0
        return (at_sea * sailing + (on_duty - at_sea) * lying) / HOUR


@dataclass(frozen=True)
class Waters:
    grid: TimeGrid
    place: dict[str, str]
    """For each port of the project, the one that stands for all the landing stages of its group."""
    ports: dict[str, Port]
    """Those that stand for their groups."""
    boats: dict[str, Boat]
    rounding: float
    """The share by which whole steps lengthen the crossings."""

    @cached_property
    def number(self) -> dict[str, int]:
        return {port: number for number, port in enumerate(self.ports)}

    def dwell(self, port: str) -> int:
        return self.grid.span(self.ports[port].dwell)

    def passage(self, vessel: str, origin: str, destination: str) -> int:
        """Steps from a departure until the vessel may leave the next port."""
        return self.boats[vessel].crossings[origin, destination] + self.dwell(destination)

    @cached_property
    def quickest(self) -> dict[str, tuple[np.ndarray, np.ndarray]]:
        """For each vessel, by port numbers: the fewest steps from port to port, and the first call."""
        size, found = len(self.ports), {}
        for vessel, boat in self.boats.items():
            steps, first = np.full((size, size), UNREACHABLE), np.tile(np.arange(size), (size, 1))
            for origin, destination in boat.crossings:
                steps[self.number[origin], self.number[destination]] = self.passage(
                    vessel, origin, destination
                )
            np.fill_diagonal(steps, 0)
            for by in range(size):
                longer = steps > (through := steps[:, by, None] + steps[by])
                steps, first = np.where(longer, through, steps), np.where(longer, first[:, by, None], first)
            found[vessel] = steps, first
        return found

    def least(self, vessel: str, origin: str, destination: str) -> int:
        return int(self.quickest[vessel][0][self.number[origin], self.number[destination]])

    def round_trip(self, vessel: str, port: str) -> int:
        """The fewest steps in which a vessel can go somewhere and be back."""
        steps, here = self.quickest[vessel][0], self.number[port]
        return int(np.delete(steps[here] + steps[:, here], here).min(initial=UNREACHABLE))


def _places(project: Project) -> dict[str, str]:
    """A home port stands for its group of landing stages."""
    homes = {vessel.home_port for vessel in project.vessels}
    first = {project.place[port.id]: port.id for port in reversed(project.ports) if port.id in homes}
    return {port: first.get(place, place) for port, place in project.place.items()}


def _sailable(project: Project, seen: dict[Pair, int]) -> set[Pair]:
    """The legs; the timetable's crossings at ports without legs; failing both, every pair of ports."""
    pairs = {(origin, destination) for origin, destination, _ in project.leg}
    on_legs = {origin for origin, _ in pairs}
    for origin, destination in seen:
        if origin not in on_legs or destination not in on_legs:
            pairs |= {(origin, destination), (destination, origin)}
    return pairs or set(permutations(project.port, 2))


def _may_sail(project: Project, vessel: Vessel, pair: Pair, vessels_own: set[Pair]) -> bool:
    leg = project.leg.get((*pair, vessel.id)) or project.leg.get((*pair, ""))
    if leg is None:
        return pair not in vessels_own
    return not leg.operators or not vessel.operator or vessel.operator in leg.operators


def _crossing_seconds(project: Project, place: dict[str, str]) -> dict[str, dict[Pair, int]]:
    seen = seen_seconds(project.timetable.sailings)
    pairs = sorted(_sailable(project, seen))
    vessels_own = {(origin, destination) for origin, destination, vessel in project.leg if vessel}
    found: dict[str, dict[Pair, int]] = {}
    for vessel in project.vessels:
        times = found[vessel.id] = {}
        for origin, destination in pairs:
            key = place[origin], place[destination]
            if key[0] != key[1] and _may_sail(project, vessel, (origin, destination), vessels_own):
                seconds = likely_seconds(project, origin, destination, vessel.id, seen)
                if seconds is not None:
                    times[key] = max(seconds, times.get(key, 0))
    return found


def _homes(
    project: Project, today: Sequence[Sailing], place: dict[str, str], times: dict[str, dict[Pair, int]]
) -> dict[str, str]:
    """A vessel without a home port gets the port it starts from today, or else a busy one."""
    starts = {sailing.vessel: sailing.origin for sailing in reversed(today)}
    known = {vessel.id: vessel.home_port or starts.get(vessel.id) for vessel in project.vessels}
    homes = {vessel: place[port] for vessel, port in known.items() if port}
    leaving = dict.fromkeys(place.values(), 0.0)
    for row in project.demand:
        leaving[place[row.origin]] += row.volume
    based = Counter(homes.values())
    for vessel in known:
        if vessel not in homes:
            reached = sorted({origin for origin, _ in times[vessel]}) or list(leaving)
            homes[vessel] = max(reached, key=lambda port: leaving[port] / (1 + based[port]))
            based[homes[vessel]] += 1
    return homes


def survey(project: Project, today: Sequence[Sailing], grid: TimeGrid) -> Waters:
    place = _places(project)
    times = _crossing_seconds(project, place)
    homes = _homes(project, today, place, times)
    boats = {
        vessel.id: Boat(
            vessel,
            homes[vessel.id],
            {pair: grid.span(seconds) for pair, seconds in times[vessel.id].items()},
        )
        for vessel in project.vessels
    }
    exact = sum(sum(seconds.values()) for seconds in times.values())
    rounded = sum(sum(boat.crossings.values()) for boat in boats.values()) * grid.step
    ports = {port.id: port for port in project.ports if place[port.id] == port.id}
    return Waters(grid, place, ports, boats, rounded / exact - 1 if exact else 0.0)
