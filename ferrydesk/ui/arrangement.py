"""Where the panels stand, light or dark, and remembering both between launches."""

from functools import partial

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTabWidget

from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell

_LEFT, _RIGHT = Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea
_THEMES = {"system": "Like the System", "light": "Light", "dark": "Dark"}


class _Arrangement:
    """The start page has no panels, so their state is put aside while it shows."""

    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        self._panels: QByteArray | None = shell.settings.value("window/panels")  # type: ignore[assignment]
        self._showing = False
        if not shell.restoreGeometry(shell.settings.value("window/geometry", QByteArray())):  # type: ignore[call-overload]
            shell.resize(shell.screen().availableSize().boundedTo(QSize(1500, 900)))
        shell.workspace.restoreState(shell.settings.value("window/split", QByteArray()))  # type: ignore[call-overload]
        shell.workspace.want_grid(shell.settings.value("window/grid", True, bool) is True)
        shell.setTabPosition(_LEFT | _RIGHT, QTabWidget.TabPosition.North)
        for dock in shell.docks.values():
            dock.hide()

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
        elif not (self._panels and shell.restoreState(self._panels)):
            self.reset()
        shell.pages.setCurrentIndex(int(self._showing))

    def remember(self) -> None:
        shell = self._shell
        shell.settings.setValue("window/geometry", shell.saveGeometry())
        shell.settings.setValue("window/grid", shell.workspace.grid_wanted)
        if self._showing or self._panels:
            shell.settings.setValue("window/panels", shell.saveState() if self._showing else self._panels)
            shell.settings.setValue("window/split", shell.workspace.saveState())


def install(shell: Shell) -> None:
    arrangement, workspace = _Arrangement(shell), shell.workspace
    shell.document.changed.connect(lambda: arrangement.follow_document())
    shell.closing.connect(lambda: arrangement.remember())

    def chosen() -> str:
        return str(shell.settings.value("theme", "system"))

    def choose(key: str) -> None:
        shell.settings.setValue("theme", key)
        shell.apply_theme()

    QGuiApplication.styleHints().colorSchemeChanged.connect(shell.apply_theme)
    shell.add_action(
        Action(
            "panel-grid", "Timetable Grid", "View/Panels", lambda: workspace.want_grid(not workspace.grid_wanted),
            800, "Ctrl+G", checked=lambda: workspace.grid_wanted,
        )
    )  # fmt: skip
    shell.add_action(Action("reset-layout", "Reset Layout", "View/Panels", arrangement.reset_all, 900))
    for key, text in _THEMES.items():
        is_chosen = partial(lambda key: chosen() == key, key)
        shell.add_action(
            Action(
                f"theme-{key}",
                text,
                "View/Theme",
                partial(choose, key),
                810,
                checked=is_chosen,
                needs_project=False,
            )
        )
