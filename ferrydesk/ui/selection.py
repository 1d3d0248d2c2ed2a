"""The Selection panel: the chosen sailings' calls, vessel, line, days and notes."""

from collections.abc import Iterable, Sequence
from functools import partial

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import WEEKDAYS, format_day
from ferrydesk.model.edits import change_sailings
from ferrydesk.model.records import Named
from ferrydesk.model.times import format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui.editing import all_pinned
from ferrydesk.ui.entry.day_words import calendar_names
from ferrydesk.ui.entry.names import Names
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label, narrow_combo, tooltip

_FIELDS = {"vessel": "Vessel", "line": "Line", "calendar": "Days"}
_HINT = "Click a sailing in the diagram or the grid to see its calls, and to change its vessel, line or days."


def days_text(calendar: Calendar) -> str:
    """How far an edit of a sailing with these days reaches."""
    if calendar.weekdays and not (calendar.start and calendar.end):
        weekly = (
            "day" if len(calendar.weekdays) == 7 else ", ".join(WEEKDAYS[day] for day in calendar.weekdays)
        )
        since = f" from {format_day(calendar.start)}" if calendar.start else ""
        until = f" until {format_day(calendar.end)}" if calendar.end else ""
        exceptions = len(calendar.added | calendar.removed)
        unusual = f", with {counted(exceptions, 'exception')}" if exceptions else ""
        return f"Runs every {weekly}{since}{until}{unusual}."
    ends = [*calendar.added, *filter(None, (calendar.start, calendar.end))]
    days = calendar.dates(min(ends), max(ends))
    if len(days) == 1:
        return "Runs on this date only."
    return f"Runs on {len(days):,} days, {format_day(days[0])} to {format_day(days[-1])}."


class SelectionPanel(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell, self._document = shell, shell.document
        self._listed: dict[str, object] = {}
        self.title, self.detail = label(wrap=True, bold=True, scale=1.1), label(wrap=True, muted=True)
        self.notes = label(wrap=True)
        self.fields: dict[str, QComboBox] = {}
        form = QFormLayout()
        for field, name in _FIELDS.items():
            combo = self.fields[field] = narrow_combo(name)
            combo.setPlaceholderText("Several")
            combo.activated.connect(partial(self._chosen, field))
            form.addRow(name, combo)
        self.pinned, self.public = QCheckBox("Pinned"), QCheckBox("Takes passengers")
        self.pinned.setToolTip(shell.action("pin").statusTip())
        self.public.setToolTip("An empty run is in no public timetable or feed")
        self.pinned.clicked.connect(lambda: shell.action("pin").trigger())
        self.public.clicked.connect(self._publish)
        ticks, buttons = QHBoxLayout(), QHBoxLayout()
        ticks.addWidget(self.pinned)
        ticks.addWidget(self.public, 1)
        for key, text in (("sailing-notes", "Notes…"), ("cancel-on-date", "Cancel on This Date")):
            button = QPushButton(text)
            button.clicked.connect(lambda _=False, key=key: shell.action(key).trigger())
            buttons.addWidget(button)
        self.calls = QTreeWidget()
        self.calls.setRootIsDecorated(False)
        self.calls.setAlternatingRowColors(True)
        self.calls.setAccessibleName("Calls")
        self.calls.setFrameShape(QFrame.Shape.NoFrame)
        self.calls.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.calls.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.calls.setHeaderLabels(["Port", "Arr", "Dep", "Aboard"])
        self.calls.header().setStretchLastSection(False)
        self.calls.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.calls.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self._body = QWidget()
        body = QVBoxLayout(self._body)
        body.setContentsMargins(0, 0, 0, 0)
        for layout in (form, ticks, buttons):
            body.addLayout(layout)
        body.addWidget(self.notes)
        column = QVBoxLayout(self)
        for widget in (self.title, self.detail, self._body):
            column.addWidget(widget)
        column.addWidget(self.calls, 100)
        column.addStretch(1)
        follow(
            self, self._refresh, self._document.changed, self._document.selection_changed, shell.tally.changed
        )

    def _chosen(self, field: str, position: int) -> None:
        document = self._document
        key = self.fields[field].itemData(position)
        changed = [replace(sailing, **{field: key}) for sailing in document.selected]
        what = f"Change the {_FIELDS[field].lower()} of {counted(len(changed), 'sailing')}"
        if field == "calendar":  # Its days are not a matter of one date.
            document.apply(what, change_sailings(document.project, changed))
            if not document.selection:
                self._shell.say(f"That no longer runs on {format_day(document.day)}, so it is out of view.")
        else:
            document.edit_sailings(what, changed)

    def _publish(self, public: bool) -> None:
        changed = [replace(sailing, public=public) for sailing in self._document.selected]
        self._document.edit_sailings("Take passengers" if public else "Make an empty run", changed)

    def _fill(self, field: str, records: Sequence[Named], chosen: Iterable[str]) -> None:
        combo, keys = self.fields[field], set(chosen)
        if self._listed.get(field) is not records:
            self._listed[field] = records
            combo.clear()
            names = calendar_names(self._document.project) if field == "calendar" else Names(records, field)
            for key, name in ({"": f"No {field}"} | names.labels).items():
                combo.addItem(name, key)
        combo.setCurrentIndex(combo.findData(keys.pop()) if len(keys) == 1 else -1)

    def _refresh(self) -> None:
        project, chosen = self._document.project, self._document.selected
        self._body.setVisible(bool(chosen))
        self.title.setVisible(bool(chosen))
        self.calls.setVisible(len(chosen) == 1)
        if not chosen:
            self.detail.setText(_HINT)
            return
        for field in _FIELDS:
            self._fill(field, getattr(project, f"{field}s"), (getattr(sailing, field) for sailing in chosen))
        self.pinned.setChecked(all_pinned(self._document))
        self.public.setChecked(all(sailing.public for sailing in chosen))
        notes = dict.fromkeys(key for sailing in chosen for key in sailing.notes)
        self.notes.setText("\n".join(project.note[key].text for key in notes))
        self.notes.setVisible(bool(notes))
        if len(chosen) == 1:
            self._show_one(chosen[0])
        else:
            self.title.setText(counted(len(chosen), "sailing"))
            self.detail.setText(
                f"Leaving from {format_time(chosen[0].start)} to {format_time(chosen[-1].start)}."
            )

    def _show_one(self, sailing: Sailing) -> None:
        project, loads = self._document.project, self._shell.tally.loads
        origin, destination = project.port[sailing.origin].label, project.port[sailing.destination].label
        way = f"round trip from {origin}" if origin == destination else f"{origin} to {destination}"
        self.title.setText(f"{format_time(sailing.start)} {way}")
        self.title.setToolTip(tooltip(f"Sailing {sailing.id}"))
        block = f" Block {sailing.block}." if sailing.block else ""
        self.detail.setText(days_text(project.calendar_of(sailing)) + block)
        aboard = loads.aboard.get(sailing.id, []) if loads else []
        self.calls.clear()
        self.calls.setColumnHidden(3, not loads)
        for at, call in enumerate(sailing.calls):
            texts = [
                project.port[call.port].label,
                format_time(call.arrival) if at else "",
                format_time(call.departure) if at < len(sailing.calls) - 1 else "",
                f"{aboard[at]:,.0f}" if at < len(aboard) else "",
            ]
            row = QTreeWidgetItem(self.calls, texts)
            row.setToolTip(0, tooltip(texts[0]))
            row.setTextAlignment(3, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


def install(shell: Shell) -> None:
    shell.add_panel(
        "selection", "Selection", lambda: SelectionPanel(shell), Qt.DockWidgetArea.RightDockWidgetArea
    )
