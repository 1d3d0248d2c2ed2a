"""What runs on the date in view, and how it departs from the usual."""

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QToolButton, QVBoxLayout, QWidget

from ferrydesk.model.days import format_day
from ferrydesk.model.seasons import Departure, departures_from_usual, set_running
from ferrydesk.model.words import counted
from ferrydesk.ui.calendars.cancelling import departure_words, restore
from ferrydesk.ui.calendars.counts import DayCounts
from ferrydesk.ui.entry.buttons import action_button
from ferrydesk.ui.entry.day_words import calendar_names
from ferrydesk.ui.entry.form import KEY, Ticks
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label, tooltip


class DayPanel(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._document = shell.document
        self._departures: list[Departure] = []
        self._listed: object = None
        self.title, self._hint = label(bold=True), label(muted=True)
        self.calendars, self.changes = Ticks(), QListWidget()
        self.calendars.setAccessibleName("Calendars that run")
        self.calendars.itemChanged.connect(self._ticked)
        self.changes.setAccessibleName("Cancelled and changed sailings")
        self.changes.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        self.changes.setWordWrap(True)
        self.changes.itemSelectionChanged.connect(self._enable)
        self.restore = QToolButton()
        self.restore.setText("Restore")
        self.restore.setToolTip("Let the selected sailings run as on other days")
        self.restore.clicked.connect(self._restore)
        bar = QHBoxLayout()
        bar.addWidget(label("● On this date alone", muted=True), 1)
        bar.addWidget(action_button(shell.action("cancel-on-dates"), "Cancel…"))
        bar.addWidget(self.restore)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 4, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.title)
        column.addWidget(self._hint)
        column.addWidget(self.calendars, 1)
        column.addLayout(bar)
        column.addWidget(self.changes, 1)
        for box in (self.calendars, self.changes):
            box.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def refresh(self, counts: DayCounts) -> None:
        project, day = self._document.project, self._document.day
        self.title.setText(f"{format_day(day)}: {counted(counts.on(day), 'sailing')}")
        self._list_calendars(counts)
        self._departures = departures_from_usual(project, day) if counts.unusual(day) else []
        self.changes.clear()
        self.changes.addItems([departure_words(project, each) for each in self._departures])
        if self._departures:
            self.changes.setCurrentRow(0)
        else:
            QListWidgetItem("Nothing is cancelled or changed.", self.changes).setFlags(
                Qt.ItemFlag.NoItemFlags
            )
        self._enable()

    def _list_calendars(self, counts: DayCounts) -> None:
        """Those that run come first, but a tick leaves the list in its order."""
        project, day = self._document.project, self._document.day
        runs = {key: each.runs_on(day) for key, each in project.calendar.items() if key or counts.sizes[key]}
        self._hint.setText(
            "Tick the calendars that run on this date" if runs else "No calendars or sailings yet"
        )
        names = calendar_names(project).labels
        with QSignalBlocker(self.calendars):
            if self._listed != (day, set(runs)):
                self._listed = (day, set(runs))
                self.calendars.clear()
                for key in sorted(runs, key=lambda key: not runs[key]):
                    if runs[key] or not key.startswith("only-"):
                        self.calendars.add(key, "")
            for item in self.calendars.lines():
                key = item.data(KEY)
                item.setText(f"{names[key]} ({counts.sizes[key]:,})")
                item.setToolTip(tooltip(f"{names[key]}: {counted(counts.sizes[key], 'sailing')}"))
                item.setCheckState(Qt.CheckState.Checked if runs[key] else Qt.CheckState.Unchecked)

    def _ticked(self, item: QListWidgetItem) -> None:
        document, key, runs = self._document, item.data(KEY), item.checkState() == Qt.CheckState.Checked

        def change() -> None:
            label = f"{'Run' if runs else 'Stop'} a calendar on {format_day(document.day)}"
            document.apply(label, set_running(document.project, key, document.day, runs))

        QTimer.singleShot(
            0, self, change
        )  # The edit may rebuild the list, which is still handling the click.

    def _enable(self) -> None:
        self.restore.setEnabled(bool(self.changes.selectedItems()))

    def _restore(self) -> None:
        restore(self._document, [self._departures[index.row()] for index in self.changes.selectedIndexes()])
