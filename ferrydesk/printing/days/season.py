"""The dates that a print speaks of. A set of them is an integer, with a bit for each day."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import date_range, format_day
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing

MOST_YEARS = 100


def bits(days: int) -> Iterator[int]:
    """The numbers of the days in a set, in order."""
    return (number for number, digit in enumerate(bin(days)[:1:-1]) if digit == "1")


def ends(days: int) -> tuple[int, int]:
    """The numbers of the first and last day of a set that is not empty."""
    return (days & -days).bit_length() - 1, days.bit_length() - 1


def span(first: int, last: int) -> int:
    """The days from `first` to `last`, both included."""
    return (1 << last + 1) - (1 << first) if first <= last else 0


class Season:
    def __init__(self, first: date, last: date, *, dated: bool = True) -> None:
        if last < first:
            raise InputError(f"The last date, {format_day(last)}, is before the first, {format_day(first)}.")
        if last.year - first.year > MOST_YEARS:
            raise InputError(f"A print covers {MOST_YEARS} years at most. Choose the dates to print.")
        self.first, self.last = first, last
        self.dated = dated
        """False where every week is the same for ever, and these dates only stand for any weeks."""
        self.length = (last - first).days + 1
        self.every = span(0, self.length - 1)
        weekly = int("0000001" * (self.length // 7 + 1), 2)
        self._weekdays = [weekly << (day - first.weekday()) % 7 & self.every for day in range(7)]
        self._calendars: dict[Calendar, int] = {}

    @property
    def validity(self) -> str:
        if not self.dated:
            return ""
        if self.length == 1:
            return f"Valid only on {format_day(self.first)}"
        return f"Valid from {format_day(self.first)} to {format_day(self.last)}"

    def day(self, number: int) -> date:
        return self.first + timedelta(days=number)

    def weekday(self, number: int) -> int:
        return (self.first.weekday() + number) % 7

    def on_weekdays(self, weekdays: Iterable[int]) -> int:
        return sum(self._weekdays[day] for day in set(weekdays))

    def of_calendar(self, calendar: Calendar) -> int:
        if calendar not in self._calendars:
            start, end = (
                max(calendar.start or self.first, self.first),
                min(calendar.end or self.last, self.last),
            )
            days = self.on_weekdays(calendar.weekdays) & span(
                (start - self.first).days, (end - self.first).days
            )
            self._calendars[calendar] = (days | self._of(calendar.added)) & ~self._of(calendar.removed)
        return self._calendars[calendar]

    def of_sailing(self, project: Project, sailing: Sailing) -> int:
        days = self.of_calendar(project.calendar[sailing.calendar])
        return days & ~self._of(sailing.not_on) if sailing.not_on else days

    def _of(self, dates: Iterable[date]) -> int:
        return sum({1 << (day - self.first).days for day in dates if self.first <= day <= self.last})


def season_of(project: Project, first: date | None = None, last: date | None = None) -> Season:
    """The dates chosen, or else all that the timetable speaks of."""
    sailings = project.timetable.sailings
    sailed = [project.calendar[key] for key in {sailing.calendar for sailing in sailings}]
    noted = [project.calendar[note.calendar] for note in project.notes]
    dated = any(c.start or c.end or c.added or c.removed for c in sailed + noted)
    dated = dated or bool(first or last) or any(sailing.not_on for sailing in sailings)
    start, end = date_range(project)
    today = date.today()
    if start > today and any(c.weekdays and c.start is None for c in sailed):
        start = today
    if first and first > end:
        end = date.fromordinal(min(first.toordinal() + 364, date.max.toordinal()))
    return Season(first or min(start, last or start), last or end, dated=dated)
