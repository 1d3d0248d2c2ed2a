"""A small dialog that says what it will do, or why it cannot, while the user types."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from ferrydesk.model.days import format_day
from ferrydesk.model.errors import InputError
from ferrydesk.ui import theme
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label

W = TypeVar("W", bound=QWidget)
Plan = tuple[str, Callable[[], object]]
"""What OK would do: in words, and the doing."""
KEY = Qt.ItemDataRole.UserRole


class Unfinished(ValueError):
    """Something is still to be filled in, which is not the user's mistake."""


class Form(QDialog):
    def __init__(self, shell: Shell, title: str, button: str) -> None:
        super().__init__(QApplication.activeModalWidget() or shell)
        self.shell, self.document = shell, shell.document
        self.setWindowTitle(title)
        self.setMinimumWidth(460)
        self.rows = QFormLayout()
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.summary = label(wrap=True)
        self.summary.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.summary.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.ok = self.buttons.addButton(button, QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.deleteLater)

    def plan(self) -> Plan:
        """Raises ValueError or InputError with a sentence for the user."""
        raise NotImplementedError

    def field(self, title: str, widget: W) -> W:
        self.rows.addRow(title, widget)
        for part in (widget, *widget.findChildren(QAbstractButton)):
            if isinstance(part, QLineEdit):
                part.textChanged.connect(self.review)
            elif isinstance(part, QComboBox):
                part.currentTextChanged.connect(self.review)
            elif isinstance(part, QSpinBox):
                part.valueChanged.connect(self.review)
            elif isinstance(part, QAbstractButton):
                part.toggled.connect(self.review)
            elif isinstance(part, QListWidget):
                part.itemChanged.connect(self.review)
        return widget

    def start(self, focus: QWidget | None = None) -> None:
        """Show the dialog, and return at once."""
        column = QVBoxLayout(self)
        column.addLayout(self.rows, 1)
        column.addWidget(self.summary)
        column.addWidget(self.buttons)
        self.ok.setDefault(True)
        self.review()
        self.open()
        if focus:
            focus.setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(focus, QSpinBox):
            focus.selectAll()

    def review(self) -> None:
        if self.layout() is None:
            return
        ink = theme.ink()
        try:
            words, colour = self.plan()[0], ink.text
        except (ValueError, InputError) as error:
            words, colour = str(error), ink.muted if isinstance(error, Unfinished) else ink.conflict
        self.ok.setEnabled(colour == ink.text)
        self.summary.setText(words)
        palette = self.summary.palette()
        palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
        self.summary.setPalette(palette)

    def accept(self) -> None:
        try:
            self.plan()[1]()
        except (ValueError, InputError) as error:
            self.summary.setText(str(error))
        else:
            super().accept()


def text_box(text: str = "", hint: str = "") -> QLineEdit:
    box = QLineEdit(text)
    box.setCursorPosition(0)
    box.setPlaceholderText(hint)
    return box


def choice(labels: Mapping[str, str], chosen: str = "", *, editable: bool = False) -> QComboBox:
    """Its `currentData` is the chosen key. An editable one also takes a name that it does not list."""
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setEditable(editable)
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    for key, text in labels.items():
        box.addItem(text, key)
    box.setCurrentIndex(max(box.findData(chosen), -1 if editable else 0))
    return box


class Ticks(QListWidget):
    """A list with a tick box on each line."""

    def add(self, key: str, text: str, state: bool | None = False) -> QListWidgetItem:
        """A state of None is "some of them"."""
        item = QListWidgetItem(text)
        item.setData(KEY, key)
        states = {
            True: Qt.CheckState.Checked,
            False: Qt.CheckState.Unchecked,
            None: Qt.CheckState.PartiallyChecked,
        }
        item.setCheckState(states[state])
        self.addItem(item)
        return item

    def lines(self) -> list[QListWidgetItem]:
        return [self.item(row) for row in range(self.count())]

    def ticked(self, state: Qt.CheckState = Qt.CheckState.Checked) -> list[str]:
        return [item.data(KEY) for item in self.lines() if item.checkState() == state]


def go_to_calendar(shell: Shell, key: str, select: Sequence[str] = ()) -> None:
    """Turn to the nearest date of a calendar, unless the day in view is one, so that its sailings show."""
    document = shell.document
    calendar, today = document.project.calendar[key], document.day
    if not calendar.runs_on(today):
        near = [day.toordinal() for day in (today, calendar.start, calendar.end) if day]
        around = {
            at + step for at in near for step in range(-370, 371) if 1 <= at + step <= date.max.toordinal()
        }
        if days := [
            day for day in (*calendar.added, *map(date.fromordinal, around)) if calendar.runs_on(day)
        ]:
            document.set_day(min(days, key=lambda day: (abs(day - today), day)))
            shell.say(f"Turned to {format_day(document.day)}, when they run.")
    if select:
        document.select(select)
