"""calendar.txt and calendar_dates.txt, in and out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from msgspec.structs import replace

from ferrydesk.formats import cells, rules
from ferrydesk.formats.gtfs.fields import Fields, by_id, code
from ferrydesk.formats.gtfs.spec import IMPORTED_ID, WEEKDAY_COLUMNS
from ferrydesk.formats.report import Report
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import date_range, format_day
from ferrydesk.model.edits import fresh_id, with_timetable
from ferrydesk.model.project import Project


def read_calendars(seasons: Iterable[Fields], exceptions: Iterable[Fields]) -> dict[str, Calendar]:
    calendars = {}
    for key, fields in by_id(seasons, "service_id").items():
        days = tuple(day for day, name in enumerate(WEEKDAY_COLUMNS) if fields.required(name, cells.flag))
        start, end = fields.required("start_date", cells.day), fields.required("end_date", cells.day)
        calendars[key] = Calendar(key, weekdays=days, start=start, end=end, extra=fields.rest(key))
        if cause := rules.fault(calendars[key]):
            fields.problem(cause)
    changes: dict[str, dict[date, int]] = defaultdict(dict)
    for fields in exceptions:
        service, day = fields.required("service_id", str), fields.required("date", cells.day)
        kind = fields.required("exception_type", code(2, lowest=1))
        if service and day and kind and changes[service].setdefault(day, kind) != kind:
            fields.problem(f"{day} is both added to {service} and removed from it.")
    for key, kinds in changes.items():
        calendars[key] = replace(
            calendars.get(key) or Calendar(key, weekdays=(), extra=((IMPORTED_ID, key),)),
            added=frozenset(day for day, kind in kinds.items() if kind == 1),
            removed=frozenset(day for day, kind in kinds.items() if kind == 2),
        )
    return calendars


def _closed(calendar: Calendar, first: date, last: date) -> Calendar:
    if calendar.added and not (calendar.weekdays or calendar.start or calendar.end):
        return calendar
    start = calendar.start or min(first, calendar.end or first)
    return replace(calendar, start=start, end=calendar.end or max(start, last))


def with_services(project: Project, report: Report) -> Project:
    """The same sailings on the same dates, with calendars that GTFS can hold.

    Every season has both its ends, and a sailing with cancellations of its own has a calendar of its own.
    """
    first, last = date_range(project)
    services = {c.id: c for c in project.calendars if IMPORTED_ID in dict(c.extra)}
    taken, ids, sailings = set(project.calendar), dict[tuple[str, tuple[date, ...]], str](), []
    for sailing in project.timetable.sailings:
        if (days := (sailing.calendar, sailing.not_on)) not in ids:
            key = sailing.calendar
            if sailing.not_on or not key:
                key = fresh_id((key or "daily") + ("-except-1" if sailing.not_on else ""), taken)
                taken.add(key)
            ids[days], services[key] = key, replace(project.calendar_of(sailing), id=key)
        sailings.append(replace(sailing, calendar=ids[days], not_on=()))
    if any(c.weekdays and not (c.start and c.end) for c in map(services.__getitem__, ids.values())):
        report.warn(
            f"GTFS needs a first and a last day. Where a calendar has none, the feed runs from"
            f" {format_day(first)} to {format_day(last)}."
        )
    project = replace(project, calendars=tuple(_closed(c, first, last) for c in services.values()))
    return with_timetable(project, replace(project.timetable, sailings=tuple(sailings)))


def date_text(day: date) -> str:
    return day.isoformat().replace("-", "")


def season_rows(calendars: Iterable[Calendar]) -> Iterator[dict[str, str]]:
    for calendar in calendars:
        if calendar.start and calendar.end:
            days = {name: str(int(day in calendar.weekdays)) for day, name in enumerate(WEEKDAY_COLUMNS)}
            ends = {"start_date": date_text(calendar.start), "end_date": date_text(calendar.end)}
            yield {"service_id": calendar.id} | days | ends | dict(calendar.extra)


def exception_rows(calendars: Iterable[Calendar]) -> Iterator[dict[str, str]]:
    for calendar in calendars:
        for day in sorted(calendar.added | calendar.removed):
            kind = "2" if day in calendar.removed else "1"
            yield {"service_id": calendar.id, "date": date_text(day), "exception_type": kind}
