"""New sailings made from old ones: copies, repeats and return trips."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from itertools import pairwise

from msgspec.structs import replace

from ferrydesk.model.edits import fresh_id
from ferrydesk.model.errors import InputError
from ferrydesk.model.legs import leg_seconds, likely_seconds
from ferrydesk.model.project import Project
from ferrydesk.model.times import MINUTE
from ferrydesk.model.timetable import Call, Sailing

MOST_REPEATS = 2000
_TURNAROUND = 5 * MINUTE


def numbered(project: Project, sailings: Iterable[Sailing]) -> list[Sailing]:
    """The sailings under ids that the current timetable does not use yet."""
    taken, made, key = set(project.timetable.by_id), [], str(len(project.timetable.sailings) + 1)
    for sailing in sailings:
        key = fresh_id(key, taken)
        taken.add(key)
        made.append(replace(sailing, id=key))
    return made


def copy_of(sailing: Sailing, shift: int = 0) -> Sailing:
    """Without what belongs to the original alone. It needs `numbered` before it joins a timetable."""
    extra = tuple(pair for pair in sailing.extra if pair[0] != "trip_short_name")
    return replace(sailing.shifted(shift), not_on=(), pinned=False, block="", extra=extra)


def likely_calendar(project: Project, day: date, line: str = "") -> str:
    """The calendar for a new sailing: the commonest that day, on its line if that has sailings."""
    sailings = project.sailings_on(day)
    used = Counter(sailing.calendar for sailing in [s for s in sailings if s.line == line] or sailings)
    running = (calendar.id for calendar in project.calendars if calendar.runs_on(day))
    return used.most_common(1)[0][0] if used else next(running, "")


def repeats(
    project: Project, sailings: Sequence[Sailing], every: int, until: int, *, keep_vessel: bool = True
) -> list[Sailing]:
    """Copies of a group of sailings, while its first leaves by `until`. Those that exist are left out."""
    rounds = (until - min(sailing.start for sailing in sailings)) // every
    if rounds * len(sailings) > MOST_REPEATS:
        raise InputError(f"That would add more than {MOST_REPEATS:,} sailings.")
    calendars = {sailing.calendar for sailing in sailings}
    there = {
        (s.calendar, s.line, s.start, s.ports) for s in project.timetable.sailings if s.calendar in calendars
    }
    made = []
    for number in range(1, rounds + 1):
        for sailing in sailings:
            key = (sailing.calendar, sailing.line, sailing.start + number * every, sailing.ports)
            if key not in there:
                there.add(key)
                made.append(replace(copy_of(sailing, number * every), vessel=sailing.vessel * keep_vessel))
    return numbered(project, made)


def _calls_back(project: Project, sailing: Sailing, start: int) -> tuple[Call, ...]:
    """The calls in reverse, each crossing as long as it was unless its leg differs on the way back."""
    calls = sailing.calls[::-1]
    made = [Call(calls[0].port, start, start, calls[0].setdown, calls[0].pickup)]
    for here, there in pairwise(calls):
        crossing = here.arrival - there.departure
        back = leg_seconds(project, here.port, there.port, sailing.vessel)
        if back is not None and back != leg_seconds(project, there.port, here.port, sailing.vessel):
            crossing = likely_seconds(project, here.port, there.port, sailing.vessel, {}) or crossing
        arrival = made[-1].departure + crossing
        stay = there.departure - there.arrival if len(made) < len(calls) - 1 else 0
        made.append(Call(there.port, arrival, arrival + stay, there.setdown, there.pickup))
    return tuple(made)


def return_trips(
    project: Project, sailings: Iterable[Sailing], others: Sequence[Sailing] = ()
) -> list[Sailing]:
    """Each sailing's way back, after a turnaround, with the same vessel and days.

    One of `others` that makes the trip lends it its line, since some feeds have a line for each way,
    and its calls, if they are at other landing stages of the same places.
    """
    made = []
    for sailing in sailings:
        start = sailing.end + (project.port[sailing.destination].dwell or _TURNAROUND)
        direction = None if sailing.direction is None else 1 - sailing.direction
        calls = _calls_back(project, sailing, start)
        back = replace(sailing, calls=calls, direction=direction, pinned=False, headsign="", extra=())
        if like := _way_back(project, back, others):
            calls = calls if like.ports == back.ports else like.shifted(start - like.start).calls
            back = replace(back, calls=calls, line=like.line, direction=like.direction)
        made.append(back)
    return numbered(project, made)


def _way_back(project: Project, back: Sailing, others: Sequence[Sailing]) -> Sailing | None:
    """The nearest sailing to the same places: of the same line, unless that only ever goes one way."""
    ports, own = back.ports, [other for other in others if other.line == back.line]
    two_way = any(project.same_place(other.origin, back.origin) for other in own)
    alike = [
        other
        for other in (own if two_way or len(own) < 2 else others)
        if len(other.calls) == len(ports) and all(map(project.same_place, other.ports, ports))
    ]
    return min(alike, key=lambda other: (other.ports != ports, abs(other.start - back.start)), default=None)
