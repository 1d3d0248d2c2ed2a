"""Undo, the commands on whole selections, and the timetables of a project."""

from datetime import date, timedelta
from functools import partial

from msgspec.structs import replace
from PySide6.QtGui import QKeySequence

from ferrydesk.model import edits
from ferrydesk.model.days import busiest_day
from ferrydesk.model.timetable import Timetable
from ferrydesk.model.words import counted
from ferrydesk.ui.dialogs import ask_text
from ferrydesk.ui.document import Document
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell

_KEY = QKeySequence.StandardKey


def all_pinned(document: Document) -> bool:
    return bool(document.selection) and all(sailing.pinned for sailing in document.selected)


def _toggle_pins(document: Document) -> None:
    """A pin belongs to the sailing, so it never splits one date off."""
    pin = not all_pinned(document)
    changed = [replace(sailing, pinned=pin) for sailing in document.selected]
    label = f"{'Pin' if pin else 'Unpin'} {counted(len(changed), 'sailing')}"
    document.apply(label, edits.change_sailings(document.project, changed))


def _delete(shell: Shell) -> None:
    document = shell.document
    amount = counted(len(document.selection), "sailing")
    document.edit_sailings(f"Delete {amount}", remove=document.selection)
    shell.say(
        f"Deleted {amount} on {'this date only' if document.this_day_only else 'every day of running'}."
    )


def _step_day(document: Document, days: int) -> None:
    if date.min + timedelta(1) < document.day < date.max - timedelta(1):
        document.set_day(document.day + timedelta(days))


def _name_timetable(shell: Shell, title: str, source: Timetable) -> None:
    document = shell.document
    suggested = edits.fresh_name(source.name, {each.name for each in document.project.timetables})

    def add(name: str) -> None:
        document.apply(title.capitalize(), edits.add_timetable(document.project, replace(source, name=name)))

    ask_text(shell, title, "Name:", suggested, add)


def _rename_timetable(shell: Shell) -> None:
    document = shell.document

    def rename(name: str) -> None:
        document.apply("Rename timetable", edits.rename_timetable(document.project, name))

    ask_text(shell, "Rename Timetable", "Name:", document.project.timetable.name, rename)


def _delete_timetable(shell: Shell) -> None:
    name = shell.document.project.timetable.name
    shell.document.apply("Delete timetable", edits.delete_timetable(shell.document.project))
    shell.say(f"Deleted “{name}”. Undo brings it back.")


def switch_timetable(document: Document, position: int) -> None:
    name = document.project.timetables[position].name
    document.apply(f"Switch to {name}", replace(document.project, current=position))


def _next_timetable(document: Document) -> None:
    switch_timetable(document, (document.project.current + 1) % len(document.project.timetables))


def install(shell: Shell) -> None:
    document, stack = shell.document, shell.document.undo_stack

    def selected() -> bool:
        return bool(document.selection)

    for action in (
        Action("undo", "&Undo", "Edit", stack.undo, 0, _KEY.Undo, stack.canUndo, icon="undo"),
        Action(
            "redo", "&Redo", "Edit", stack.redo, 10, ("Ctrl+Shift+Z", "Ctrl+Y"), stack.canRedo, icon="redo"
        ),
        Action(
            "select-all",
            "Select &All",
            "Edit",
            lambda: document.select(s.id for s in document.visible),
            300,
            _KEY.SelectAll,
        ),
        Action(
            "select-none", "Select &None", "Edit", lambda: document.select(()), 310, "Ctrl+Shift+A", selected
        ),
        Action(
            "this-day-only",
            "Change This &Date Only",
            "Edit",
            lambda: document.set_options(this_day_only=not document.this_day_only),
            400,
            checked=lambda: document.this_day_only,
            tip="Edits leave a sailing's other days as they are",
        ),
        Action(
            "pin",
            "&Pinned",
            "Sailing",
            partial(_toggle_pins, document),
            600,
            "Ctrl+K",
            selected,
            partial(all_pinned, document),
            tip="Models leave pinned sailings as they are",
        ),
        Action("delete", "&Delete", "Sailing", partial(_delete, shell), 700, _KEY.Delete, selected),
        Action(
            "new-timetable",
            "&New Timetable…",
            "Timetable",
            lambda: _name_timetable(shell, "New Timetable", Timetable("Timetable")),
            0,
        ),
        Action(
            "duplicate-timetable",
            "&Duplicate Timetable…",
            "Timetable",
            lambda: _name_timetable(shell, "Duplicate Timetable", document.project.timetable),
            10,
        ),
        Action("rename-timetable", "&Rename Timetable…", "Timetable", partial(_rename_timetable, shell), 20),
        Action("delete-timetable", "De&lete Timetable", "Timetable", partial(_delete_timetable, shell), 30),
        Action(
            "next-timetable",
            "Next &Timetable",
            "Timetable",
            partial(_next_timetable, document),
            40,
            "F6",
            lambda: len(document.project.timetables) > 1,
        ),
        Action(
            "previous-day",
            "&Previous Day",
            "Timetable",
            partial(_step_day, document, -1),
            900,
            "Ctrl+PgUp",
            icon="previous",
        ),
        Action(
            "next-day",
            "Ne&xt Day",
            "Timetable",
            partial(_step_day, document, 1),
            910,
            "Ctrl+PgDown",
            icon="next",
        ),
        Action(
            "busiest-day",
            "&Busiest Day",
            "Timetable",
            lambda: document.set_day(busiest_day(document.project)),
            920,
        ),
    ):
        shell.add_action(action)
    undo, redo = shell.action("undo"), shell.action("redo")
    stack.undoTextChanged.connect(lambda text: undo.setText(f"&Undo {text}".strip()))
    stack.redoTextChanged.connect(lambda text: redo.setText(f"&Redo {text}".strip()))
