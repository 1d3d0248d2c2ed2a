"""A new season, made from the sailings of others."""

from collections import Counter

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.seasons import copy_season
from ferrydesk.model.words import counted
from ferrydesk.ui.calendars.pickers import DateBox, read_season
from ferrydesk.ui.entry.dates import dates_between
from ferrydesk.ui.entry.day_words import calendar_names, short_date, weekday_words
from ferrydesk.ui.entry.form import Form, Plan, Ticks, Unfinished, go_to_calendar, text_box
from ferrydesk.ui.shell import Shell


def _weekdays(calendar: Calendar) -> str:
    return weekday_words(calendar.weekdays or {day.weekday() for day in calendar.added})


class CopySeason(Form):
    """The calendars that run in the week in view are ticked to begin with."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, "Copy to a New Season", "Copy")
        project, day = self.document.project, self.document.day
        self._sizes = Counter(sailing.calendar for sailing in project.timetable.sailings)
        self.name = self.field("&Name", text_box(hint="Such as Winter"))
        self.first = self.field("&From", DateBox(day, "Such as 1 Oct"))
        self.last = self.field("&Until", DateBox(day, "Such as 30 Apr"))
        self.sources = Ticks()
        monday = day.toordinal() - day.weekday()
        week = [day.fromordinal(max(1, min(monday + step, day.max.toordinal()))) for step in range(7)]
        names = calendar_names(project).labels
        usual = {
            key: any(map(project.calendar[key].runs_on, week)) and not key.startswith("only-")
            for key in self._sizes
        }
        for key in sorted((key for key in names if key in self._sizes), key=lambda key: not usual[key]):
            self.sources.add(key, f"{names[key]} ({counted(self._sizes[key], 'sailing')})", usual[key])
        self.field("&Copy", self.sources)
        self.start(self.name)

    def plan(self) -> Plan:
        name, (start, end), keys = (
            self.name.text().strip(),
            read_season(self.first, self.last),
            self.sources.ticked(),
        )
        if not (name and start and end and keys):
            raise Unfinished(
                "Name the season, give its dates, and tick the calendars whose sailings it copies."
            )
        project, dates = self.document.project, dates_between(start, end)
        copies = [
            (key, name if len(keys) == 1 else f"{name}, {_weekdays(project.calendar[key])}") for key in keys
        ]
        words = f"Copies {counted(sum(self._sizes[key] for key in keys), 'sailing')} to run from "
        words += f"{short_date(start)} to {short_date(end)}, on the same weekdays."
        if any(project.calendar[key].runs_on(day) for key in keys for day in dates):
            words += " The originals will no longer run on those dates."

        def copy() -> None:
            made = copy_season(self.document.project, copies, start, end)
            self.document.apply("Copy a season", made)
            go_to_calendar(self.shell, made.calendars[-1].id)

        return words, copy
