"""Invented projects that are awkward to print."""

from datetime import date

from msgspec.structs import replace

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.records import Line, Note, Operator, Port, Vessel
from ferrydesk.model.timetable import Stopping
from tests.builders import project, sailing

FIRST, LAST = date(2026, 6, 1), date(2027, 1, 10)
CHRISTMAS = date(2026, 12, 25)
LONG_NAME = "Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch Old Harbour, by the lifeboat station"


def with_call(trip, position, **fields):
    calls = list(trip.calls)
    calls[position] = replace(calls[position], **fields)
    return replace(trip, calls=tuple(calls))


def awkward():
    """Loops, midnight, a holiday, notes, every kind of call, an empty run and names in several scripts."""
    weekday = {"line": "L1", "vessel": "V1", "calendar": "weekdays"}
    shuttle = sailing("", "A 06:00, B 06:08", line="L2", calendar="daily")
    return project(
        sailing("1", "A 07:00, B 07:20-07:25, A 07:45-07:50, C 08:35", **weekday, notes=("goods",)),
        with_call(sailing("2", "C 09:00, B 09:30, A 09:50", **weekday), 1, pickup=Stopping.NONE),
        with_call(sailing("3", "A 12:00, B 12:20, C 12:50, D 13:30", **weekday), 1, setdown=Stopping.NONE),
        with_call(
            sailing("4", "D 14:00, C 14:40, B 15:10, A 15:30", **weekday, notes=("book",)),
            2, pickup=Stopping.ON_REQUEST, setdown=Stopping.ON_REQUEST, estimated=True,
        ),
        sailing("5", "A 23:40, B 24:00, C 24:30", line="L1", vessel="V1", calendar="fridays"),
        sailing("6", "A 17:00, C 17:45", line="L1", vessel="V2", calendar="regatta"),
        sailing("7", "A 10:10, B 10:30, C 11:00", line="L1", vessel="V1", calendar="weekends"),
        sailing("8", "C 16:10, B 16:40, A 17:00", line="L1", vessel="V1", calendar="weekends"),
        sailing("9", "B 05:33, A 05:53", **weekday, public=False),
        sailing("10", "C 13:05, E 13:55", line="L3", vessel="V2", calendar="daily"),
        *(replace(shuttle.shifted(600 * number), id=f"s{number}") for number in range(40)),
        name="Sound & <i>Sea</i> Ferries",
        operators=(Operator("op", "Sound Ferries", url="https://example.org/", phone="555 0100"),),
        ports=(
            Port("A", "Świnoujście"), Port("B", "Πειραιάς"), Port("C", "=1+1"), Port("D", LONG_NAME),
            Port("E", "<b>x</b>"),
        ),
        vessels=(Vessel("V1", "Чайка"), Vessel("V2", "Pacific Puffin")),
        lines=(
            Line("L1", "Sound", "F1", colour="#00839c"), Line("L2", "Shuttle", colour="red"),
            Line("L3", "Outer: a/b?"),
        ),
        calendars=(
            Calendar("daily", start=FIRST, end=LAST),
            Calendar("weekdays", "", (0, 1, 2, 3, 4), FIRST, LAST, removed=frozenset({CHRISTMAS})),
            Calendar("weekends", "", (5, 6), FIRST, LAST, added=frozenset({CHRISTMAS})),
            Calendar("fridays", "", (4,), FIRST, LAST, removed=frozenset({CHRISTMAS})),
            Calendar("regatta", "", (), added=frozenset({date(2026, 7, 3), date(2026, 7, 10)})),
            Calendar("wednesdays", "", (2,)),
        ),
        notes=(
            Note("goods", "No other passengers", "dangerous-goods", calendar="wednesdays"),
            Note("book", "", "booking", symbol="A"),
        ),
    )  # fmt: skip
