"""The tables and their columns, declared once for reading and for writing."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from ferrydesk.formats import cells
from ferrydesk.formats.report import quoted
from ferrydesk.formats.sheets import key
from ferrydesk.formats.weekdays import parse_weekdays, weekdays_text
from ferrydesk.model.timetable import Stopping
from ferrydesk.model.words import listed

FEED_PREFIX = "gtfs:"
"""Begins the heading of a column that is only kept for GTFS export."""


@dataclass(frozen=True)
class Kind:
    read: Callable[[str, str], Any]
    """From a cell that is not empty, and the sheet's decimal mark."""
    write: Callable[[Any], Any] = lambda value: value
    """To text, a number, a date or a timedelta."""
    numeric: bool = False


def _number(low: float, high: float = 1e12) -> Kind:
    return Kind(lambda text, mark: cells.number(text, mark, low, high), numeric=True)


def _whole(low: float, high: float) -> Kind:
    return Kind(lambda text, mark: cells.whole_number(text, mark, low, high))


def _choice(values: dict[str, Any]) -> Kind:
    by_key, names = {key(name): value for name, value in values.items()}, {v: n for n, v in values.items()}

    def read(text: str, mark: str) -> Any:
        if key(text) not in by_key:
            raise ValueError(f"{quoted(text)} is not one of {listed(values)}.")
        return by_key[key(text)]

    return Kind(read, names.__getitem__)


def _words(*words: str) -> Kind:
    return _choice({word: word for word in words})


def _dates(text: str) -> list[Any]:
    try:
        return [cells.day(text)]
    except ValueError:
        return sorted({cells.day(item.strip(",;")) for item in text.split()})


def _dates_text(days: Any) -> str:
    return " ".join(day.isoformat() for day in sorted(days))


TEXT = Kind(lambda text, mark: str(text))
LIST = Kind(lambda text, mark: tuple(cells.items(text)), cells.items_text)
AMOUNT = _number(0)
MINUTES = Kind(cells.minutes, numeric=True)
TIME = Kind(lambda text, mark: cells.time(text), lambda seconds: timedelta(seconds=seconds))
DATE = Kind(lambda text, mark: cells.day(text))
DATE_SET = Kind(lambda text, mark: frozenset(_dates(text)), _dates_text)
DATE_LIST = Kind(lambda text, mark: tuple(_dates(text)), _dates_text)
FLAG = Kind(lambda text, mark: cells.flag(text), lambda value: "yes" if value else "no")
COLOUR = Kind(lambda text, mark: cells.colour(text))
DAYS = Kind(lambda text, mark: parse_weekdays(text), weekdays_text)
STOPPING = _choice({rule.name.lower().replace("_", "-"): rule for rule in Stopping})


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind = TEXT
    required: bool = False
    refers: str = ""
    """The table whose ids it holds."""
    attribute: str = ""

    @property
    def field(self) -> str:
        """Its name in the record."""
        return self.attribute or self.name


_ID, _NAME, _COLOUR = Column("id", required=True), Column("name"), Column("colour", COLOUR)
_OPERATOR, _CALENDAR = Column("operator", refers="operators"), Column("calendar", refers="calendars")

TABLES: dict[str, tuple[Column, ...]] = {
    "project": (
        _NAME,
        Column("description"),
        Column("timezone"),
        Column("timetable"),
        Column("colour_by", _words("vessel", "line", "operator")),
    ),
    "operators": (_ID, _NAME, Column("url"), Column("phone")),
    "ports": (
        _ID,
        _NAME,
        Column("lat", _number(-90, 90)),
        Column("lon", _number(-180, 180)),
        Column("berths", _whole(0, 999)),
        Column("dwell_min", MINUTES),
        Column("transfer_min", MINUTES),
        Column("size", _words("small", "medium", "large")),
        Column("level", _whole(-1e9, 1e9)),
        Column("adjoins", LIST, refers="ports"),
        Column("well_connected", LIST, refers="ports"),
        Column("group"),
    ),
    "legs": (
        Column("from", required=True, refers="ports", attribute="origin"),
        Column("to", required=True, refers="ports", attribute="destination"),
        Column("km", _number(0, 40_000)),
        Column("minutes", MINUTES),
        Column("vessel", refers="vessels"),
        Column("operators", LIST, refers="operators"),
    ),
    "vessels": (
        _ID,
        _NAME,
        _OPERATOR,
        Column("capacity", AMOUNT),
        Column("speed_kmh", _number(0, 999)),
        Column("home_port", refers="ports"),
        Column("sailing_cost_per_h", AMOUNT),
        Column("port_cost_per_h", AMOUNT),
        Column("shift_cost", AMOUNT),
        Column("overnight_cost", AMOUNT),
        _COLOUR,
    ),
    "lines": (_ID, _NAME, Column("code"), _OPERATOR, _COLOUR),
    "calendars": (
        _ID,
        _NAME,
        Column("weekdays", DAYS),
        Column("start", DATE),
        Column("end", DATE),
        Column("added", DATE_SET),
        Column("removed", DATE_SET),
    ),
    "notes": (
        _ID,
        Column("text"),
        Column("kind", _words("remark", "dangerous-goods", "foot-passengers", "booking")),
        Column("symbol"),
        _CALENDAR,
    ),
    "demand": (
        Column("origin", required=True, refers="ports"),
        Column("destination", required=True, refers="ports"),
        Column("from", TIME, attribute="start"),
        Column("until", TIME, attribute="end"),
        Column("volume", AMOUNT, required=True),
        Column("fare", AMOUNT),
        _OPERATOR,
    ),
    "calls": (
        Column("sailing", required=True),
        Column("line", refers="lines"),
        Column("vessel", refers="vessels"),
        _CALENDAR,
        Column("port", required=True, refers="ports"),
        Column("arrival", TIME),
        Column("departure", TIME),
        Column("pickup", STOPPING),
        Column("setdown", STOPPING),
        Column("estimated", FLAG),
    ),
    "sailings": (
        _ID,
        Column("not_on", DATE_LIST),
        Column("notes", LIST, refers="notes"),
        Column("pinned", FLAG),
        Column("public", FLAG),
        Column("block"),
        Column("direction", _whole(0, 1)),
        Column("headsign"),
    ),
}
