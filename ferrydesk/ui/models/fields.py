"""An input widget for each kind of parameter. Each gives its value as `--set` or a saved file would."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QHeaderView,
    QLineEdit,
    QPushButton,
    QTableWidget,
    QVBoxLayout,
    QWidget,
)

from ferrydesk.host.parameters import Parameter
from ferrydesk.host.values import LIST_COLUMNS
from ferrydesk.model.times import format_time
from ferrydesk.ui import theme
from ferrydesk.ui.dialogs import choose_open
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label, narrow_combo


@dataclass(frozen=True)
class Field:
    widget: QWidget
    get: Callable[[], Any]
    set: Callable[[Any], object]


def _text(parameter: Parameter, value: Any) -> str:
    if value is None:
        return ""
    if parameter.kind == "numbers":
        return "  ".join(f"{each:.12g}" for each in value)
    if parameter.kind == "time":
        return format_time(value)
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _typed(shell: Shell, parameter: Parameter) -> Field:
    edit = QLineEdit()
    hints = {"numbers": "Numbers, with spaces between", "file": "None"}
    edit.setPlaceholderText(parameter.about.empty if parameter.optional else hints.get(parameter.kind, ""))
    if parameter.kind == "file":
        browse = edit.addAction(theme.icon("open"), QLineEdit.ActionPosition.TrailingPosition)
        title = parameter.about.label
        browse.triggered.connect(
            lambda: choose_open(shell, title, "All files (*)", lambda path: edit.setText(str(path)))
        )

    def get() -> str:
        text = edit.text().strip()
        # 0,5 is a half wherever it is typed. 1,500 could be either, so it is left to be refused.
        whole, _, part = text.partition(",")
        return (
            f"{whole}.{part}"
            if parameter.kind == "float" and part and (len(part) != 3 or whole == "0")
            else text
        )

    return Field(edit, get, lambda value: edit.setText(_text(parameter, value)))


class _QuietCombo(QComboBox):
    """Scrolling the form must not change what passes under the pointer."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def _choice(parameter: Parameter) -> Field:
    combo = narrow_combo(parameter.about.label, _QuietCombo)
    values: list[Any] = [None] * parameter.optional + list(parameter.choices or (True, False))
    names = (
        {None: parameter.about.empty, True: "Yes", False: "No"}
        if not parameter.choices
        else {None: parameter.about.empty}
    )
    combo.addItems(
        [
            parameter.about.labels.get(v) or names.get(v) or str(v).replace("-", " ").capitalize()
            for v in values
        ]
    )
    combo.view().setMinimumWidth(combo.view().sizeHintForColumn(0) + 24)
    return Field(
        combo, lambda: values[combo.currentIndex()], lambda value: combo.setCurrentIndex(values.index(value))
    )


class ListDialog(QDialog):
    """Rows of ports, operators and numbers."""

    def __init__(self, shell: Shell, parameter: Parameter, entries: list[Any]) -> None:
        super().__init__(shell)
        self.setWindowTitle(parameter.about.label)
        self._project, self._about = shell.document.project, parameter.about
        self._columns = LIST_COLUMNS[parameter.kind]
        self.table = QTableWidget(0, len(self._columns))
        headings = {
            "port": "Port",
            "operator": "Operator",
            "number": parameter.about.unit.capitalize() or "Value",
        }
        self.table.setHorizontalHeaderLabels([headings[column] for column in self._columns])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for entry in entries:
            self.add_row(entry if isinstance(entry, list | tuple) else [entry])
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.add = buttons.addButton("Add Row", QDialogButtonBox.ButtonRole.ResetRole)
        self.add.clicked.connect(lambda: self.add_row([None] * len(self._columns)))
        remove = buttons.addButton("Remove Row", QDialogButtonBox.ButtonRole.ResetRole)
        remove.clicked.connect(self._remove_row)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (label(parameter.about.help, wrap=True, muted=True), self.table, buttons):
            column.addWidget(widget)
        self.resize(520, 360)

    def add_row(self, cells: Any) -> None:
        row = self.table.rowCount()
        self.table.insertRow(row)
        for at, (column, cell) in enumerate(zip(self._columns, cells, strict=True)):
            if column == "number":
                spin = QDoubleSpinBox(decimals=2)
                low, high = self._about.minimum, self._about.maximum
                spin.setRange(-1e12 if low is None else low, 1e12 if high is None else high)
                spin.setValue(cell or 0)
                self.table.setCellWidget(row, at, spin)
                continue
            combo = narrow_combo(column)
            for record in self._project.ports if column == "port" else self._project.operators:
                combo.addItem(record.label, record.id)
            combo.setCurrentIndex(min(at, combo.count() - 1) if cell is None else combo.findData(cell))
            self.table.setCellWidget(row, at, combo)

    def _remove_row(self) -> None:
        row = self.table.currentRow()
        self.table.removeRow(row if row >= 0 else self.table.rowCount() - 1)

    def entries(self) -> list[list[Any]]:
        def read(cell: Any) -> Any:
            return cell.value() if isinstance(cell, QDoubleSpinBox) else cell.currentData()

        columns = range(len(self._columns))
        rows = [
            [read(self.table.cellWidget(row, at)) for at in columns] for row in range(self.table.rowCount())
        ]
        return [row for row in rows if None not in row]


def _listed(shell: Shell, parameter: Parameter) -> Field:
    button = QPushButton()
    entries: list[Any] = []

    def put(value: Any) -> None:
        entries[:] = value or ()
        button.setText(f"{len(entries)} chosen…" if entries else "Choose…")

    def edit() -> None:
        dialog = ListDialog(shell, parameter, entries)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.accepted.connect(lambda: put(dialog.entries()))
        dialog.open()

    button.clicked.connect(edit)
    return Field(button, lambda: entries or (None if parameter.optional else []), put)


def make_field(shell: Shell, parameter: Parameter) -> Field:
    if parameter.kind == "bool" and not parameter.optional:
        box = QCheckBox()
        return Field(box, box.isChecked, box.setChecked)
    if parameter.kind in ("choice", "bool"):
        return _choice(parameter)
    if parameter.kind in LIST_COLUMNS and parameter.kind != "numbers":
        return _listed(shell, parameter)
    return _typed(shell, parameter)
