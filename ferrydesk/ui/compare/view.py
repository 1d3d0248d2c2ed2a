"""The Compare tab: choose another timetable, and see how the current one differs from it on the day."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QTreeWidgetItem, QVBoxLayout, QWidget

from ferrydesk.analysis.compare import Comparison, compare
from ferrydesk.model.days import format_day
from ferrydesk.ui.compare.tables import SAILING, TIME, ChangeList, Figure, FigureTable
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tally import tally
from ferrydesk.ui.tasks import Task
from ferrydesk.ui.widgets import label


class _Outcome(NamedTuple):
    found: Comparison
    before: list[Figure]
    after: list[Figure]


class CompareView(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell, self._document = shell, shell.document
        self._task: Task | None = None
        self.other = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.other.setMaximumWidth(300)
        self.overlay = QPushButton("Show on Diagram")
        self.duplicate = QPushButton("Duplicate Timetable…")
        self.summary = label(wrap=True)
        self.figures, self.changes = FigureTable(), ChangeList()
        self._advice = label(wrap=True, muted=True)
        self._advice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        top = QHBoxLayout()
        top.addWidget(label("Compare with"))
        top.addWidget(self.other)
        top.addStretch()
        top.addWidget(self.duplicate)
        top.addWidget(self.overlay)
        column = QVBoxLayout(self)
        column.addLayout(top)
        for widget, stretch in ((self.figures, 0), (self.summary, 0), (self.changes, 1), (self._advice, 1)):
            column.addWidget(widget, stretch)
        self.other.activated.connect(lambda at: self._document.compare_with(self.other.itemData(at)))
        self.overlay.clicked.connect(lambda: shell.show_view("diagram"))
        self.duplicate.clicked.connect(shell.action("duplicate-timetable").trigger)
        self.changes.itemSelectionChanged.connect(self._select)
        self.changes.itemActivated.connect(self._go)
        self._advise("Comparing…")
        follow(self, self._refresh, self._document.changed, shell.theme_changed)

    def _refresh(self) -> None:
        document = self._document
        project, other = document.project, document.compared
        names = [each.name for each in project.timetables if each is not project.timetable]
        self.other.clear()
        for name in ("", *names):
            self.other.addItem(name or "(nothing)", name)
        self.other.setCurrentIndex(names.index(other.name) + 1 if other else 0)
        self.other.setEnabled(bool(names))
        self.overlay.setEnabled(other is not None)
        if self._task:
            self._task.cancel()
        if other is None:
            self._advise(
                f"Choose a timetable above to see how “{project.timetable.name}” differs from it."
                if names
                else "This project has one timetable. Duplicate it and change the copy, or run a model, "
                "and then see here what differs."
            )
            return
        if self.changes.isHidden():
            self._advise("Comparing…")
        before, after = project.sailings_on(document.day, other), document.sailings
        conflicts = len(document.registry.conflicts(project, before)), len(document.conflicts)

        def work(_progress: object) -> _Outcome:
            sides = zip((before, after), conflicts, strict=True)
            figures = [[*tally(project, side)[1].rows(), ("Conflicts", number, 0)] for side, number in sides]
            return _Outcome(compare(project, before, after), *figures)

        def done(outcome: _Outcome) -> None:
            self._advise("")
            self.figures.fill((other.name, project.timetable.name), outcome.before, outcome.after)
            self.summary.setText(
                f"“{project.timetable.name}” against “{other.name}” on {day}: {_count(outcome.found)}."
            )
            self.changes.blockSignals(True)
            self.changes.fill(project, outcome.found)
            self.changes.blockSignals(False)

        day = format_day(document.day)
        self._task = Task(self, work, done)

    def _advise(self, text: str) -> None:
        self._advice.setText(text)
        self._advice.setVisible(bool(text))
        for widget in (self.figures, self.summary, self.changes):
            widget.setVisible(not text)
        if layout := self.layout():
            layout.activate()

    def _select(self) -> None:
        self._document.select(self.changes.chosen())

    def _go(self, item: QTreeWidgetItem) -> None:
        if item.parent() is not None:
            self._shell.show_view("diagram")
            if key := item.data(0, SAILING):
                self._document.reveal([key])
            else:
                self._document.reveal_requested.emit("", item.data(0, TIME))


def _count(found: Comparison) -> str:
    amounts = {
        "added": len(found.added),
        "removed": len(found.removed),
        "moved": len(found.moved),
        "with another vessel": len(found.reassigned),
        "the same": len(found.same),
    }
    said = [f"{amount:,} {kind}" for kind, amount in amounts.items() if amount]
    return ", ".join(said) or "neither has sailings"
