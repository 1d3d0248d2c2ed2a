"""Putting one day's assignment into a timetable whose sailings run on other days too."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from ferrydesk.api import (
    WEEKDAYS,
    Calendar,
    Project,
    Sailing,
    Vessel,
    change_sailings,
    date_range,
    find_conflicts,
    format_day,
    fresh_id,
    like_days,
    replace,
)


class Dates:
    """The days of a timetable, in groups on which the very same sailings run."""

    def __init__(self, project: Project) -> None:
        self.groups = like_days(project)
        self.first, self.last = date_range(project)
        self.settled: set[date] = set()
        """Days that this run has planned, which the planning of another must leave alone."""

    def like(self, project: Project, day: date) -> list[date]:
        """A date beyond those that the timetable speaks of stands with those that have its sailings."""
        if group := next((group for group in self.groups if day in group), None):
            return group
        sailings = project.sailings_on(day)
        same = next((group for group in self.groups if project.sailings_on(group[0]) == sailings), [])
        return sorted([*same, day])


def put_day(
    project: Project,
    dates: Dates,
    days: Sequence[date],
    sailings: Sequence[Sailing],
    vessels: Sequence[Vessel],
) -> Project:
    """The project with these sailings on `days`, which are alike. Those without an id are new.

    A sailing that runs on other days too changes vessel on all of them if that upsets nothing there.
    Otherwise it is split in two, and the other days stay exactly as they are.
    """
    project = replace(project, vessels=(*project.vessels, *vessels))
    old = {sailing.id: sailing for sailing in project.sailings_on(days[0])}
    changed = [sailing for sailing in sailings if sailing.id and sailing != old[sailing.id]]
    gone = [old[key] for key in old.keys() - {sailing.id for sailing in sailings}]
    editor = _Editor(project, dates, days, list(old.values()))
    shared = [sailing for sailing in changed if editor.runs_on_other_days(sailing)]
    revesselled = [sailing for sailing in shared if sailing.calls == old[sailing.id].calls]
    spread = (
        {sailing.id for sailing in revesselled} if _harmless(project, dates, days, revesselled) else set()
    )
    for sailing in changed:
        if sailing.id in spread or not editor.runs_on_other_days(sailing):
            editor.put.append(sailing)
        else:
            editor.withdraw(old[sailing.id])
            editor.add(sailing, f"{sailing.id}-{days[0]:%Y%m%d}")
    for sailing in gone:
        editor.withdraw(sailing)
    for sailing in sailings:
        if not sailing.id:
            editor.add(sailing, "empty-1")
    project = replace(project, calendars=(*project.calendars, *editor.calendars))
    return change_sailings(project, editor.put, editor.removed)


def _harmless(project: Project, dates: Dates, days: Sequence[date], changed: Sequence[Sailing]) -> bool:
    """Whether these vessels leave each other day free of conflicts, and in need of no more vessels."""
    new = {sailing.id: sailing for sailing in changed}
    for group in dates.groups if new else ():
        before = project.sailings_on(group[0])
        if group[0] in days or not any(sailing.id in new for sailing in before):
            continue
        after = [new.get(sailing.id, sailing) for sailing in before]
        had, has = ({sailing.vessel for sailing in day} for day in (before, after))
        if (
            group[0] in dates.settled
            or ("" not in had and len(has) > len(had))
            or find_conflicts(project, after)
        ):
            return False
    return True


class _Editor:
    def __init__(
        self, project: Project, dates: Dates, days: Sequence[date], sailings: Sequence[Sailing]
    ) -> None:
        self._project, self._days = project, frozenset(days)
        self._range = min(dates.first, days[0]), max(dates.last, days[-1])
        self._taken = set(project.timetable.by_id)
        self._others: dict[tuple[str, tuple[date, ...]], frozenset[date]] = {}
        self.calendars: list[Calendar] = []
        self.put: list[Sailing] = []
        self.removed: list[str] = []
        self._own = self._calendar_of_days([project.calendar[key] for key in {s.calendar for s in sailings}])

    def _calendar_of_days(self, calendars: Sequence[Calendar]) -> Calendar:
        """The days as a weekly pattern with exceptions. It has no season if none of their sailings has."""
        seasonal = any(calendar.start or calendar.end or not calendar.weekdays for calendar in calendars)
        first, last = (min(self._days), max(self._days)) if seasonal else (None, None)
        span = Calendar("", start=first, end=last).dates(*self._range)
        possible, present = (Counter(day.weekday() for day in days) for days in (span, self._days))
        weekdays = tuple(sorted(key for key, count in present.items() if count > max(1, possible[key] / 2)))
        pattern = (
            Calendar("", weekdays=weekdays, start=first, end=last) if weekdays else Calendar("", weekdays=())
        )
        return self._fitted(pattern, self._days)

    def _fitted(self, pattern: Calendar, days: frozenset[date]) -> Calendar:
        usual = frozenset(replace(pattern, added=frozenset(), removed=frozenset()).dates(*self._range))
        return replace(pattern, id="", name="", extra=(), added=days - usual, removed=usual - days)

    def _other_days(self, sailing: Sailing) -> frozenset[date]:
        key = sailing.calendar, sailing.not_on
        if key not in self._others:
            self._others[key] = frozenset(self._project.calendar_of(sailing).dates(*self._range)) - self._days
        return self._others[key]

    def runs_on_other_days(self, sailing: Sailing) -> bool:
        return bool(self._other_days(sailing))

    def _id_of(self, wanted: Calendar) -> str:
        known = [*self._project.calendar.values(), *self.calendars]
        for calendar in known:
            if replace(calendar, id="", name="", extra=()) == wanted:
                return calendar.id
        key = fresh_id("days-1", {calendar.id for calendar in known})
        self.calendars.append(replace(wanted, id=key, name=_name(wanted)))
        return key

    def add(self, sailing: Sailing, wanted_id: str) -> None:
        """Let a sailing run on these days alone."""
        self._taken.add(key := fresh_id(wanted_id, self._taken))
        self.put.append(replace(sailing, id=key, calendar=self._id_of(self._own), not_on=()))

    def withdraw(self, sailing: Sailing) -> None:
        """Stop a sailing from running on these days."""
        others, calendar = self._other_days(sailing), self._project.calendar[sailing.calendar]
        if not others:
            self.removed.append(sailing.id)
        elif not self._own.weekdays:
            self.put.append(replace(sailing, not_on=tuple(sorted({*sailing.not_on, *self._days}))))
        else:
            given_up = set(self._own.weekdays)
            if self._own.start:
                left, ours = (Counter(day.weekday() for day in days) for days in (others, self._days))
                given_up = {
                    key for key in given_up if calendar.start and calendar.end and left[key] < ours[key]
                }
            rest = replace(calendar, weekdays=tuple(key for key in calendar.weekdays if key not in given_up))
            self.put.append(replace(sailing, calendar=self._id_of(self._fitted(rest, others)), not_on=()))


def _name(calendar: Calendar) -> str:
    if calendar.weekdays:
        days = (
            "Daily" if len(calendar.weekdays) == 7 else ", ".join(WEEKDAYS[key] for key in calendar.weekdays)
        )
        return days + (", with exceptions" if calendar.added or calendar.removed else "")
    first, more = format_day(min(calendar.added)), len(calendar.added) - 1
    return f"{first} and {more} more" if more else f"Only {first}"
