"""Asks, by name, for what a GTFS feed must have and the project lacks."""

import re

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QCompleter, QFormLayout, QLineEdit, QScrollArea, QVBoxLayout, QWidget

from ferrydesk.formats import cells
from ferrydesk.formats.gtfs.needs import Needs, supply, time_zones, web_address
from ferrydesk.formats.report import Report, quoted
from ferrydesk.model.edits import upsert
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.records import Port
from ferrydesk.model.words import listed
from ferrydesk.ui import theme
from ferrydesk.ui.importing.frame import Frame
from ferrydesk.ui.widgets import label

_ADDRESS = "https://example.org"


def _placed(port: Port, text: str) -> Port:
    """As a map program copies it, or with decimal commas."""
    parts = re.split(r"[,;]?\s+|;", text.strip())
    parts = parts if len(parts) == 2 else text.split(",")
    try:
        if len(parts) != 2:
            raise ValueError("Give latitude and longitude, like 48.6887, -123.4116.")
        return replace(
            port, lat=cells.number(parts[0], "", -90, 90), lon=cells.number(parts[1], "", -180, 180)
        )
    except ValueError as error:
        raise InputError(f"{port.label}: {error}") from None


class NeedsDialog(Frame):
    def __init__(self, parent: QWidget, project: Project, needs: Needs) -> None:
        super().__init__(parent, "Details for GTFS", "Continue")
        self.project, self._needs = project, needs
        """With the answers, once the dialog is accepted."""
        page = QWidget()
        self._form = QFormLayout(page)
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        self.timezone = self._ask_zone() if needs.timezone else None
        self.operator = self._ask_operator() if needs.lines else None
        self.new_address = (
            self._ask("Its web address", _ADDRESS) if needs.lines and not project.operators else None
        )
        self.addresses = {o.id: self._ask(f"Web address of {o.label}", _ADDRESS) for o in needs.operators}
        if needs.ports:
            self._form.addRow(label("Positions of ports, which you can paste from a map", bold=True))
        self.positions = {port.id: self._ask(port.label, "Latitude, longitude") for port in needs.ports}
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QScrollArea.Shape.NoFrame)
        scroll.setWidget(page)
        self.faults = label(wrap=True)
        self.faults.setStyleSheet(f"color: {theme.ink().conflict}")
        column = QVBoxLayout(self)
        column.addWidget(
            label("Journey planners need these details. They are kept in the project.", wrap=True)
        )
        column.addWidget(scroll, 1)
        column.addWidget(self.faults)
        column.addWidget(self.buttons)
        self.resize(560, min(600, page.sizeHint().height() + 150))

    def _add(self, name: str, field: QWidget) -> None:
        field.setAccessibleName(name)
        self._form.addRow(label(name), field)

    def _ask(self, name: str, example: str) -> QLineEdit:
        field = QLineEdit(placeholderText=example)
        self._add(name, field)
        return field

    def _ask_zone(self) -> QLineEdit:
        field = self._ask("Time zone", "Type a large city nearby, such as Oslo")
        completer = QCompleter(time_zones(), field)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        field.setCompleter(completer)
        return field

    def _ask_operator(self) -> QComboBox:
        field = QComboBox(editable=True)
        field.addItems([operator.label for operator in self.project.operators])
        field.setCurrentIndex(-1)
        self._add(f"Operator of {listed((line.label for line in self._needs.lines), 1)}", field)
        return field

    def _answered(self) -> Project:
        project, report = self.project, Report()

        def given(text: str, what: str) -> str:
            if not text.strip():
                raise InputError(f"Give {what}.")
            return text.strip()

        for key, field in self.addresses.items():
            with report.gathering():
                operator = project.operator[key]
                url = web_address(given(field.text(), f"the web address of {operator.label}"))
                if not url:
                    raise InputError(f"{quoted(field.text())} is not a web address.")
                project = replace(project, operators=upsert(project.operators, [replace(operator, url=url)]))
        if self.timezone:
            with report.gathering():
                project = supply(project, timezone=given(self.timezone.text(), "the time zone"))
        if self.operator:
            with report.gathering():
                name = given(self.operator.currentText(), "the operator's name")
                project = supply(
                    project, operator=name, url=self.new_address.text() if self.new_address else ""
                )
        for key, field in self.positions.items():
            with report.gathering():
                project = replace(
                    project, ports=upsert(project.ports, [_placed(project.port[key], field.text())])
                )
        report.check()
        return project

    def accept(self) -> None:
        try:
            self.project = self._answered()
        except InputError as error:
            more = f"\nAnd {len(error.problems) - 3} more." if len(error.problems) > 3 else ""
            self.faults.setText("\n".join(map(str, error.problems[:3])) + more)
        else:
            super().accept()
