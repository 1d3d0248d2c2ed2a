"""The middle of the window: a tab for each view, above the timetable grid."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget


class Slot(QWidget):
    """Holds a widget that is made when it is first needed."""

    def __init__(
        self, key: str, make: Callable[[], QWidget], order: int = 0, with_grid: bool = False
    ) -> None:
        super().__init__()
        self.key, self.order, self.with_grid = key, order, with_grid
        self.made: QWidget | None = None
        self._make = make
        self._box = QVBoxLayout(self)
        self._box.setContentsMargins(0, 0, 0, 0)

    @property
    def content(self) -> QWidget:
        if self.made is None:
            self.made = self._make()
            self._box.addWidget(self.made)
            self.setFocusProxy(self.made)
            self.made.show()
        return self.made

    def showEvent(self, event: QShowEvent) -> None:
        self.content.show()


class Workspace(QSplitter):
    view_changed = Signal()

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.grid_wanted = True
        self.tabs = QTabWidget()
        self.tabs.setDocumentMode(True)
        self.tabs.currentChanged.connect(self._switched)
        self._grid: Slot | None = None
        self.addWidget(self.tabs)
        self.setChildrenCollapsible(False)

    @property
    def current(self) -> Slot | None:
        slot = self.tabs.currentWidget()
        return slot if isinstance(slot, Slot) else None

    def add_view(self, slot: Slot, title: str) -> None:
        before = sum(other.order <= slot.order for other in self.tabs.findChildren(Slot))
        self.tabs.insertTab(before, slot, title)
        self.tabs.setCurrentIndex(0)

    def set_grid(self, slot: Slot) -> None:
        self._grid = slot
        self.addWidget(slot)
        self.setSizes([600, 400])
        self._switched()

    def want_grid(self, wanted: bool) -> None:
        self.grid_wanted = wanted
        self._switched()

    def _switched(self) -> None:
        if self._grid:
            self._grid.setVisible(self.grid_wanted and (self.current is None or self.current.with_grid))
        self.view_changed.emit()
