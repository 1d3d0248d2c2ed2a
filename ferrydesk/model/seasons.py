"""Edits to the days on which sailings run: exceptions, cancellations and whole seasons."""

from collections.abc import Collection, Iterable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.edits import change_sailings, fresh_id, fresh_name, upsert
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project, departure_order
from ferrydesk.model.series import copy_of, numbered
from ferrydesk.model.timetable import Sailing

_ONE_DAY = timedelta(days=1)


def with_calendars(project: Project, *calendars: Calendar) -> Project:
    """Add or replace calendars. The daily one is in every project already."""
    return replace(project, calendars=upsert(project.calendars, [each for each in calendars if each.id]))


def running_on(calendar: Calendar, day: date, runs: bool) -> Calendar:
    """With an exception for the date only if its season and weekdays say otherwise."""
    added, removed = calendar.added - {day}, calendar.removed - {day}
    if runs != calendar.in_pattern(day):
        added, removed = (added | {day}, removed) if runs else (added, removed | {day})
    return replace(calendar, added=added, removed=removed)


def own_calendar(project: Project, key: str, name: str = "All year") -> tuple[Project, Calendar]:
    """A calendar that can take exceptions. Sailings that have none are given one that runs daily."""
    if key:
        return project, project.calendar[key]
    made = Calendar(
        fresh_id("all-year", project.calendar), fresh_name(name, {c.name for c in project.calendars})
    )
    daily = [
        replace(sailing, calendar=made.id) for sailing in project.timetable.sailings if not sailing.calendar
    ]
    return change_sailings(with_calendars(project, made), daily), made


def set_running(project: Project, key: str, day: date, runs: bool) -> Project:
    project, calendar = own_calendar(project, key)
    return with_calendars(project, running_on(calendar, day, runs))


class Departure(NamedTuple):
    """How a date departs from the usual: a cancellation has no `instead`, and an extra no `usual`."""

    usual: Sailing | None
    instead: Sailing | None


def _for_one_date(project: Project, sailing: Sailing) -> bool:
    return sailing.calendar.startswith("only-") and not project.calendar[sailing.calendar].weekdays


def departures_from_usual(project: Project, day: date) -> list[Departure]:
    """The date's cancelled, changed and extra sailings, in order of time."""
    running = {key for key, calendar in project.calendar.items() if calendar.runs_on(day)}
    due = [sailing for sailing in project.timetable.sailings if sailing.calendar in running]
    sailed = {sailing.id: sailing for sailing in due if day not in sailing.not_on}
    found = [
        Departure(each, sailed.pop(f"{each.id}-{day:%Y%m%d}", None)) for each in due if day in each.not_on
    ]
    found += [Departure(None, sailing) for sailing in sailed.values() if _for_one_date(project, sailing)]
    return sorted(found, key=lambda each: departure_order(each.usual or each.instead))  # type: ignore[arg-type]


def cancel_on(project: Project, keys: Collection[str], days: Sequence[date]) -> Project:
    """Cancel sailings on those of these dates on which they run, and what stands in for them there."""
    known, keys = project.timetable.by_id, set(keys)
    keys |= {
        usual for key in keys for day in days[:1] if (usual := key.removesuffix(f"-{day:%Y%m%d}")) in known
    }
    stand_ins = {
        f"{key}-{day:%Y%m%d}" for key in keys for day in days if day in known[key].not_on
    } & known.keys()
    changed = []
    for sailing in (known[key] for key in keys - stand_ins):
        dates = filter(project.calendar[sailing.calendar].runs_on, days)
        changed.append(replace(sailing, not_on=tuple(sorted({*sailing.not_on, *dates}))))
    return _tidied(change_sailings(project, changed, stand_ins), [known[key] for key in stand_ins])


def restore_on(project: Project, day: date, departures: Sequence[Departure]) -> Project:
    """Let the usual sailings run on the date again, and drop those that ran instead."""
    usual = [replace(s, not_on=tuple(d for d in s.not_on if d != day)) for s, _ in departures if s]
    dropped = [each.instead for each in departures if each.instead]
    return _tidied(change_sailings(project, usual, [sailing.id for sailing in dropped]), dropped)


def _tidied(project: Project, dropped: Iterable[Sailing]) -> Project:
    """Without the one-date calendars that only these sailings used."""
    spare = {sailing.calendar for sailing in dropped if _for_one_date(project, sailing)}
    if spare:
        spare -= {note.calendar for note in project.notes}
        spare -= {sailing.calendar for each in project.timetables for sailing in each.sailings}
    return replace(project, calendars=tuple(each for each in project.calendars if each.id not in spare))


def give_calendar(project: Project, sailings: Iterable[Sailing], calendar: Calendar) -> Project:
    moved = [replace(sailing, calendar=calendar.id) for sailing in sailings]
    return change_sailings(with_calendars(project, calendar), moved)


def copy_to_calendar(project: Project, sailings: Iterable[Sailing], calendar: Calendar) -> Project:
    """The copies are the last sailings of the timetable."""
    copies = numbered(project, (replace(copy_of(sailing), calendar=calendar.id) for sailing in sailings))
    return change_sailings(with_calendars(project, calendar), copies)


def _outside(calendar: Calendar, start: date, end: date) -> Calendar:
    """The calendar without its dates from `start` to `end`."""
    calendar = replace(calendar, added=frozenset(day for day in calendar.added if not start <= day <= end))
    dates = calendar.dates(start, end)
    if not dates:
        return calendar
    from_start, to_end = start <= (calendar.start or date.min), (calendar.end or date.max) <= end
    if from_start and to_end:
        return replace(calendar, weekdays=())
    if from_start or to_end:
        return (
            replace(calendar, start=end + _ONE_DAY) if from_start else replace(calendar, end=start - _ONE_DAY)
        )
    return replace(calendar, removed=calendar.removed | frozenset(dates))


def copy_season(project: Project, copies: Sequence[tuple[str, str]], start: date, end: date) -> Project:
    """A season made from others. `copies` holds the id of each calendar to copy, and the name of its copy.

    Each copy has the original's weekdays and sailings, and the original no longer runs in the new season.
    """
    for key, name in copies:
        sailings = [sailing for sailing in project.timetable.sailings if sailing.calendar == key]
        project, source = own_calendar(project, key, "Rest of the year")
        rest = _outside(source, start, end)
        if not rest.weekdays and not rest.added - rest.removed:
            raise InputError(
                "These dates take in all of a calendar that is to be copied. Choose other dates."
            )
        weekdays = source.weekdays or tuple(sorted({day.weekday() for day in source.added - source.removed}))
        made = Calendar(fresh_id(f"from-{start}", project.calendar), name, weekdays, start, end)
        project = copy_to_calendar(with_calendars(project, rest), sailings, made)
    return project


def with_notes(sailing: Sailing, add: Iterable[str], remove: Collection[str]) -> Sailing:
    return replace(
        sailing, notes=tuple(key for key in dict.fromkeys((*sailing.notes, *add)) if key not in remove)
    )
