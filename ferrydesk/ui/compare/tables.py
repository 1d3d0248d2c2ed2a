"""The two tables of a comparison: the figures, and the sailings that differ."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from ferrydesk.analysis.compare import Comparison, Pair, course
from ferrydesk.model.project import Project
from ferrydesk.model.times import format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui import theme
from ferrydesk.ui.timeline import words
from ferrydesk.ui.timeline.paint import RIGHT
from ferrydesk.ui.widgets import tooltip

Figure = tuple[str, float | None, int]
SAILING, TIME = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
_BETTER = {
    "Cost": -1,
    "Carried (%)": 1,
    "Mean journey (min)": -1,
    "Sailings without a vessel": -1,
    "Conflicts": -1,
}
"""The direction in which a figure improves, where that is beyond doubt."""


def describe_change(project: Project, pair: Pair) -> str:
    before, after = pair
    said = []
    shift, longer = after.start - before.start, after.end - after.start - (before.end - before.start)
    if shift:
        said.append(f"{words.signed(shift)} (was {format_time(before.start)})")
    if before.ports != after.ports:
        for verb, own, other in (("adds", after, before), ("drops", before, after)):
            if ports := dict.fromkeys(port for port in own.ports if port not in other.ports):
                said.append(f"{verb} {', '.join(project.port[port].label for port in ports)}")
        said += ["other calls"] * (set(before.ports) == set(after.ports))
    if longer:
        said.append(f"takes {words.signed(longer)}")
    elif before.ports == after.ports and course(before.shifted(shift)) != course(after):
        said.append("other times on the way")
    if before.vessel != after.vessel:
        said.append(f"was {project.vessel[before.vessel].label}" if before.vessel else "had no vessel")
    return "; ".join(said)


class FigureTable(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setColumnCount(4)
        self.setRootIsDecorated(False)
        self.setAlternatingRowColors(True)
        self.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.header().setTextElideMode(Qt.TextElideMode.ElideMiddle)

    def fill(self, names: tuple[str, str], before: Sequence[Figure], after: Sequence[Figure]) -> None:
        self.clear()
        self.setHeaderLabels(["", *names, "Difference"])
        for (name, old, places), (_, new, _) in zip(before, after, strict=True):
            if not old and not new and name not in ("Sailings", "Conflicts"):
                continue
            change = (
                0 if old is None or new is None else round(round(new, places) - round(old, places), places)
            )
            texts = ["–" if value is None else f"{value:,.{places}f}" for value in (old, new)]
            difference = f"{change:+,.{places}f}".replace("-", "−") if change else ""
            item = QTreeWidgetItem(self, [name, *texts, difference])
            if merit := change * _BETTER.get(name, 0):
                item.setForeground(3, QColor(theme.ink().good if merit > 0 else theme.ink().conflict))
            for column in (1, 2, 3):
                item.setTextAlignment(column, RIGHT)
                self.headerItem().setTextAlignment(column, RIGHT)
        rows = self.topLevelItemCount() * self.sizeHintForRow(0)
        self.setFixedHeight(rows + self.header().sizeHint().height() + 2 * self.frameWidth() + 2)


class ChangeList(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setHeaderLabels(["Sailing", "Vessel", "Change"])
        self.setUniformRowHeights(True)
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)

    def fill(self, project: Project, found: Comparison) -> None:
        scrolled = self.verticalScrollBar().value()
        self.clear()
        groups: dict[str, list[tuple[Sailing, str]]] = {
            "Added": [(sailing, "") for sailing in found.added],
            "Removed": [(sailing, "") for sailing in found.removed],
            "Moved": [(pair.after, describe_change(project, pair)) for pair in found.moved],
            "With another vessel": [
                (pair.after, describe_change(project, pair)) for pair in found.reassigned
            ],
        }
        bold = self.font()
        bold.setBold(True)
        for title, entries in groups.items():
            if not entries:
                continue
            group = QTreeWidgetItem([f"{title} ({len(entries):,})"])
            group.setFont(0, bold)
            for sailing, change in entries:
                item = QTreeWidgetItem(
                    group, [words.route(project, sailing), words.vessel_name(project, sailing.vessel), change]
                )
                item.setToolTip(2, tooltip(change))
                item.setData(0, SAILING, "" if title == "Removed" else sailing.id)
                item.setData(0, TIME, sailing.start)
            self.addTopLevelItem(group)
        self.expandAll()
        for column, share in ((0, 0.55), (1, 0.18)):
            self.setColumnWidth(
                column, min(max(90, self.sizeHintForColumn(column) + 16), int(self.width() * share))
            )
        self.verticalScrollBar().setValue(scrolled)

    def chosen(self) -> list[str]:
        """The ids of the selected sailings. A heading stands for all of its own."""
        items = self.selectedItems()
        items += [child for item in items for row in range(item.childCount()) if (child := item.child(row))]
        return [key for item in items if (key := item.data(0, SAILING))]
