"""The main window: a frame that features fill. See `feature.py`."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QSettings, Qt, Signal
from PySide6.QtGui import QAction, QCloseEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QDockWidget,
    QMainWindow,
    QMenu,
    QMessageBox,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from ferrydesk import paths
from ferrydesk.host.registry import Registry
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.ui import theme
from ferrydesk.ui.document import Document
from ferrydesk.ui.feature import Action
from ferrydesk.ui.menus import Menus
from ferrydesk.ui.notices import Notice, Notices, Offer
from ferrydesk.ui.tally import Tally
from ferrydesk.ui.workspace import Slot, Workspace

Then = Callable[[], object]
_LISTED = 8


class Shell(QMainWindow):
    theme_changed = Signal()
    closing = Signal()
    data_requested = Signal(str)
    """Show where this data is entered: "ports", "legs" and so on, as in `Missing.where`."""
    help_requested = Signal(str)
    """Show this page of the manual, such as "printing" or "models/fsndp"."""

    def __init__(self, registry: Registry) -> None:
        super().__init__()
        self.registry = registry
        self.document = Document(registry, self)
        self.tally = Tally(self.document)
        self.settings = QSettings(str(paths.user_folder() / "settings.ini"), QSettings.Format.IniFormat, self)
        self.menus = Menus(self, self._trigger)
        self.notices = Notices()
        self.workspace = Workspace()
        self.pages = QStackedWidget()
        self.pages.addWidget(self.workspace)
        self.docks: dict[str, QDockWidget] = {}
        self.leave_project: Callable[[Then], object] = lambda then: then()
        """Runs its argument once the user agrees to leave the open project, perhaps after saving it."""
        self._slots: dict[str, Slot] = {}
        self._may_close = False
        centre = QWidget()
        column = QVBoxLayout(centre)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.notices)
        column.addWidget(self.pages, 1)
        self.setCentralWidget(centre)
        self.installEventFilter(theme.PlainButtons(self))
        document = self.document
        for signal in (document.changed, document.selection_changed, document.options_changed):
            signal.connect(self.refresh_actions)
        document.undo_stack.indexChanged.connect(self.refresh_actions)
        document.opened.connect(self.notices.clear)
        self.workspace.view_changed.connect(self.refresh_actions)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self.refresh_actions)

    def add_action(self, action: Action) -> QAction:
        return self.menus.add(action)

    def action(self, key: str) -> QAction:
        return self.menus.actions[key]

    def refresh_actions(self) -> None:
        self.menus.refresh(self.document.is_open)

    def _trigger(self, action: Action) -> None:
        try:
            action.run()
        except InputError as error:
            self.show_error(action.text.replace("&", "").rstrip("…"), error)
        self.refresh_actions()

    def sailing_menu(self) -> QMenu:
        """What can be done to the selected sailings, for a right click in any view."""
        return self.menus.menu("Sailing")

    def add_view(
        self, key: str, title: str, make: Callable[[], QWidget], order: int, *, with_grid: bool = False
    ) -> None:
        """A tab in the middle. `order` is 1 to 9, and also its shortcut with Ctrl."""
        self._slots[key] = Slot(key, make, order, with_grid)
        self.workspace.add_view(self._slots[key], title)
        self.add_action(
            Action(f"view-{key}", title, "View", lambda: self.show_view(key), order, f"Ctrl+{order}")
        )

    def set_grid(self, make: Callable[[], QWidget]) -> None:
        """The widget under the views, known by the key "grid"."""
        self._slots["grid"] = Slot("grid", make)
        self.workspace.set_grid(self._slots["grid"])

    def add_panel(self, key: str, title: str, make: Callable[[], QWidget], area: Qt.DockWidgetArea) -> None:
        dock = self.docks[key] = QDockWidget(title, self)
        dock.setObjectName(key)
        self._slots[key] = Slot(key, make)
        dock.setWidget(self._slots[key])
        self.addDockWidget(area, dock)

        def toggle() -> None:
            dock.setVisible(dock.isHidden())
            dock.raise_()

        self.add_action(
            Action(f"panel-{key}", title, "View/Panels", toggle, 800, checked=lambda: not dock.isHidden())
        )
        dock.visibilityChanged.connect(self.refresh_actions)

    def view(self, key: str) -> Any:
        """The widget of a view, a panel or the grid, made now if need be."""
        return self._slots[key].content

    def show_view(self, key: str) -> Any:
        """Bring a view or a panel to the front, and return its widget."""
        if key in self.docks:
            self.docks[key].show()
            self.docks[key].raise_()
        else:
            self.workspace.tabs.setCurrentWidget(self._slots[key])
        return self.view(key)

    @property
    def current_view(self) -> str:
        return self.workspace.current.key if self.workspace.current else ""

    @property
    def mid_edit(self) -> bool:
        """Whether a drag, a dialog, a menu or a half-typed cell would be upset by a change from elsewhere."""
        popped = QApplication.activeModalWidget() or QApplication.activePopupWidget()
        states = (view.state() for view in self.findChildren(QAbstractItemView))
        return bool(self.document.preview or popped) or QAbstractItemView.State.EditingState in states

    def open_project(self, project: Project, then: Then = lambda: None, *, unsaved: bool = False) -> None:
        """Replace the open project with one that has no file yet, if the user agrees. `then` runs after."""

        def go() -> None:
            self.document.open(project, unsaved=unsaved)
            then()

        self.leave_project(go)

    def say(self, text: str) -> None:
        """A passing remark in the status bar."""
        self.statusBar().showMessage(text, 8000)

    def notify(self, text: str, offers: Sequence[Offer] = ()) -> Notice:
        """A message that stays until it is dismissed or another project is opened."""
        return self.notices.add(text, offers)

    def ask(self, title: str, text: str, answers: Sequence[Offer], *, cancel: str = "Cancel") -> QMessageBox:
        """A question with a button for each answer; the first is the default. It returns at once."""
        box = self._box(QMessageBox.Icon.Question, title, text)
        buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer, _ in answers]
        box.setEscapeButton(box.addButton(cancel, QMessageBox.ButtonRole.RejectRole))
        box.setDefaultButton(buttons[0])

        def answered() -> None:
            for button, (_, run) in zip(buttons, answers, strict=True):
                if button is box.clickedButton():
                    run()
                    return

        box.finished.connect(answered)
        box.open()
        return box

    def show_error(self, title: str, error: InputError | str, details: str = "") -> QMessageBox:
        """It returns at once."""
        lines = str(error).splitlines()
        if len(lines) > _LISTED:
            details = "\n".join([*lines, details]).strip()
            lines = [*lines[:_LISTED], f"… and {len(lines) - _LISTED:,} more, under Show Details."]
        box = self._box(QMessageBox.Icon.Warning, title, "\n".join(lines))
        box.setDetailedText(details)
        box.setStandardButtons(QMessageBox.StandardButton.Ok)
        box.open()
        return box

    def _box(self, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
        box = QMessageBox(icon, title, "", parent=QApplication.activeModalWidget() or self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(text)
        box.finished.connect(box.deleteLater)
        return box

    def apply_theme(self) -> None:
        theme.apply_theme(str(self.settings.value("theme", "system")))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "menus"):
            self.menus.retint()
            self.theme_changed.emit()

    def close_now(self) -> None:
        """Close without asking."""
        self._may_close = True
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close:
            self.leave_project(self.close_now)
        event.setAccepted(self._may_close)
        if self._may_close:
            self.closing.emit()
            self.settings.sync()
