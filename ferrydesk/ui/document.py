"""The open project, the day in view and the selection: the one snapshot that every view draws from."""

from collections.abc import Collection, Iterable
from datetime import date
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from ferrydesk.analysis.colours import colour_key, colours, natural_colouring
from ferrydesk.analysis.conflicts import Conflict
from ferrydesk.analysis.day_check import DayCheck
from ferrydesk.host.registry import Registry
from ferrydesk.model.days import busiest_day
from ferrydesk.model.edits import change_sailings, change_sailings_on
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import ColourBy, Sailing, Timetable
from ferrydesk.model.validate import sailing_problems
from ferrydesk.ui.widgets import caption


class _Edit(QUndoCommand):
    """The one undo command: a label, the project before and the project after."""

    def __init__(self, document: "Document", label: str, after: Project, select: frozenset[str]) -> None:
        super().__init__(caption(label))
        self._document = document
        self._before, self._after = (document.project, document.selection), (after, select)

    def redo(self) -> None:
        self._document._show(*self._after)

    def undo(self) -> None:
        self._document._show(*self._before)


class Document(QObject):
    """Read its attributes freely, and change them only through its methods."""

    opened = Signal()
    """Another project was opened. Comes before `changed`."""
    changed = Signal()
    """The project, the day, the filter, the colouring or the compared timetable."""
    saved = Signal()
    selection_changed = Signal()
    preview_changed = Signal()
    options_changed = Signal()
    """`this_day_only` or `snap`."""
    reveal_requested = Signal(str, int)
    """Views should scroll to this sailing (by id) and time."""

    def __init__(self, registry: Registry, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.registry = registry
        self.undo_stack = QUndoStack(self)
        self.is_open = False
        self.path: Path | None = None
        self.fingerprint = ""
        """Of the file as it was last read or written, to notice a change by someone else."""
        self.project = Project()
        self.day = date.today()
        self.this_day_only = False
        """Whether an edit of a sailing leaves its other days alone."""
        self.snap = 60
        """The step of drags and nudges, in seconds."""
        self.hidden_lines: frozenset[str] = frozenset()
        self.hidden_vessels: frozenset[str] = frozenset()
        """Either filter may hold the empty id, for sailings that have none."""
        self.selection: frozenset[str] = frozenset()
        """Ids of sailings that run on the day."""
        self._colour_by: ColourBy = ""
        self._compared = ""
        self._derive()

    def _derive(self) -> None:
        self.sailings = self.project.sailings_on(self.day)
        """The day's, in order of departure."""
        self.by_id = {sailing.id: sailing for sailing in self.sailings}
        self.conflicts = self.registry.conflicts(self.project, self.sailings)
        self.preview: dict[str, Sailing] = {}
        """While a drag lasts: the sailings as they would be, by id. New ids are copies being placed."""
        self.preview_conflicts: tuple[Conflict, ...] = self.conflicts
        """All the day's conflicts if the drag ended now."""
        self._check: DayCheck | None = None
        self._derive_view()

    def _derive_view(self) -> None:
        self.visible = tuple(
            s
            for s in self.sailings
            if s.line not in self.hidden_lines and s.vessel not in self.hidden_vessels
        )
        """The day's sailings that pass the filter."""
        self.colour_by = self._colour_by or natural_colouring(self.project, self.sailings)
        self._colours = colours(self.project, self.colour_by)

    def _show(self, project: Project, selection: Iterable[str]) -> None:
        dragging, before = bool(self.preview), self.selection
        self.project = project
        self._derive()
        self.selection = frozenset(key for key in selection if key in self.by_id)
        self.changed.emit()
        if dragging:
            self.preview_changed.emit()
        if self.selection != before:
            self.selection_changed.emit()

    def open(
        self, project: Project, path: Path | None = None, *, unsaved: bool = False, fingerprint: str = ""
    ) -> None:
        """`unsaved` is for work that exists nowhere else, so that closing asks about it."""
        self.is_open, self.path, self.project, self.fingerprint = True, path, project, fingerprint
        self.day = busiest_day(project)
        self.hidden_lines = self.hidden_vessels = self.selection = frozenset()
        self._colour_by, self._compared, self.this_day_only = "", "", False
        self._derive()
        self.undo_stack.clear()
        if unsaved:
            self.undo_stack.resetClean()
        for signal in (self.opened, self.changed, self.selection_changed, self.options_changed):
            signal.emit()

    def close(self) -> None:
        self.is_open, self.path = False, None
        self.undo_stack.clear()
        self._show(Project(), ())

    def mark_saved(self, project: Project, path: Path, fingerprint: str) -> None:
        """That snapshot is now in the file. The user may have edited on in the meantime."""
        self.path, self.fingerprint = path, fingerprint
        if project is self.project:
            self.undo_stack.setClean()
        else:
            self.undo_stack.resetClean()
        self.saved.emit()

    @property
    def title(self) -> str:
        return self.path.stem if self.path else self.project.name or "Untitled"

    @property
    def modified(self) -> bool:
        return self.is_open and not self.undo_stack.isClean()

    def apply(self, label: str, project: Project, select: Iterable[str] | None = None) -> None:
        """Make one undoable edit. `label` reads on after "Undo", as in "Move 3 sailings"."""
        if project == self.project:
            self.set_preview(())
        else:
            self.undo_stack.push(
                _Edit(self, label, project, self.selection if select is None else frozenset(select))
            )

    def edit_sailings(
        self,
        label: str,
        put: Iterable[Sailing] = (),
        remove: Collection[str] = (),
        *,
        select: Iterable[str] | None = None,
        base: Project | None = None,
    ) -> None:
        """Replace, add and remove sailings, on all their days or, with `this_day_only`, on this one.

        `base` is the project to start from, where the same step changes other records too.
        Raises InputError, and changes nothing, if a sailing's times go backwards or leave the day.
        """
        project = base or self.project
        put = [sailing for sailing in put if sailing != self.by_id.get(sailing.id)]
        if found := [cause for sailing in put for cause in sailing_problems(project, sailing)]:
            self.set_preview(())
            raise InputError(found[0])
        chosen = self.selection if select is None else select
        if self.this_day_only:
            project, renamed = change_sailings_on(project, self.day, put, remove)
            chosen = [renamed.get(key, key) for key in chosen]
        else:
            project = change_sailings(project, put, remove)
        self.apply(label, project, chosen)

    def set_preview(self, sailings: Iterable[Sailing]) -> None:
        """Show sailings as a drag would leave them, without editing. No sailings ends the preview."""
        preview = {sailing.id: sailing for sailing in sailings}
        if preview == self.preview:
            return
        self.preview, self.preview_conflicts = preview, self.conflicts
        if preview:
            # Plugins' checks may be slow, so their findings stand until the drag ends.
            self._check = self._check or DayCheck(self.project, self.sailings)
            built_in = set(self._check.conflicts)
            others = tuple(conflict for conflict in self.conflicts if conflict not in built_in)
            self.preview_conflicts = self._check.after(preview.values()) + others
        self.preview_changed.emit()

    def set_day(self, day: date) -> None:
        if day != self.day:
            self.day = day
            self._show(self.project, self.selection)

    def select(self, keys: Iterable[str]) -> None:
        selection = frozenset(key for key in keys if key in self.by_id)
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    @property
    def selected(self) -> list[Sailing]:
        """In order of departure."""
        return [sailing for sailing in self.sailings if sailing.id in self.selection]

    def reveal(self, keys: Iterable[str], time: int | None = None) -> None:
        """Select sailings and bring them into view, lifting the filter where it hides them."""
        self.select(keys)
        if chosen := self.selected:
            lines, vessels = {sailing.line for sailing in chosen}, {sailing.vessel for sailing in chosen}
            self.set_filter(self.hidden_lines - lines, self.hidden_vessels - vessels)
            self.reveal_requested.emit(chosen[0].id, chosen[0].start if time is None else time)

    def set_filter(self, hidden_lines: Iterable[str], hidden_vessels: Iterable[str]) -> None:
        hidden = frozenset(hidden_lines), frozenset(hidden_vessels)
        if hidden != (self.hidden_lines, self.hidden_vessels):
            self.hidden_lines, self.hidden_vessels = hidden
            self._derive_view()
            self.changed.emit()

    def set_colour_by(self, by: ColourBy) -> None:
        self._colour_by = by
        self._derive_view()
        self.changed.emit()

    def colour(self, sailing: Sailing) -> str:
        return self._colours[colour_key(self.project, sailing, self.colour_by)]

    @property
    def compared(self) -> Timetable | None:
        """The other timetable that is overlaid on the current one, if any."""
        others = (each for each in self.project.timetables if each is not self.project.timetable)
        return next((each for each in others if each.name == self._compared), None)

    def compare_with(self, name: str) -> None:
        """The empty name ends the comparison."""
        self._compared = name
        self.changed.emit()

    def set_options(self, *, this_day_only: bool | None = None, snap: int | None = None) -> None:
        self.this_day_only = self.this_day_only if this_day_only is None else this_day_only
        self.snap = snap or self.snap
        self.options_changed.emit()
