"""From runs to sailings, with the ports, vessels, lines, calendars and notes that they name."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace as changed
from datetime import date
from typing import Any

from msgspec.structs import replace

from ferrydesk.formats import limits, rules
from ferrydesk.formats.calls import BadTimes, complete
from ferrydesk.formats.lookup import Lookup
from ferrydesk.formats.report import Report, quoted
from ferrydesk.formats.spreadsheet.marks import vessel_reader
from ferrydesk.formats.spreadsheet.runs import Run
from ferrydesk.formats.spreadsheet.seasons import When, read_when
from ferrydesk.formats.weekdays import named_weekdays, weekdays_text
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.edits import fresh_id
from ferrydesk.model.project import Project
from ferrydesk.model.records import Line, Note, Operator, Port, Vessel
from ferrydesk.model.timetable import Call, Sailing

_NOT_PUBLIC = re.compile(
    r"maintenance|(out of|not in) service|empty( run)?|positioning|cancell?ed", re.IGNORECASE
)
_KINDS: dict[Any, str] = {
    "dangerous-goods": r"\bDG\b|dangerous|hazardous|危険物|危险品",
    "foot-passengers": r"foot passengers? only|passengers? only",
    "booking": r"\bbook(ing|ed)?\b.*\b(required|essential|only)|must be booked|reservations? (required|only)",
}


class Records:
    """The records of one kind: those that the project has, and a new one for each name that it has not."""

    def __init__(self, known: Sequence[Any], make: Callable[..., Any]) -> None:
        self.by_id = {record.id: record for record in known}
        self._lookup, self._make = Lookup((record.id, record.name) for record in known), make

    def id_of(self, name: str, **fields: Any) -> str:
        if not name:
            return ""
        if found := self._lookup.fitting(name):
            return min(found)
        name = " ".join(name.split())
        self.by_id[name] = self._make(name, name, **fields)
        self._lookup.add(name)
        return name

    def all(self) -> tuple[Any, ...]:
        return tuple(self.by_id.values())


class Builder:
    def __init__(self, base: Project, year: int | None, legend: Mapping[str, str], report: Report) -> None:
        self._base, self._year, self._legend, self._report = base, year, legend, report
        self._ports, self._vessels = Records(base.ports, Port), Records(base.vessels, Vessel)
        self._lines, self._operators = Records(base.lines, Line), Records(base.operators, Operator)
        self._calendars = {replace(calendar, id="", name=""): calendar for calendar in base.calendars}
        self._calendar_ids = set(base.calendar)
        self._notes = {(note.text, note.calendar): note for note in base.notes}
        self._note_ids = set(base.note)
        self._lines_by_ends: dict[tuple[str, frozenset[str]], str] = {}
        self._whens: dict[str, When | None] = {"": When()}

    def _when(self, text: str, run: Run) -> When | None:
        if text not in self._whens:
            year = self._year or date.today().year
            when = self._whens[text] = read_when(text, year)
            if when is None:
                cause = "was not understood as days. These sailings run daily, with that as a note."
                self._report.warn(f"{quoted(text)} {cause}", run.file, run.row)
            elif when.holidays:
                cause = "speaks of holidays. Enter their dates in its calendar."
                self._report.warn(f"{quoted(text)} {cause}", run.file, run.row)
            if when and when.no_year and not self._year:
                self._report.warn(f"Dates with no year were put in {year} (year=N).", run.file)
        return self._whens[text]

    def _calendar(self, when: When, name: str = "") -> str:
        if when == When():
            return ""
        days = Calendar("", weekdays=when.weekdays, start=when.start, end=when.end)
        if cause := rules.fault(days):
            raise ValueError(cause)
        like = replace(days, name=name) if when.holidays else days
        if like not in self._calendars:
            name = name or weekdays_text(when.weekdays)
            self._calendars[like] = replace(days, id=fresh_id(name, self._calendar_ids), name=name)
            self._calendar_ids.add(self._calendars[like].id)
        return self._calendars[like].id

    def _days(self, run: Run, remarks: list[str]) -> str:
        """The calendar. Remarks that only name days narrow it, and are taken out of `remarks`."""
        stated = self._when(run.texts["days"], run)
        when = stated or When()
        days = set(when.weekdays if run.weekdays is None else set(when.weekdays) & set(run.weekdays))
        for remark in list(remarks):
            if len(remark) > 2 and (only := named_weekdays(remark)):
                days &= set(only)
                remarks.remove(remark)
        if stated is None:
            remarks.append(run.texts["days"])
        if not days:
            self._report.warn("This sailing runs on no day.", run.file, run.row)
        when = changed(
            when, weekdays=tuple(sorted(days)), start=run.start or when.start, end=run.end or when.end
        )
        return self._calendar(when, run.texts["days"] if when == stated else "")

    def _note(self, remark: str) -> str:
        """One that ends in days after a dash, such as "DG - Tuesday", holds on those days."""
        tail = re.split(r"\s[-–]\s|:\s", remark, maxsplit=1)[1:]
        days = named_weekdays(tail[0]) if tail else ()
        calendar = self._calendar(When(days)) if days else ""
        if (remark, calendar) not in self._notes:
            kinds = (kind for kind, words in _KINDS.items() if re.search(words, remark, re.IGNORECASE))
            denied = re.search(r"\b(no|not)\b", remark, re.IGNORECASE)
            key = fresh_id(f"note-{len(self._note_ids) + 1}", self._note_ids)
            symbol = next((mark for mark, text in self._legend.items() if text == remark), "")
            self._notes[remark, calendar] = Note(
                key, remark, "remark" if denied else next(kinds, "remark"), symbol, calendar
            )
            self._note_ids.add(key)
        return self._notes[remark, calendar].id

    def _line(self, run: Run, operator: str, calls: Sequence[Call]) -> str:
        if run.texts["line"]:
            return self._lines.id_of(run.texts["line"], operator=operator)
        ends = [self._ports.id_of(name) for name in run.ends] or [calls[0].port, calls[-1].port]
        if len(set(ends)) == 1:
            ends[1] = calls[len(calls) // 2].port
        if (pair := (operator, frozenset(ends))) not in self._lines_by_ends:
            name = " – ".join(self._ports.by_id[end].label for end in ends)
            if name in self._lines.by_id and self._lines.by_id[name].operator != operator and operator:
                name += f" ({self._operators.by_id[operator].label})"
            self._lines_by_ends[pair] = self._lines.id_of(name, operator=operator)
        return self._lines_by_ends[pair]

    def _calls(self, run: Run) -> tuple[Call, ...]:
        given = [(visit.arrival, visit.departure) for visit in run.visits]
        ports = [self._ports.id_of(visit.port) for visit in run.visits]
        if len(set(ports)) < 2:
            raise BadTimes(f"never leaves {run.visits[0].port}.", 0)
        return tuple(
            Call(port, *times, estimated=visit.estimated or before == (None, None))
            for port, visit, before, times in zip(ports, run.visits, given, complete(given), strict=True)
        )

    def _sailing(self, run: Run, key: str, vessel: str, remarks: list[str]) -> Sailing:
        calls, operator = self._calls(run), self._operators.id_of(run.texts["operator"])
        remarks = [self._legend.get(remark, remark) for remark in dict.fromkeys(remarks) if remark]
        calendar = self._days(run, remarks)
        if private := next(filter(_NOT_PUBLIC.fullmatch, remarks), None):
            self._report.warn(
                f"{quoted(private)} was taken to mean that it is not public.", run.file, run.row
            )
        line, notes = self._line(run, operator, calls), tuple(dict.fromkeys(map(self._note, remarks)))
        vessel = self._vessels.id_of(vessel, operator=operator)
        return Sailing(key, calls, line, vessel, calendar, notes=notes, public=not private)

    def sailings(self, runs: Sequence[Run]) -> tuple[Sailing, ...]:
        read_vessel = vessel_reader({run.texts["vessel"] for run in runs})
        numbers = {run.texts["sailing"] for run in runs}
        sailings: dict[str, Sailing] = {}
        for count, run in enumerate(runs, 1):
            key = run.texts["sailing"] or str(count)
            while key in sailings or (key in numbers and key != run.texts["sailing"]):
                key += f"-{count}"
            vessel, remarks = read_vessel(run.texts["vessel"])
            try:
                sailings[key] = self._sailing(run, key, vessel, [*remarks, *run.remarks])
            except BadTimes as error:
                self._report.problem(f"The sailing {error}", run.file, run.visits[error.position].row)
            except ValueError as error:
                self._report.problem(str(error), run.file, run.row)
            limits.at_most(len(self._ports.by_id), limits.PORTS, "ports", run.file, run.row)
        days = (day for calendar in self._calendars for day in rules.calendar_days(calendar))
        if cause := rules.span_fault(days):
            self._report.problem(cause, runs[0].file)
        return tuple(sailings.values())

    def project(self) -> Project:
        """The base with the records that were made."""
        calendars = [c for c in self._calendars.values() if c.id not in self._base.calendar]
        notes = [note for note in self._notes.values() if note.id not in self._base.note]
        return replace(
            self._base,
            operators=self._operators.all(),
            ports=self._ports.all(),
            vessels=self._vessels.all(),
            lines=self._lines.all(),
            calendars=(*self._base.calendars, *calendars),
            notes=(*self._base.notes, *notes),
        )
