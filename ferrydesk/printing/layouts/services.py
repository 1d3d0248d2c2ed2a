"""Sailings as a passenger sees them: whole minutes, no vessels, and one for all the dates that look alike."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Call, Sailing, Stopping
from ferrydesk.printing.days.season import Season


class Service(NamedTuple):
    sailing: Sailing
    days: int


def chosen(project: Project, season: Season, lines: Iterable[str] = ()) -> Iterator[Service]:
    """The sailings of these lines, or of all, that run in the season. They are as they stand."""
    wanted = set(lines)
    for sailing in project.timetable.sailings:
        if (not wanted or sailing.line in wanted) and (days := season.of_sailing(project, sailing)):
            yield Service(sailing, days)


def public_calls(all_calls: tuple[Call, ...]) -> tuple[Call, ...]:
    """The calls that passengers can use. Departures round down and arrivals up: nobody misses a boat."""
    calls = [c for c in all_calls if not (c.pickup == c.setdown == Stopping.NONE)]
    made, last = [], len(calls) - 1
    for position, call in enumerate(calls):
        arrival, departure = -(-call.arrival // 60) * 60, call.departure // 60 * 60
        pickup, setdown = call.pickup, call.setdown
        if position == 0:
            arrival, setdown = departure, Stopping.REGULAR
        elif position == last:
            departure, pickup = arrival, Stopping.REGULAR
        made.append(Call(call.port, min(arrival, departure), departure, pickup, setdown, call.estimated))
    return tuple(made)


def public_services(services: Iterable[Service]) -> list[Service]:
    """Leaves out empty runs, and joins sailings of a line that print alike."""
    same: dict[tuple, int] = defaultdict(int)
    samples: dict[tuple, Sailing] = {}
    for sailing, days in services:
        if sailing.public:
            key = (sailing.line, sailing.calls, sailing.notes)
            same[key] |= days
            samples.setdefault(key, sailing)
    joined: dict[tuple, Service] = {}
    for key, sailing in samples.items():
        calls = public_calls(sailing.calls)
        if len(calls) > 1:
            alike = (sailing.line, calls, frozenset(sailing.notes))
            known = joined.get(alike) or Service(replace(sailing, calls=calls), 0)
            joined[alike] = Service(known.sailing, known.days | same[key])
    return list(joined.values())


def all_days(sets: Iterable[int]) -> int:
    days = 0
    for each in sets:
        days |= each
    return days
