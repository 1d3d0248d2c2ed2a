"""The choice among a feed's routes that are not ferries."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QLineEdit, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from ferrydesk.ui.importing.frame import Frame
from ferrydesk.ui.widgets import label

_ID = Qt.ItemDataRole.UserRole


class RoutesDialog(Frame):
    def __init__(self, parent: QWidget, file: str, left_out: Mapping[str, str]) -> None:
        super().__init__(parent, "Include Routes", "Import")
        self.search = QLineEdit(placeholderText="Find a route", clearButtonEnabled=True)
        self.search.setAccessibleName("Find a route")
        self.every = QCheckBox("All that are listed")
        self.routes = QListWidget()
        self.routes.setAccessibleName("Routes")
        self._items = [QListWidgetItem(name, self.routes) for name in left_out.values()]
        for item, key in zip(self._items, left_out, strict=True):
            item.setData(_ID, key)
            item.setCheckState(Qt.CheckState.Unchecked)
        column = QVBoxLayout(self)
        column.addWidget(
            label(f"Tick the routes to take. {file} is then imported afresh with them.", wrap=True)
        )
        for widget in (self.search, self.routes, self.every, self.buttons):
            column.addWidget(widget)
        self.search.textChanged.connect(self._filter)
        self.every.clicked.connect(self._tick)
        self.routes.itemChanged.connect(lambda: self.go.setEnabled(bool(self.chosen())))
        self.go.setEnabled(False)
        self.resize(440, 420)

    def _filter(self, text: str) -> None:
        self.every.setChecked(False)
        for item in self._items:
            item.setHidden(text.casefold() not in item.text().casefold())

    def _tick(self, ticked: bool) -> None:
        for item in self._items:
            if not item.isHidden():
                item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)

    def chosen(self) -> list[str]:
        return [item.data(_ID) for item in self._items if item.checkState() == Qt.CheckState.Checked]
