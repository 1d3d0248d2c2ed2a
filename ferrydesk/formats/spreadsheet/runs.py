"""A section's records as runs: sailings in the sheet's own words, perhaps still without an arrival."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from itertools import pairwise
from typing import Any

from ferrydesk.formats import cells
from ferrydesk.formats.lookup import loose
from ferrydesk.formats.report import Report, quoted
from ferrydesk.formats.sheets import Row
from ferrydesk.formats.spreadsheet.headings import call_of
from ferrydesk.formats.spreadsheet.layout import REPEATABLE, ROLES, Layout
from ferrydesk.formats.spreadsheet.marks import marked_time, no_call
from ferrydesk.formats.spreadsheet.sections import Section
from ferrydesk.formats.weekdays import named_weekdays
from ferrydesk.model.times import DAY
from ferrydesk.model.words import counted

_TEXTS = ("days", "vessel", "line", "operator", "sailing")


@dataclass
class Visit:
    port: str
    row: int
    arrival: int | None = None
    departure: int | None = None
    estimated: bool = False


@dataclass
class Run:
    file: str
    visits: list[Visit]
    texts: dict[str, str]
    """By role: its days, vessel, line, operator and number, as far as they are given."""
    weekdays: tuple[int, ...] | None = None
    """From a column for each day."""
    start: date | None = None
    end: date | None = None
    remarks: list[str] = field(default_factory=list)
    ends: tuple[str, ...] = ()
    """The first and last port of the grid that it stands in."""

    @property
    def row(self) -> int:
        return self.visits[0].row

    @property
    def when(self) -> tuple[object, ...]:
        return loose(self.texts["days"]), self.weekdays, self.start, self.end


def role_faults(layout: Layout, roles: Sequence[str]) -> Iterator[str]:
    names = ROLES[layout.shape]
    needed = {"list": ("origin", "departure"), "demand": ("origin", "destination", "volume")}
    for role in needed.get(layout.shape, ()):
        if role not in roles:
            yield f"No column is marked {quoted(names[role])} (columns=…,{role},…)."
    if layout.shape in ("across", "down") and roles.count("port") < 2:
        yield "A grid needs times at two ports or more."
    for role in dict.fromkeys(roles):
        if roles.count(role) > 1 and role not in REPEATABLE:
            yield f"More than one column is marked {quoted(names[role])} (columns=…,{role},…)."


class RunReader:
    def __init__(self, section: Section, roles: Sequence[str], title_days: str, report: Report) -> None:
        self._section, self._title_days, self._report = section, title_days, report
        self._columns = {role: [at for at, other in enumerate(roles) if other == role] for role in set(roles)}
        self._calls = {column: call_of(section.headings[column]) for column in self._all("port")}
        self._days = {column: named_weekdays(section.headings[column]) for column in self._all("weekday")}
        self._time = cache(marked_time)
        self._upwards = 0
        self.lists_departures = [kind for _, kind in self._calls.values()] == ["departure", "departure"]
        """Whether it is two lists side by side, "Leave A" and "Leave B", and not a sailing in each record."""
        for column, found in (*self._days.items(), *((at, call[0]) for at, call in self._calls.items())):
            if not found:
                what = "day of the week" if column in self._days else "port"
                row = section.heading_rows[column] if section.heading_rows else None
                report.problem(
                    f"The heading {quoted(section.headings[column])} names no {what}.", section.file, row
                )

    def _all(self, role: str) -> list[int]:
        return self._columns.get(role, [])

    def _first(self, role: str) -> int | None:
        return next(iter(self._all(role)), None)

    def _value(self, record: Row, column: int | None, read: Callable[[str], Any]) -> Any:
        if column is None or no_call(text := record.cell(column)):
            return None
        try:
            return read(text)
        except ValueError as error:
            heading = self._section.headings[column]
            cause = f"Under {heading}: {error}" if heading and not self._section.heading_rows else str(error)
            self._report.problem(cause, self._section.file, self._section.row(record, column))
            return None

    def _clock(self, record: Row, column: int | None, run: Run) -> int | None:
        time, remarks = self._value(record, column, self._time) or (None, [])
        run.remarks += remarks
        return time

    def _run(self, record: Row) -> Run:
        texts = {role: record.cell(self._first(role)) for role in _TEXTS}
        texts = {role: "" if no_call(text) else str(text) for role, text in texts.items()}
        run = Run(self._section.file, [], texts | {"days": texts["days"] or self._title_days})
        if self._days:
            ticked = (
                days
                for column, days in self._days.items()
                if record.cell(column).casefold() in cells.YES or self._value(record, column, cells.flag)
            )
            run.weekdays = tuple(sorted({day for days in ticked for day in days}))
        run.start, run.end = (self._value(record, self._first(role), cells.day) for role in ("start", "end"))
        run.remarks = [str(record.cell(at)) for at in self._all("note") if not no_call(record.cell(at))]
        return run

    def _listed(self, record: Row, run: Run) -> str:
        origin, destination = (str(record.cell(self._first(role))) for role in ("origin", "destination"))
        departure, arrival = (
            self._clock(record, self._first(role), run) for role in ("departure", "arrival")
        )
        if not origin:
            return "It does not say which port it leaves."
        if self._first("destination") is None and run.texts["sailing"] and self._lists_calls():
            run.visits = [Visit(origin, record.number, arrival, departure)]
            return ""
        if departure is None:
            return "It has no time of departure."
        if arrival is None and (duration := self._value(record, self._first("minutes"), cells.minutes)):
            arrival = departure + round(duration * 60)
        run.visits = [
            Visit(origin, record.number, None, departure),
            Visit(destination, record.number, arrival),
        ]
        return ""

    def _lists_calls(self) -> bool:
        """Whether a sailing's number stands in several rows together, one for each call."""
        numbers = [record.cell(self._first("sailing")) for record in self._section.records[:2]]
        return len(numbers) == 2 and numbers[0] == numbers[1]

    def _gridded(self, record: Row, run: Run) -> str:
        times = {at: time for at in self._calls if (time := self._clock(record, at, run)) is not None}
        steps = [second - first for first, second in pairwise(times.values())]
        upwards = any(steps) and all(-DAY // 2 < step <= 0 or step > DAY // 2 for step in steps)
        if upwards and not any(self._calls[column][1] for column in times):
            self._upwards += 1
            times = dict(reversed(times.items()))
        for column, time in times.items():
            port, kind = self._calls[column]
            if run.visits and loose(run.visits[-1].port) == loose(port):
                run.visits[-1].departure = time
            else:
                row = self._section.row(record, column)
                run.visits.append(Visit(port, row, time, None if kind == "arrival" else time))
        ports = [port for port, _ in self._calls.values()]
        run.ends = ports[0], ports[len(ports) // 2] if ports[0] == ports[-1] else ports[-1]
        return "" if len(run.visits) > 1 else "A sailing needs times at two ports or more."

    def _departures(self) -> Iterator[Run]:
        ends = tuple(port for port, _ in self._calls.values())
        for column, (here, there) in zip(self._calls, (ends, ends[::-1]), strict=True):
            for record in self._section.records:
                run, row = self._run(record), self._section.row(record, column)
                if (time := self._clock(record, column, run)) is not None:
                    run.visits, run.ends = [Visit(here, row, None, time), Visit(there, row)], ends
                    yield run

    def runs(self) -> list[Run]:
        if not all(port for port, _ in self._calls.values()):
            return []
        runs = list(self._departures() if self.lists_departures else self._whole_records())
        if self._upwards:
            cause = f"{counted(self._upwards, 'sailing')} with falling times: read as sailing the other way."
            self._report.warn(cause, self._section.file)
        return runs

    def _whole_records(self) -> Iterator[Run]:
        for record in self._section.records:
            before = self._report.count
            run = self._run(record)
            fault = self._gridded(record, run) if self._calls else self._listed(record, run)
            if self._report.count > before:
                continue
            if not fault:
                yield run
            elif run.visits or not self._calls:
                self._report.problem(fault, run.file, run.row if run.visits else record.number)
