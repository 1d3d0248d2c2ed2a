"""The dates of a timetable as sets, and calendars for such sets."""

from collections import Counter, defaultdict
from collections.abc import Set
from datetime import date, timedelta

from ferrydesk.api import WEEKDAYS, Calendar, Project, Sailing, date_range, format_day, replace

_WEEK = timedelta(7)


class Dates:
    """The days that a timetable speaks of, with a week at either end that stands for all time beyond."""

    def __init__(self, project: Project, day: date) -> None:
        self._season = date_range(project)
        self._first = max(min(self._season[0], day), date.min + 2 * _WEEK) - 2 * _WEEK
        self._last = min(max(self._season[1], day), date.max - 2 * _WEEK) + 2 * _WEEK
        self._runs: dict[tuple[Calendar, tuple[date, ...]], frozenset[date]] = {}
        services = {(sailing.calendar, sailing.not_on): sailing for sailing in project.timetable.sailings}
        running: dict[date, list[int]] = defaultdict(list)
        for number, sailing in enumerate(services.values()):
            for each in self.of(project, sailing):
                running[each].append(number)
        alike: dict[tuple[int, ...], list[date]] = defaultdict(list)
        for each in sorted(running):
            alike[tuple(running[each])].append(each)
        self.groups = [frozenset(days) for days in alike.values()]
        """The dates with service, in groups on which the very same sailings run."""

    def of(self, project: Project, sailing: Sailing) -> frozenset[date]:
        key = project.calendar[sailing.calendar], sailing.not_on
        if key not in self._runs:
            self._runs[key] = frozenset(project.calendar_of(sailing).dates(self._first, self._last))
        return self._runs[key]

    def like(self, day: date) -> frozenset[date]:
        return next(group for group in self.groups if day in group)

    def week_of(self, day: date) -> list[date]:
        """Monday to Sunday or, at either end of the timetable, its first or last seven days."""
        (first, last), start = self._season, day - timedelta(day.weekday())
        if first <= day <= last:
            start = max(first, min(start, last - timedelta(6)))
        start = min(start, date.max - timedelta(6))
        return [start + timedelta(number) for number in range(7)]

    def calendars(self, days: Set[date]) -> list[Calendar]:
        """Nameless calendars that run on just these days: one, unless the far past and future differ."""
        past = tuple(sorted(day.weekday() for day in days if day < self._first + _WEEK))
        future = tuple(sorted(day.weekday() for day in days if day > self._last - _WEEK))
        if past and future and past != future:
            later = {day for day in days if day > self._season[0]}
            return self.calendars(days - later) + self.calendars(later)
        start, end = None if past else min(days), None if future else max(days)
        pattern = Calendar("", weekdays=past or future or _usual_weekdays(days), start=start, end=end)
        if not pattern.weekdays:
            return [Calendar("", weekdays=(), added=frozenset(days))]
        usual = frozenset(pattern.dates(self._first, self._last))
        return [replace(pattern, added=frozenset(days) - usual, removed=usual - frozenset(days))]


def _usual_weekdays(days: Set[date]) -> tuple[int, ...]:
    """Those on which it runs in most weeks from the first day to the last."""
    possible = Counter(day.weekday() for day in Calendar("").dates(min(days), max(days)))
    present = Counter(day.weekday() for day in days)
    return tuple(sorted(key for key, count in present.items() if count > max(1, possible[key] / 2)))


def calendar_name(calendar: Calendar) -> str:
    if not calendar.weekdays:
        first, more = format_day(min(calendar.added)), len(calendar.added) - 1
        return f"{first} and {more} more" if more else f"Only {first}"
    name = "Daily" if len(calendar.weekdays) == 7 else ", ".join(WEEKDAYS[key] for key in calendar.weekdays)
    for word, day in (("from", calendar.start), ("until", calendar.end)):
        name += f" {word} {format_day(day)}" if day else ""
    return name + (", with exceptions" if calendar.added or calendar.removed else "")
