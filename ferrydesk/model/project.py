"""The project: everything in one `.ferry` file. It is immutable; an edit makes a new one."""

from datetime import date
from functools import cached_property
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ferrydesk.model.calendar import DAILY, Calendar
from ferrydesk.model.records import Demand, Leg, Line, Note, Operator, Port, Vessel
from ferrydesk.model.timetable import Sailing, Timetable


class Feed(Struct, frozen=True, omit_defaults=True):
    """What an imported GTFS feed held that Ferrydesk does not edit, kept for export."""

    files: dict[str, bytes] = {}
    call_columns: tuple[str, ...] = ()
    details: dict[str, str] = {}


class Project(Struct, frozen=True, omit_defaults=True, dict=True):
    """Its dictionaries are shared between snapshots: replace them, never change them in place."""

    name: str = ""
    description: str = ""
    timezone: str = ""
    operators: tuple[Operator, ...] = ()
    ports: tuple[Port, ...] = ()
    legs: tuple[Leg, ...] = ()
    vessels: tuple[Vessel, ...] = ()
    lines: tuple[Line, ...] = ()
    calendars: tuple[Calendar, ...] = ()
    notes: tuple[Note, ...] = ()
    demand: tuple[Demand, ...] = ()
    timetables: tuple[Timetable, ...] = (Timetable("Timetable"),)
    """At least one, each with its own name."""
    current: int = 0
    """The position of the timetable being worked on."""
    parameters: dict[str, dict[str, Any]] = {}
    """Saved parameters by plugin name, as JSON values."""
    settings: dict[str, Any] = {}
    """Choices remembered with the project, such as those for printing, as JSON values."""
    feed: Feed | None = None

    @property
    def timetable(self) -> Timetable:
        return self.timetables[self.current]

    @cached_property
    def operator(self) -> dict[str, Operator]:
        return {record.id: record for record in self.operators}

    @cached_property
    def port(self) -> dict[str, Port]:
        return {record.id: record for record in self.ports}

    @cached_property
    def vessel(self) -> dict[str, Vessel]:
        return {record.id: record for record in self.vessels}

    @cached_property
    def line(self) -> dict[str, Line]:
        return {record.id: record for record in self.lines}

    @cached_property
    def note(self) -> dict[str, Note]:
        return {record.id: record for record in self.notes}

    @cached_property
    def calendar(self) -> dict[str, Calendar]:
        """By id, with the daily calendar under the empty one."""
        return {"": DAILY} | {record.id: record for record in self.calendars}

    @cached_property
    def leg(self) -> dict[tuple[str, str, str], Leg]:
        """By origin, destination and vessel (empty for any), with reverse directions filled in."""
        reverse = {(leg.destination, leg.origin, leg.vessel): leg for leg in self.legs}
        return reverse | {(leg.origin, leg.destination, leg.vessel): leg for leg in self.legs}

    @cached_property
    def place(self) -> dict[str, str]:
        """For each port's id, that of the first landing stage of its group, or else its own."""
        first: dict[str, str] = {}
        return {
            port.id: first.setdefault(port.group, port.id) if port.group else port.id for port in self.ports
        }

    def calendar_of(self, sailing: Sailing) -> Calendar:
        """The days on which a sailing really runs: its calendar less its own cancellations."""
        calendar = self.calendar[sailing.calendar]
        if sailing.not_on:
            return replace(calendar, removed=calendar.removed | frozenset(sailing.not_on))
        return calendar

    def sailings_on(self, day: date, timetable: Timetable | None = None) -> tuple[Sailing, ...]:
        """One service day of a timetable (by default the current one), in order of departure."""
        running = {key for key, calendar in self.calendar.items() if calendar.runs_on(day)}
        sailings = (timetable or self.timetable).sailings
        found = [s for s in sailings if s.calendar in running and day not in s.not_on]
        return tuple(sorted(found, key=departure_order))

    def same_place(self, first: str, second: str) -> bool:
        """Whether two ports are one, or landing stages of one."""
        return first == second or "" != self.port[first].group == self.port[second].group

    def operator_of(self, sailing: Sailing) -> str:
        """The id of the vessel's operator, or else of the line's."""
        vessel, line = self.vessel.get(sailing.vessel), self.line.get(sailing.line)
        return (vessel.operator if vessel else "") or (line.operator if line else "")


def departure_order(sailing: Sailing) -> tuple[int, int, str]:
    return sailing.calls[0].departure, sailing.calls[-1].arrival, sailing.id
