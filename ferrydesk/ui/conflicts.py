"""The day's conflicts as sentences. A click goes there."""

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from ferrydesk.analysis.conflicts import Conflict
from ferrydesk.ui import theme
from ferrydesk.ui.feature import Action, follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label

_MOST = 300
_DRAG_PAUSE_MS = 120


class ConflictsPanel(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._document = shell.document
        self._shown: tuple[Conflict, ...] | None = None
        self.remark = label(wrap=True, muted=True)
        self.remark.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.remark.setMargin(8)
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setAlternatingRowColors(True)
        self.list.setAccessibleName("Conflicts")
        self.list.setFrameShape(QFrame.Shape.NoFrame)
        self.list.setSpacing(2)
        self.list.setIconSize(QSize(15, 15))
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.itemClicked.connect(self._go)
        self.list.itemActivated.connect(self._go)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.list, 1)
        column.addWidget(self.remark)
        pause = QTimer(self, singleShot=True, interval=_DRAG_PAUSE_MS)
        shell.document.preview_changed.connect(pause.start)
        follow(self, self._refresh, shell.document.changed, pause.timeout)

    def _refresh(self) -> None:
        conflicts = self._document.preview_conflicts
        if conflicts == self._shown:
            return
        self._shown = conflicts
        self.list.clear()
        warning = theme.icon("warning", theme.ink().conflict)
        for conflict in conflicts[:_MOST]:
            self.list.addItem(QListWidgetItem(warning, conflict.message))
        more = len(conflicts) - _MOST
        self.list.setVisible(bool(conflicts))
        self.remark.setText(
            f"And {more:,} more, later in the day." if more > 0 else "No conflicts on this day."
        )
        self.remark.setVisible(more > 0 or not conflicts)

    def _go(self, item: QListWidgetItem) -> None:
        conflict = (self._shown or ())[self.list.row(item)]
        self._document.reveal(conflict.sailings, conflict.time if conflict.port else None)


def install(shell: Shell) -> None:
    document = shell.document
    shell.add_panel(
        "conflicts", "Conflicts", lambda: ConflictsPanel(shell), Qt.DockWidgetArea.LeftDockWidgetArea
    )
    visited: Conflict | None = None

    def go_to_next() -> None:
        nonlocal visited
        conflicts = document.conflicts
        visited = conflicts[(conflicts.index(visited) + 1) % len(conflicts) if visited in conflicts else 0]
        document.reveal(visited.sailings, visited.time if visited.port else None)
        shell.say(visited.message)

    shell.add_action(
        Action(
            "next-conflict",
            "Next &Conflict",
            "Timetable",
            go_to_next,
            800,
            "F8",
            lambda: bool(document.conflicts),
        )
    )
