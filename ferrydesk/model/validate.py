"""The invariants that all other code relies on, checked wherever a project comes from outside."""

import math
from collections import Counter
from collections.abc import Container, Iterable, Iterator

from ferrydesk.model.project import Project
from ferrydesk.model.times import LATEST
from ferrydesk.model.timetable import Sailing

_AMOUNTS = (
    "berths", "dwell_min", "transfer_min", "km", "minutes", "capacity", "speed_kmh", "volume",
    "sailing_cost_per_h", "port_cost_per_h", "shift_cost", "overnight_cost", "fare",
)  # fmt: skip


def _repeated(kind: str, keys: Iterable[str]) -> Iterator[str]:
    for key, count in Counter(keys).items():
        if not key:
            yield f"One of the {kind} has no id."
        elif count > 1:
            yield f"{count} {kind} are called “{key}”."


def _unknown(owner: str, kind: str, keys: Iterable[str], known: Container[str]) -> Iterator[str]:
    return (f"{owner} names an unknown {kind}, “{key}”." for key in keys if key not in known)


def _optional(key: str) -> tuple[str, ...]:
    return (key,) if key else ()


def _bad_amounts(owner: str, record: object) -> Iterator[str]:
    for name in _AMOUNTS:
        amount = getattr(record, name, None)
        if amount is not None and not 0 <= amount < math.inf:
            yield f"{owner} has {amount:g} as its {name}, which must be 0 or more."


def sailing_problems(project: Project, sailing: Sailing) -> Iterator[str]:
    owner = f"Sailing {sailing.id}"
    if len(sailing.calls) < 2:
        yield f"{owner} has fewer than two calls."
    ports, time, forward = project.port, 0, True
    for call in sailing.calls:
        if call.port not in ports:
            yield f"{owner} names an unknown port, “{call.port}”."
        forward = forward and time <= call.arrival <= call.departure
        time = call.departure
    if not forward or time > LATEST:
        yield f"{owner} has times that go backwards or lie outside the service day."
    if sailing.line and sailing.line not in project.line:
        yield f"{owner} names an unknown line, “{sailing.line}”."
    if sailing.vessel and sailing.vessel not in project.vessel:
        yield f"{owner} names an unknown vessel, “{sailing.vessel}”."
    if sailing.calendar not in project.calendar:
        yield f"{owner} names an unknown calendar, “{sailing.calendar}”."
    if sailing.notes:
        yield from _unknown(owner, "note", sailing.notes, project.note)


def _record_problems(project: Project) -> Iterator[str]:
    for kind in ("operators", "ports", "vessels", "lines", "calendars", "notes"):
        yield from _repeated(kind, (record.id for record in getattr(project, kind)))
    for port in project.ports:
        owner = f"Port {port.label}"
        yield from _unknown(owner, "port", port.adjoins + port.well_connected, project.port)
        yield from _bad_amounts(owner, port)
    for leg in project.legs:
        owner = f"The leg from {leg.origin} to {leg.destination}"
        yield from _unknown(owner, "port", (leg.origin, leg.destination), project.port)
        yield from _unknown(owner, "vessel", _optional(leg.vessel), project.vessel)
        yield from _unknown(owner, "operator", leg.operators, project.operator)
        yield from _bad_amounts(owner, leg)
    for vessel in project.vessels:
        owner = f"Vessel {vessel.label}"
        yield from _unknown(owner, "operator", _optional(vessel.operator), project.operator)
        yield from _unknown(owner, "port", _optional(vessel.home_port), project.port)
        yield from _bad_amounts(owner, vessel)
    for line in project.lines:
        yield from _unknown(f"Line {line.label}", "operator", _optional(line.operator), project.operator)
    for calendar in project.calendars:
        yield from _unknown(
            f"Calendar {calendar.label}", "weekday", map(str, calendar.weekdays), set("0123456")
        )
    for note in project.notes:
        yield from _unknown(f"Note {note.id}", "calendar", (note.calendar,), project.calendar)
    for row in project.demand:
        owner = f"The demand from {row.origin} to {row.destination}"
        yield from _unknown(owner, "port", (row.origin, row.destination), project.port)
        yield from _unknown(owner, "operator", _optional(row.operator), project.operator)
        yield from _bad_amounts(owner, row)
        if row.start is not None and row.end is not None and row.end < row.start:
            yield f"{owner} ends before it starts."


def problems(project: Project) -> list[str]:
    """Everything that is wrong with a project's structure. Conflicts are not such problems."""
    found = list(_record_problems(project))
    if not 0 <= project.current < len(project.timetables):
        found.append("The current timetable is missing.")
    found += _repeated("timetables", (timetable.name for timetable in project.timetables))
    checked: set[int] = set()
    for timetable in project.timetables:
        found += _repeated("sailings", [sailing.id for sailing in timetable.sailings])
        for sailing in timetable.sailings:
            if id(sailing) not in checked:
                checked.add(id(sailing))
                found += sailing_problems(project, sailing)
    return found
