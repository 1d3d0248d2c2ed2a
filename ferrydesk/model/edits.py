"""The edits that all others are built from. Each takes a project and returns a new one."""

import re
from collections.abc import Collection, Container, Iterable
from datetime import date
from typing import Any, TypeVar

from msgspec.structs import replace

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import format_day
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.records import Named, Note
from ferrydesk.model.timetable import Sailing, Timetable

_Record = TypeVar("_Record", bound=Named | Note | Sailing)


def fresh_id(wanted: str, taken: Container[str]) -> str:
    """`wanted` if it is free, or else the next of its series: 101, 102; trip, trip-2."""
    if wanted not in taken:
        return wanted
    found = re.fullmatch(r"(.*?)(\d{1,15})", wanted)
    stem, digits = found.groups() if found else (f"{wanted}-", "1")
    number = int(digits) + 1
    while (candidate := f"{stem}{number:0{len(digits)}d}") in taken:
        number += 1
    return candidate


def fresh_name(wanted: str, taken: Container[str]) -> str:
    """`wanted` if it is free, or else "wanted (2)" and so on."""
    name, number = wanted, 1
    while name in taken:
        number += 1
        name = f"{wanted} ({number})"
    return name


def upsert(records: tuple[_Record, ...], changed: Iterable[_Record]) -> tuple[_Record, ...]:
    """Records with a known id replace theirs in place; the others are appended."""
    new = {record.id: record for record in changed}
    if not new:
        return records
    return (*[new.pop(record.id, record) for record in records], *new.values())


def with_timetable(project: Project, timetable: Timetable) -> Project:
    """Replace the current timetable."""
    before, after = project.timetables[: project.current], project.timetables[project.current + 1 :]
    return replace(project, timetables=(*before, timetable, *after))


def with_setting(project: Project, key: str, value: Any) -> Project:
    return replace(project, settings=project.settings | {key: value})


def change_sailings(project: Project, put: Iterable[Sailing] = (), remove: Collection[str] = ()) -> Project:
    """Replace or add sailings, and remove others by id, on every day that they run."""
    sailings = upsert(project.timetable.sailings, put)
    if gone := set(remove):
        sailings = tuple([sailing for sailing in sailings if sailing.id not in gone])
    return with_timetable(project, replace(project.timetable, sailings=sailings))


def one_day_calendar(project: Project, day: date) -> Calendar:
    """The project's calendar for that date alone, or a new one that is not yet in the project."""
    for calendar in project.calendars:
        if not calendar.weekdays and calendar.added - calendar.removed == {day}:
            return calendar
    key = fresh_id(f"only-{day.isoformat()}", project.calendar)
    return Calendar(key, f"Only {format_day(day)}", weekdays=(), added=frozenset({day}))


def change_sailings_on(
    project: Project, day: date, put: Iterable[Sailing] = (), remove: Collection[str] = ()
) -> tuple[Project, dict[str, str]]:
    """Like `change_sailings`, on one date alone. Also gives the new ids, by the old ones.

    A sailing that runs on other days too stops running on this one, and a changed copy takes its place.
    """
    only = one_day_calendar(project, day)
    known = project.timetable.by_id
    put = list(put)
    taken = {*known, *(sailing.id for sailing in put)}
    changed, renamed = [], {}

    def cancel(key: str) -> None:
        changed.append(replace(known[key], not_on=tuple(sorted({*known[key].not_on, day}))))

    for sailing in put:
        key = sailing.id
        if key in known and known[key].calendar != only.id:
            cancel(key)
            key = renamed[sailing.id] = fresh_id(f"{key}-{day:%Y%m%d}", taken)
            taken.add(key)
        changed.append(replace(sailing, id=key, calendar=only.id, not_on=()))
    for key in remove:
        if known[key].calendar != only.id:
            cancel(key)
    if put:
        project = replace(project, calendars=upsert(project.calendars, [only]))
    gone = [key for key in remove if known[key].calendar == only.id]
    return change_sailings(project, changed, gone), renamed


def add_timetable(project: Project, timetable: Timetable) -> Project:
    """Add a timetable, under a name of its own, and make it the current one."""
    name = fresh_name(timetable.name, {other.name for other in project.timetables})
    timetables = (*project.timetables, replace(timetable, name=name))
    return replace(project, timetables=timetables, current=len(timetables) - 1)


def choose_timetable(project: Project, name: str) -> Project:
    names = [timetable.name for timetable in project.timetables]
    if name not in names:
        raise InputError(f"There is no timetable “{name}”. The project has: {', '.join(names)}.")
    return replace(project, current=names.index(name))


def rename_timetable(project: Project, name: str) -> Project:
    others = {timetable.name for timetable in project.timetables} - {project.timetable.name}
    return with_timetable(project, replace(project.timetable, name=fresh_name(name, others)))


def delete_timetable(project: Project) -> Project:
    """Delete the current timetable. The last one gives way to an empty one."""
    rest = project.timetables[: project.current] + project.timetables[project.current + 1 :]
    return replace(project, timetables=rest or Project().timetables, current=max(0, project.current - 1))
