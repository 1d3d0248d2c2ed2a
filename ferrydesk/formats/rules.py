"""What must hold of one record, whatever kind of file it came from."""

from collections.abc import Iterable
from datetime import date

from ferrydesk.formats import limits
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.records import Demand, Leg, Port
from ferrydesk.model.times import format_time


def span_fault(days: Iterable[date | None]) -> str | None:
    named = [day for day in days if day]
    if named and max(named).year - min(named).year > limits.YEARS:
        return f"The dates run from {min(named)} to {max(named)}. Ferrydesk reads up to {limits.YEARS} years."
    return None


def calendar_days(calendar: Calendar) -> list[date | None]:
    return [calendar.start, calendar.end, *calendar.added, *calendar.removed]


def fault(record: object) -> str | None:
    match record:
        case Port() if (record.lat is None) != (record.lon is None):
            return "A port needs both lat and lon, or neither."
        case Leg() | Demand() if record.origin == record.destination:
            return f"It starts and ends at the same port, {record.origin}."
        case Demand(start=int(start), end=int(end)) if end < start:
            return f"It ends at {format_time(end)}, before it starts. After midnight, write 24:30 for 00:30."
        case Calendar(start=date() as first, end=date() as last) if last < first:
            return f"It ends on {last}, before it starts on {first}."
        case Calendar():
            return span_fault(calendar_days(record))
    return None
