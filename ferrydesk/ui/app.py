"""Putting the window together, and running it."""

import importlib
import signal
import sys
import time
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from ferrydesk import __version__
from ferrydesk.host.registry import Registry
from ferrydesk.ui import theme
from ferrydesk.ui.crashes import CrashHandler
from ferrydesk.ui.files import open_path
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tasks import Task

FEATURES = (
    "files", "autosave", "importing", "printing", "editing", "filters", "conflicts", "selection", "diagram",
    "grid", "vessels", "map", "calendars", "data", "compare", "models", "plugins", "manual", "status",
    "toolbar", "start", "arrangement",
)  # fmt: skip


def build_window(registry: Registry | None = None) -> Shell:
    shell = Shell(registry or Registry.discover())
    shell.apply_theme()
    for name in FEATURES:
        importlib.import_module(f"ferrydesk.ui.{name}").install(shell)
    shell.refresh_actions()
    return shell


class _Application(QApplication):
    file_opened = Signal(Path)
    """macOS hands over a double-clicked file this way, not as an argument."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.file_opened.emit(Path(event.file()))
            return True
        return super().event(event)


def _tour(shell: Shell, picture: Path) -> int:
    """Show every view and panel, then save a picture of the first: proof that an installation works."""
    errors: list[BaseException] = []
    sys.excepthook = lambda kind, error, trace: errors.append(error)
    tabs = shell.workspace.tabs
    steps: list[Callable[[], object]] = [lambda: None]
    steps += [partial(shell.show_view, key) for key in reversed(shell.docks)]
    steps += [partial(tabs.setCurrentIndex, at) for at in reversed(range(tabs.count()))]
    for step in steps:
        if shell.document.is_open:
            step()
        while True:
            QApplication.processEvents()
            if not any(task.active for task in shell.findChildren(Task)):
                break
            time.sleep(0.01)
    saved = shell.grab().save(str(picture))
    shell.close_now()
    for error in errors:
        traceback.print_exception(error)
    return 0 if saved and not errors else 1


def run(file: Path | None, snapshot: Path | None = None) -> int:
    application = _Application(["ferrydesk"])
    application.setApplicationName("Ferrydesk")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("ferrydesk")
    application.setWindowIcon(theme.icon("ferrydesk"))
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    shell = build_window()
    sys.excepthook = CrashHandler(shell)
    application.file_opened.connect(partial(open_path, shell))
    shell.show()
    if file:
        open_path(shell, file)
    return _tour(shell, snapshot) if snapshot else application.exec()
