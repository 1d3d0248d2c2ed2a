"""Putting one day's assignment into a timetable whose sailings run on other days too."""

from collections.abc import Iterable, Sequence, Set
from datetime import date

from ferrydesk.api import Calendar, Project, Sailing, change_sailings, find_conflicts, fresh_id, replace
from ferrydesk_rotations.assignment import Assignment
from ferrydesk_rotations.dates import Dates, calendar_name

_FEW_DAYS = 3


def put_day(
    project: Project, dates: Dates, day: date, found: Assignment, settled: Set[date] = frozenset()
) -> Project:
    """The project with an assignment on a day and on all days like it. `settled` days are left alone.

    A sailing that runs on other days too changes vessel on all of them if that upsets nothing there.
    Otherwise it is split in two, and the other days stay exactly as they are.
    """
    project = replace(project, vessels=(*project.vessels, *found.new_vessels))
    days, sailings = dates.like(day), found.sailings
    old = {sailing.id: sailing for sailing in project.sailings_on(day)}
    changed = [sailing for sailing in sailings if sailing.id and sailing != old[sailing.id]]
    shared = {sailing.id: sailing for sailing in changed if dates.of(project, sailing) != days}
    same_times = {key: sailing for key, sailing in shared.items() if sailing.calls == old[key].calls}
    touched = frozenset().union(*{dates.of(project, sailing) for sailing in same_times.values()}) - days
    others = (min(group) for group in dates.groups if group <= touched)
    if touched.isdisjoint(settled) and _harmless(project, others, same_times):
        shared = {key: sailing for key, sailing in shared.items() if key not in same_times}
    editor = _Editor(project, dates, days)
    editor.put += [sailing for sailing in changed if sailing.id not in shared]
    for key in sorted(shared.keys() | (old.keys() - {sailing.id for sailing in sailings})):
        editor.withdraw(old[key])
    for key, sailing in shared.items():
        editor.add(sailing, f"{key}-{day:%Y%m%d}", days)
    for sailing in sailings:
        if not sailing.id:
            editor.add(sailing, "empty-1", days)
    return change_sailings(replace(project, calendars=tuple(editor.calendars)), editor.put, editor.removed)


def _harmless(project: Project, days: Iterable[date], changed: dict[str, Sailing]) -> bool:
    """Whether these sailings leave each of the days free of conflicts, and in need of no more vessels."""
    for day in days:
        before = project.sailings_on(day)
        after = [changed.get(sailing.id, sailing) for sailing in before]
        had, has = ({sailing.vessel for sailing in sailings} for sailings in (before, after))
        if ("" not in had and len(has) > len(had)) or find_conflicts(project, after):
            return False
    return True


class _Editor:
    def __init__(self, project: Project, dates: Dates, days: frozenset[date]) -> None:
        self._project, self._dates, self._days = project, dates, days
        self._new_ids: set[str] = set()
        self._ids: dict[frozenset[date], Sequence[str]] = {}
        self.calendars = list(project.calendars)
        self.put: list[Sailing] = []
        self.removed: list[str] = []

    def __contains__(self, key: object) -> bool:
        """Whether a sailing's id is taken."""
        return key in self._new_ids or key in self._project.timetable.by_id

    def _calendar_ids(self, days: frozenset[date]) -> Sequence[str]:
        if days not in self._ids:
            self._ids[days] = [self._id_of(calendar) for calendar in self._dates.calendars(days)]
        return self._ids[days]

    def _id_of(self, wanted: Calendar) -> str:
        for calendar in (self._project.calendar[""], *self.calendars):
            if replace(calendar, id="", name="", extra=()) == wanted:
                return calendar.id
        key = fresh_id("days-1", {calendar.id for calendar in self.calendars})
        self.calendars.append(replace(wanted, id=key, name=calendar_name(wanted)))
        return key

    def _copy(self, sailing: Sailing, wanted_id: str, calendar: str) -> None:
        self._new_ids.add(key := fresh_id(wanted_id, self))
        self.put.append(replace(sailing, id=key, calendar=calendar, not_on=()))

    def add(self, sailing: Sailing, wanted_id: str, days: frozenset[date]) -> None:
        for calendar in self._calendar_ids(days):
            self._copy(sailing, wanted_id, calendar)

    def withdraw(self, sailing: Sailing) -> None:
        """Stop a sailing from running on the days being planned."""
        if not (others := self._dates.of(self._project, sailing) - self._days):
            self.removed.append(sailing.id)
        elif len(self._days) <= _FEW_DAYS and not self._dates.calendars(self._days)[0].weekdays:
            self.put.append(replace(sailing, not_on=tuple(sorted({*sailing.not_on, *self._days}))))
        else:
            first, *more = self._calendar_ids(others)
            self.put.append(replace(sailing, calendar=first, not_on=()))
            for calendar in more:
                self._copy(sailing, sailing.id, calendar)
