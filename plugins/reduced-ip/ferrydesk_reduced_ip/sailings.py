"""From a plan to the sailings of a timetable, with lines, and back."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest

from ferrydesk.api import Call, Line, Sailing, fresh_id, replace
from ferrydesk.api.mip import Node
from ferrydesk_reduced_ip.case import Case, Plan, Route
from ferrydesk_reduced_ip.duties import Stretch

_LONG_TRIP = 8
"""A trip of so many calls ends before it comes back to a port, so that it prints as a short column."""


def _trips(case: Case, stretch: Stretch, route: Route) -> Iterator[tuple[Call, ...]]:
    """A trip ends at the home port."""
    home, time = case.waters.boats[stretch.vessel].home, case.grid.time
    calls: list[Call] = []
    arcs = list(case.arcs(stretch, route))
    for arc, following in zip_longest(arcs, arcs[1:]):
        calls = calls or [Call(arc.tail.port, time(arc.tail.step), time(arc.tail.step))]
        port, arrival = arc.head.port, time(arc.arrival)
        if following and port != home:
            repeats = following.head.port != home and any(call.port == following.head.port for call in calls)
            if len(calls) < _LONG_TRIP - 1 or not repeats:
                calls.append(Call(port, arrival, time(following.tail.step)))
                continue
        yield (*calls, Call(port, arrival, arrival))
        calls = []


def sailings_of(case: Case, plan: Plan) -> list[Sailing]:
    """The whole day, kept sailings included. A sailing of today that is planned again stays as it is."""

    def outline(vessel: str, calls: Sequence[Call]) -> tuple:
        return vessel, *[(a.port, a.departure, b.port, b.arrival) for a, b in pairwise(calls)]

    known = {
        outline(sailing.vessel, sailing.calls): sailing
        for sailing in case.today
        if sailing.public and not any(call.pickup or call.setdown for call in sailing.calls)
    }
    taken = set(case.project.timetable.by_id)
    latest = {vessel: str(100 * number + 1) for number, vessel in enumerate(case.waters.boats, 1)}
    found = list(case.kept)
    for stretch, route in zip(case.stretches, plan, strict=True):
        for calls in _trips(case, stretch, route):
            sailing = known.get(outline(stretch.vessel, calls))
            if sailing is None:
                latest[stretch.vessel] = key = fresh_id(latest[stretch.vessel], taken)
                taken.add(key)
                sailing = Sailing(key, calls, vessel=stretch.vessel)
            found.append(sailing)
    return found


def with_lines(case: Case, sailings: Sequence[Sailing]) -> tuple[list[Sailing], list[Line]]:
    """Put each new sailing on a line that serves its ports, or else on one named after its home port.

    Also gives the lines that the project lacks.
    """
    project = case.project
    served: dict[str, set[str]] = defaultdict(set)
    sailed: set[tuple[str, str]] = set()
    for sailing in project.timetable.sailings:
        served[sailing.line].update(case.waters.place[port] for port in sailing.ports)
        sailed.add((sailing.line, sailing.vessel))
    lines, found = list(project.lines), []
    for sailing in sailings:
        if sailing.id not in project.timetable.by_id:
            boat = case.waters.boats[sailing.vessel]
            name, operator = case.waters.ports[boat.home].label, boat.vessel.operator
            allowed = [line for line in lines if not operator or line.operator in ("", operator)]
            fitting = [
                line
                for line in allowed
                if line.label == name or (served[line.id].issuperset(sailing.ports)
                and (line.id, sailing.vessel) in sailed)
            ]  # fmt: skip
            fitting = fitting or [line for line in allowed if served[line.id] == set(sailing.ports)]
            if not fitting:
                fitting = [Line(fresh_id(name, {line.id for line in lines}), name, operator=operator)]
                lines += fitting
            sailing = replace(sailing, line=min(fitting, key=lambda line: len(served[line.id])).id)
        found.append(sailing)
    return found, lines[len(project.lines) :]


def sketch_of_today(case: Case) -> Plan:
    """The current timetable's departures, on the nearest steps. It may break any rule of a plan."""
    kept, grid, place = {sailing.id for sailing in case.kept}, case.grid, case.waters.place
    departures = defaultdict(list)
    for sailing in case.today:
        if sailing.id not in kept:
            for here, there in pairwise(sailing.calls):
                step = grid.floor(here.departure + grid.step / 2)
                departures[sailing.vessel].append((Node(place[here.port], step), place[there.port]))
    plan = []
    for stretch in case.stretches:
        inside = [
            pair for pair in departures[stretch.vessel] if stretch.opens <= pair[0].step < stretch.closes
        ]
        route = [node for node, _ in inside]
        if inside and inside[-1][1] != stretch.destination:
            route.append(Node(inside[-1][1], route[-1].step))
        plan.append(tuple(route))
    return tuple(plan)
