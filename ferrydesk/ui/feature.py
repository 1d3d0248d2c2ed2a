"""How a part of the window plugs in.

A feature is a module with `install(shell)`, listed in `app.FEATURES`. It adds actions, views and panels
to the `Shell`, reads and edits through `shell.document`, and knows no other feature. `install` runs at
launch, so it imports nothing heavy: a view's factory does that when the view is first shown.
"""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QObject, SignalInstance
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

MENUS = ("File", "Edit", "View", "Sailing", "Timetable", "Models", "Help")


@dataclass(frozen=True)
class Action:
    key: str
    text: str
    menu: str
    """One of `MENUS`, or a submenu such as "File/Export"."""
    run: Callable[[], object]
    order: int = 500
    """Its place in the menu. A separator stands between different hundreds."""
    shortcut: str | QKeySequence.StandardKey | tuple[str, ...] = ""
    enabled: Callable[[], bool] | None = None
    """Asked again after every change of project, selection, view or focus."""
    checked: Callable[[], bool] | None = None
    """Makes it a tick mark, which follows this condition."""
    icon: str = ""
    tip: str = ""
    needs_project: bool = True


class _Follower(QObject):
    def __init__(self, widget: QWidget, refresh: Callable[[], object]) -> None:
        super().__init__(widget)
        self._widget, self._refresh, self._stale = widget, refresh, True
        widget.installEventFilter(self)

    def changed(self) -> None:
        self._stale = not self._widget.isVisible()
        if not self._stale:
            self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show and self._stale:
            self._stale = False
            self._refresh()
        return False


def follow(widget: QWidget, refresh: Callable[[], object], *signals: SignalInstance) -> None:
    """Call `refresh` when the widget first shows and after each signal, but never while it is hidden."""
    follower = _Follower(widget, refresh)
    for signal in signals:
        signal.connect(follower.changed)
