"""Which dates a timetable covers, and which of them are alike."""

from collections import Counter, defaultdict
from datetime import date, timedelta

from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Timetable

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_YEAR = timedelta(days=364)


def format_day(day: date) -> str:
    """Fri 10 Jul 2026, whatever the system's language."""
    return f"{WEEKDAYS[day.weekday()]} {day.day} {MONTHS[day.month - 1]} {day.year}"


def date_range(project: Project, timetable: Timetable | None = None) -> tuple[date, date]:
    """The first and last date that the timetable speaks of.

    A season that is open at one end counts as a year long, and one open at both covers the coming year.
    """
    sailings = (timetable or project.timetable).sailings
    named = {day for sailing in sailings for day in sailing.not_on}
    open_season = not sailings
    for key in {sailing.calendar for sailing in sailings}:
        calendar = project.calendar[key]
        named |= calendar.added
        if not calendar.weekdays:
            continue
        if calendar.start:
            named |= {calendar.start, calendar.end or min(calendar.start, date.max - _YEAR) + _YEAR}
        elif calendar.end:
            named |= {max(calendar.end, date.min + _YEAR) - _YEAR, calendar.end}
        else:
            open_season = True
            named |= calendar.removed
    if open_season or not named:
        named |= {date.today(), date.today() + _YEAR}
    return min(named), max(named)


def _services(project: Project, timetable: Timetable) -> dict[date, list[tuple[int, int]]]:
    """For each date with service: the sets of sailings that share their days, as (number, size)."""
    first, last = date_range(project, timetable)
    sizes = Counter((sailing.calendar, sailing.not_on) for sailing in timetable.sailings)
    dates = {key: project.calendar[key].dates(first, last) for key in {key for key, _ in sizes}}
    running: dict[date, list[tuple[int, int]]] = defaultdict(list)
    for number, ((key, not_on), size) in enumerate(sizes.items()):
        cancelled, service = set(not_on), (number, size)
        for day in dates[key]:
            if day not in cancelled:
                running[day].append(service)
    return dict(sorted(running.items()))


def departures_by_day(project: Project, timetable: Timetable | None = None) -> dict[date, int]:
    """How many sailings run on each date that has any, in order of date."""
    services = _services(project, timetable or project.timetable)
    return {day: sum(size for _, size in running) for day, running in services.items()}


def busiest_day(project: Project, timetable: Timetable | None = None) -> date:
    """The first of the dates with the most sailings."""
    counts = departures_by_day(project, timetable)
    return max(counts, key=counts.__getitem__) if counts else date_range(project, timetable)[0]


def like_days(project: Project, timetable: Timetable | None = None) -> list[list[date]]:
    """The dates with service, in groups on which the very same sailings run."""
    groups: dict[tuple[tuple[int, int], ...], list[date]] = defaultdict(list)
    for day, running in _services(project, timetable or project.timetable).items():
        groups[tuple(running)].append(day)
    return list(groups.values())
