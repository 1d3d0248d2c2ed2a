"""A copy of unsaved work in the user's folder, offered back if the program did not close properly."""

import contextlib
import secrets
import time
from datetime import datetime
from functools import partial
from pathlib import Path

import msgspec
from PySide6.QtCore import QLockFile, QObject, QTimer

from ferrydesk import paths
from ferrydesk.formats import project_file
from ferrydesk.formats.atomic import replacing
from ferrydesk.model.days import format_day
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tasks import Task, run_task

_DELAY_MS = 1500
_SHARE = 10
"""A large project is saved less often, so that saving takes a tenth of the time at most."""


class _Origin(msgspec.Struct):
    title: str = "Untitled"
    path: str = ""
    fingerprint: str = ""


def _lock(copy: Path) -> QLockFile | None:
    """Held while the window that owns the copy lives. None if another one does."""
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


def _remove(copy: Path) -> None:
    with contextlib.suppress(OSError):
        copy.unlink(missing_ok=True)
        copy.with_suffix(".json").unlink(missing_ok=True)


def _origin(copy: Path) -> _Origin:
    try:
        return msgspec.json.decode(copy.with_suffix(".json").read_bytes(), type=_Origin)
    except (OSError, ValueError):
        return _Origin()


class Autosave(QObject):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._shell, self._document = shell, shell.document
        self._folder = paths.user_folder() / "recovery"
        self.copy = self._folder / f"{secrets.token_hex(8)}{project_file.SUFFIX}"
        self._lock: QLockFile | None = None
        self._task: Task | None = None
        self._copied: Project | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._start)
        self._document.changed.connect(self._changed)
        self._document.undo_stack.cleanChanged.connect(self._changed)
        self._document.opened.connect(self.offer_lost_work)
        shell.closing.connect(self._close)

    def _changed(self) -> None:
        if not self._timer.isActive():
            self._timer.start()
        if not self._document.modified:
            self._discard()

    def _settle(self) -> None:
        if self._task and self._task.active:
            self._task.wait()

    def _discard(self) -> None:
        self._settle()
        if self._copied is not None:
            self._copied = None
            _remove(self.copy)

    def _close(self) -> None:
        self._timer.stop()
        self._discard()
        if self._lock:
            self._lock.unlock()

    def _write(self, project: Project, origin: _Origin) -> float:
        """Returns the seconds that it took."""
        started = time.monotonic()
        with replacing(self.copy.with_suffix(".json")) as temporary:
            temporary.write_bytes(msgspec.json.encode(origin))
        project_file.save(project, self.copy)
        return time.monotonic() - started

    def _prepare(self) -> partial[float]:
        document = self._document
        with contextlib.suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
        self._lock, self._copied = self._lock or _lock(self.copy), document.project
        origin = _Origin(document.title, str(document.path or ""), document.fingerprint)
        return partial(self._write, document.project, origin)

    def _start(self) -> None:
        if self._document.preview or (self._task and self._task.active):
            self._timer.start()
        elif self._document.modified and self._document.project is not self._copied:
            write = self._prepare()
            self._task = Task(self, lambda progress: write(), self._written, self._failed)

    def _written(self, seconds: float) -> None:
        self._timer.setInterval(max(_DELAY_MS, round(seconds * 1000 * _SHARE)))

    def _failed(self, error: Exception) -> None:
        self._shell.notify(f"Autosave is not working, so save often. {error}")

    def save_now(self) -> bool:
        """Whether the work is safe: it was saved already, or its copy is now up to date."""
        self._settle()
        try:
            if self._document.modified:
                self._prepare()()
        except InputError:
            return False
        return True

    def offer_lost_work(self) -> None:
        for copy in sorted(self._folder.glob(f"[!.]*{project_file.SUFFIX}")):
            if copy != self.copy and (lock := _lock(copy)):
                lock.unlock()
                when = datetime.fromtimestamp(copy.stat().st_mtime)
                self._shell.notify(
                    f"Ferrydesk closed without saving “{_origin(copy).title}”. "
                    f"Your work was kept as it stood at {when:%H:%M} on {format_day(when.date())}.",
                    [("Recover", partial(self._recover, copy)), ("Discard", partial(_remove, copy))],
                )

    def _recover(self, copy: Path) -> None:
        origin = _origin(copy)

        def show(project: Project) -> None:
            lock = _lock(copy)  # So that opening does not offer it again.
            path = Path(origin.path) if origin.path else None
            self._document.open(project, path, unsaved=True, fingerprint=origin.fingerprint)
            if self.save_now():
                _remove(copy)
            if lock:
                lock.unlock()

        self._shell.leave_project(
            lambda: run_task(self._shell, "Recovering", lambda progress: project_file.load(copy), show)
        )


def install(shell: Shell) -> None:
    Autosave(shell).offer_lost_work()
