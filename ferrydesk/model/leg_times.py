"""Keeping legs and sailings in step."""

from itertools import pairwise

from msgspec.structs import replace

from ferrydesk.model.calls import set_time
from ferrydesk.model.legs import leg_seconds, likely_seconds
from ferrydesk.model.project import Project
from ferrydesk.model.records import Leg
from ferrydesk.model.times import LATEST
from ferrydesk.model.timetable import Sailing


def retimed_for_legs(before: Project, after: Project) -> list[Sailing]:
    """The sailings that use a crossing whose time has changed, now taking that time. Later calls follow."""
    times: dict[tuple[str, str, str], int | None] = {}

    def new_time(origin: str, destination: str, vessel: str) -> int | None:
        key = (origin, destination, vessel)
        if key not in times:
            changed = leg_seconds(after, *key) not in (None, leg_seconds(before, *key))
            times[key] = likely_seconds(after, *key, {}) if changed else None
        return times[key]

    found = []
    for old in after.timetable.sailings:
        sailing = old
        for position, (here, there) in enumerate(pairwise(old.calls), 1):
            if seconds := new_time(here.port, there.port, old.vessel):
                sailing = set_time(
                    sailing, position, sailing.calls[position - 1].departure + seconds, "arrival"
                )
        if sailing is not old and sailing.calls[-1].departure <= LATEST:
            found.append(sailing)
    return found


def with_sailed_legs(project: Project) -> Project:
    """Add a leg for each crossing that is sailed but has none, at the quickest time sailed either way."""
    quickest: dict[tuple[str, str], int] = {}
    for sailing in project.timetable.sailings:
        for here, there in pairwise(sailing.calls):
            pair = (there.port, here.port) if (there.port, here.port) in quickest else (here.port, there.port)
            quickest[pair] = min(quickest.get(pair, LATEST), there.arrival - here.departure)
    added = [
        Leg(origin, destination, minutes=seconds * 100 // 60 / 100)
        for (origin, destination), seconds in quickest.items()
        if origin != destination and (origin, destination, "") not in project.leg
    ]
    return replace(project, legs=(*project.legs, *added))
