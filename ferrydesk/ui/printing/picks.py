"""Choosing the lines, vessels and ports to print."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QSizePolicy, QVBoxLayout, QWidget

from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.printing.settings import EVERY_PORT
from ferrydesk.ui.entry.form import Ticks, choice
from ferrydesk.ui.widgets import tooltip


def tick_box(text: str, ticked: bool) -> QCheckBox:
    box = QCheckBox(text)
    box.setChecked(ticked)
    return box


class Picks(QWidget):
    """Some of the lines or vessels. Records with one name are one entry."""

    changed = Signal()

    def __init__(self, names: Mapping[str, Sequence[str]], chosen: Sequence[str], noun: str) -> None:
        super().__init__()
        self._names, self._noun = names, noun
        self.every, self.ticks = tick_box(f"All {noun}s", not chosen), Ticks()
        self.ticks.setAccessibleName(f"{noun.capitalize()}s to print")
        for name, keys in names.items():
            self.ticks.add(name, name, not set(keys).isdisjoint(chosen)).setToolTip(tooltip(name))
        self.ticks.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.ticks.setFixedHeight(min(8, len(names)) * max(0, self.ticks.sizeHintForRow(0)) + 6)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 3, 0, 0)
        column.addWidget(self.every)
        column.addWidget(self.ticks)
        self.ticks.setHidden(not chosen)
        self.every.toggled.connect(self.ticks.setHidden)
        self.every.toggled.connect(self.changed)
        self.ticks.itemChanged.connect(self.changed)

    def chosen(self) -> tuple[str, ...]:
        if self.every.isChecked():
            return ()
        if keys := tuple(key for name in self.ticks.ticked() for key in self._names[name]):
            return keys
        raise InputError(f"Tick the {self._noun}s to print.")


def lines_and_vessels(project: Project) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """The ids of those that the timetable uses, by the name that the user knows."""
    sailings = project.timetable.sailings
    used_lines, used_vessels = (
        {sailing.line for sailing in sailings},
        {sailing.vessel for sailing in sailings},
    )
    lines, vessels = defaultdict(list), defaultdict(list)
    names: dict[tuple[str, str], str] = {}
    for line in (line for line in project.lines if line.id in used_lines):
        name = line.label if line.code in ("", line.label) else f"{line.code}  {line.label}"
        lines[names.setdefault((line.operator, line.code or name), name)].append(line.id)
    for vessel in (vessel for vessel in project.vessels if vessel.id in used_vessels):
        vessels[vessel.label].append(vessel.id)
    return lines, vessels


def port_box(project: Project, chosen: str) -> QComboBox:
    """One entry for each place, whatever its landing stages."""
    places = {
        project.place[port.id]: port for port in sorted(project.ports, key=lambda port: port.id == chosen)
    }
    names = sorted(
        ((port.id, port.group or port.label) for port in places.values()), key=lambda p: p[1].casefold()
    )
    return choice({"": "The busiest", EVERY_PORT: "Every port", **dict(names)}, chosen)
