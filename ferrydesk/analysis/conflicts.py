"""What makes a day's timetable impossible to sail. A rule whose data is missing raises nothing."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from msgspec import Struct

from ferrydesk.analysis.berths import Stay, occupancy
from ferrydesk.model.legs import leg_seconds
from ferrydesk.model.project import Project
from ferrydesk.model.times import format_duration, format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted


class Conflict(Struct, frozen=True):
    kind: str
    message: str
    """A sentence for the scheduler."""
    sailings: tuple[str, ...]
    port: str = ""
    time: int = 0
    """With `port`, where the diagram marks it."""


def describe_sailing(project: Project, sailing: Sailing) -> str:
    """As a scheduler would say it: "07:15 from Otter Bay"."""
    return f"{format_time(sailing.start)} from {project.port[sailing.origin].label}"


def _short_dwell(project: Project, port: str, arrival: int, stay: int, who: str) -> str:
    place = project.port[port]
    return (
        f"{who} has {format_duration(stay)} at {place.label} after arriving at {format_time(arrival)}, "
        f"but needs {format_duration(place.dwell)} there."
    )


def sailing_conflicts(project: Project, sailing: Sailing) -> Iterator[Conflict]:
    """Legs sailed faster than possible, and calls shorter than the port's dwell time."""
    for here, there in pairwise(sailing.calls if project.legs else ()):
        least = leg_seconds(project, here.port, there.port, sailing.vessel)
        given = there.arrival - here.departure
        if least is not None and given <= least - 1:
            message = (
                f"The {describe_sailing(project, sailing)} has {format_duration(given)} from "
                f"{project.port[here.port].label} to {project.port[there.port].label}, "
                f"but the crossing takes {format_duration(least)}."
            )
            yield Conflict("too-fast", message, (sailing.id,), there.port, there.arrival)
    ports = project.port
    for call in sailing.calls[1:-1]:
        port = ports[call.port]
        if port.dwell_min and (stay := call.departure - call.arrival) < port.dwell:
            who = f"The {describe_sailing(project, sailing)}"
            message = _short_dwell(project, call.port, call.arrival, stay, who)
            yield Conflict("short-dwell", message, (sailing.id,), call.port, call.departure)


def duty_conflicts(project: Project, duty: Sequence[Sailing]) -> Iterator[Conflict]:
    """One vessel in two places, in the wrong place, or turned round too quickly."""
    if len(duty) < 2:
        return
    name = project.vessel[duty[0].vessel].label
    before = duty[0]
    for sailing in duty[1:]:
        kind = ""
        if sailing.start < before.end:
            kind = "vessel-overlap"
            message = (
                f"{name} cannot sail the {describe_sailing(project, sailing)}: it is on the "
                f"{describe_sailing(project, before)} until {format_time(before.end)}."
            )
        elif not project.same_place(before.destination, sailing.origin):
            kind = "vessel-position"
            message = (
                f"{name} is at {project.port[before.destination].label} from {format_time(before.end)}, "
                f"but its next sailing is the {describe_sailing(project, sailing)}."
            )
        elif (stay := sailing.start - before.end) < project.port[before.destination].dwell:
            kind = "short-dwell"
            message = _short_dwell(project, before.destination, before.end, stay, name)
        if kind:
            yield Conflict(kind, message, (before.id, sailing.id), sailing.origin, sailing.start)
        if sailing.end >= before.end:
            before = sailing


def berth_conflicts(project: Project, port: str, at_port: Iterable[Stay]) -> Iterator[Conflict]:
    """One conflict for each unbroken spell in which the port has more vessels than berths."""
    place = project.port[port]
    if place.berths is None:
        return
    spells: list[tuple[int, int, int, dict[Stay, None]]] = []
    for start, end, present in occupancy(at_port):
        count = len({stay.vessel or stay.sailings for stay in present})
        if count <= place.berths:
            continue
        involved = dict.fromkeys(present)
        if spells and spells[-1][1] == start:
            start, _, most, earlier = spells.pop()
            count, involved = max(count, most), earlier | involved
        spells.append((start, end, count, involved))
    for start, end, count, involved in spells:
        names = dict.fromkeys(project.vessel[stay.vessel].label for stay in involved if stay.vessel)
        message = (
            f"{place.label} has {counted(place.berths or 0, 'berth')}, but "
            f"{count} {'vessel is' if count == 1 else 'vessels are'} alongside between "
            f"{format_time(start)} and {format_time(end)}{': ' if names else ''}{', '.join(names)}."
        )
        sailings = dict.fromkeys(key for stay in involved for key in stay.sailings)
        yield Conflict("berth", message, tuple(sailings), port, start)


def in_time_order(conflicts: Iterable[Conflict]) -> tuple[Conflict, ...]:
    return tuple(sorted(conflicts, key=lambda found: (found.time, found.kind, found.sailings, found.port)))
