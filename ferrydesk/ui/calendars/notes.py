"""Giving sailings notes and restrictions."""

from msgspec.structs import replace
from PySide6.QtCore import Qt

from ferrydesk.model.records import Note
from ferrydesk.model.seasons import with_calendars, with_notes
from ferrydesk.model.words import counted
from ferrydesk.ui.calendars.pickers import DaysFields
from ferrydesk.ui.calendars.tables import NOTE_KINDS
from ferrydesk.ui.entry.day_words import full_days
from ferrydesk.ui.entry.form import Form, Plan, Ticks, Unfinished, choice, text_box
from ferrydesk.ui.entry.names import id_for
from ferrydesk.ui.shell import Shell


class SailingNotes(Form):
    """Tick the notes that the selection carries, or write a new one with its own days."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, "Notes and Restrictions", "OK")
        project, self._sailings = self.document.project, self.document.selected
        self.notes = Ticks()
        for note in project.notes:
            carried = {note.id in sailing.notes for sailing in self._sailings}
            days = f" ({full_days(project.calendar[note.calendar])})" * bool(note.calendar)
            self.notes.add(note.id, note.text + days, carried.pop() if len(carried) == 1 else None)
        self.field("&Carries", self.notes)
        self.rows.setRowVisible(self.notes, bool(project.notes))
        self.words = self.field("&New note", text_box(hint="What passengers should know"))
        self.kind = self.field("&Kind", choice(NOTE_KINDS))
        self.kind.currentIndexChanged.connect(self._suggest)
        self.days = DaysFields(self, "")
        self.start(self.notes if project.notes else self.words)

    def _suggest(self) -> None:
        if self.words.text() in ("", *NOTE_KINDS.values()):
            self.words.setText(self.kind.currentText() if self.kind.currentIndex() else "")

    def plan(self) -> Plan:
        project, add, words = self.document.project, self.notes.ticked(), ""
        if text := self.words.text().strip():
            calendar = self.days.calendar()
            note = Note(
                id_for(text, project.note, "note"), text, self.kind.currentData(), calendar=calendar.id
            )
            project = replace(with_calendars(project, calendar), notes=(*project.notes, note))
            add.append(note.id)
            words = (
                f" The new note holds {'on: ' + full_days(calendar) if calendar.id else 'on all their days'}."
            )
        remove = self.notes.ticked(Qt.CheckState.Unchecked)
        put = [new for old in self._sailings if (new := with_notes(old, add, remove)) != old]
        if not put:
            raise Unfinished("Tick a note, or write a new one." if project.notes else "Write the note.")
        amount = counted(len(put), "sailing")
        return (
            f"Changes the notes of {amount}.{words}",
            lambda: self.document.edit_sailings(f"Change the notes of {amount}", put, base=project),
        )
