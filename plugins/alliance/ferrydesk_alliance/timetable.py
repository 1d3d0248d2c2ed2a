"""From flows of boats to each boat's day, and from there to a timetable."""

from collections import defaultdict
from dataclasses import dataclass

from ferrydesk.api import Line, Proposal, Sailing, Vessel, fresh_id, replace, replan_day
from ferrydesk_alliance.case import Case, Trip
from ferrydesk_alliance.fleets import Fleet
from ferrydesk_alliance.plan import Plan
from ferrydesk_alliance.settings import MODES


@dataclass(frozen=True)
class Drawn:
    days: dict[Vessel, list[Trip]]
    sailings: dict[Trip, Sailing]
    proposal: Proposal | None
    """None for a timetable that was only scored."""


def boat_days(plan: Plan) -> dict[Vessel, list[Trip]]:
    """Split each fleet's flow into paths. The boat that has waited longest takes the next trip."""
    case = plan.market.case
    paths: dict[Fleet, list[list[Trip]]] = {fleet: [] for fleet in case.fleets}
    for trip in sorted(plan.trips, key=lambda trip: (trip.start, trip.number)):
        own = paths[trip.fleet]
        waiting = own if case.settings.score else [path for path in own if _can_take(case, path[-1], trip)]
        if waiting:
            min(waiting, key=lambda path: path[-1].end).append(trip)
        else:
            own.append([trip])
    days = {}
    for fleet, own in paths.items():
        spare, homeless = list(fleet.vessels), []
        for path in own:
            if boat := next((boat for boat in spare if boat.home_port == path[0].calls[0].port), None):
                spare.remove(boat)
                days[boat] = path
            else:
                homeless.append(path)
        days |= dict(zip(spare[: len(homeless)], homeless, strict=True))
    return {vessel: days[vessel] for vessel in case.project.vessels if vessel in days}


def _can_take(case: Case, last: Trip, trip: Trip) -> bool:
    return last.calls[-1].port == trip.calls[0].port and case.ready(last) <= trip.start


def draw(plan: Plan) -> Drawn:
    case, days = plan.market.case, boat_days(plan)
    vessel_of = {trip: vessel.id for vessel, trips in days.items() for trip in trips}
    order = {port.id: number for number, port in enumerate(case.project.ports)}
    taken = set(case.project.timetable.by_id)
    lines: dict[str, Line] = {}
    sailings, made = {}, defaultdict[str, int](int)
    for trip in sorted(plan.trips, key=lambda trip: (trip.start, trip.number)):
        if trip.given:
            sailings[trip] = replace(trip.given, vessel=vessel_of[trip])
            continue
        pair = trip.hops[0].pair
        ends = sorted(pair, key=order.__getitem__)
        line = _line(case, ends, "" if plan.market.pools(pair) else trip.operator)
        lines[line.id] = line
        made[trip.operator] += 1
        taken.add(key := fresh_id(f"{trip.operator}-{made[trip.operator]:03d}", taken))
        sailings[trip] = Sailing(key, trip.calls, line.id, vessel_of[trip], direction=ends.index(pair[0]))
    if case.settings.score:
        return Drawn(days, sailings, None)
    proposal = replan_day(
        case.project,
        case.day,
        MODES[plan.market.mode],
        list(sailings.values()),
        lines=[line for key, line in lines.items() if key not in case.project.line],
        colour_by="operator",
    )
    return Drawn(days, sailings, proposal)


def _line(case: Case, ends: list[str], operator: str) -> Line:
    """A line for each leg and operator, or one for all the allies where they pool the leg."""
    name = " – ".join(case.project.port[port].label for port in ends)
    if operator and case.is_parallel((ends[0], ends[1])):
        name += f" ({case.project.operator[operator].label})"
    return Line(":".join(filter(None, (*ends, operator))), name, operator=operator)
