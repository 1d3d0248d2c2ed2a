"""The menu bar, built from `Action` records."""

from collections.abc import Callable

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from ferrydesk.ui import theme
from ferrydesk.ui.feature import MENUS, Action


class Menus:
    def __init__(self, window: QMainWindow, trigger: Callable[[Action], None]) -> None:
        self.actions: dict[str, QAction] = {}
        self.records: dict[str, Action] = {}
        self._window, self._trigger = window, trigger
        self._menus = {name: window.menuBar().addMenu(f"&{name}") for name in MENUS}
        self._entries: dict[str, list[tuple[int, QAction]]] = {name: [] for name in MENUS}

    def menu(self, path: str, order: int = 500) -> QMenu:
        """A menu by its path. A submenu is made, at `order`, if it is not there yet."""
        if path not in self._menus:
            parent, _, title = path.rpartition("/")
            self._menus[path], self._entries[path] = QMenu(title, self.menu(parent, order)), []
            self._place(parent, order, self._menus[path].menuAction())
        return self._menus[path]

    def _place(self, path: str, order: int, action: QAction) -> None:
        menu = self.menu(path, order)
        entries = self._entries[path]
        entries.append((order, action))
        entries.sort(key=lambda entry: entry[0])
        for old in menu.actions():
            menu.removeAction(old)
        for at, (place, entry) in enumerate(entries):
            if at and place // 100 != entries[at - 1][0] // 100:
                menu.addSeparator()
            menu.addAction(entry)

    def add(self, record: Action) -> QAction:
        if record.key in self.actions:
            raise ValueError(f"There are two actions called {record.key}.")
        action = QAction(record.text, self._window)
        action.setObjectName(record.key)
        action.setCheckable(record.checked is not None)
        action.setStatusTip(record.tip)
        if isinstance(record.shortcut, QKeySequence.StandardKey):
            action.setShortcuts(record.shortcut)
        elif record.shortcut:
            keys = (record.shortcut,) if isinstance(record.shortcut, str) else record.shortcut
            action.setShortcuts([QKeySequence(key) for key in keys])
        if record.icon:
            action.setIcon(theme.icon(record.icon))
        action.triggered.connect(lambda: self._trigger(record))
        self.actions[record.key], self.records[record.key] = action, record
        self._place(record.menu, record.order, action)
        return action

    def refresh(self, project_is_open: bool) -> None:
        for key, record in self.records.items():
            usable = project_is_open or not record.needs_project
            self.actions[key].setEnabled(usable and (record.enabled is None or bool(record.enabled())))
            if record.checked:
                self.actions[key].setChecked(usable and bool(record.checked()))

    def retint(self) -> None:
        for key, record in self.records.items():
            if record.icon:
                self.actions[key].setIcon(theme.icon(record.icon))
