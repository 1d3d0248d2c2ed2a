"""Passenger loads and figures for the day in view, worked out behind the window's back."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from ferrydesk.analysis.figures import Figures, day_figures, tally
from ferrydesk.model.project import Project, departure_order
from ferrydesk.ui.document import Document
from ferrydesk.ui.tasks import Task

if TYPE_CHECKING:
    from ferrydesk.analysis.loading import Loads

_DRAG_PAUSE_MS = 120


class Tally(QObject):
    """Its attributes lag an edit by a moment, so `loads` may lack a sailing or have old calls for it."""

    changed = Signal()
    """`loads` and `figures` are those of the document again."""
    preview_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.loads: Loads | None = None
        """None without demand."""
        self.figures = day_figures(document.project, ())
        self.preview_figures: Figures | None = None
        """What a drag would lead to, once it pauses."""
        self._document = document
        self._counted: tuple[Project, object] | None = None
        self._task: Task | None = None
        self._pause = QTimer(self, singleShot=True, interval=_DRAG_PAUSE_MS)
        self._pause.timeout.connect(self._next)
        document.opened.connect(self._forget)
        document.changed.connect(self._next)
        document.preview_changed.connect(self._dragged)

    @property
    def current(self) -> bool:
        counted, document = self._counted, self._document
        return counted is not None and counted[0] is document.project and counted[1] == document.day

    def _forget(self) -> None:
        self.loads, self.figures, self._counted = None, day_figures(Project(), ()), None

    def _dragged(self) -> None:
        if self._document.preview:
            self._pause.start()
        else:
            self._pause.stop()
            self.preview_figures = None
            self.preview_changed.emit()

    def _next(self) -> None:
        """One task at a time; when it ends, another starts if its input has gone stale."""
        document = self._document
        if (self._task and self._task.active) or (self.current and not document.preview):
            return
        project, day = document.project, document.day
        preview = document.preview if self.current else {}
        sailings = sorted((document.by_id | preview).values(), key=departure_order)

        def done(counted: "tuple[Loads | None, Figures]") -> None:
            if not preview and project is document.project:
                (self.loads, self.figures), self._counted = counted, (project, day)
                self.changed.emit()
            elif preview and document.preview:
                self.preview_figures = counted[1]
                self.preview_changed.emit()
            if not self.current:
                self._next()
            elif document.preview and document.preview is not preview:
                self._pause.start()

        self._task = Task(self, lambda progress: tally(project, sailings), done)
