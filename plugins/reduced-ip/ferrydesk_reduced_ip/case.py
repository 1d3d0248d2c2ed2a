"""The problem as the search, the bound and the integer program all see it."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ferrydesk.api import MINUTE, InputError, Project, Sailing, Stopping, format_time
from ferrydesk.api.mip import Arc, Node, TimeGrid
from ferrydesk_reduced_ip.duties import Duty, Stretch, alongside, lay_out
from ferrydesk_reduced_ip.settings import Settings
from ferrydesk_reduced_ip.waters import Waters, survey

Route = tuple[Node, ...]
"""A vessel's departures in one stretch. The last one is for the stretch's destination."""
Plan = tuple[Route, ...]
"""A route for each stretch."""


class Party(NamedTuple):
    """Passengers who turn up together."""

    time: int
    origin: str
    destination: str
    volume: float


class Hop(NamedTuple):
    """One crossing, as passengers see it. Its times are in seconds and need not be on a step."""

    departure: int
    arrival: int
    origin: str
    destination: str
    vessel: str
    """Stands for the sailing if that has no vessel."""
    capacity: float
    boards: bool = True
    lands: bool = True


@dataclass(frozen=True)
class Case:
    project: Project
    day: date
    settings: Settings
    waters: Waters
    today: tuple[Sailing, ...]
    parties: tuple[Party, ...]
    """In order of time."""
    duties: dict[str, Duty]

    @property
    def grid(self) -> TimeGrid:
        return self.waters.grid

    @cached_property
    def stretches(self) -> tuple[Stretch, ...]:
        return tuple(stretch for duty in self.duties.values() for stretch in duty.stretches)

    @cached_property
    def unmanned(self) -> tuple[Sailing, ...]:
        """Pinned sailings without a vessel. They carry passengers and cost nothing."""
        return tuple(sailing for sailing in self.today if sailing.pinned and not sailing.vessel)

    @cached_property
    def kept(self) -> tuple[Sailing, ...]:
        return (*[sailing for duty in self.duties.values() for sailing in duty.kept], *self.unmanned)

    @cached_property
    def destinations(self) -> dict[str, int]:
        """The ports that anyone travels to, numbered."""
        wanted = sorted({party.destination for party in self.parties})
        return {port: number for number, port in enumerate(wanted)}

    @cached_property
    def time_before(self) -> float:
        """Passengers are charged for the time at which they arrive, so this is taken off the total."""
        end = self.settings.day_end
        return self.settings.second * sum(min(party.time, end) * party.volume for party in self.parties)

    @cached_property
    def constant(self) -> float:
        """The part of the objective that no choice changes."""
        return sum(duty.cost for duty in self.duties.values()) - self.time_before

    @cached_property
    def berths(self) -> dict[Node, int]:
        """What the kept sailings leave free during each step, at ports with a berth count."""
        taken = Counter(node for duty in self.duties.values() for node in duty.berths)
        taken.update(node for sailing in self.unmanned for node in set(alongside(self.waters, sailing)))
        return {
            Node(port.id, step): max(0, port.berths - taken[Node(port.id, step)])
            for port in self.waters.ports.values()
            if port.berths is not None
            for step in range(self.grid.last)
        }

    def ready(self, hop: Hop) -> int:
        """When those who land from a hop can board another vessel."""
        return max(hop.arrival + self.waters.ports[hop.destination].transfer, hop.departure + 1)

    def hops(self, sailings: Iterable[Sailing]) -> list[Hop]:
        """The crossings that passengers can make, in order of departure."""
        found, place = [], self.waters.place
        for sailing in sorted(sailings, key=lambda sailing: (sailing.start, sailing.end)):
            boat = self.waters.boats.get(sailing.vessel)
            vessel, capacity = (sailing.vessel, boat.capacity) if boat else (f"\0{sailing.id}", math.inf)
            for here, there in pairwise(sailing.calls if sailing.public and capacity else ()):
                ends = here.departure, there.arrival, place[here.port], place[there.port]
                doors = here.pickup != Stopping.NONE, there.setdown != Stopping.NONE
                found.append(Hop(*ends, vessel, capacity, *doors))
        return sorted(found, key=lambda hop: hop.departure)

    def hop(self, vessel: str, arc: Arc) -> Hop:
        times = self.grid.time(arc.tail.step), self.grid.time(arc.arrival)
        return Hop(*times, arc.tail.port, arc.head.port, vessel, self.waters.boats[vessel].capacity)

    def arcs(self, stretch: Stretch, route: Route) -> Iterator[Arc]:
        """A route's crossings. Each ends when the vessel arrives."""
        crossings = self.waters.boats[stretch.vessel].crossings
        for here, there in pairwise([*route, Node(stretch.destination, stretch.closes)]):
            arrival = here.step + crossings[here.port, there.port]
            yield Arc(here, Node(there.port, arrival), arrival)

    def has_berths(self, plan: Plan) -> bool:
        alongside: Counter[Node] = Counter()
        for stretch, route in zip(self.stretches, plan, strict=True):
            if not route and (stretch.free_start or stretch.free_end):
                continue
            here = route[0] if stretch.free_start else Node(stretch.origin, stretch.opens)
            for arc in self.arcs(stretch, route):
                alongside.update(Node(here.port, step) for step in range(here.step, arc.tail.step))
                here = arc.head
            end = here.step + self.waters.dwell(here.port) if stretch.free_end else stretch.closes
            alongside.update(Node(here.port, step) for step in range(here.step, end))
        return all(count <= self.berths.get(node, count) for node, count in alongside.items())

    def least_sailing(self) -> Plan:
        """The plan in which vessels sail only to get to and from their pinned sailings."""
        plan, waters, names = [], self.waters, list(self.waters.ports)
        for stretch in self.stretches:
            vessel, port, route = stretch.vessel, stretch.origin, []
            latest = stretch.closes - waters.least(vessel, port, stretch.destination)
            step = latest if stretch.free_start else stretch.opens
            while port != stretch.destination:
                route.append(Node(port, step))
                call = names[
                    waters.quickest[vessel][1][waters.number[port], waters.number[stretch.destination]]
                ]
                port, step = call, step + waters.passage(vessel, port, call)
            plan.append(tuple(route))
        return tuple(plan)


def _parties(project: Project, settings: Settings, waters: Waters) -> tuple[Party, ...]:
    """A window's passengers are shared among its steps, and turn up at the start of each."""
    volumes: dict[tuple[int, str, str], float] = defaultdict(float)
    grid = waters.grid
    for row in project.demand:
        pair = waters.place[row.origin], waters.place[row.destination]
        if row.volume <= 0 or pair[0] == pair[1]:
            continue
        start, end = row.window(settings.day_start, settings.day_end)
        cuts = [start, *map(grid.time, range(grid.floor(start) + 1, grid.ceil(end))), end]
        for time, until in pairwise(cuts):
            volumes[time, *pair] += row.volume * ((until - time) / (end - start) if end > start else 1)
    return tuple(Party(*key, volume) for key, volume in sorted(volumes.items()))


def _check(settings: Settings) -> None:
    start, end = format_time(settings.day_start), format_time(settings.day_end)
    if settings.day_end - settings.day_start < settings.step_min * MINUTE:
        raise InputError(
            f"The day starts at {start}, so it cannot end at {end}. Write a time after midnight like 25:30."
        )
    if settings.crew_change and settings.change_end < settings.change_start:
        raise InputError(
            f"The late shift cannot start at {format_time(settings.change_end)}, "
            f"before the early one ends at {format_time(settings.change_start)}."
        )


def read_case(project: Project, day: date, settings: Settings) -> Case:
    _check(settings)
    today, step = project.sailings_on(day), settings.step_min * MINUTE
    # The grid is widened, in whole steps, to hold pinned sailings outside the hours.
    pins = [sailing for sailing in today if sailing.pinned]
    hours = TimeGrid(settings.day_start, settings.day_end, step)
    first = min([0, *(hours.floor(pin.start) for pin in pins)])
    last = max([hours.last, *(hours.ceil(pin.end + project.port[pin.destination].dwell) for pin in pins)])
    waters = survey(project, today, TimeGrid(hours.time(first), hours.time(last), step))
    if not any(boat.crossings for boat in waters.boats.values()):
        raise InputError(
            "No vessel has a crossing that it can sail. Add legs with their minutes or kilometres, "
            "and check which operators may sail them."
        )
    parties = _parties(project, settings, waters)
    if not parties:
        raise InputError("All the demand is between landing stages of one port. Add demand between ports.")
    duties = {
        vessel: lay_out(waters, settings, vessel, [sailing for sailing in today if sailing.vessel == vessel])
        for vessel in waters.boats
    }
    return Case(project, day, settings, waters, today, parties, duties)
