"""How a sheet is to be read. It is guessed at first, and the user corrects it."""

from dataclasses import dataclass
from typing import Literal

Shape = Literal["list", "across", "down", "demand", "matrix"]

TIMETABLE_SHAPES: dict[Shape, str] = {
    "list": "A list of departures or legs",
    "across": "A grid with a column for each port",
    "down": "A grid with a row for each port",
}
DEMAND_SHAPES: dict[Shape, str] = {"demand": "A list of demand", "matrix": "A matrix of demand"}

IGNORE = "-"
_OF_SAILING = {
    "days": "Days",
    "weekday": "Runs that day",
    "start": "First date",
    "end": "Last date",
    "vessel": "Vessel",
    "line": "Line",
    "operator": "Operator",
    "sailing": "Sailing number",
    "note": "Note",
}
_GRID = {IGNORE: "Leave out", "port": "Times at port", **_OF_SAILING}
_ENDS = {IGNORE: "Leave out", "origin": "From", "destination": "To"}

ROLES: dict[Shape, dict[str, str]] = {
    "list": {
        **_ENDS,
        "departure": "Departure",
        "arrival": "Arrival",
        "minutes": "Crossing time",
        **_OF_SAILING,
    },
    "across": _GRID,
    "down": _GRID,
    "demand": {
        **_ENDS,
        "volume": "Passengers",
        "from": "Start time",
        "until": "End time",
        "fare": "Fare",
        "operator": "Operator",
    },
    "matrix": {},
}
"""What a column may hold in each shape, with what the dialog calls it."""
REPEATABLE = (IGNORE, "port", "weekday", "note")


@dataclass(frozen=True, kw_only=True)
class Layout:
    shape: Shape
    header: int
    """The number of the row of headings, or 0 if there is none."""
    roles: tuple[str, ...] = ()
    """For each column or, in a grid with a row for each port, for each row."""
    minutes: float | None = None
    """The crossing time where the sheet gives no arrival."""
    to: str = ""
    """The destination where the sheet gives none."""
    join: bool = False
    """Whether legs that follow on are one sailing."""
    year: int | None = None
    """Of dates that have none."""
    start: int | None = None
    end: int | None = None
    """When demand with no times of its own turns up."""
