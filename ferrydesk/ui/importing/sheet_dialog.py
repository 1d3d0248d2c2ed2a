"""The import dialog for spreadsheets: a guess that the user corrects while watching the result."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QSizePolicy, QVBoxLayout

from ferrydesk.formats.report import Reading
from ferrydesk.formats.sheets import Sheet
from ferrydesk.formats.spreadsheet.demand import read_demand
from ferrydesk.formats.spreadsheet.guess import guess
from ferrydesk.formats.spreadsheet.layout import DEMAND_SHAPES, Layout
from ferrydesk.formats.spreadsheet.options import filled_sheets, has_times
from ferrydesk.formats.spreadsheet.timetable import read_timetable
from ferrydesk.model.errors import InputError, Progress
from ferrydesk.model.project import Project
from ferrydesk.model.words import counted
from ferrydesk.ui import theme
from ferrydesk.ui.importing.frame import Frame
from ferrydesk.ui.importing.messages import without_options
from ferrydesk.ui.importing.previews import ResultTable, SourceTable
from ferrydesk.ui.importing.sheet_settings import EVERY_SHEET, Settings
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tasks import Task
from ferrydesk.ui.widgets import label


class SheetDialog(Frame):
    def __init__(
        self, shell: Shell, path: Path, sheets: list[Sheet], base: Project | None, demand: bool | None
    ) -> None:
        super().__init__(shell, f"Import {path.name}", "Import")
        self._path, self._sheets, self._base, self._demand = path, sheets, base, demand
        self._task: Task | None = None
        self.reading: Reading | None = None
        """What the present choices give, once that is known and free of problems."""
        self.settings = Settings(sheets, base is not None, demand)
        self.source, self.preview = SourceTable(), ResultTable()
        self.summary = label(bold=True)
        self.messages = QListWidget()
        self.messages.setWordWrap(True)
        self.messages.setAccessibleName("Problems and remarks")
        self.messages.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._arrange()
        self.resize(
            min(1120, shell.screen().availableSize().width()),
            min(680, shell.screen().availableSize().height()),
        )
        settings = self.settings
        settings.sheet.activated.connect(lambda: self._lay_out(guess(self._chosen[0], demand=demand)))
        settings.shape.activated.connect(
            lambda: self._lay_out(guess(self._chosen[0], settings.shape.currentData()))
        )
        settings.header.valueChanged.connect(
            lambda row: self._lay_out(guess(self._chosen[0], self._layout.shape, row))
        )
        settings.encoding.activated.connect(self._decode_again)
        settings.changed.connect(self._read)
        self.source.roles_changed.connect(self._take_roles)
        self._lay_out(guess(sheets[0], demand=demand))

    def _arrange(self) -> None:
        tables = QVBoxLayout()
        tables.addWidget(label("Check what each part of the sheet holds", bold=True))
        tables.addWidget(self.source, 4)
        tables.addWidget(self.summary)
        tables.addWidget(self.preview, 3)
        tables.addWidget(self.messages, 2)
        for widget in (self.source, self.preview, self.messages):
            widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        sides = QHBoxLayout()
        sides.addWidget(self.settings)
        sides.addLayout(tables, 1)
        column = QVBoxLayout(self)
        column.addLayout(sides, 1)
        column.addWidget(self.buttons)

    @property
    def _chosen(self) -> list[Sheet]:
        position = self.settings.sheet.currentData()
        if position == EVERY_SHEET:
            return list(filter(has_times, self._sheets)) or self._sheets
        return [self._sheets[position]]

    @property
    def holds_demand(self) -> bool:
        return self._layout.shape in DEMAND_SHAPES

    @property
    def adds_to_project(self) -> bool:
        return self._base is not None and (self.holds_demand or self.settings.target.currentData())

    def _lay_out(self, layout: Layout) -> None:
        self._layout: Layout = layout
        self.settings.show_layout(layout)
        self.source.show_sheet(self._chosen[0], layout)
        self._read()

    def _take_roles(self) -> None:
        self._layout = replace(self._layout, roles=self.source.roles())
        self.settings.show_layout(self._layout)
        self._read()

    def _begin(self, task: Task | None) -> None:
        if self._task:
            self._task.cancel()
        self._task, self.reading = task, None
        self.go.setEnabled(False)
        self.summary.setText("Reading…")

    def _decode_again(self) -> None:
        def decoded(sheets: list[Sheet]) -> None:
            self._sheets = sheets
            self._lay_out(guess(sheets[0], demand=self._demand))

        path, encoding = self._path, self.settings.encoding.currentData()
        self._begin(Task(self, lambda progress: filled_sheets(path, encoding), decoded, self._failed))

    def _read(self) -> None:
        try:
            layout = self.settings.fill(self._layout)
        except InputError as error:
            self._begin(None)
            self._failed(error)
            return
        sheets, name, keep = self._chosen, self._path.stem, self.settings.keep.currentData()
        base = self._base if self.adds_to_project else None

        def work(progress: Progress) -> Reading:
            if layout.shape in DEMAND_SHAPES:
                return read_demand(sheets[0], layout, base or Project(name=name), keep)
            return read_timetable(sheets, layout, name, base, progress)

        self._begin(Task(self, work, self._succeeded, self._failed))

    def _succeeded(self, reading: Reading) -> None:
        self.reading, project = reading, reading.project
        if self.holds_demand:
            first = len(self._base.demand) if self._base and self.settings.keep.currentData() else 0
            passengers = round(sum(row.volume for row in project.demand[first:]))
            self.summary.setText(
                f"{counted(passengers, 'passenger')} in {counted(len(project.demand) - first, 'row')}"
            )
            self.preview.show_demand(project, first)
        else:
            sailings = project.timetable.sailings
            ports = {call.port for sailing in sailings for call in sailing.calls}
            self.summary.setText(f"{counted(len(sailings), 'sailing')} between {counted(len(ports), 'port')}")
            self.preview.show_sailings(project)
        self._say(reading.warnings, theme.ink().text)
        self.go.setEnabled(True)

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, InputError):
            raise error
        self.summary.setText(f"{counted(len(error.problems), 'problem')} to put right first")
        self.preview.show_nothing()
        self._say(list(map(str, error.problems)), theme.ink().conflict)

    def _say(self, messages: Sequence[str], colour: str) -> None:
        self.preview.setVisible(self.reading is not None)
        self.messages.setVisible(bool(messages))
        self.messages.clear()
        for message in messages[:500]:
            text = without_options(message).removeprefix(self._path.name).lstrip(",: ")
            QListWidgetItem(text[:1].upper() + text[1:], self.messages).setForeground(QColor(colour))
