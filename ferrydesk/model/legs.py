"""How far it is, and how long it takes, from one port to another."""

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from ferrydesk.model.project import Project
from ferrydesk.model.records import Port
from ferrydesk.model.timetable import Sailing

_EARTH_RADIUS_KM = 6371.0
_USUAL_SPEED_KMH = 20.0


def great_circle_km(first: Port, second: Port) -> float | None:
    """None unless both ports have coordinates."""
    if first.lat is None or first.lon is None or second.lat is None or second.lon is None:
        return None
    north, east = math.radians(second.lat - first.lat), math.radians(second.lon - first.lon)
    widths = math.cos(math.radians(first.lat)) * math.cos(math.radians(second.lat))
    chord = math.sin(north / 2) ** 2 + widths * math.sin(east / 2) ** 2
    return 2 * _EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(chord)))


def leg_seconds(project: Project, origin: str, destination: str, vessel: str = "") -> float | None:
    """The least time that the legs allow for a crossing, or None where they do not say.

    The vessel's own leg comes before the common one. Without minutes, the time is the distance at the
    vessel's speed or, for no vessel in particular, at the fastest vessel's.
    """
    for key in (vessel, ""):
        leg = project.leg.get((origin, destination, key))
        if leg is None:
            continue
        if leg.minutes is not None:
            return leg.minutes * 60
        if leg.km is not None:
            fleet = (project.vessel[vessel],) if vessel in project.vessel else project.vessels
            if speed := max((boat.speed_kmh or 0 for boat in fleet), default=0):
                return leg.km / speed * 3600
    return None


def seen_seconds(sailings: Iterable[Sailing]) -> dict[tuple[str, str], int]:
    """The median time that these sailings take for each direct crossing that they make."""
    seen: dict[tuple[str, str], list[int]] = defaultdict(list)
    for sailing in sailings:
        for here, there in pairwise(sailing.calls):
            seen[here.port, there.port].append(there.arrival - here.departure)
    return {pair: sorted(times)[len(times) // 2] for pair, times in seen.items()}


def likely_seconds(
    project: Project, origin: str, destination: str, vessel: str, seen: dict[tuple[str, str], int]
) -> int | None:
    """A time for a new crossing in whole minutes: from the legs, from `seen_seconds`, or from distance."""
    seconds = leg_seconds(project, origin, destination, vessel)
    if seconds is None:
        seconds = seen.get((origin, destination), seen.get((destination, origin)))
    if seconds is None:
        leg = project.leg.get((origin, destination, ""))
        km = leg.km if leg and leg.km else great_circle_km(project.port[origin], project.port[destination])
        if km is None:
            return None
        boat = project.vessel.get(vessel)
        seconds = km / ((boat.speed_kmh if boat else None) or _USUAL_SPEED_KMH) * 3600
    return max(1, math.ceil(seconds / 60 - 1e-9)) * 60
