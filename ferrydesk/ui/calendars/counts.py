"""How many sailings run on any date, worked out when it is first shown."""

from collections import Counter
from datetime import date

from ferrydesk.model.project import Project


class DayCounts:
    def __init__(self, project: Project) -> None:
        self._calendars, sailings = project.calendar, project.timetable.sailings
        self.sizes = Counter([sailing.calendar for sailing in sailings])
        """Sailings by calendar."""
        self._cancelled = Counter(
            day
            for each in sailings
            if each.not_on
            for day in each.not_on
            if self._calendars[each.calendar].runs_on(day)
        )
        self._extra = {
            day for key in self.sizes if key.startswith("only-") for day in self._calendars[key].added
        }
        self._years: dict[int, Counter[date]] = {}

    def year(self, year: int) -> Counter[date]:
        if year not in self._years:
            counts = self._years[year] = Counter()
            for key, size in self.sizes.items():
                counts.update(
                    dict.fromkeys(self._calendars[key].dates(date(year, 1, 1), date(year, 12, 31)), size)
                )
            counts.subtract({day: amount for day, amount in self._cancelled.items() if day.year == year})
        return self._years[year]

    def on(self, day: date) -> int:
        return self.year(day.year)[day]

    def unusual(self, day: date) -> bool:
        """Whether a sailing is cancelled, changed or added on this date alone."""
        return day in self._cancelled or day in self._extra
