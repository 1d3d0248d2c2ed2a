"""The import dialog's settings: how the sheet is laid out, and what it does not say."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QFormLayout, QLineEdit, QSpinBox, QWidget

from ferrydesk.formats import cells
from ferrydesk.formats.code_pages import CODE_PAGES
from ferrydesk.formats.sheets import Sheet
from ferrydesk.formats.spreadsheet.layout import DEMAND_SHAPES, TIMETABLE_SHAPES, Layout
from ferrydesk.model.errors import InputError
from ferrydesk.ui.widgets import narrow_combo

EVERY_SHEET = -1


def _time(field: QLineEdit) -> int | None:
    try:
        return cells.time(field.text().strip()) if field.text().strip() else None
    except ValueError as error:
        raise InputError(str(error)) from None


class Settings(QWidget):
    changed = Signal()
    """One of those that `fill` puts in a layout, or where the result goes."""

    def __init__(self, sheets: Sequence[Sheet], project_is_open: bool, demand: bool | None) -> None:
        super().__init__()
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 8, 0)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
        self._project_is_open = project_is_open
        names = {at: sheet.name for at, sheet in enumerate(sheets)}
        self.sheet = self._combo(
            "&Sheet", names if demand else names | {EVERY_SHEET: "All sheets with times"}
        )
        self.encoding = self._combo("A&lphabet", CODE_PAGES)
        self.encoding.setCurrentIndex(self.encoding.findData(sheets[0].guessed_encoding))
        shapes = ({} if demand else TIMETABLE_SHAPES) | ({} if demand is False else DEMAND_SHAPES)
        self.shape = self._combo("The sheet &is", shapes)
        self.header = QSpinBox(maximum=9999)
        self.header.setSpecialValueText("None")
        self.header.setKeyboardTracking(False)
        self._form.addRow("&Row of headings", self.header)
        self.minutes = QDoubleSpinBox(maximum=14_400, decimals=0, suffix=" min")
        self.minutes.setSpecialValueText("Not given")
        self._form.addRow("&Crossing time, where no arrival is shown", self.minutes)
        self.to = QLineEdit(placeholderText="The other of two ports")
        self._form.addRow("&Destination, where none is shown", self.to)
        self.year = QSpinBox(minimum=1900, maximum=2999, value=date.today().year)
        self._form.addRow("&Year, for dates that have none", self.year)
        self.join = QCheckBox("&Join legs that follow on into sailings")
        self._form.addRow(self.join)
        self.start, self.end = QLineEdit(placeholderText="All day"), QLineEdit(placeholderText="All day")
        self._form.addRow("Passengers turn up &from", self.start)
        self._form.addRow("&Until", self.end)
        self.target = self._combo(
            "I&mport as", {False: "A new project", True: "A timetable in the open project"}
        )
        self.keep = self._combo("The &project's own demand", {False: "Is replaced", True: "Is kept too"})
        self._form.setRowVisible(self.sheet, len(sheets) > 1)
        self._form.setRowVisible(self.encoding, bool(sheets[0].guessed_encoding))
        edits = (self.to.textChanged, self.start.textChanged, self.end.textChanged, self.join.toggled)
        for signal in (
            self.minutes.valueChanged,
            self.year.valueChanged,
            self.target.activated,
            self.keep.activated,
            *edits,
        ):
            signal.connect(self._changed)

    def _changed(self) -> None:
        self.changed.emit()

    def _combo(self, name: str, entries: Mapping[Any, str]) -> QComboBox:
        combo = narrow_combo(name.replace("&", ""))
        for key, text in entries.items():
            combo.addItem(text, key)
        self._form.addRow(name, combo)
        return combo

    def show_layout(self, layout: Layout) -> None:
        """Show its shape and header, and only the settings that have a bearing on it."""
        self.shape.setCurrentIndex(self.shape.findData(layout.shape))
        self.header.blockSignals(True)
        self.header.setValue(layout.header)
        self.header.blockSignals(False)
        demand, listed = layout.shape in DEMAND_SHAPES, layout.shape == "list"
        timeless = demand and not {"from", "until"} & set(layout.roles)
        for field, shown in (
            (self.minutes, not demand),
            (self.year, not demand),
            (self.to, listed and "destination" not in layout.roles),
            (self.join, listed and "destination" in layout.roles),
            (self.start, timeless),
            (self.end, timeless),
            (self.target, self._project_is_open and not demand),
            (self.keep, self._project_is_open and demand),
        ):
            self._form.setRowVisible(field, shown)

    def fill(self, layout: Layout) -> Layout:
        return replace(
            layout,
            minutes=self.minutes.value() or None,
            to="" if self.to.isHidden() else self.to.text().strip(),
            join=self.join.isChecked(),
            year=self.year.value(),
            start=None if self.start.isHidden() else _time(self.start),
            end=None if self.end.isHidden() else _time(self.end),
        )
