"""The planning day as the model sees it: fleets, and every trip that they could make."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ferrydesk.api import HOUR, Call, InputError, Project, Sailing, Stopping, describe_sailing, format_time
from ferrydesk.api.mip import TimeGrid, service_arcs
from ferrydesk_alliance.fleets import Fleet, Pair, allies, form_fleets, leg_rights
from ferrydesk_alliance.settings import Settings

_AFTER_LAST_DEMAND = 2 * HOUR
_USUAL_DAY = (6 * HOUR, 22 * HOUR)
_MOST_TRIPS = 150_000


@dataclass(frozen=True, eq=False)
class Trip:
    """A service arc: one crossing on the time grid, or a sailing that the user gave."""

    number: int
    fleet: Fleet = field(repr=False)
    calls: tuple[Call, ...]
    given: Sailing | None = None

    def __hash__(self) -> int:
        """By number, so that sets of trips come in the same order in every run."""
        return self.number

    @property
    def operator(self) -> str:
        return self.fleet.kind.operator

    @property
    def start(self) -> int:
        return self.calls[0].departure

    @property
    def end(self) -> int:
        return self.calls[-1].arrival

    @cached_property
    def hops(self) -> tuple["Hop", ...]:
        """The crossings on which it takes passengers: none on an empty run."""
        if self.given and not self.given.public:
            return ()
        return tuple(
            Hop(self, position, (here.port, there.port), here.departure, there.arrival)
            for position, (here, there) in enumerate(pairwise(self.calls))
        )

    @cached_property
    def cost(self) -> float:
        """What it costs over lying in port, which `Case.boat_cost` charges for the whole day."""
        at_sea = sum(there.arrival - here.departure for here, there in pairwise(self.calls))
        return (self.fleet.kind.sailing_rate - self.fleet.kind.port_rate) * at_sea / HOUR


class Hop(NamedTuple):
    """A trip's crossing from its call at `position` to the next."""

    trip: Trip
    position: int
    pair: Pair
    departure: int
    arrival: int

    @property
    def boards(self) -> bool:
        return self.trip.calls[self.position].pickup != Stopping.NONE

    @property
    def lands(self) -> bool:
        return self.trip.calls[self.position + 1].setdown != Stopping.NONE

    def continues(self, before: "Hop") -> bool:
        return self.trip is before.trip and self.position == before.position + 1


class Minimum(NamedTuple):
    pair: Pair
    operator: str
    """Empty where anyone's sailings count."""
    trips: int

    def count(self, trip: Trip) -> int:
        if self.operator not in ("", trip.operator):
            return 0
        return sum(hop.pair == self.pair for hop in trip.hops)


@dataclass(frozen=True, eq=False)
class Case:
    """What all modes have in common."""

    project: Project
    day: date
    settings: Settings
    operators: tuple[str, ...]
    grid: TimeGrid
    demand_hours: tuple[int, int]
    """When passengers turn up whose row gives no times."""
    rights: dict[Pair, frozenset[str]]
    fleets: tuple[Fleet, ...]
    trips: tuple[Trip, ...]
    minima: tuple[Minimum, ...]

    def boat_cost(self, fleet: Fleet) -> float:
        """Of a boat in use that lay in port all day and all night."""
        return fleet.kind.overnight + fleet.kind.port_rate * (self.grid.end - self.grid.start) / HOUR

    def seats(self, fleet: Fleet) -> float:
        return fleet.kind.capacity * self.settings.seats_percent / 100

    def ready(self, trip: Trip) -> int:
        """When its boat can leave again."""
        last = trip.calls[-1]
        return max(last.departure, last.arrival + self.project.port[last.port].dwell)

    def is_parallel(self, pair: Pair) -> bool:
        return len(self.rights.get(pair, ())) > 1


def read_case(project: Project, settings: Settings, day: date) -> Case:
    operators = allies(project)
    today = project.sailings_on(day)
    given = [sailing for sailing in today if settings.score or sailing.pinned]
    rights = leg_rights(project, today)
    fleets = form_fleets(project, rights, today, apart={sailing.vessel for sailing in given})
    hours = _demand_hours(project, settings, today)
    first = hours[0] if settings.first_departure is None else settings.first_departure
    last = hours[1] + _AFTER_LAST_DEMAND if settings.last_arrival is None else settings.last_arrival
    if last <= first:
        raise InputError(f"The day must end after it starts, at {format_time(first)}.")
    open_hours = TimeGrid(first, last, settings.step_min * 60)
    found: list[tuple[Fleet, tuple[Call, ...], Sailing | None]] = [
        (fleet, sailing.calls, sailing)
        for sailing in given
        for fleet in _fleets_for(project, sailing, fleets, settings.score)
    ]
    if not settings.score:
        if sum(len(fleet.kind.crossings) for fleet in fleets) * open_hours.last > _MOST_TRIPS:
            raise InputError("There are too many possible sailings to plan. Choose a longer time step.")
        found += [(fleet, calls, None) for fleet in fleets for calls in _crossings(fleet, open_hours)]
    trips = tuple(Trip(number, *trip) for number, trip in enumerate(found))
    grid = TimeGrid(
        min([first, *(sailing.start for sailing in given)]),
        max([last, *(sailing.end for sailing in given)]),
        open_hours.step,
    )
    minima = _minima(project, settings, today, rights)
    return Case(project, day, settings, operators, grid, hours, rights, fleets, trips, minima)


def _demand_hours(project: Project, settings: Settings, today: Sequence[Sailing]) -> tuple[int, int]:
    times = [time for row in project.demand for time in (row.start, row.end) if time is not None]
    if not times or any(row.start is None for row in project.demand):
        first, last = (today[0].start, today[-1].start + 1) if today else _USUAL_DAY
        times.append(first if settings.first_departure is None else settings.first_departure)
        if any(row.start is None and row.end is None for row in project.demand):
            times.append(last if settings.last_arrival is None else settings.last_arrival)
    return min(times), max(times)


def _crossings(fleet: Fleet, grid: TimeGrid) -> Iterator[tuple[Call, ...]]:
    seconds = dict(fleet.kind.crossings)
    for arc in service_arcs(grid, seconds):
        origin, destination = arc.tail.port, arc.head.port
        departure = grid.time(arc.tail.step)
        arrival = departure + seconds[origin, destination]
        yield Call(origin, departure, departure), Call(destination, arrival, arrival)


def _fleets_for(project: Project, sailing: Sailing, fleets: Sequence[Fleet], scored: bool) -> list[Fleet]:
    """Its vessel's fleet or, for a pinned sailing that has none, those that could take it."""
    name = f"The {describe_sailing(project, sailing)}"
    if sailing.vessel:
        if own := [fleet for fleet in fleets if fleet.vessels[0].id == sailing.vessel]:
            return own
        raise InputError(
            f"{name} is sailed by {project.vessel[sailing.vessel].label}, which has no operator."
        )
    if scored:
        raise InputError(f"{name} has no vessel. Give every sailing one; the rotations model can do that.")
    operator = project.operator_of(sailing)
    able = [
        fleet
        for fleet in fleets
        if operator in ("", fleet.kind.operator) and _keeps_time(project, fleet, sailing, bool(operator))
    ]
    if not able:
        raise InputError(f"{name} is pinned, but none of its operator's vessels can sail it.")
    return able


def _keeps_time(project: Project, fleet: Fleet, sailing: Sailing, any_leg: bool) -> bool:
    seconds = dict(fleet.kind.crossings)
    for here, there in pairwise(sailing.calls):
        needed = seconds.get((here.port, there.port))
        if needed is None and not any_leg:
            return False
        if project.legs and (needed or 0) > there.arrival - here.departure:
            return False
    return True


def _minima(
    project: Project, settings: Settings, today: Sequence[Sailing], rights: dict[Pair, frozenset[str]]
) -> tuple[Minimum, ...]:
    minima = []
    for origin, destination, trips in settings.min_trips:
        names = f"from {project.port[origin].label} to {project.port[destination].label}"
        if (origin, destination) not in rights:
            raise InputError(f"Minimum trips: there is no leg {names}.")
        if trips < 0 or trips != int(trips):
            raise InputError(f"Minimum trips {names} must be a whole number, 0 or more.")
        minima.append(Minimum((origin, destination), "", int(trips)))
    if settings.keep_trips:
        if not today:
            raise InputError("There are no trips to keep: the current timetable has no sailings that day.")
        sailed = Counter(
            (pair, project.operator_of(sailing))
            for sailing in today
            if sailing.public
            for pair in pairwise(sailing.ports)
            if pair in rights
        )
        minima += [Minimum(pair, operator, trips) for (pair, operator), trips in sailed.items()]
    return tuple(minima)
