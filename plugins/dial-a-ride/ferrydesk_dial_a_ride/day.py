"""A simulated day as a timetable: the fixed sailings, and beside them those of the on-demand boats."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from ferrydesk.api import (
    Call,
    Line,
    Project,
    Proposal,
    Sailing,
    Vessel,
    fresh_id,
    fresh_name,
    leg_seconds,
    replace,
    replan_day,
    upsert,
)
from ferrydesk_dial_a_ride.engine.layout import Calls
from ferrydesk_dial_a_ride.waters import Waters

LINE = Line("on-demand", "On demand")
"""Sailings of this line come from an earlier simulation, and are no part of the fixed timetable."""


def fixed_sailings(project: Project, day: date) -> tuple[Sailing, ...]:
    return tuple(sailing for sailing in project.sailings_on(day) if sailing.line != LINE.id)


def spare_vessels(project: Project, sailings: Sequence[Sailing]) -> list[Vessel]:
    busy = {sailing.vessel for sailing in sailings}
    return [vessel for vessel in project.vessels if vessel.id not in busy]


def _fits(project: Project, vessel: Vessel, waters: Waters) -> bool:
    """Whether it is as large and as fast as the simulated boats."""
    return (vessel.capacity is None or vessel.capacity >= waters.capacity) and all(
        (leg_seconds(project, origin, destination, vessel.id) or 0)
        < waters.sailing[waters.number[origin], waters.number[destination]] + 1
        for origin, destination, _ in project.leg
    )


def on_demand_vessels(
    project: Project, sailings: Sequence[Sailing], waters: Waters, count: int
) -> list[Vessel]:
    """The project's free vessels where they are up to it, and then new ones."""
    vessels = [vessel for vessel in spare_vessels(project, sailings) if _fits(project, vessel, waters)][
        :count
    ]
    while len(vessels) < count:
        others = (*project.vessels, *vessels)
        number = len(vessels) + 1
        key = fresh_id(f"on-demand-{number}", {other.id for other in others})
        name = fresh_name(f"On-demand boat {number}", {other.label for other in others})
        vessels.append(Vessel(key, name, capacity=waters.capacity, speed_kmh=waters.speed_kmh))
    return vessels


def _trips(calls: Calls, rows: Sequence[int], waters: Waters) -> Iterator[tuple[list[Call], bool]]:
    """One boat's crossings as trips, and whether they carry anybody.

    A trip ends where the boat empties, fills or is about to call at a port again. A boat that turns back
    to the port that it left is shown as staying there.
    """
    trip: list[Call] = []
    loaded = False
    for row in rows:
        origin, port = waters.ports[calls.origin[row]].id, waters.ports[calls.port[row]].id
        left, arrival = int(calls.left[row]), int(calls.arrival[row])
        if origin == port:
            continue
        if trip and loaded and calls.aboard[row] and all(call.port != port for call in trip):
            trip[-1] = replace(trip[-1], departure=left)
        else:
            if trip:
                yield trip, loaded
            trip, loaded = [Call(origin, left, left)], bool(calls.aboard[row])
        trip.append(Call(port, arrival, arrival))
    if trip:
        yield trip, loaded


def simulated_day(
    project: Project,
    day: date,
    name: str,
    sailings: Sequence[Sailing],
    waters: Waters,
    calls: Calls,
    boats: int,
    until: int,
) -> Proposal:
    """`sailings` are the fixed ones. On-demand crossings that begin after `until` are left out."""
    vessels = on_demand_vessels(project, sailings, waters, boats)
    trips = []
    for boat, vessel in enumerate(vessels):
        rows = np.flatnonzero((calls.boat == boat) & (calls.left <= until)).tolist()
        for number, (trip, loaded) in enumerate(_trips(calls, rows, waters), 1):
            trips.append(Sailing(f"D{boat + 1}-{number}", tuple(trip), LINE.id, vessel.id, public=loaded))
    return replan_day(
        project,
        day,
        name,
        [*sailings, *trips],
        lines=[LINE] if trips and LINE.id not in project.line else [],
        vessels=[vessel for vessel in vessels if vessel.id not in project.vessel],
        colour_by="line" if sailings else "vessel",
    )


def on_top_of(network: Proposal, day: Proposal) -> Proposal:
    """A day that was planned on a designed network, with the records that the network brings."""
    return replace(
        day,
        lines=upsert(network.lines, day.lines),
        vessels=upsert(network.vessels, day.vessels),
        calendars=upsert(network.calendars, day.calendars),
        ports=network.ports,
        legs=network.legs,
    )
