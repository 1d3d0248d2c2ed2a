"""An unexpected error: keep the work, write a log, tell the user, and carry on."""

import contextlib
import platform
import traceback
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import qVersion

from ferrydesk import __version__, paths
from ferrydesk.model.errors import InputError
from ferrydesk.ui.autosave import Autosave
from ferrydesk.ui.shell import Shell

_LARGEST_LOG = 1 << 20


def log_file() -> Path:
    return paths.user_folder() / "ferrydesk.log"


def write_log(details: str) -> None:
    heading = (
        f"{datetime.now():%Y-%m-%d %H:%M:%S}  Ferrydesk {__version__}, Python {platform.python_version()}, "
        f"Qt {qVersion()}, {platform.platform()}"
    )
    with contextlib.suppress(OSError):
        log = log_file()
        log.parent.mkdir(parents=True, exist_ok=True)
        if log.exists() and log.stat().st_size > _LARGEST_LOG:
            log.replace(log.with_suffix(".old"))
        with log.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"{heading}\n{details}\n")


class CrashHandler:
    """For `sys.excepthook`."""

    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        self._seen: set[str] = set()
        self._showing = False

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if isinstance(error, InputError):
            self._shell.show_error("Ferrydesk", error)
            return
        details = "".join(traceback.format_exception(kind, error, trace))
        # An error in painting comes back with every repaint, and would bury the window in dialogs.
        if details in self._seen or self._showing:
            self._shell.say("That failed again. The details are in the log.")
            if details not in self._seen:
                write_log(details)
            self._seen.add(details)
            return
        self._seen.add(details)
        write_log(details)
        autosave = self._shell.findChild(Autosave)
        kept = (
            "Your work is safe: if the program has to close, it will be offered back."
            if autosave and autosave.save_now()
            else "A copy of your work could not be kept, so save it now."
        )
        text = (
            f"Something went wrong that Ferrydesk did not expect. {kept}\n\nThe details are in {log_file()}"
        )
        self._showing = True
        self._shell.show_error("Unexpected error", text, details).finished.connect(self._dismissed)

    def _dismissed(self) -> None:
        self._showing = False
