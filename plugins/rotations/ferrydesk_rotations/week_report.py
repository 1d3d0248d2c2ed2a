"""The week's answer: the handout, and the key to its duties."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ferrydesk.api import WEEKDAYS, Cell, Project, Table, counted
from ferrydesk_rotations import handout
from ferrydesk_rotations.day_report import DUTY_COLUMNS, duty_cells
from ferrydesk_rotations.places import Places
from ferrydesk_rotations.week import DAYS, Rotation, Segment, Trips, night_moves


@dataclass(frozen=True)
class _Sheet:
    rotation: Rotation
    days: list[Trips]
    rows: handout.Rows


class WeekReport:
    def __init__(self, project: Project, places: Places, rotations: Sequence[Rotation]) -> None:
        self._project, self._places = project, places
        self._sheets = []
        for rotation in rotations:
            days = [segment.trips for segment in rotation]
            self._sheets.append(_Sheet(rotation, days, handout.arrange(days)))
        self._duty: dict[Trips, int] = {}
        self._segments: dict[int, list[Segment]] = defaultdict(list)
        for sheet in self._sheets:
            for position in (position for row in sheet.rows for position in row if sheet.days[position]):
                number = self._duty.setdefault(sheet.days[position], len(self._duty) + 1)
                self._segments[number].append(sheet.rotation[position])
        self._moves = [move for rotation in rotations for move in night_moves(rotation)]
        self.vessels = sum(len(sheet.rows) for sheet in self._sheets)

    def figures(self) -> dict[str, Any]:
        return {
            "vessels": self.vessels,
            "rotations": [len(sheet.rows) for sheet in self._sheets],
            "duties": len(self._duty),
            "night_moves": len(self._moves),
            "differences": sum(handout.differences(sheet.days, sheet.rows) for sheet in self._sheets),
            "logical_turns": sum(handout.logical_turns(sheet.rows) for sheet in self._sheets),
        }

    def sentences(self, first_day: str, busiest: int) -> Iterator[str]:
        yield (
            f"{counted(self.vessels, 'vessel')} can sail the week from {first_day} over and over, in "
            f"{counted(len(self._sheets), 'rotation')}. "
            + ("No fewer can." if busiest == self.vessels else f"The busiest day alone needs {busiest}.")
        )
        if self._moves:
            yield (
                f"Days do not all end where the next ones start, so the week has "
                f"{counted(len(self._moves), 'empty move')} by night. These are not in the timetable."
            )

    def _name(self, segment: Segment) -> str:
        return f"D{self._duty[segment.trips]}" if segment.sailings else "Off"

    def handout(self) -> Table:
        rows: list[tuple[Cell, ...]] = []
        shades = []
        moving = {before for before, _ in self._moves}
        for number, sheet in enumerate(self._sheets, 1):
            leads, top = handout.next_rows(sheet.rows), len(rows) + 1
            for place, row in enumerate(sheet.rows):
                cells = [
                    self._name(sheet.rotation[position])
                    + ("*" if sheet.rotation[position] in moving else "")
                    + (
                        ""
                        if leads[position] == (place + 1) % len(sheet.rows)
                        else f" → {top + leads[position]}"
                    )
                    for position in row
                ]
                rows.append((number, top + place, *cells))
                shades.append((None, None, *(self._duty.get(sheet.days[position]) for position in row)))
        note = (
            "Each day a vessel moves one column to the right, from Sunday back to Monday, and one row down, "
            "from its rotation's last row back to the first. An arrow names another row to go to. "
            "Equal duties share a number and a tint."
        )
        note += " A star marks an empty move in the night after." if self._moves else ""
        return Table("Rotation handout", ("Rotation", "Row", *WEEKDAYS), tuple(rows), note, tuple(shades))

    def duties(self) -> Table:
        rows = []
        for segments in self._segments.values():
            days: dict[str, list[str]] = defaultdict(list)
            for segment in sorted(segments, key=lambda segment: segment.weekday):
                days[segment.vessel.label if segment.vessel else ""].append(WEEKDAYS[segment.weekday])
            listed = "; ".join(
                f"{name} ({'daily' if len(on) == DAYS else ', '.join(on)})" for name, on in days.items()
            )
            rows.append((self._name(segments[0]), *duty_cells(self._project, segments[0].sailings), listed))
        return Table("Duties", ("Duty", *DUTY_COLUMNS, "In the timetable as"), tuple(rows))

    def moves(self) -> Table:
        name = self._places.name
        rows = tuple(
            (
                WEEKDAYS[before.weekday],
                self._name(before),
                name(before.destination),
                name(after.origin),
                self._name(after),
            )
            for before, after in sorted(self._moves, key=lambda move: move[0].weekday)
        )
        return Table("Empty moves by night", ("Night of", "After", "From", "To", "Before"), rows)
