"""Long work in a thread, so that the window never freezes."""

import gc
import threading
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog

from ferrydesk.model.errors import Cancelled, InputError, Progress
from ferrydesk.ui.widgets import label

if TYPE_CHECKING:
    from ferrydesk.ui.shell import Shell

T = TypeVar("T")
_POLL_MS = 10
_PATIENCE_MS = 250


class Task(QObject):
    """`work` runs in a thread and must touch no widget. `done` or `failed` then runs in the window's.

    Neither runs once the task is cancelled or its parent is gone. Without `failed`, the error is raised.
    """

    running: ClassVar[set[threading.Thread]] = set()
    _lock = threading.Lock()

    def __init__(
        self,
        parent: QObject,
        work: Callable[[Progress], Any],
        done: Callable[[Any], object],
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        super().__init__(parent)
        self.message = ""
        self.fraction: float | None = None
        self.active = True
        self._done, self._failed = done, failed
        self._value: Any = None
        self._error: Exception | None = None
        self._thread = threading.Thread(target=self._work, args=(work,), daemon=True)
        self.timer = QTimer(self, interval=_POLL_MS)
        self.timer.timeout.connect(self._poll)
        self.timer.start()
        with self._lock:
            # A collection in another thread would destroy Qt objects there, which crashes.
            gc.disable()
            self.running.add(self._thread)
        self._thread.start()

    def _work(self, work: Callable[[Progress], Any]) -> None:
        try:
            self._value = work(self._progress)
        except Exception as error:
            self._error = error
        finally:
            with self._lock:
                self.running.discard(self._thread)
                if not self.running:
                    gc.enable()

    def _progress(self, message: str, fraction: float | None) -> None:
        if not self.active:
            raise Cancelled
        self.message, self.fraction = message, fraction

    def cancel(self) -> None:
        """The work ends when it next reports progress."""
        if self.active:
            self.active = False
            self.timer.stop()
            self.deleteLater()

    def wait(self) -> None:
        """Block until the work is over, and deliver its result."""
        self._thread.join()
        self._poll()

    def _poll(self) -> None:
        if self._thread.is_alive() or not self.active:
            return
        self.cancel()
        if self._error is None:
            self._done(self._value)
        elif self._failed:
            self._failed(self._error)
        else:
            raise self._error


def run_task(
    shell: "Shell",
    title: str,
    work: Callable[[Progress], T],
    done: Callable[[T], object],
    *,
    stoppable: bool = True,
) -> Task:
    """A `Task` with a progress dialog and a Stop button. An `InputError` is shown to the user."""
    dialog = QProgressDialog("", "Stop", 0, 0, QApplication.activeModalWidget() or shell)
    text = label(title)
    dialog.setLabel(text)
    dialog.setWindowTitle(title)
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setMinimumWidth(360)
    dialog.setAutoReset(False)
    dialog.setMinimumDuration(_PATIENCE_MS)
    if not stoppable:
        dialog.setCancelButton(None)

    def close() -> None:
        dialog.reset()
        dialog.deleteLater()

    def finish(value: T) -> None:
        close()
        done(value)

    def fail(error: Exception) -> None:
        close()
        if not isinstance(error, InputError):
            raise error
        shell.show_error(title, error)

    def show_progress() -> None:
        if task.active:
            text.setText(task.message or title)
            dialog.setMaximum(0 if task.fraction is None else 1000)
            dialog.setValue(round(min(task.fraction or 0, 0.999) * 1000))

    task = Task(shell, work, finish, fail)
    task.timer.timeout.connect(show_progress)
    if stoppable:
        dialog.canceled.connect(task.cancel)
        dialog.canceled.connect(close)
    return task
