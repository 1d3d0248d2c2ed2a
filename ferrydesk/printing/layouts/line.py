"""The line timetable: a chapter for each line, a section for each kind of day, a grid for each direction."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from statistics import median

from msgspec.structs import replace

from ferrydesk.analysis.line_tables import make_table
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Call, Stopping
from ferrydesk.printing.days.kinds import day_kinds
from ferrydesk.printing.days.season import Season
from ferrydesk.printing.days.wording import no_service
from ferrydesk.printing.document import Chapter, Grid, Time, Trip, Visit
from ferrydesk.printing.layouts.folding import folded, folding_gain
from ferrydesk.printing.layouts.marks import Marker, call_flags
from ferrydesk.printing.layouts.routes import Route, directions, routes
from ferrydesk.printing.layouts.services import Service, all_days, chosen, public_services
from ferrydesk.printing.settings import PrintSettings

_BUSY = 24
"""A table with more sailings than this may be split into its branches."""


def chapters(project: Project, settings: PrintSettings, season: Season) -> Iterator[Chapter]:
    for route in routes(project, public_services(chosen(project, season, settings.lines))):
        marker = Marker(project, season)
        groups = _by_origin(route) if route.mesh else _by_direction(project, route)
        sections = []
        gain = folding_gain(map(_shape, group) for group in groups if settings.fold)
        for days in day_kinds(season, (service.days for group in groups for service in group), gain):
            marker.begin(days)
            grids = []
            for group in groups:
                if running := [service for service in group if service.days & days]:
                    make = _fan if route.mesh else _branches
                    grids += make(project, running, marker, settings.fold)
            sections.append(marker.finish(grids))
        remark = no_service(season, all_days(service.days for service in route.services))
        yield Chapter(route.title, tuple(sections), remark, route.badge)


def _shape(service: Service) -> tuple[int, Hashable, int]:
    sailing = service.sailing
    return (
        sailing.start,
        (tuple([(c.port, c.departure - sailing.start) for c in sailing.calls]), sailing.notes),
        service.days,
    )


def _by_direction(project: Project, route: Route) -> list[list[Service]]:
    way = directions(project, route)
    return [[service for service in route.services if way[service.sailing.id] == side] for side in (0, 1)]


def _branches(project: Project, services: list[Service], marker: Marker, fold: bool) -> list[Grid]:
    """One grid, or one for each set of sailings that shares no two ports with the rest, if much shorter."""
    whole = _grid(project, services, marker, fold)
    if len(whole.trips) <= _BUSY:
        return [whole]
    places = {s.ports: frozenset(project.place[port] for port in s.ports) for s, _ in services}
    branches: list[frozenset[str]] = []
    for own in sorted(places.values(), key=len, reverse=True):
        shared = [branch for branch in branches if len(branch & own) > 1 or own <= branch]
        branches = [branch for branch in branches if branch not in shared] + [own.union(*shared)]
    parts: dict[frozenset[str], list[Service]] = defaultdict(list)
    for service in services:
        parts[next(branch for branch in branches if places[service.sailing.ports] <= branch)].append(service)
    if len(parts) == 1:
        return [whole]
    grids = [_grid(project, part, marker, fold, name_origin=True) for part in parts.values()]
    cells = sum(len(grid.visits) * len(grid.trips) for grid in grids)
    return grids if cells < 0.6 * len(whole.visits) * len(whole.trips) else [whole]


def _grid(
    project: Project, services: Sequence[Service], marker: Marker, fold: bool, name_origin: bool = False
) -> Grid:
    days = {service.sailing.id: service.days for service in services}
    table = make_table(project, "", 0, [service.sailing for service in services])
    arrives = {row for column in table.columns for row in column.rows[1:]}
    leaves = {row for column in table.columns for row in column.rows[:-1]}
    waits: set[int] = set()
    for column in table.columns:
        waits.update(
            r for r, c in zip(column.rows, column.sailing.calls, strict=True) if c.arrival != c.departure
        )
    visits: list[Visit] = []
    top = []
    for row, port in enumerate(table.ports):
        name = project.port[port].label
        top.append(len(visits))
        if row in waits:
            visits += [Visit(name, "arr"), Visit(name, "dep")]
        else:
            visits.append(Visit(name, "dep" if row not in arrives else "arr" if row not in leaves else ""))
    trips = []
    for column in table.columns:
        times: list[Time | None] = [None] * len(visits)
        for row, call in zip(column.rows, column.sailing.calls, strict=True):
            last, flags = row == column.rows[-1], call_flags(call)
            if row not in waits:
                times[top[row]] = Time(
                    call.arrival if call.pickup == Stopping.NONE else call.departure, flags
                )
                continue
            if row != column.rows[0]:
                times[top[row]] = Time(call.arrival, flags)
            if not last:
                times[top[row] + 1] = Time(call.departure, flags)
        runs = days[column.sailing.id]
        called = [row for row, time in enumerate(times) if time]
        passes = frozenset(range(called[0], called[-1])).difference(called)
        trips.append(
            Trip(tuple(times), marker.marks(runs, column.sailing.notes), marker.limited(runs), passes)
        )
    heading = table.heading
    if name_origin and heading.startswith("to "):
        heading = f"from {visits[0].port} {heading}"
    return Grid(heading[0].upper() + heading[1:], tuple(visits), folded(trips) if fold else tuple(trips))


def _by_origin(route: Route) -> list[list[Service]]:
    """Crossings that leave a port together become one service, with an arrival for each."""
    together: dict[tuple[Call, tuple[str, ...]], list[Service]] = defaultdict(list)
    for service in route.services:
        together[service.sailing.calls[0], service.sailing.notes].append(service)
    groups: dict[str, list[Service]] = defaultdict(list)
    for (start, _), crossings in together.items():
        parts: list[tuple[int, tuple[Call, ...]]] = []
        for sailing, days in crossings:
            end, split = sailing.calls[1], []
            for own, ends in parts:
                both = 0 if any(call.port == end.port for call in ends) else own & days
                split += [(both, (*ends, end)), (own & ~both, ends)]
                days &= ~both
            parts = [part for part in (*split, (days, (end,))) if part[0]]
        sample = crossings[0].sailing
        groups[start.port] += [Service(replace(sample, calls=(start, *ends)), days) for days, ends in parts]
    return list(groups.values())


def _fan(project: Project, services: list[Service], marker: Marker, fold: bool) -> list[Grid]:
    taken: dict[str, list[int]] = defaultdict(list)
    for sailing, _ in services:
        for call in sailing.calls[1:]:
            taken[call.port].append(call.arrival - sailing.start)
    ports = sorted(taken, key=lambda port: median(taken[port]))
    trips = []
    for sailing, days in sorted(
        services, key=lambda service: (service.sailing.start, -service.days.bit_count())
    ):
        ends = {call.port: Time(call.arrival, call_flags(call)) for call in sailing.calls[1:]}
        times = (Time(sailing.start, call_flags(sailing.calls[0])), *map(ends.get, ports))
        trips.append(Trip(times, marker.marks(days, sailing.notes), marker.limited(days)))
    origin = project.port[services[0].sailing.origin].label
    visits = (Visit(origin, "dep"), *(Visit(project.port[port].label, "arr") for port in ports))
    return [Grid(f"From {origin}", visits, folded(trips) if fold else tuple(trips))]
