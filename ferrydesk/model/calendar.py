"""The days on which something runs."""

from datetime import date

from ferrydesk.model.records import Extra, Named

EVERY_DAY = (0, 1, 2, 3, 4, 5, 6)


class Calendar(Named, frozen=True):
    """Weekdays (Monday is 0) within a season, with exceptions. A season may be open at either end."""

    weekdays: tuple[int, ...] = EVERY_DAY
    start: date | None = None
    end: date | None = None
    added: frozenset[date] = frozenset()
    removed: frozenset[date] = frozenset()
    extra: Extra = ()

    def in_pattern(self, day: date) -> bool:
        """Whether the season and weekdays include the day, exceptions aside."""
        return (
            day.weekday() in self.weekdays
            and (self.start is None or self.start <= day)
            and (self.end is None or day <= self.end)
        )

    def runs_on(self, day: date) -> bool:
        return day not in self.removed and (day in self.added or self.in_pattern(day))

    def dates(self, first: date, last: date) -> list[date]:
        """Every day that it runs from `first` to `last`, both included, in order."""
        days = {day for day in self.added if first <= day <= last}
        if self.weekdays:
            low, high = max(first, self.start or first), min(last, self.end or last)
            season = map(date.fromordinal, range(low.toordinal(), high.toordinal() + 1))
            days.update(day for day in season if day.weekday() in self.weekdays)
        return sorted(days - self.removed)


DAILY = Calendar("", "Daily")
"""The calendar of a sailing or note that names none."""
