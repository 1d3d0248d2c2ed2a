"""A calendar in words, for lists and headings."""

from collections.abc import Iterable
from datetime import date
from functools import lru_cache

from msgspec.structs import replace

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import MONTHS, format_day
from ferrydesk.model.project import Project
from ferrydesk.model.words import counted
from ferrydesk.printing.days.date_lists import weekday_list
from ferrydesk.ui.entry.names import Names


def short_date(day: date, *, year: bool = True) -> str:
    return f"{day.day} {MONTHS[day.month - 1]}" + f" {day.year}" * year


def weekday_words(weekdays: Iterable[int]) -> str:
    days = set(weekdays)
    return "Daily" if len(days) == 7 else weekday_list(days)


def _listed(calendar: Calendar) -> list[date] | None:
    """Its dates, unless it has a weekly pattern that says more. Some feeds have a season for each date."""
    if calendar.weekdays and not (
        calendar.start and calendar.end and (calendar.end - calendar.start).days < 366
    ):
        return None
    dates = calendar.dates(date.min, date.max)
    return None if calendar.weekdays and len(dates) > 1 else dates


@lru_cache(maxsize=1024)
def brief_days(calendar: Calendar) -> str:
    """Short enough for a column: "Mon–Fri", "9 Aug" or "12 dates"."""
    if (dates := _listed(calendar)) is None:
        return weekday_words(calendar.weekdays).replace(" to ", "–").replace(" and ", ", ")
    return short_date(dates[0], year=False) if len(dates) == 1 else counted(len(dates), "date")


@lru_cache(maxsize=1024)
def full_days(calendar: Calendar) -> str:
    """Such as "Mon to Fri, 1 Jul to 31 Aug 2026", leaving exceptions aside."""
    if (dates := _listed(calendar)) is None:
        rule, start, end = weekday_words(calendar.weekdays), calendar.start, calendar.end
    elif len(dates) > 1:
        rule, start, end = counted(len(dates), "date"), dates[0], dates[-1]
    else:
        return format_day(dates[0]) if dates else "No dates"
    if start and end:
        return f"{rule}, {short_date(start, year=start.year != end.year)} to {short_date(end)}"
    return f"{rule} from {short_date(start)}" if start else f"{rule} until {short_date(end)}" if end else rule


def calendar_name(calendar: Calendar) -> str:
    """Imported calendars have no names, so their days stand in."""
    return calendar.name or full_days(calendar)


def calendar_names(project: Project) -> Names:
    """With the daily calendar first, under the empty id."""
    named = [
        replace(each, name=calendar_name(each) if key else "Every day")
        for key, each in project.calendar.items()
    ]
    return Names(named, "calendar")
