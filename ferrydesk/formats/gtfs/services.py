"""calendar.txt and calendar_dates.txt, in and out."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from msgspec.structs import replace

from ferrydesk.formats import cells, rules
from ferrydesk.formats.gtfs.fields import Fields, by_id, code
from ferrydesk.formats.gtfs.spec import IMPORTED_ID, WEEKDAY_COLUMNS
from ferrydesk.model.calendar import Calendar


def read_calendars(seasons: Iterable[Fields], exceptions: Iterable[Fields]) -> dict[str, Calendar]:
    calendars = {}
    for key, fields in by_id(seasons, "service_id").items():
        days = tuple(day for day, name in enumerate(WEEKDAY_COLUMNS) if fields.optional(name, cells.flag))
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
