"""Putting the window together, and running it."""

import importlib
import importlib.util
import signal
import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication

from ferrydesk import __version__
from ferrydesk.host.registry import Registry
from ferrydesk.ui import theme
from ferrydesk.ui.crashes import CrashHandler
from ferrydesk.ui.files import open_path
from ferrydesk.ui.shell import Shell

FEATURES = (
    "files", "autosave", "importing", "printing", "editing", "filters", "conflicts", "selection", "diagram",
    "grid", "vessels", "map", "calendars", "data", "compare", "models", "plugins", "manual", "status",
    "toolbar", "start", "arrangement",
)  # fmt: skip


def build_window(registry: Registry | None = None) -> Shell:
    shell = Shell(registry or Registry.discover())
    shell.apply_theme()
    for name in FEATURES:
        if importlib.util.find_spec(f"ferrydesk.ui.{name}"):
            try:
                importlib.import_module(f"ferrydesk.ui.{name}").install(shell)
            except Exception as error:
                print(f"FEATURE {name} FAILED: {error!r}", file=sys.stderr)
    shell.refresh_actions()
    return shell


def run(file: Path | None) -> int:
    application = QApplication(["ferrydesk"])
    application.setApplicationName("Ferrydesk")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("ferrydesk")
    application.setWindowIcon(theme.icon("ferrydesk"))
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    shell = build_window()
    sys.excepthook = CrashHandler(shell)
    shell.show()
    if file:
        open_path(shell, file)
    return application.exec()
