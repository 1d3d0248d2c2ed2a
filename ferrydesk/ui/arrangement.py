"""Where the panels stand, light or dark, and remembering both between launches."""

from functools import partial

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDockWidget, QTabWidget, QWidget
from shiboken6 import isValid

from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell

_LEFT, _RIGHT = Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea
_ROOMY = QSize(1600, 950)
_THEMES = {"system": "Like the System", "light": "Light", "dark": "Dark"}


class _Arrangement:
    """The start page has no panels, so their state is put aside while it shows."""

    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        self._panels = self._stored("panels")
        self._showing = False
        if not shell.restoreGeometry(self._stored("geometry")):
            screen = shell.screen().availableSize()
            shell.resize((screen * 0.9).boundedTo(_ROOMY))
            if screen.height() <= _ROOMY.height():
                shell.setWindowState(Qt.WindowState.WindowMaximized)
        shell.workspace.restoreState(self._stored("split"))
        shell.workspace.want_grid(shell.settings.value("window/grid", True, bool) is True)
        shell.setTabPosition(_LEFT | _RIGHT, QTabWidget.TabPosition.North)
        for dock in shell.docks.values():
            dock.hide()
            dock.visibilityChanged.connect(partial(self._title_once, dock))
            dock.topLevelChanged.connect(partial(self._title_once, dock))

    def _stored(self, key: str) -> QByteArray:
        value = self._shell.settings.value(f"window/{key}")
        return value if isinstance(value, QByteArray) else QByteArray()

    def _title_once(self, dock: QDockWidget, _: bool) -> None:
        """A panel that has a tab needs no title bar as well."""
        if not isValid(self._shell):  # Panels also hide as the window is destroyed.
            return
        tabbed = not dock.isFloating() and bool(self._shell.tabifiedDockWidgets(dock))
        if tabbed != (dock.titleBarWidget() is not None):
            dock.setTitleBarWidget(QWidget() if tabbed else None)  # type: ignore[arg-type]

    def reset(self) -> None:
        shell, docks = self._shell, self._shell.docks
        for area, keys, width in (
            (_LEFT, ("filters", "conflicts"), 215),
            (_RIGHT, ("selection", "models"), 290),
        ):
            side = [docks[key] for key in keys if key in docks]
            for dock in side:
                dock.setFloating(False)
                shell.addDockWidget(area, dock)
                dock.show()
            shell.resizeDocks(side, [width] * len(side), Qt.Orientation.Horizontal)
            if area == _RIGHT and len(side) > 1:
                shell.tabifyDockWidget(*side)
                side[0].raise_()
            else:
                shell.resizeDocks(side, [300] * len(side), Qt.Orientation.Vertical)

    def reset_all(self) -> None:
        self.reset()
        self._shell.workspace.want_grid(True)
        self._shell.workspace.setSizes([600, 400])

    def follow_document(self) -> None:
        shell = self._shell
        if shell.document.is_open == self._showing:
            return
        self._showing = shell.document.is_open
        if not self._showing:
            self._panels = shell.saveState()
            for dock in shell.docks.values():
                dock.hide()
        elif not shell.restoreState(self._panels):
            self.reset()
        shell.pages.setCurrentIndex(int(self._showing))

    def remember(self) -> None:
        shell = self._shell
        shell.settings.setValue("window/geometry", shell.saveGeometry())
        shell.settings.setValue("window/grid", shell.workspace.grid_wanted)
        if self._showing or not self._panels.isEmpty():
            shell.settings.setValue("window/panels", shell.saveState() if self._showing else self._panels)
            shell.settings.setValue("window/split", shell.workspace.saveState())


def install(shell: Shell) -> None:
    arrangement, workspace = _Arrangement(shell), shell.workspace
    shell.document.changed.connect(lambda: arrangement.follow_document())
    shell.document.opened.connect(lambda: workspace.tabs.setCurrentIndex(0))
    shell.closing.connect(lambda: arrangement.remember())

    def has_grid() -> bool:
        return workspace.grid_wanted

    def toggle_grid() -> None:
        workspace.want_grid(not has_grid())

    def is_chosen(key: str) -> bool:
        return str(shell.settings.value("theme", "system")) == key

    def choose(key: str) -> None:
        shell.settings.setValue("theme", key)
        shell.apply_theme()

    QGuiApplication.styleHints().colorSchemeChanged.connect(shell.apply_theme)
    shell.add_action(
        Action("panel-grid", "Timetable Grid", "View/Panels", toggle_grid, 800, "Ctrl+G", checked=has_grid)
    )
    shell.add_action(Action("reset-layout", "Reset Layout", "View/Panels", arrangement.reset_all, 900))
    for key, text in _THEMES.items():
        run, ticked = partial(choose, key), partial(is_chosen, key)
        shell.add_action(
            Action(f"theme-{key}", text, "View/Theme", run, 810, checked=ticked, needs_project=False)
        )
