"""Repeating the selected sailings, and their return trips."""

from PySide6.QtWidgets import QCheckBox, QSpinBox

from ferrydesk.model.series import repeats, return_trips
from ferrydesk.model.times import DAY, HOUR, MINUTE, format_time, parse_entry
from ferrydesk.model.words import counted
from ferrydesk.ui.entry.form import Form, Plan, Unfinished, text_box
from ferrydesk.ui.shell import Shell


def add_return_trips(shell: Shell) -> None:
    document = shell.document
    put = return_trips(document.project, document.selected, document.sailings)
    document.edit_sailings(f"Add {counted(len(put), 'return trip')}", put, select=[each.id for each in put])
    document.reveal(document.selection)


class Repeat(Form):
    """The diagram shows the copies while the dialog is open."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, "Repeat Sailings", "Repeat")
        self._sailings = self.document.selected
        self.every = self.field("&Every", QSpinBox(minimum=1, maximum=1440, value=60, suffix=" min"))
        until = format_time(max(self._sailings[0].start + 3 * HOUR, 18 * HOUR) // HOUR * HOUR)
        self.until = self.field("&Until", text_box(until, "The last departure, such as 18:00"))
        self.same_vessel = self.field("", QCheckBox("With the same &vessel"))
        self.same_vessel.setEnabled(any(sailing.vessel for sailing in self._sailings))
        self._suggest()
        self.every.valueChanged.connect(self._suggest)
        self.same_vessel.clicked.connect(lambda: self.same_vessel.setProperty("chosen", True))
        self.finished.connect(lambda: self.document.set_preview(()))
        self.start(self.every)

    def _suggest(self) -> None:
        """Keep the vessels if each is back where it began in time for the next round."""
        if self.same_vessel.property("chosen"):
            return
        vessels = {sailing.vessel for sailing in self._sailings} - {""}
        duties = [[sailing for sailing in self._sailings if sailing.vessel == vessel] for vessel in vessels]
        back = [
            self.document.project.same_place(duty[-1].destination, duty[0].origin)
            and duty[-1].end - duty[0].start <= self.every.value() * MINUTE
            for duty in duties
        ]
        self.same_vessel.setChecked(bool(back) and all(back))

    def plan(self) -> Plan:
        document, first, text = self.document, self._sailings[0].start, self.until.text().strip()
        document.set_preview(())
        if not text:
            raise Unfinished("Type the time of the last departure.")
        until = parse_entry(text, first)
        until += DAY * (until < min(first, 4 * HOUR))
        every, keep = self.every.value() * MINUTE, self.same_vessel.isChecked()
        if until < first + every:
            raise Unfinished(f"The first repeat would leave at {format_time(first + every)}.")
        put = repeats(document.project, self._sailings, every, until, keep_vessel=keep)
        if not put:
            raise Unfinished("All of these sailings exist already.")
        document.set_preview(put)
        times = dict.fromkeys(format_time(sailing.start) for sailing in (put[0], put[-1]))
        words = f"Adds {counted(len(put), 'sailing')}, leaving {' to '.join(times)}."
        if len(put) < (until - first) // every * len(self._sailings):
            words += " The others exist already."
        if (more := len(document.preview_conflicts) - len(document.conflicts)) > 0:
            words += f" They bring {counted(more, 'conflict')}."
        chosen = [sailing.id for sailing in (*self._sailings, *put)]
        label = f"Repeat {counted(len(self._sailings), 'sailing')}"
        return words, lambda: document.edit_sailings(label, put, select=chosen)
