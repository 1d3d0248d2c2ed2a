"""Cancelling sailings on some dates, and restoring them."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox

from ferrydesk.model.days import format_day
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.seasons import Departure, cancel_on, departures_from_usual, restore_on
from ferrydesk.model.times import format_time
from ferrydesk.model.words import counted
from ferrydesk.ui.calendars.pickers import DateBox
from ferrydesk.ui.document import Document
from ferrydesk.ui.entry.dates import dates_between
from ferrydesk.ui.entry.form import Form, Plan, Ticks, Unfinished, text_box
from ferrydesk.ui.entry.names import trip_words
from ferrydesk.ui.shell import Shell


def departure_words(project: Project, departure: Departure) -> str:
    usual, instead = departure
    if usual and instead:
        moved = f", now {format_time(instead.start)}" * (instead.start != usual.start)
        return f"Changed{moved}: {trip_words(project, usual)}"
    return "".join(
        f"{word}: {trip_words(project, each)}"
        for word, each in (("Cancelled", usual), ("Extra", instead))
        if each
    )


def cancel_selected(shell: Shell) -> None:
    document = shell.document
    amount = counted(len(document.selection), "sailing")
    document.apply(f"Cancel {amount}", cancel_on(document.project, document.selection, [document.day]))
    shell.say(
        f"Cancelled {amount} on {format_day(document.day)} only. The Calendar view lists what is cancelled."
    )


def restore(document: Document, departures: Sequence[Departure]) -> None:
    project = restore_on(document.project, document.day, departures)
    usual = [each.usual.id for each in departures if each.usual]
    document.apply(f"Restore {counted(len(departures), 'sailing')}", project, usual)


class Cancel(Form):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, "Cancel on Dates", "Cancel Sailings")
        document, project = self.document, self.document.project
        self.buttons.button(self.buttons.StandardButton.Cancel).setText("Close")
        self.search = self.field("F&ind", text_box(hint="A port, a vessel or a time"))
        self.sailings = Ticks()
        for sailing in sorted(document.sailings, key=lambda sailing: sailing.id not in document.selection):
            vessel = f", {project.vessel[sailing.vessel].label}" if sailing.vessel else ""
            self.sailings.add(
                sailing.id, trip_words(project, sailing) + vessel, sailing.id in document.selection
            )
        self.field("&Sailings", self.sailings)
        self.every = self.field("", QCheckBox("&All that are listed"))
        self.first, self.last = (
            self.field("&From", DateBox(document.day)),
            self.field("&Until", DateBox(document.day)),
        )
        self.first.show_date(document.day)
        self.last.setPlaceholderText("Empty for one date")
        self.search.textChanged.connect(self._narrow)
        self.every.clicked.connect(self._tick_listed)
        self.setMinimumWidth(560)
        self.start(self.sailings)

    def _narrow(self, text: str) -> None:
        for item in self.sailings.lines():
            item.setHidden(not all(word in item.text().casefold() for word in text.casefold().split()))
        self.every.setChecked(False)

    def _tick_listed(self, ticked: bool) -> None:
        with QSignalBlocker(self.sailings):
            for item in self.sailings.lines():
                if not item.isHidden():
                    item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
        self.review()

    def plan(self) -> Plan:
        keys, first = self.sailings.ticked(), self.first.read()
        if not keys or not first:
            raise Unfinished("Tick the sailings, and give the date.")
        dates, amount = dates_between(first, self.last.read(first) or first), counted(len(keys), "sailing")
        when = (
            f"on {format_day(first)}"
            if len(dates) == 1
            else f"from {format_day(first)} to {format_day(dates[-1])}"
        )
        document = self.document
        return (
            f"Cancels {amount} {when}. Other days stay as they are.",
            lambda: document.apply(f"Cancel {amount}", cancel_on(document.project, keys, dates)),
        )


class Restore(Form):
    def __init__(self, shell: Shell) -> None:
        project, day = shell.document.project, shell.document.day
        self._departures = departures_from_usual(project, day)
        if not self._departures:
            raise InputError(f"No sailing is cancelled or changed on {format_day(day)}.")
        super().__init__(shell, f"Restore on {format_day(day)}", "Restore")
        self.sailings = Ticks()
        for at, departure in enumerate(self._departures):
            self.sailings.add(str(at), departure_words(project, departure), len(self._departures) == 1)
        self.field("&Sailings", self.sailings)
        self.setMinimumWidth(560)
        self.start(self.sailings)

    def plan(self) -> Plan:
        chosen = [self._departures[int(at)] for at in self.sailings.ticked()]
        if not chosen:
            raise Unfinished("Tick what should be as on other days.")
        return f"Takes back {counted(len(chosen), 'change')}.", lambda: restore(self.document, chosen)
