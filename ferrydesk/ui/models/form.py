"""A model's form, made from its declaration."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from ferrydesk.host.parameters import About, Parameter, describe
from ferrydesk.host.specs import Model
from ferrydesk.host.values import read_value, saved_values
from ferrydesk.host.wire import Job
from ferrydesk.model.errors import InputError
from ferrydesk.ui.models.fields import Field, make_field
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label, tooltip

_LIMIT = About(
    "Time limit", "s", minimum=1, maximum=30 * 86400, help="It stops then, with the best that it has found."
)
_SEED = About(
    "Random seed", minimum=0, maximum=2**31 - 1, advanced=True, help="Another number gives another draw."
)
_WIDE = ("choice", "numbers", "file", "text")
_FIELD_WIDTH = 92


class ModelForm(QWidget):
    def __init__(self, shell: Shell, model: Model) -> None:
        super().__init__()
        self._document, self._model = shell.document, model
        self._declared = describe(model.parameters)
        # The space keeps these apart from any name that a plugin can declare.
        self._limit = Parameter("time limit", "float", model.time_limit, _LIMIT)
        self._seed = Parameter("random seed", "int", 0, _SEED)
        self._all = (*self._declared, self._limit, self._seed)
        self.fields: dict[str, Field] = {
            parameter.name: make_field(shell, parameter) for parameter in self._all
        }
        self.advanced = self._rows([parameter for parameter in self._all if parameter.about.advanced])
        self.advanced.hide()
        self.more = QToolButton()
        self.more.setText("Advanced")
        self.more.setCheckable(True)
        self.more.setAutoRaise(True)
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.more.setArrowType(Qt.ArrowType.RightArrow)
        self.more.toggled.connect(self._unfold)
        reset = QToolButton()
        reset.setText("Reset")
        reset.setAutoRaise(True)
        reset.setToolTip("Back to the usual values")
        reset.clicked.connect(lambda: self.fill({}))
        row = QHBoxLayout()
        row.addWidget(self.more)
        row.addStretch()
        row.addWidget(reset)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 4, 0)
        column.addWidget(self._rows([parameter for parameter in self._all if not parameter.about.advanced]))
        column.addLayout(row)
        column.addWidget(self.advanced)
        column.addStretch()
        self.fill(saved_values(model.name, model.parameters, shell.document.project))

    def _rows(self, parameters: list[Parameter]) -> QWidget:
        rows = QWidget()
        grid = QGridLayout(rows)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(0, 1)
        for parameter in parameters:
            about, widget, row = parameter.about, self.fields[parameter.name].widget, grid.rowCount()
            name = label(f"{about.label} ({about.unit})" if about.unit else about.label, wrap=True)
            widget.setAccessibleName(name.text())
            for each in (name, widget):
                each.setToolTip(tooltip(about.help))
            if parameter.kind in _WIDE:
                grid.addWidget(name, row, 0, 1, 2)
                grid.addWidget(widget, row + 1, 0, 1, 2)
            else:
                widget.setFixedWidth(_FIELD_WIDTH)
                grid.addWidget(name, row, 0)
                grid.addWidget(widget, row, 1)
        return rows

    def _unfold(self, shown: bool) -> None:
        self.more.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)
        self.advanced.setVisible(shown)

    def fill(self, values: Mapping[str, Any]) -> None:
        for parameter in self._all:
            self.fields[parameter.name].set(values.get(parameter.name, parameter.default))

    def _read(self, parameter: Parameter) -> Any:
        field = self.fields[parameter.name]
        try:
            return read_value(parameter, field.get(), self._document.project)
        except ValueError as error:
            self.more.setChecked(self.more.isChecked() or parameter.about.advanced)
            field.widget.setFocus()
            raise InputError(f"{parameter.about.label}: {error}") from error

    def job(self) -> Job:
        """With the values that are not defaults. Raises InputError, and focuses the field at fault."""
        values = {p.name: value for p in self._declared if (value := self._read(p)) != p.default}
        document = self._document
        return Job(
            self._model.name,
            document.project,
            document.day,
            self._read(self._limit),
            values,
            self._read(self._seed),
        )
