"""Small invented projects, written briefly."""

from datetime import date

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.project import Project
from ferrydesk.model.records import Demand, Leg, Line, Port, Vessel
from ferrydesk.model.times import parse_time
from ferrydesk.model.timetable import Call, Sailing, Timetable

MONDAY = date(2026, 7, 6)
SATURDAY = date(2026, 7, 11)


def sailing(key, calls, **fields):
    """sailing("1", "A 08:00, B 08:20-08:25, C 09:00", vessel="V1")"""
    made = []
    for call in calls.split(","):
        port, times = call.split()
        arrival, _, departure = times.partition("-")
        made.append(Call(port, parse_time(arrival), parse_time(departure or arrival)))
    return Sailing(key, tuple(made), **fields)


def project(*sailings, **fields):
    """A project with these sailings, and bare records for the ports, vessels and lines that they name."""
    named = {
        "ports": (Port, {call.port for each in sailings for call in each.calls}),
        "vessels": (Vessel, {each.vessel for each in sailings}),
        "lines": (Line, {each.line for each in sailings}),
    }
    for name, (kind, keys) in named.items():
        given = tuple(fields.get(name, ()))
        fields[name] = given + tuple(kind(key) for key in sorted(keys - {"", *(each.id for each in given)}))
    return Project(timetables=(Timetable("Summer", sailings),), **fields)


def islands():
    """Three ports, two vessels, weekday and daily sailings in July 2026, and no conflicts."""
    return project(
        sailing("1", "A 08:00, B 08:20-08:25, C 08:55", vessel="V1", line="L1", calendar="july"),
        sailing("2", "C 09:10, B 09:40-09:45, A 10:05", vessel="V1", line="L1", calendar="july"),
        sailing("3", "A 11:00, B 11:20-11:25, C 11:55", vessel="V1", line="L1", calendar="weekdays"),
        sailing("4", "C 12:10, B 12:40-12:45, A 13:05", vessel="V1", line="L1", calendar="weekdays"),
        sailing(
            "5", "A 09:00, B 09:20-09:25, A 09:45-09:50, C 10:35", vessel="V2", line="L2", calendar="july"
        ),
        sailing("6", "C 11:00, A 11:45", vessel="V2", line="L2", calendar="july"),
        name="Three islands",
        timezone="Europe/London",
        ports=(
            Port("A", "Ardle", 56.40, -5.48, berths=2, dwell_min=5, transfer_min=5),
            Port("B", "Brack", 56.44, -5.55, berths=1, dwell_min=5, transfer_min=5),
            Port("C", "Corran", 56.47, -5.68, berths=2, dwell_min=5, transfer_min=5),
        ),
        legs=(Leg("A", "B", minutes=20), Leg("B", "C", minutes=30), Leg("A", "C", minutes=45)),
        vessels=(
            Vessel("V1", "Tern", capacity=80, home_port="A", sailing_cost_per_h=600, port_cost_per_h=120),
            Vessel("V2", "Puffin", capacity=40, home_port="A", sailing_cost_per_h=300, port_cost_per_h=60),
        ),
        lines=(Line("L1", "Sound"), Line("L2", "Circle")),
        calendars=(
            Calendar("july", "July", start=date(2026, 7, 1), end=date(2026, 7, 31)),
            Calendar("weekdays", "July weekdays", (0, 1, 2, 3, 4), date(2026, 7, 1), date(2026, 7, 31)),
        ),
        demand=(Demand("A", "C", 100, 7 * 3600, 11 * 3600), Demand("C", "A", 30, 9 * 3600, 9 * 3600)),
    )
