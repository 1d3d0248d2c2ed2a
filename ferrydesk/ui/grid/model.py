"""The cells and headings of the table in view, with a drag's preview laid over them."""

from functools import lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import Qt

from ferrydesk.model.calls import rule_at, time_at
from ferrydesk.model.times import format_duration, format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui.document import Document
from ferrydesk.ui.entry.day_words import brief_days, full_days
from ferrydesk.ui.entry.names import trip_words
from ferrydesk.ui.entry.sheet import Role, SheetModel
from ferrydesk.ui.grid.layout import NOTHING, SUFFIXES, Faults, Layout, faults
from ferrydesk.ui.grid.rules import MARKS, TITLES
from ferrydesk.ui.widgets import tooltip

_NEW_TIP = "Type a time in this column to add a sailing like its neighbours."


class Cell(NamedTuple):
    text: str = ""
    mark: str = ""
    """The letter of its stopping rule."""
    fault: bool = False
    estimated: bool = False
    passing: bool = False
    """The sailing goes by without calling."""


_BLANK, _PASSING = Cell(), Cell(passing=True)


@lru_cache(maxsize=4096)
def _timed(time: int, mark: str, fault: bool, estimated: bool) -> Cell:
    return Cell(format_time(time), mark, fault, estimated)


class GridModel(SheetModel):
    """A column for each sailing, and an empty one at the end in which to type another."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.plan, self.project = NOTHING, document.project
        """The project is the one that the table was made from, which the document may have left."""
        self.colours: list[str] = []
        self.column_of: dict[str, int] = {}
        self.faults: dict[str, Faults] = {}
        self.dragged: dict[str, Sailing] = {}
        self._sailings: dict[str, Sailing] = {}
        self._cells: dict[int, list[Cell]] = {}

    def show(self, plan: Layout) -> None:
        self.beginResetModel()
        self.plan, self.project, self._cells, self.dragged = plan, self._document.project, {}, {}
        self.colours = [self._document.colour(column.sailing) for column in plan.table.columns]
        self._sailings = {column.sailing.id: column.sailing for column in plan.table.columns}
        self.column_of = {key: at for at, key in enumerate(self._sailings)}
        self.height, self.width = len(plan.rows), len(self._sailings) + bool(plan.rows)
        self.faults = faults(self._document.conflicts, self._sailings)
        self.endResetModel()

    def follow_preview(self) -> list[int]:
        """Take up the document's preview, and return the columns that it changes."""
        document, known = self._document, self._sailings
        dragged = {
            key: sailing
            for key, sailing in document.preview.items()
            if key in known and len(sailing.calls) == len(known[key].calls)
        }
        found = faults(document.preview_conflicts, known | dragged)
        changed = {*dragged, *self.dragged}
        changed.update(
            key
            for key in {*found, *self.faults}
            if found.get(key, {}).keys() != self.faults.get(key, {}).keys()
        )
        self.dragged, self.faults = dragged, found
        columns = [self.column_of[key] for key in changed]
        for column in columns:
            self._cells.pop(column, None)
        return columns

    def sailing(self, column: int) -> Sailing | None:
        """As it is in the project, whatever a drag shows."""
        columns = self.plan.table.columns
        return columns[column].sailing if 0 <= column < len(columns) else None

    def column_cells(self, column: int) -> list[Cell]:
        if column not in self._cells:
            self._cells[column] = self._make_cells(column)
        return self._cells[column]

    def _make_cells(self, column: int) -> list[Cell]:
        sailing = self.sailing(column)
        if sailing is None:
            return [_BLANK] * self.height
        sailing, wrong = self.dragged.get(sailing.id, sailing), self.faults.get(sailing.id, {})
        visits, made = self.plan.table.columns[column].rows, []
        for row, position in zip(self.plan.rows, self.plan.shown(column), strict=True):
            if position is None:
                made.append(_PASSING if visits[0] < row.visit < visits[-1] else _BLANK)
                continue
            call = sailing.calls[position]
            mark = MARKS[rule_at(sailing, position)] if call.pickup or call.setdown else ""
            made.append(_timed(time_at(sailing, position, row.part), mark, position in wrong, call.estimated))
        return made

    def text(self, row: int, column: int) -> str:
        return self.column_cells(column)[row].text

    def detail(self, row: int, column: int, role: int) -> Any:
        if role != Role.ToolTipRole:
            return None
        sailing, position = self.sailing(column), self.plan.position(row, column)
        if sailing is None or position is None:
            return _NEW_TIP if sailing is None else "No call here. Type a time, or +, to make one."
        rule = rule_at(sailing, position)
        lines = [TITLES[rule].capitalize()] if MARKS[rule] else []
        lines += ["Estimated time"] * sailing.calls[position].estimated
        return tooltip("\n".join(lines + self.faults.get(sailing.id, {}).get(position, [])))

    def heading(self, column: int) -> tuple[str, str]:
        """Two lines: the vessel, and the days or, during a drag, the shift."""
        sailing, project = self.sailing(column), self.project
        if sailing is None:
            return "New", ""
        moved = self.dragged.get(sailing.id, sailing)
        vessel = project.vessel[moved.vessel].label if moved.vessel in project.vessel else ""
        days = brief_days(project.calendar[sailing.calendar]) if sailing.public else "Empty run"
        if shift := moved.start - sailing.start:
            days = ("+" if shift > 0 else "−") + format_duration(shift)
        return vessel, days + "*" * bool(sailing.notes and not shift)

    def _about(self, sailing: Sailing) -> str:
        project = self.project
        calendar = project.calendar[sailing.calendar]
        lines = [
            trip_words(project, sailing),
            project.vessel[sailing.vessel].label if sailing.vessel else "No vessel",
            ": ".join(filter(None, (sailing.calendar and calendar.name, full_days(calendar)))),
            *(f"* {project.note[key].text}" for key in sailing.notes),
            *["Pinned"] * sailing.pinned,
            *(message for messages in self.faults.get(sailing.id, {}).values() for message in messages),
            "Drag sideways to retime.",
        ]
        return tooltip("\n".join(lines))

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        if orientation == Qt.Orientation.Horizontal:
            if role == Role.DisplayRole:
                return "\n".join(self.heading(section))
            sailing = self.sailing(section)
            return self._about(sailing) if sailing else _NEW_TIP
        row = self.plan.rows[section] if 0 <= section < self.height else None
        if row is None:
            return None
        text = f"{self.project.port[row.port].label} {SUFFIXES[row.part]}".strip()
        return text if role == Role.DisplayRole else tooltip(text)
