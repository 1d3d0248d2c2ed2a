"""The import dialog's two tables: the sheet with a choice for each column, and what comes of it."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QTableWidget, QTableWidgetItem

from ferrydesk.formats.sheets import Sheet
from ferrydesk.formats.spreadsheet.guess import first_section
from ferrydesk.formats.spreadsheet.layout import IGNORE, REPEATABLE, ROLES, Layout
from ferrydesk.model.project import Project
from ferrydesk.model.times import format_time

_MOST = 300
_MOST_COLUMNS = 60
_WIDEST = 420


class _Table(QTableWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.horizontalHeader().setMaximumSectionSize(_WIDEST)

    def fill(self, top: Sequence[str], side: Iterable[object], rows: Sequence[Sequence[str]]) -> None:
        self.clear()
        self.setColumnCount(len(top))
        self.setRowCount(len(rows))
        self.setHorizontalHeaderLabels(top)
        self.setVerticalHeaderLabels([str(name) for name in side])
        for row, texts in enumerate(rows):
            for column, text in enumerate(texts[: len(top)]):
                self.setItem(row, column, QTableWidgetItem(str(text)))
        self.resizeColumnsToContents()


class SourceTable(_Table):
    roles_changed = Signal()

    def __init__(self) -> None:
        super().__init__("The spreadsheet")
        self.choices: list[QComboBox] = []

    def roles(self) -> tuple[str, ...]:
        return tuple(choice.currentData() for choice in self.choices)

    def show_sheet(self, sheet: Sheet, layout: Layout) -> None:
        self.choices = []
        self.horizontalHeader().setVisible(layout.shape not in ("matrix", "down"))
        if layout.shape == "matrix":
            rows = sheet.rows[:_MOST]
            self.fill([""] * sheet.width, (row.number for row in rows), [row.cells for row in rows])
            return
        section = first_section(sheet, layout.shape, layout.header)
        headings = [str(heading) for heading in section.headings]
        if layout.shape == "down":
            records = section.records[:_MOST_COLUMNS]
            turned = [["", name, *(r.cell(at) for r in records)] for at, name in enumerate(headings)]
            self.fill([""] * (len(records) + 2), section.heading_rows, turned)
        else:
            self.fill(
                headings,
                ["", *(r.number for r in section.records)],
                [[], *(r.cells for r in section.records)],
            )
        for at, (heading, role) in enumerate(zip(headings, layout.roles, strict=False)):
            row, column = (at, 0) if layout.shape == "down" else (0, at)
            choice = self._choice(heading, role, layout)
            self.setCellWidget(row, column, choice)
            self.setColumnWidth(column, max(self.columnWidth(column), choice.sizeHint().width()))

    def _choice(self, heading: str, role: str, layout: Layout) -> QComboBox:
        choice = QComboBox()
        choice.setAccessibleName(f"What {heading or 'this column'} holds")
        choice.setMaxVisibleItems(20)
        for key, name in ROLES[layout.shape].items():
            choice.addItem(name, key)
        choice.setCurrentIndex(choice.findData(role))
        choice.activated.connect(lambda: self._chosen(choice))
        self.choices.append(choice)
        return choice

    def _chosen(self, choice: QComboBox) -> None:
        """A role that only one column can have moves to the one that was given it."""
        for other in self.choices if choice.currentData() not in REPEATABLE else ():
            if other is not choice and other.currentData() == choice.currentData():
                other.setCurrentIndex(other.findData(IGNORE))
        self.roles_changed.emit()


class ResultTable(_Table):
    def __init__(self) -> None:
        super().__init__("What will be imported")
        self.verticalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)

    def _show(self, top: Sequence[str], rows: list[list[str]]) -> None:
        used = [column for column in range(len(top)) if any(row[column] for row in rows)]
        self.fill([top[column] for column in used], (), [[row[column] for column in used] for row in rows])

    def show_sailings(self, project: Project) -> None:
        rows = []
        for sailing in project.timetable.sailings[:_MOST]:
            calls = (
                f"{project.port[call.port].label} {'about ' * call.estimated}{format_time(call.arrival)}"
                + (f"–{format_time(call.departure)}" if call.departure != call.arrival else "")
                for call in sailing.calls
            )
            notes = [project.note[key].text for key in sailing.notes] + ["Not public"] * (not sailing.public)
            vessel = project.vessel[sailing.vessel].label if sailing.vessel else ""
            rows.append(
                ["  →  ".join(calls), project.calendar[sailing.calendar].label, vessel, "; ".join(notes)]
            )
        self._show(("Sailing", "Days", "Vessel", "Notes"), rows)

    def show_demand(self, project: Project, first: int) -> None:
        rows = [
            [
                project.port[row.origin].label,
                project.port[row.destination].label,
                "–".join(format_time(time) for time in (row.start, row.end) if time is not None) or "All day",
                f"{row.volume:,.10g}",
                "" if row.fare is None else f"{row.fare:g}",
            ]
            for row in project.demand[first : first + _MOST]
        ]
        self._show(("From", "To", "When", "Passengers", "Fare"), rows)

    def show_nothing(self) -> None:
        self._show((), [])
